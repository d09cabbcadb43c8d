// The solver's own view of a selective circuit against the checker's.
#include <gtest/gtest.h>

#include "tests/support/selective_cases.h"

namespace tspcp {
namespace {

TEST(SelectiveCircuit, ValuesEveryListOfNodesAsTheCheckerDoes) {
  Traits seen;
  int without_depot = 0;
  for (int seed = 0; seed < 250; ++seed) {
    const Circuit circuit = random_selective_circuit(seed);
    bool has_tour = false;
    for (const Tour& tour : all_selections(circuit)) {
      const std::optional<Cost> value = checked_value(circuit, tour);
      ASSERT_EQ(circuit.value(tour), value) << "seed " << seed << ", " << testing::PrintToString(tour);
      has_tour |= value.has_value();
    }
    if (has_tour) seen = seen + circuit.traits();
    without_depot += has_tour && !circuit.has_depot() ? 1 : 0;
  }
  EXPECT_TRUE(kAllTraits.lie_within(seen)) << "no case has " << (kAllTraits - seen).first_name();
  EXPECT_GT(without_depot, 0);
}

}  // namespace
}  // namespace tspcp
