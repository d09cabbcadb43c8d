#include "relaxations/layered/graph/overloads.h"

#include <gtest/gtest.h>

#include "tests/support/selective_cases.h"

namespace tspcp::layered {
namespace {

TEST(Overloads, KeepEveryTourAndRuleOutSomeArcs) {
  int ruled_out = 0;
  for (int seed = 0, cases = 0; cases < 60; ++seed) {
    if (!random_selective_circuit(seed).loads().bind()) continue;
    ++cases;
    const SelectiveCase small = selective_case(seed);
    SCOPED_TRACE(small.name);
    const Circuit& circuit = small.circuit;
    const Overloads overloads(circuit);
    for (const PricedTour& priced : small.tours) {
      for (const Arc arc : arcs_round(circuit, priced.tour))
        ASSERT_FALSE(overloads.rule_out({arc.from, arc.to == 0 ? circuit.sink() : arc.to}));
    }
    for (int from = 0; from < circuit.size(); ++from) {
      for (int to = 1; to <= circuit.sink(); ++to)
        ruled_out += from != to && overloads.rule_out({from, to}) ? 1 : 0;
    }
  }
  EXPECT_GT(ruled_out, 0);
}

}  // namespace
}  // namespace tspcp::layered
