// Several threads must prove what one proves. These tests also run under ThreadSanitizer.
#include <gtest/gtest.h>

#include "app/solver/solver.h"
#include "core/graph/random.h"
#include "core/search/labels/labelling.h"
#include "tests/support/workbench.h"

namespace tspcp {
namespace {

// Points on a grid, at Manhattan distances, each arc dearer by up to `detour`.
Instance town(int stops, int detour, std::uint64_t seed) {
  Random random(seed);
  std::vector<int> x(stops);
  std::vector<int> y(stops);
  for (int stop = 0; stop < stops; ++stop) {
    x[stop] = random.below(1000);
    y[stop] = random.below(1000);
  }
  std::vector<WeightedArc> arcs;
  for (int from = 0; from < stops; ++from) {
    for (int to = 0; to < stops; ++to)
      arcs.push_back(
          {{from, to}, std::abs(x[from] - x[to]) + std::abs(y[from] - y[to]) + random.below(detour + 1)});
  }
  return uniform_instance(stops, arcs);
}

// Returns the search nodes of the runs on several threads.
std::int64_t expect_threads_agree(const Instance& instance, Settings settings) {
  const Result alone = solve(instance, {.objective = settings.objective});
  EXPECT_EQ(alone.status, Status::kOptimal);
  settings.known_tour = alone.tour;
  std::int64_t nodes = 0;
  for (const int threads : {2, 3}) {
    settings.threads = threads;
    const Result result = solve(instance, settings);
    EXPECT_EQ(result.status, Status::kOptimal) << threads << " threads";
    EXPECT_EQ(result.value, alone.value) << threads << " threads";
    nodes += result.stats.nodes;
  }
  return nodes;
}

TEST(SolveThreads, ShareTheTreeUnderHeldKarp) {
  const Settings settings = {.bounds = MethodNames(1, "hk"), .heuristic = false};
  std::int64_t nodes = 0;
  for (int seed = 0; seed < 3; ++seed) nodes += expect_threads_agree(town(40, 0, seed), settings);
  EXPECT_GT(nodes, 0);
}

TEST(SolveThreads, ShareTheTreeUnderTheLinearProgram) {
  const Settings settings = {.bounds = MethodNames(1, "lp"), .heuristic = false};
  std::int64_t nodes = 0;
  for (int seed = 0; seed < 4; ++seed) nodes += expect_threads_agree(town(40, 200, seed), settings);
  EXPECT_GT(nodes, 0);
}

TEST(SolveThreads, AddToOneProof) {
  std::int64_t nodes = 0;
  for (int seed = 0; seed < 4; ++seed)
    nodes += expect_threads_agree(town(40, 200, seed),
                                  {.bounds = MethodNames(1, "lp"), .heuristic = false, .certify = true});
  EXPECT_GT(nodes, 0);
}

// From 150 nodes on, the other threads improve the tour while the first works on the root.
TEST(SolveThreads, RunHeuristicsBesideTheRoot) { expect_threads_agree(town(150, 0, 1), {}); }

TEST(SolveThreads, TakeTurnsUnderPrecedences) {
  Instance instance = town(20, 200, 2);
  for (int stop = 1; stop + 3 < instance.size(); ++stop) instance.precedences.push_back({stop, stop + 3});
  expect_threads_agree(instance, {});
}

// From 30 nodes on, two threads share the search for order cuts.
TEST(SolveThreads, ShareTheOrderCutsAndThePilots) {
  Instance instance = town(31, 0, 3);
  for (int pickup = 1; pickup < instance.size(); pickup += 2)
    instance.precedences.push_back({pickup, pickup + 1});
  expect_threads_agree(instance, {});
}

TEST(SolveThreads, ShareThePassesOfNg) {
  Instance instance = town(16, 200, 5);
  instance.windows.assign(instance.size(), {{0, 20000}});
  for (int stop = 1; stop < 6; ++stop) instance.windows[stop] = {{1000 * stop, 1000 * stop + 4000}};
  expect_threads_agree(instance, {.search = Search::kDp});
}

TEST(SolveThreads, ShareTheTreeOnALayeredGraph) {
  Instance instance = town(12, 200, 6);
  for (int stop = 0; stop < instance.size(); ++stop) instance.prizes.push_back(stop * 37 % 100);
  instance.max_cost = 2500;
  const Settings settings = {.search = Search::kTree, .objective = Objective::kPrize, .heuristic = false};
  EXPECT_GT(expect_threads_agree(instance, settings), 0);
}

TEST(SolveThreads, StopTogetherAtTheNodeLimit) {
  const Instance instance = town(50, 0, 3);
  const Cost optimum = solve(instance, {}).value.value();
  const Result result = solve(instance, {.bounds = MethodNames(), .node_limit = 2000, .threads = 3});
  EXPECT_EQ(result.status, Status::kFeasible);
  EXPECT_EQ(result.stopped_by, HaltReason::kNodeLimit);
  EXPECT_LE(result.lower_bound.value(), optimum);
}

TEST(CrewThreads, DoEachItemOnceAndPassOnAFailure) {
  Crew crew(3);
  std::vector<int> done(100);
  for (int job = 0; job < 200; ++job) crew.share_out(1 + job % 3, 100, [&](int, int item) { ++done[item]; });
  EXPECT_EQ(done, std::vector<int>(100, 200));
  const auto fail = [](int, int item) {
    if (item == 50) throw std::bad_alloc();
  };
  EXPECT_THROW(crew.share_out(3, 100, fail), std::bad_alloc);
}

// With no tour to prune by, the widest layer has 6,435 sets, which is enough for three threads.
TEST(LabellingThreads, ShareALayer) {
  const Instance instance = town(16, 200, 4);
  const std::optional<Cost> optimum = solve(instance, {}).value;
  for (const int threads : {2, 3}) {
    Workbench bench(Circuit(instance, Objective::kCost));
    bench.model.use_positions();
    bench.model.use_order();
    LabelSearch search(bench.model, std::make_shared<Completion>(reduced_costs(bench.model.arcs())), threads);
    if (threads == 2) search.beam(true, 1'000'000);
    while (!bench.incumbent.closed()) ASSERT_TRUE(search.deepen(1e9));
    EXPECT_TRUE(bench.incumbent.closed());
    EXPECT_EQ(bench.incumbent.value(), optimum);
  }
}

}  // namespace
}  // namespace tspcp
