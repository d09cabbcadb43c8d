#include "propagators/circuit/position_channel.h"
#include "relaxations/path/cumulated_distance.h"
#include "relaxations/path/n_path.h"
#include "relaxations/path/ng_path.h"
#include "tests/relaxations/bound_check.h"

namespace tspcp {
namespace {

// As the solver runs it.
template <class Rule>
void add_after_channel(Engine& engine, Model& /*model*/) {
  engine.add<PositionChannel>();
  engine.add<Rule>();
}

TEST(CumulatedDistance, KeepsEveryTour) {
  expect_keeps_every_tour("distance", kDirectedKinds, adding<CumulatedDistance>());
}

TEST(CumulatedDistance, RemovesADearArc) { expect_removes_a_dear_arc(adding<CumulatedDistance>()); }

TEST(NPath, KeepsEveryTour) { expect_keeps_every_tour("lnp", kAllKinds, add_after_channel<NPath>); }

TEST(NPath, RemovesADearArc) { expect_removes_a_dear_arc(adding<NPath>()); }

TEST(NgPath, KeepsEveryTour) { expect_keeps_every_tour("ng", kAllKinds, add_after_channel<NgPath>); }

TEST(NgPath, KeepsEveryTourWhenItRunsOutOfRoom) {
  check_filter("ng", {.circuits = 60}, adding<NgPath>(std::size_t{40}));
}

TEST(NgPath, KeepsEveryTourUnderLateCosts) {
  EXPECT_GT(check_filter("ng", {.kinds = {Kind::kLate}, .circuits = 100}, add_after_channel<NgPath>).removals,
            0);
}

// Every arc costs and takes 10, and every stop closes at 10. Any tour pays for 10, 20 and 30 of delay.
TEST(NgPath, CountsTheChargesForBeingLate) {
  Instance instance = uniform_instance(5);
  instance.windows.assign(5, {{0, 10}});
  instance.windows[0].clear();
  instance.late_costs.assign(5, 2);
  Workbench bench(Circuit(instance, Objective::kCost), 50 + 2 * 60 - 1);
  EXPECT_FALSE(bench.run<NgPath>());
}

TEST(NgPath, RemovesADearArc) { expect_removes_a_dear_arc(adding<NgPath>()); }

}  // namespace
}  // namespace tspcp
