// The rows and the decisions that come from real solutions of the program, against brute force.
#include <map>

#include "relaxations/layered/tree/decisions.h"
#include "tests/relaxations/layered/layered_bench.h"
#include "tests/support/workbench.h"

namespace tspcp::layered {
namespace {

// Two triangles with free spokes between them. The program takes the spokes and half of each side, which
// only a blossom forbids.
SelectiveCase prism_case(bool directed) {
  std::vector<WeightedArc> arcs;
  for (int from = 0; from < 6; ++from) {
    for (int to = 0; to < 6; ++to) {
      if (from / 3 == to / 3 || from % 3 == to % 3) arcs.push_back({{from, to}, from / 3 == to / 3 ? 3 : 0});
    }
  }
  return {"prism", Circuit(uniform_instance(6, arcs), Objective::kCost, directed)};
}

// Two triangles far apart, whose prizes call for the long way between them.
SelectiveCase far_prizes_case() {
  std::vector<WeightedArc> arcs;
  for (int from = 0; from < 6; ++from) {
    for (int to = 0; to < 6; ++to) arcs.push_back({{from, to}, from / 3 == to / 3 ? 1 : 20});
  }
  Instance instance = uniform_instance(6, arcs);
  instance.max_cost = 43;
  return {"far prizes", Circuit(instance, Objective::kPrize)};
}

// One end of the shipment is worth a visit, and the other is not.
SelectiveCase lopsided_shipment_case() {
  Instance instance = uniform_instance(5);
  instance.skip_costs = {std::nullopt, 15, 0, std::nullopt, std::nullopt};
  instance.shipments = {{1, 2, 1}};
  return {"lopsided shipment", Circuit(instance, Objective::kCost)};
}

// Every stop has a prize, but the pickups of only three fit.
SelectiveCase heavy_pickups_case() {
  Instance instance = uniform_instance(5);
  instance.pickups = {0, 3, 3, 3, 3};
  instance.capacity = 10;
  return {"heavy pickups", Circuit(instance, Objective::kPrize)};
}

std::vector<SelectiveCase> cases_for_rows(std::uint64_t first_seed, std::size_t count) {
  std::vector<SelectiveCase> cases = feasible_selective_cases(first_seed, count);
  cases.insert(cases.end(), {prism_case(false), prism_case(true), far_prizes_case(), lopsided_shipment_case(),
                             heavy_pickups_case()});
  return cases;
}

TEST(LayeredRows, HoldForEveryWantedTourAndEachFamilyCutsSomeSolution) {
  Random random;
  std::map<std::string, int> violated;
  for (const SelectiveCase& small : cases_for_rows(500, 200)) {
    SCOPED_TRACE(small.name);
    // Prize rows need a cutoff that is near the optimum.
    const std::size_t wanted = small.objective() == Objective::kPrize ? 8 : 40;
    LayeredBench bench(small, random_layout(small.circuit, random), wanted);
    for (int round = 0; round < 4 && bench.solve(); ++round) {
      for (const auto& [family, rows] : bench.rows_by_family()) {
        for (const Row& row : rows) {
          const bool is_violated = bench.is_violated(row);
          violated[family] += is_violated ? 1 : 0;
          ASSERT_TRUE((round > 0 && !is_violated) || holds_for_all(bench, row)) << family;
        }
      }
      if (!bench.cut()) break;
    }
  }
  for (const char* family :
       {"subtours of clusters", "subtours of copies", "subtours from home", "fans", "blossoms", "prizes",
        "precedences", "late paths", "periods", "distance", "loads", "couples", "fixed edges"})
    EXPECT_GT(violated[family], 0) << family;
}

bool lies_on_side(const Region& side, const Graph& graph, const TourCycle& cycle) {
  return keeps_to_arcs(side, graph.circuit(), cycle.tour) &&
         std::ranges::find_first_of(side.barred, cycle.options) == side.barred.end() &&
         std::ranges::all_of(side.assumed, [&](const auto& row) { return cycle.slack_in(*row, graph) >= 0; });
}

TEST(LayeredDecisions, PutEveryTourOnTheSideThatItsRowNames) {
  Random random;
  std::map<std::string, int> parted;
  for (const SelectiveCase& small : cases_for_rows(600, 100)) {
    SCOPED_TRACE(small.name);
    LayeredBench bench(small, random_layout(small.circuit, random), 15);
    const Graph& graph = bench.graph;
    for (int round = 0; round < 3 && bench.solve(); ++round) {
      const Solution& solution = bench.program.solution();
      const std::map<std::string, std::vector<Decision>> kinds = {
          {"visits", on_visits(graph, solution)},
          {"arcs", on_arcs(graph, solution)},
          {"phases", on_phases(graph, solution)},
          {"turnovers", on_turnovers(graph, solution)}};
      for (const auto& [kind, decisions] : kinds) {
        for (const Decision& decision : decisions) {
          const Split split = decision.split();
          std::size_t tight = 0;
          for (const TourCycle& cycle : bench.cycles) {
            const std::int64_t slack = cycle.slack_in(decision.row, graph);
            ASSERT_GE(slack, 0) << kind;
            ASSERT_EQ(lies_on_side(split.first, graph, cycle), slack == 0) << kind;
            ASSERT_EQ(lies_on_side(split.second, graph, cycle), slack != 0) << kind;
            tight += slack == 0 ? 1 : 0;
          }
          parted[kind] += tight > 0 && tight < bench.cycles.size() ? 1 : 0;
        }
      }
      if (!bench.cut()) break;
    }
  }
  for (const char* kind : {"visits", "arcs", "phases", "turnovers"}) EXPECT_GT(parted[kind], 0) << kind;
}

}  // namespace
}  // namespace tspcp::layered
