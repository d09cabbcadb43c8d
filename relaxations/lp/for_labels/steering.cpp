#include "relaxations/lp/for_labels/steering.h"

#include <cmath>

#include "relaxations/lp/for_labels/cut_tolls.h"

namespace tspcp {
namespace {

// The largest share of a pilot's traffic that is forced, and the most traffic counted at a port. With more,
// the program is nearly infeasible, and its duals become huge. With less, they hardly differ from the old
// ones.
constexpr double kFullPush = 0.8;
constexpr double kMostTrafficAtPort = 0.8;
// Each try is a solve of the program, with less pushed than in the last.
constexpr int kPushesTried = 4;
// A step goes this share of the way to the pushed program's duals, and is halved when it fails. A pilot shows
// the gradient only near the present duals, so long steps fail, and each step costs a pilot, short or not.
constexpr double kFirstStep = 0.2;
constexpr int kMostFailuresInARow = 2;
// The search for order sets is dear, so it runs only beside pilots this wide, which are dear themselves.
constexpr std::size_t kWidthWorthSetSearch = 2000;

// The flow to force through each arc. Labels from the two ends may both pass a node, which no tour can, so
// the traffic is scaled down where a port has too much.
std::vector<double> flows_for(const ArcDomains& arcs, std::vector<double> traffic, double push) {
  std::vector<double> at_port(arcs.ports());
  for (const int arc : arcs.live()) {
    for (const int port : arcs.ports_of(arc)) at_port[port] += traffic[arc];
  }
  for (const int arc : arcs.live()) {
    const auto [u, v] = arcs.ports_of(arc);
    traffic[arc] *= push / std::max(1.0, std::max(at_port[u], at_port[v]) / kMostTrafficAtPort);
  }
  return traffic;
}

// By cut: the slack for which the pilot's labels would pay.
std::vector<double> slacks_left(const Model& model, const Pilot& pilot, std::span<const SharedCut> cuts) {
  std::vector<Toll> tolls;
  std::vector<std::size_t> cut_of;
  for (std::size_t k = 0; k < cuts.size(); ++k) {
    std::ranges::move(tolls_of(model, *cuts[k], 1), std::back_inserter(tolls));
    cut_of.resize(tolls.size(), k);
  }
  const std::vector<double> takings = pilot.takings(tolls);
  std::vector<double> slacks(cuts.size());
  for (std::size_t toll = 0; toll < tolls.size(); ++toll) slacks[cut_of[toll]] += takings[toll];
  return slacks;
}

Duals part_way(Duals duals, const Duals& target, double part) {
  for (std::size_t port = 0; port < duals.ports.size(); ++port)
    duals.ports[port] = std::lerp(duals.ports[port], target.ports[port], part);
  for (auto& [cut, dual] : duals.cuts) dual *= 1 - part;
  for (const auto& [cut, dual] : target.cuts) {
    const auto known = std::ranges::find(duals.cuts, cut, &std::pair<SharedCut, double>::first);
    (known != duals.cuts.end() ? *known : duals.cuts.emplace_back(cut, 0)).second += part * dual;
  }
  return duals;
}

}  // namespace

Steering::Steering(const Model& model, const CoreProgram& solved, std::uint64_t seed, int threads)
    : model_(model),
      threads_(threads),
      program_(model),
      separator_(model, {}, seed, threads),
      duals_(solved.duals()),
      push_(kFullPush) {
  program_.restore(*solved.basis());
  std::vector<SharedCut> loose = solved.cuts();
  std::erase_if(loose, [&](const SharedCut& cut) { return std::ranges::count(program_.cuts(), cut) > 0; });
  program_.add_cuts(loose);
}

Completion Steering::completion_of(const Duals& duals) const {
  return with_certain_charges(model_, completion_from(model_, duals));
}

// Solves the pushed program. If that fails, as when the labels took arcs that no solution can combine, it
// tries again with less pushed. The share recovers slowly over later calls, so as not to fail again at once.
bool Steering::solve_pushed(const Pilot& pilot) {
  constexpr double kAfterFailure = 0.7;
  constexpr double kRecovery = 1.1;
  const std::vector<double> traffic = pilot.traffic();
  const std::vector<double> slacks = slacks_left(model_, pilot, program_.cuts());
  push_ = std::min(kRecovery * push_, kFullPush);
  for (int tries = 0; tries < kPushesTried; ++tries) {
    std::vector<double> pushed_slacks = slacks;
    for (double& slack : pushed_slacks) slack *= push_;
    program_.push(flows_for(model_.arcs(), traffic, push_), pushed_slacks);
    if (program_.solve_and_price() == CoreProgram::Outcome::kSolved) return true;
    push_ *= kAfterFailure;
  }
  return false;
}

std::optional<Duals> Steering::target_for(const Pilot& pilot) {
  if (!solve_pushed(pilot)) return std::nullopt;
  Duals uncut = program_.duals();
  const bool cut = program_.add_cuts(separator_.separate(program_.support(), program_.cuts())) &&
                   program_.solve_and_price() == CoreProgram::Outcome::kSolved;
  return cut ? program_.duals() : std::move(uncut);
}

bool Steering::steer(int steps, std::size_t width) {
  const auto fly = [&](const Duals& duals) {
    auto pilot = std::make_unique<Pilot>(model_, completion_of(duals), width, threads_);
    labels_ += pilot->labels();
    pilot_ticks_ += pilot->ticks();
    return pilot;
  };
  separator_.use({.combs = false, .paths = false, .sets = width >= kWidthWorthSetSearch});
  std::unique_ptr<Pilot> best = fly(duals_);
  const double first_bound = best->bound();
  std::optional<Duals> target;
  double part = kFirstStep;
  for (int failures = 0; steps > 0 && failures < kMostFailuresInARow; --steps) {
    if (std::isinf(best->bound()) || model_.halted()) break;
    if (failures == 0) target = target_for(*best);
    if (!target) break;
    Duals moved = part_way(duals_, *target, part);
    if (std::unique_ptr<Pilot> next = fly(moved); next->bound() > best->bound()) {
      best = std::move(next);
      duals_ = std::move(moved);
      failures = 0;
    } else {
      part /= 2;
      ++failures;
    }
  }
  return best->bound() > first_bound;
}

}  // namespace tspcp
