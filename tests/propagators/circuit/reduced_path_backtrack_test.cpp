#include <gtest/gtest.h>

#include "propagators/circuit/reduced_path.h"
#include "tests/support/workbench.h"

namespace tspcp {
namespace {

// Makes two nodes the first component after the depot, while the positions hold one of them to the end.
void split_against_the_positions(Workbench& bench, int held, int other) {
  for (int from = 1; from < bench.model.nodes(); ++from) {
    if (from == held || from == other) continue;
    bench.remove(from, held);
    bench.remove(from, other);
  }
  ASSERT_TRUE(bench.model.restrict_positions(held, 4, 5));
}

// The order of the nodes is not trailed, so a split that fails must still leave each of them in it.
TEST(ReducedPath, KeepsEveryTourAfterASplitFailsOnPositions) {
  for (int held = 1; held < 6; ++held) {
    for (int other = 1; other < 6; ++other) {
      if (other == held) continue;
      SCOPED_TRACE(testing::Message() << "nodes " << held << " and " << other);
      Workbench bench(uniform_circuit(6));
      bench.model.use_positions();
      ASSERT_TRUE(bench.run<ReducedPath>());
      bench.model.push();
      split_against_the_positions(bench, held, other);
      ASSERT_FALSE(bench.engine.propagate());
      bench.model.pop();
      ASSERT_TRUE(bench.run_core());
      EXPECT_EQ(bench.count_solutions(), 120);
    }
  }
}

}  // namespace
}  // namespace tspcp
