#include <functional>

#include "app/solver/run/checked_run.h"
#include "app/solver/stages/turns/shares.h"
#include "app/solver/stages/turns/stages.h"
#include "tests/app/solver/solving.h"
#include "tests/support/seeded_instances.h"

namespace tspcp {
namespace {

using enum Stage::Aim;

// The work that each stage gets out of about 100, when `bounds` give their bound after so much work. The
// target is 100.
std::vector<double> work_shared(const std::vector<Stage::Aim>& aims,
                                const std::vector<std::function<double(double)>>& bounds,
                                bool finds_tours = false) {
  Shares shares(aims, 0.001);
  std::vector<double> work(aims.size());
  const std::vector<double> least_turns(aims.size());
  while (shares.total_work() < 100) {
    const auto [stage, turn] = shares.next(100, least_turns).value();
    work[stage] += turn;
    shares.record(stage, turn, finds_tours && aims[stage] == kTours, 0, bounds[stage](work[stage]));
  }
  return work;
}

std::function<double(double)> rising_by(double per_doubling) {
  return [=](double work) { return per_doubling * std::log2(work * 1e4); };
}

TEST(Shares, FavourTheStageThatClosesTheGapButStarveNone) {
  for (const bool first_is_faster : {true, false}) {
    const std::vector<double> work = work_shared(
        {kProof, kProof}, {rising_by(first_is_faster ? 4.5 : 2), rising_by(first_is_faster ? 2 : 4.5)});
    EXPECT_GT(work[first_is_faster ? 0 : 1], 85);
    EXPECT_GT(work[first_is_faster ? 1 : 0], 1);
  }
}

TEST(Shares, GiveToursMoreWhileTheyImproveOrNoProofIsInSight) {
  const auto tours_get = [](double rise, bool finding) {
    return work_shared({kProof, kTours}, {rising_by(rise), rising_by(0)}, finding)[1];
  };
  EXPECT_LT(tours_get(4.5, false), 10);
  EXPECT_GT(tours_get(4.5, true), 25);
  EXPECT_GT(tours_get(0.1, false), 25);
}

TEST(Shares, GiveAStageItsLeastShareWhateverItsForecast) {
  Shares shares({kProof, kProof}, 0.001);
  std::array<double, 2> work{};
  while (shares.total_work() < 100) {
    const auto [stage, turn] = shares.next(100, std::array{0.0, 0.0}, std::array{0.0, 3.0}).value();
    work[stage] += turn;
    shares.record(stage, turn, false, 0, rising_by(stage == 0 ? 4.5 : 0)(work[stage]));
  }
  EXPECT_GT(work[1], 2 * work[0]);
}

TEST(Shares, EndWhenOnlyToursAreLeftToLookFor) {
  const std::vector<double> least_turns = {Stage::kNotNow, 0};
  EXPECT_FALSE(Shares({kProof, kTours}, 1).next(100, least_turns).has_value());
}

Instance loosely_ruled(int seed) {
  if (seed % 2 == 0) return seeded_instance(Kind::kTimed, 19, seed, 4000);
  Instance instance = seeded_instance(Kind::kSymmetric, 19, seed);
  for (int pickup = 1; pickup < 19; pickup += 2) instance.precedences.push_back({pickup, pickup + 1});
  return instance;
}

// One stage alone must find and prove what the tree does. Returns its turns.
int expect_stage_proves(const Instance& instance,
                        const std::function<std::unique_ptr<Stage>(Root&, const Methods&)>& make,
                        Objective objective = Objective::kCost) {
  Settings by_tree = with_bounds({"lp"});
  by_tree.objective = objective;
  const Result reference = solve(instance, by_tree);
  const Cost optimum = reference.value.value();
  const Settings settings = {.thresholds = {.labels_tried_in_case = 0, .most_labels_in_case = 0},
                             .objective = objective,
                             .upper_bound = optimum + optimum / 50,
                             .heuristic = false,
                             .known_tour = reference.tour};
  int turns = 0;
  const Result result = checked_run(instance, settings, {}, true, [&](const Context& context) {
    const Methods methods{.bounds = {"lp"}, .propagators = {"precedence"}, .branching = "strong"};
    Root root(context, methods, methods.bounds, all_arcs(context.circuit));
    const std::unique_ptr<Stage> stage = make(root, methods);
    for (; root.settle(); ++turns) {
      ASSERT_LT(stage->least_turn(), Stage::kNotNow);
      stage->advance(std::max(1e-6, objective == Objective::kDuration ? stage->least_turn() : 0));
      ASSERT_LE(context.incumbent.lower_bound(), optimum);
    }
  });
  expect_optimal(instance, result, optimum);
  return turns;
}

TEST(Stages, EachProvesTheOptimumAlone) {
  std::array<int, 3> turns{};
  for (int seed = 0; seed < 8; ++seed) {
    SCOPED_TRACE(seed);
    const Instance instance = loosely_ruled(seed);
    turns[0] += expect_stage_proves(instance, [](Root& root, const Methods&) { return labels_stage(root); });
    turns[1] += expect_stage_proves(instance, tree_stage);
    turns[2] += expect_stage_proves(instance, cases_stage);
  }
  for (const int count : turns) EXPECT_GE(count, 8);
}

TEST(Stages, RulingOutDeparturesProvesTheDurationAlone) {
  int turns = 0;
  for (int seed = 0; seed < 12; ++seed) {
    SCOPED_TRACE(seed);
    std::optional<TourFinder> finder;
    const auto make = [&](Root& root, const Methods& methods) {
      return departures_stage(root, methods, finder.emplace(root.context(), 0));
    };
    turns +=
        expect_stage_proves(seeded_instance(Kind::kDuration, 12, seed, 2000), make, Objective::kDuration);
  }
  EXPECT_GE(turns, 12);
}

}  // namespace
}  // namespace tspcp
