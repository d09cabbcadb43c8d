// The front door on selective instances, and the bound on the phases, against brute force.
#include "tests/app/solver/solving.h"
#include "tests/support/seeded_instances.h"
#include "tests/support/selective_cases.h"

namespace tspcp {
namespace {

Settings with_known_tour(const SelectiveCase& small, Settings settings) {
  settings.objective = small.objective();
  settings.explain_infeasibility = false;
  if (!small.tours.empty()) settings.known_tour = small.circuit.to_stops(small.tours.front().tour);
  return settings;
}

// Without an upper bound, with one at the optimum, and with one just below it.
void expect_exact_choice(const SelectiveCase& small, const Settings& given) {
  SCOPED_TRACE(small.name + (given.heuristic ? "" : ", without heuristics"));
  Settings settings = with_known_tour(small, given);
  if (small.tours.empty()) {
    EXPECT_EQ(solve(small.instance(), settings).status, Status::kInfeasible);
    return;
  }
  expect_optimal(small.instance(), solve(small.instance(), settings), small.optimum());
  settings.upper_bound = small.optimum();
  expect_optimal(small.instance(), solve(small.instance(), settings), small.optimum());
  settings.upper_bound = small.optimum() - 1;
  const Result below = solve(small.instance(), settings);
  EXPECT_EQ(below.status, Status::kCutoff);
  EXPECT_TRUE(below.tour.empty());
  EXPECT_LE(below.lower_bound.value_or(-kInfinity), small.optimum());
}

// Heuristics hide mistakes and take most of the time, so only every fourth case has them too.
void expect_exact_choices(int first_seed, Settings settings) {
  for (int seed = first_seed; seed < first_seed + 32; ++seed) {
    const SelectiveCase small = selective_case(seed);
    for (const bool heuristic : {false, true}) {
      settings.heuristic = heuristic;
      if (!heuristic || seed % 4 == 0) expect_exact_choice(small, settings);
    }
  }
}

TEST(SolveSelective, ByDefault) { expect_exact_choices(1000, {}); }
TEST(SolveSelective, ByLabels) { expect_exact_choices(1100, {.search = Search::kDp}); }
TEST(SolveSelective, ByTheLinearProgram) { expect_exact_choices(1200, with_bounds({"lp"})); }
TEST(SolveSelective, ByPhases) { expect_exact_choices(1300, with_bounds({"phases"})); }

// The program mends a waiting row that is one unit over by a share of a hop that is too small to show in its
// solution.
TEST(SolveByPhases, EndsWhereARowLooksViolatedForEver) {
  Instance instance = uniform_instance(6);
  instance.costs =
      Weights::matrix(6, {0,  14, 28, 40, 28, 14, 14, 0,  15, 32, 27, 20, 28, 15, 0,  19, 24, 27,
                          40, 32, 19, 0,  19, 32, 28, 27, 24, 19, 0,  15, 14, 20, 27, 32, 15, 0});
  instance.windows.assign(6, {{0, 2'050'000}});
  instance.windows[1] = {{0, 1000}};
  instance.windows[3] = {{0, 40}, {2'000'000, 2'001'000}};
  const SelectiveCase day("a very long wait", Circuit(instance, Objective::kDuration));
  EXPECT_EQ(day.optimum(), 130);
  expect_exact_choice(day, with_bounds({"phases"}, false));
}

// Most stops open late, so the work that follows the openings sets the makespan. One phase shows only 202.
TEST(SolveByPhases, CutsTheDayAtItsOpeningsBeforeThereIsATour) {
  constexpr int kNodes = 12;
  std::vector<WeightedArc> arcs;
  for (int from = 0; from < kNodes; ++from) {
    for (int to = 0; to < kNodes; ++to) arcs.push_back({{from, to}, (from * to + from + to) % 3});
  }
  Instance instance = uniform_instance(kNodes, arcs);
  for (int node = 0; node < kNodes; ++node) {
    instance.service.push_back(node == 0 ? 0 : 1 + node % 5);
    instance.windows.push_back({node % 4 == 0 ? Window{0, 400} : Window{170 + 7 * node % 28, 350}});
  }
  expect_optimal(instance, solve(instance, {.objective = Objective::kMakespan}), 209);
  Settings by_phases = with_bounds({"phases"}, false);
  by_phases.objective = Objective::kMakespan;
  by_phases.node_limit = 50;
  EXPECT_EQ(solve(instance, by_phases).lower_bound, 209);
}

TEST(SolveByPhases, IsExactOnToursOfAllStops) {
  for (int seed = 0; seed < 4; ++seed) {
    for (const Kind kind : kTimedKinds) {
      const Circuit circuit = seed % 2 == 0 ? random_circuit(kind, 200 + seed)
                                            : Circuit(seeded_instance(kind, 6, seed), objective_for(kind));
      expect_exact_choice({std::string(name_of(kind)) + ", seed " + std::to_string(seed), circuit},
                          with_bounds({"phases"}, false));
    }
  }
}

TEST(SolveSelective, ReportsRootBoundsThatNeverPassTheOptimum) {
  int tight = 0;
  for (const SelectiveCase& small : feasible_selective_cases(1400, 12)) {
    const BoundsReport report = root_bounds(small.instance(), with_known_tour(small, {.heuristic = false}));
    ASSERT_EQ(report.bounds.size(), small.circuit.timed() ? 2U : 1U) << small.name;
    for (const RootBound& root : report.bounds) {
      EXPECT_LE(root.value.value_or(kInfinity), small.optimum()) << small.name << ", " << root.bound;
      tight += root.value == small.optimum() ? 1 : 0;
    }
  }
  EXPECT_GT(tight, 0);
}

// The limit on the cost acts like a knapsack, which leaves a gap at the root. It also leaves so few tours
// that all can be listed, although there are enough stops for a tree.
SelectiveCase short_range_case(int seed) {
  Instance instance = seeded_instance(seed % 2 == 0 ? Kind::kSymmetric : Kind::kDirected, 13, seed);
  for (int stop = 0; stop < instance.size(); ++stop) instance.prizes.push_back(stop * 37 % 100);
  instance.max_cost = seed % 2 == 0 ? 1400 : 80;
  const Circuit circuit(instance, Objective::kPrize);
  std::vector<Tour> lists = {{0}};
  for (std::size_t k = 0; k < lists.size(); ++k) {
    Cost cost = 0;
    for (std::size_t j = 1; j < lists[k].size(); ++j) cost += circuit.cost(lists[k][j - 1], lists[k][j]);
    for (int next = 1; next < circuit.size(); ++next) {
      // Points in the plane obey the triangle inequality, but for rounding.
      const Cost home = circuit.directed() ? 0 : circuit.cost(next, 0) - circuit.size();
      if (cost + circuit.cost(lists[k].back(), next) + home > circuit.max_cost() ||
          std::ranges::count(lists[k], next) > 0)
        continue;
      lists.push_back(lists[k]);
      lists.back().push_back(next);
    }
  }
  return {"short range, seed " + std::to_string(seed), circuit, lists};
}

TEST(SplitSelective, PutsEveryBetterTourInExactlyOneRegion) {
  std::vector<SelectiveCase> cases = feasible_selective_cases(1500, 8);
  for (int seed = 0; seed < 6; ++seed) cases.push_back(short_range_case(seed));
  int covered = 0;
  for (const SelectiveCase& small : cases) {
    SCOPED_TRACE(small.name);
    const Settings settings = with_known_tour(small, {.heuristic = false});
    const std::vector<Part> parts = split(small.instance(), settings, small.circuit.size() > 7 ? 1 : 2);
    const Cost carried = parts[0].tour.empty()
                             ? kInfinity
                             : check_tour(small.instance(), parts[0].tour, small.objective()).value;
    for (const auto& [tour, value] : small.tours) {
      if (value >= carried) break;
      int holding = 0;
      for (const Part& part : parts) {
        for (const Region& region : part.regions)
          holding += keeps_to_arcs(region, small.circuit, tour) && region.lower_bound <= value ? 1 : 0;
      }
      ASSERT_EQ(holding, 1);
      ++covered;
    }
    Cost best = kInfinity;
    for (const Part& part : parts)
      best = std::min(best, solve_part(small.instance(), part, settings).value.value_or(kInfinity));
    EXPECT_EQ(best, small.optimum());
  }
  EXPECT_GT(covered, 0);
}

// Returns how many runs have ended for that reason. Any other must be complete.
int expect_true_when_stopped(const std::vector<SelectiveCase>& cases, const Settings& settings,
                             HaltReason reason, const Hooks& hooks = {}) {
  int stopped = 0;
  for (const SelectiveCase& small : cases) {
    SCOPED_TRACE(small.name);
    const Result result = solve(small.instance(), with_known_tour(small, settings), hooks);
    if (result.stopped_by != reason) expect_optimal(small.instance(), result, small.optimum());
    EXPECT_LE(result.lower_bound.value_or(-kInfinity), small.optimum());
    EXPECT_GE(result.value.value_or(kInfinity), small.optimum());
    stopped += result.stopped_by == reason ? 1 : 0;
  }
  return stopped;
}

TEST(SolveSelective, KeepsItsBoundTrueAtEachLimit) {
  std::vector<SelectiveCase> cases = feasible_selective_cases(1600, 6);
  for (int seed = 0; seed < 4; ++seed) cases.push_back(short_range_case(seed));
  const Settings by_tree = {.search = Search::kTree, .heuristic = false, .node_limit = 1};
  EXPECT_GT(expect_true_when_stopped(cases, by_tree, HaltReason::kNodeLimit), 0);

  const std::atomic<bool> interrupt = true;
  EXPECT_GT(expect_true_when_stopped(cases, {}, HaltReason::kSignal, {.interrupt = &interrupt}), 0);

  const Settings no_graph = {.thresholds = {.most_hops = 0}, .heuristic = false};
  EXPECT_GT(expect_true_when_stopped(cases, no_graph, HaltReason::kMemoryLimit), 0);
  const Settings no_finer_graph = {.thresholds = {.most_hops = 60}, .heuristic = false};
  EXPECT_LT(expect_true_when_stopped(cases, no_finer_graph, HaltReason::kMemoryLimit), std::ssize(cases));

  Settings no_labels = {.thresholds = {.first_turn_per_node = 1e-8, .first_label_bytes = 0},
                        .heuristic = false};
  EXPECT_EQ(expect_true_when_stopped(cases, no_labels, HaltReason::kMemoryLimit), 0);  // The tree takes over.
  no_labels.search = Search::kDp;
  EXPECT_GT(expect_true_when_stopped(cases, no_labels, HaltReason::kMemoryLimit), 0);
}

TEST(SolveSelective, RefusesTheMethodsForToursOfAllStops) {
  const Instance instance = uniform_instance(4);
  for (const std::string& bound : every(bound_table())) {
    if (bound == "lp" || bound == "phases") continue;
    EXPECT_THROW(solve(instance, {.bounds = MethodNames(1, bound), .objective = Objective::kPrize}),
                 UsageError)
        << bound;
  }
  for (const std::string& branching : every(branching_table())) {
    if (branching == "strong") continue;
    EXPECT_THROW(solve(instance, {.branching = branching, .objective = Objective::kPrize}), UsageError)
        << branching;
  }
}

// The further solve gets a share of the time so far. A start an hour ago keeps the clock out of this test.
TEST(SolveSelective, PutsTheStopsOfTheBestPrizeInTheirCheapestOrder) {
  for (int seed = 0; seed < 4; ++seed) {
    Instance instance = seeded_instance(Kind::kDirected, 6, seed);
    instance.max_cost = seed % 2 == 0 ? 200 : 1000;
    const SelectiveCase small("seed " + std::to_string(seed), Circuit(instance, Objective::kPrize));
    const Result result = solve(instance, {.objective = Objective::kPrize, .heuristic = false},
                                {.started = std::chrono::steady_clock::now() - std::chrono::hours(1)});
    expect_optimal(instance, result, small.optimum());
    const auto cost_of = [&](const Tour& tour) { return check_tour(instance, tour, Objective::kPrize).cost; };
    for (const PricedTour& priced : small.tours) {
      if (!std::ranges::is_permutation(priced.tour, result.tour)) continue;
      ASSERT_LE(cost_of(result.tour), cost_of(priced.tour)) << small.name;
    }
  }
}

}  // namespace
}  // namespace tspcp
