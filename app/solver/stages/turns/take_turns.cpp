#include "app/solver/stages/turns/take_turns.h"

#include "app/solver/stages/turns/shares.h"

namespace tspcp {

Work first_work(const Circuit& circuit) { return circuit.thresholds().first_turn_per_node * circuit.size(); }

Turns take_turns(Ground& ground, const std::vector<std::unique_ptr<Stage>>& stages, Work most_work) {
  const Context& context = ground.context();
  std::vector<Stage::Aim> aims(stages.size());
  std::vector<double> least_turns(stages.size());
  std::vector<double> least_shares(stages.size());
  std::ranges::transform(stages, aims.begin(), &Stage::aim);
  Shares shares(aims, first_work(context.circuit));
  while (ground.settle() && shares.total_work() < most_work) {
    std::ranges::transform(stages, least_turns.begin(), &Stage::least_turn);
    std::ranges::transform(stages, least_shares.begin(), &Stage::least_share);
    const std::optional<Shares::Turn> turn = shares.next(
        static_cast<double>(context.circuit.cost_limit(ground.cutoff()) + 1), least_turns, least_shares);
    if (!turn) return {shares.total_work(), false};
    Stage& stage = *stages[turn->stage];
    const Cost cutoff = context.incumbent.cutoff();
    const Work ground_work = ground.work();
    Work work = stage.advance(turn->work);
    work += ground.work() - ground_work;
    ground.count_turn(work);
    shares.record(turn->stage, work, context.incumbent.cutoff() < cutoff,
                  static_cast<double>(ground.lower_bound()), stage.bound());
    constexpr double kWorthTelling = 0.05;
    if (work > kWorthTelling)
      context.run.phase(std::string(stage.name()) + " had a turn of about " +
                        std::to_string(std::lround(1000 * work)) + " ms");
  }
  return {shares.total_work()};
}

}  // namespace tspcp
