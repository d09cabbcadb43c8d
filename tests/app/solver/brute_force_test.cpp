// Every method against brute force, on small and awkward instances.
#include "tests/support/brute_force.h"

#include <algorithm>

#include "tests/app/solver/solving.h"
#include "tests/support/random_circuit.h"

namespace tspcp {
namespace {

struct SmallCase {
  std::string name;
  Objective objective;
  Circuit circuit;  // as the solver builds it
  std::vector<PricedTour> tours;

  const Instance& instance() const { return circuit.instance(); }
};

// For each seed one of each kind, and the timed one under makespan too.
std::vector<SmallCase> small_cases(int first_seed, int seeds) {
  std::vector<SmallCase> cases;
  for (int seed = first_seed; seed < first_seed + seeds; ++seed) {
    for (const Kind kind : kAllKinds) {
      for (const Objective objective : every<Objective>()) {
        if (objective != objective_for(kind) && (objective != Objective::kMakespan || kind != Kind::kTimed))
          continue;
        const Circuit circuit(random_circuit(kind, seed).instance(), objective);
        const std::string name = std::string(name_of(kind)) + ", seed " + std::to_string(seed) + ", " +
                                 std::string(name_of(objective));
        cases.push_back({name, objective, circuit, all_tours(circuit)});
      }
    }
  }
  return cases;
}

// Without an upper bound, with one at the optimum, and with one just below it.
void expect_exact_on(const SmallCase& small, Settings settings) {
  SCOPED_TRACE(small.name);
  settings.objective = small.objective;
  settings.explain_infeasibility = false;
  if (small.tours.empty()) {
    EXPECT_EQ(solve(small.instance(), settings).status, Status::kInfeasible);
    return;
  }
  const Cost optimum = small.tours.front().value;
  expect_optimal(small.instance(), solve(small.instance(), settings), optimum);
  settings.upper_bound = optimum;
  expect_optimal(small.instance(), solve(small.instance(), settings), optimum);
  settings.upper_bound = optimum - 1;
  const Result below = solve(small.instance(), settings);
  EXPECT_EQ(below.status, Status::kCutoff);
  EXPECT_TRUE(below.tour.empty());
  EXPECT_LE(below.lower_bound.value_or(optimum), optimum);
}

void expect_exact(const std::vector<SmallCase>& cases, const Settings& settings, std::string_view method) {
  SCOPED_TRACE(std::string(method));
  for (const SmallCase& small : cases) expect_exact_on(small, settings);
}

TEST(SolveSmall, ByDefault) {
  const std::vector<SmallCase> cases = small_cases(0, 15);
  expect_exact(cases, {}, "with heuristics");
  expect_exact(cases, {.heuristic = false}, "without heuristics");
}

TEST(SolveSmall, WithEveryBoundAndSearch) {
  const std::vector<SmallCase> cases = small_cases(20, 5);
  for (const Search search : every<Search>()) {
    SCOPED_TRACE(std::string(name_of(search)));
    Settings settings = {.search = search, .heuristic = false};
    expect_exact(cases, settings, "auto");
    settings.bounds = MethodNames();
    expect_exact(cases, settings, "none");
    settings.bounds = every(bound_table());
    expect_exact(cases, settings, "all together");
    for (const std::string& bound : every(bound_table())) {
      settings.bounds = MethodNames(1, bound);
      expect_exact(cases, settings, bound);
    }
  }
}

TEST(SolveSmall, WithEveryBranching) {
  const std::vector<SmallCase> cases = small_cases(30, 4);
  for (const std::string& name : every(branching_table())) {
    // Weak bounds leave the most to branch on.
    Settings settings = with_bounds({name == "strong" ? "hk" : "ap"}, false);
    settings.branching = name;
    settings.lc_first = false;
    expect_exact(cases, settings, name);
    settings.bounds.reset();
    settings.lc_first = true;
    expect_exact(cases, settings, name + " with last conflict and its own bounds");
  }
}

TEST(SolveSmall, WithEveryFilterOfTheBounds) {
  const std::vector<SmallCase> cases = small_cases(40, 4);
  for (const HkDirected shape : every<HkDirected>()) {
    SCOPED_TRACE(std::string(name_of(shape)));
    for (const HkFilter filter : every<HkFilter>())
      expect_exact(cases, {.hk_filter = filter, .hk_directed = shape, .heuristic = false}, name_of(filter));
  }
  for (const ApFilter filter : every<ApFilter>()) {
    Settings settings = with_bounds({"ap"}, false);
    settings.ap_filter = filter;
    expect_exact(cases, settings, name_of(filter));
    settings.ap_cuts = true;
    expect_exact(cases, settings, std::string(name_of(filter)) + " with cuts");
  }
}

TEST(SolveSmall, WithEveryPropagator) {
  const std::vector<SmallCase> cases = small_cases(50, 4);
  Settings settings = with_bounds({}, false);
  for (const std::string& name : every(propagator_table())) {
    settings.propagators = MethodNames(1, name);
    expect_exact(cases, settings, name);
  }
  settings.propagators = every(propagator_table());
  expect_exact(cases, settings, "all");
}

bool lies_in(const Region& region, const Tour& tour, bool directed) {
  const auto takes = [&](Arc arc) {
    const std::size_t place = std::ranges::find(tour, arc.from) - tour.begin();
    return tour[(place + 1) % tour.size()] == arc.to ||
           (!directed && tour[(place + tour.size() - 1) % tour.size()] == arc.to);
  };
  return std::ranges::all_of(region.used, takes) && std::ranges::none_of(region.avoided, takes);
}

int regions_holding(const std::vector<Part>& parts, const PricedTour& priced) {
  int count = 0;
  for (const Part& part : parts) {
    for (const Region& region : part.regions) {
      if (!lies_in(region, priced.tour, part.directed)) continue;
      EXPECT_LE(region.lower_bound, priced.value);
      ++count;
    }
  }
  return count;
}

TEST(SplitSmall, PutsEveryBetterTourInExactlyOneRegion) {
  int covered = 0;
  for (const SmallCase& small : small_cases(60, 10)) {
    SCOPED_TRACE(small.name);
    Settings settings = with_bounds({}, false);
    settings.objective = small.objective;
    const std::vector<Part> parts = split(small.instance(), settings, 2);
    ASSERT_EQ(parts.size(), 2U);
    const Cost carried = parts[0].tour.empty()
                             ? kInfinity
                             : check_tour(small.instance(), parts[0].tour, small.objective).value;
    for (const PricedTour& priced : small.tours) {
      if (priced.value >= carried) break;
      ASSERT_EQ(regions_holding(parts, priced), 1);
      ++covered;
    }
    Cost best = kInfinity;
    for (const Part& part : parts)
      best = std::min(best, solve_part(small.instance(), part, settings).value.value_or(kInfinity));
    EXPECT_EQ(best, small.tours.empty() ? kInfinity : small.tours.front().value);
  }
  EXPECT_GT(covered, 0);
}

TEST(RootBounds, NeverPassTheOptimum) {
  for (const SmallCase& small : small_cases(70, 6)) {
    if (small.tours.empty()) continue;
    for (const bool heuristic : {false, true}) {
      const BoundsReport report =
          root_bounds(small.instance(), {.objective = small.objective, .heuristic = heuristic});
      // Without windows, the bound on the phases is left out.
      ASSERT_EQ(report.bounds.size(), bound_table().size() - (small.circuit.timed() ? 0 : 1));
      for (const RootBound& root : report.bounds)
        EXPECT_LE(root.value.value_or(kInfinity), small.tours.front().value)
            << small.name << ", " << root.bound;
    }
  }
}

}  // namespace
}  // namespace tspcp
