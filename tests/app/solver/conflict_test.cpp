#include <gtest/gtest.h>

#include <algorithm>
#include <numeric>

#include "app/solver/solver.h"
#include "core/graph/random.h"
#include "tests/support/random_circuit.h"

namespace tspcp {
namespace {

// Every arc takes 10, but for the exceptions.
Instance complete(int size, const std::vector<WeightedArc>& exceptions = {}) {
  std::vector<Cost> cells(size * size, 10);
  for (const WeightedArc& entry : exceptions) cells[entry.arc.from * size + entry.arc.to] = entry.weight;
  Instance instance;
  instance.costs = Weights::matrix(size, cells);
  instance.windows.resize(size);
  return instance;
}

Instance sparse(int size, const std::vector<Arc>& edges, const std::vector<Arc>& one_way = {}) {
  std::vector<WeightedArc> arcs;
  for (const Arc edge : edges) arcs.insert(arcs.end(), {{edge, 10}, {{edge.to, edge.from}, 10}});
  for (const Arc arc : one_way) arcs.push_back({arc, 10});
  Instance instance;
  instance.costs = Weights::sparse(size, arcs);
  return instance;
}

// Tries every route from the start to the end that serves the chosen stops. It may pass any of the
// others once, whatever their windows are. Each stop on it keeps its fixed arcs.
class Routes {
 public:
  Routes(const Instance& instance, const std::vector<int>& chosen)
      : instance_(instance), chosen_(chosen), before_(instance.precedences) {
    for (std::size_t k = 0; k < before_.size(); ++k) {
      for (const Arc rule : instance.precedences) {
        const Arc implied{before_[k].from, rule.to};
        if (before_[k].to == rule.from && !has(before_, implied)) before_.push_back(implied);
      }
    }
  }

  bool any() {
    for (int first = 0; first < instance_.size(); ++first) {
      if (instance_.start != kAnyNode && first != instance_.start) continue;
      const bool waits = has_windows(first) && (first == instance_.start || has(chosen_, first));
      route_ = {first};
      if (extend(waits ? instance_.windows[first][0].open : 0)) return true;
    }
    return false;
  }

 private:
  template <class Item>
  static bool has(const std::vector<Item>& items, Item item) {
    return std::find(items.begin(), items.end(), item) != items.end();
  }
  bool has_windows(int stop) const { return !instance_.windows.empty() && !instance_.windows[stop].empty(); }

  // When service starts at `to`; kInfinity if it cannot.
  Time step(int to, Time clock) const {
    const int from = route_.back();
    if (instance_.costs(from, to) == kInfinity || instance_.travel_time(from, to) == kInfinity)
      return kInfinity;
    if (has(instance_.forbidden, Arc{from, to})) return kInfinity;
    if (!instance_.timed()) return 0;
    const Time arrival = clock + instance_.service_at(from) + instance_.travel_time(from, to);
    if (!has_windows(to) || !has(chosen_, to)) return arrival;
    for (const Window& window : instance_.windows[to]) {
      if (arrival <= window.close) return std::max(arrival, window.open);
    }
    return instance_.late_cost(to) ? arrival : kInfinity;
  }

  bool is_complete(Time clock) const {
    if (!std::ranges::all_of(chosen_, [this](int stop) { return has(route_, stop); })) return false;
    std::vector<Arc> arcs;
    for (std::size_t k = 1; k < route_.size(); ++k) arcs.push_back({route_[k - 1], route_[k]});
    if (instance_.closed() && route_.size() > 1) {
      if (step(route_[0], clock) == kInfinity) return false;
      arcs.push_back({route_.back(), route_[0]});
    }
    if (!instance_.closed() && instance_.end != kAnyNode && route_.back() != instance_.end) return false;
    const auto touches = [this](Arc arc) { return has(route_, arc.from) || has(route_, arc.to); };
    const auto skips_arc = [&](Arc arc) { return touches(arc) && !has(arcs, arc); };
    const auto skips_edge = [&](Arc edge) { return skips_arc(edge) && skips_arc({edge.to, edge.from}); };
    const auto is_broken = [this](Arc rule) {
      return has(chosen_, rule.from) && has(chosen_, rule.to) &&
             std::ranges::find(route_, rule.from) >= std::ranges::find(route_, rule.to);
    };
    return std::ranges::none_of(instance_.fixed_arcs, skips_arc) &&
           std::ranges::none_of(instance_.fixed_edges, skips_edge) &&
           std::ranges::none_of(before_, is_broken);
  }

  bool extend(Time clock) {
    if (is_complete(clock)) return true;
    for (int next = 0; next < instance_.size(); ++next) {
      const Time start = has(route_, next) ? kInfinity : step(next, clock);
      if (start == kInfinity) continue;
      route_.push_back(next);
      if (extend(start)) return true;
      route_.pop_back();
    }
    return false;
  }

  const Instance& instance_;
  const std::vector<int>& chosen_;
  std::vector<Arc> before_;  // the precedences, and all that they imply
  std::vector<int> route_;
};

std::vector<int> all_stops(const Instance& instance) {
  std::vector<int> stops(instance.size());
  std::iota(stops.begin(), stops.end(), 0);
  return stops;
}

const std::string kLateAdvice = "; --late-cost W allows late visits, and charges W for each unit of delay";
const std::string kAdvice = "; --objective prize serves the stops that fit, and skips the rest" + kLateAdvice;

void expect_conflict(const Instance& instance, const std::vector<int>& nodes, const std::string& reason) {
  const Conflict conflict = explain_infeasibility(instance, {}, {});
  EXPECT_EQ(conflict.nodes, nodes) << reason;
  EXPECT_EQ(conflict.reason, reason);
  if (instance.size() <= 7) {
    EXPECT_FALSE(Routes(instance, conflict.nodes).any()) << reason;
  }
}

TEST(Conflict, NamesFixedArcsThatCannotBeUsed) {
  Instance instance = complete(5, {{{3, 4}, kInfinity}});
  instance.forbidden = {{1, 4}, {4, 3}};
  instance.fixed_arcs = {{3, 4}};
  expect_conflict(instance, {3, 4}, "the fixed arc from stop 3 to stop 4 does not exist");
  instance.fixed_arcs = {{1, 4}};
  expect_conflict(instance, {1, 4}, "the fixed arc from stop 1 to stop 4 is also forbidden");
  instance.fixed_arcs = {{2, 0}};
  instance.end = kAnyNode;
  expect_conflict(instance, {0, 2}, "the fixed arc from stop 2 to stop 0 leads into the start of the path");
  instance.fixed_arcs.clear();
  instance.fixed_edges = {{3, 4}};
  expect_conflict(instance, {3, 4},
                  "the fixed edge from stop 3 to stop 4 cannot be used in either direction");
}

TEST(Conflict, NamesFixedArcsThatExcludeEachOther) {
  Instance instance = complete(6);
  instance.fixed_arcs = {{1, 2}, {1, 2}, {1, 4}};
  expect_conflict(instance, {1, 2, 4}, "fixed arcs lead from stop 1 to both stops 2 and 4");
  instance.fixed_arcs = {{0, 1}, {1, 0}};
  expect_conflict(instance, {0, 1, 2},
                  "fixed arcs join stops 0 and 1 in a whole tour that leaves out stop 2");
  instance.fixed_arcs = {{1, 2}};
  instance.fixed_edges = {{2, 3}, {1, 3}};
  expect_conflict(instance, {1, 2, 3},
                  "fixed arcs join stops 1, 2 and 3 in a loop that the tour cannot enter or leave");
  instance.fixed_edges = {{2, 3}, {5, 2}};
  expect_conflict(instance, {1, 2, 3, 5},
                  "stop 2 is fixed next to stops 1, 3 and 5, but a stop has only two neighbours");
  instance.fixed_edges = {{2, 3}};
  instance.start = 1;
  instance.end = 3;
  expect_conflict(instance, {0, 1, 2, 3},
                  "fixed arcs join stops 1, 2 and 3 in a whole tour that leaves out stop 0");
}

TEST(Conflict, NamesPrecedencesThatContradict) {
  Instance instance = complete(6);
  instance.precedences = {{1, 2}, {2, 5}, {4, 2}};
  instance.fixed_arcs = {{5, 4}};
  expect_conflict(instance, {2, 4, 5},
                  "stop 2 must come before stop 5, a fixed arc leads from stop 5 to stop 4 and stop 4 must "
                  "come before stop 2");
  instance.precedences = {{3, 0}};
  expect_conflict(instance, {0, 3}, "stop 3 must come before stop 0, where the tour starts");
  instance.precedences = {{3, 1}};
  instance.end = 3;
  expect_conflict(instance, {1, 3}, "stop 3 must come before stop 1, but is the end of the path");
  Instance alone = complete(1);
  alone.precedences = {{0, 0}};
  expect_conflict(alone, {0}, "stop 0 must come before itself");
}

TEST(Conflict, NamesStopsThatTheArcsDoNotJoin) {
  expect_conflict(sparse(3, {{0, 1}}), {2}, "no arc leads to stop 2");
  expect_conflict(sparse(4, {{0, 1}, {1, 2}, {2, 0}, {2, 3}}), {2, 3},
                  "the only way to stop 3 and the only way back both pass stop 2");
  expect_conflict(sparse(5, {{0, 1}, {2, 3}, {3, 4}, {4, 2}}, {{1, 2}}), {2},
                  "no route leads from stop 2 back to the start");
  expect_conflict(sparse(5, {{0, 1}, {1, 2}, {2, 0}, {0, 3}, {3, 4}, {4, 0}}), {1, 3},
                  "no route leads from either of stops 1 and 3 to the other without passing the start");
  expect_conflict(sparse(5, {{0, 2}, {0, 3}, {0, 4}, {1, 2}, {1, 3}, {1, 4}}), {2, 3, 4},
                  "stops 2, 3 and 4 each need a different stop to go to, but can only go to stops 0 and 1");
  Instance walled = complete(3);
  walled.forbidden = {{1, 0}, {1, 2}};
  expect_conflict(walled, {1}, "no arc leads away from stop 1, given the forbidden arcs");
}

TEST(Conflict, TakesTheQuickestRouteWithItsService) {
  Instance instance = complete(4, {{{0, 2}, 50}, {{0, 3}, kInfinity}});
  instance.service = {0, 3, 0, 0};
  instance.windows[2] = {{0, 22}};
  expect_conflict(instance, {2},
                  "stop 2 closes at 22, and even the quickest route from the start arrives at 23" + kAdvice);
  instance.windows[2] = {{0, 22}, {70, 80}};
  instance.windows[0] = {{0, 79}};
  expect_conflict(instance, {0, 2},
                  "the tour ends at stop 0; stop 0 closes at 79, and after serving stop 2, at 70 at the "
                  "earliest, it cannot be reached before 80" +
                      kAdvice);
}

TEST(Conflict, BlamesNoPairThatADetourServes) {
  Instance instance = complete(6, {{{1, 2}, 90}, {{2, 1}, kInfinity}});
  instance.windows = {{}, {{10, 10}}, {{30, 30}}, {{100, 104}}, {{102, 106}}, {}};
  expect_conflict(instance, {3, 4},
                  "stop 3 closes at 104, and after serving stop 4, at 102 at the earliest, it cannot be "
                  "reached before 112; "
                  "stop 4 closes at 106, and after serving stop 3, at 100 at the earliest, it cannot be "
                  "reached before 110" +
                      kAdvice);
}

TEST(Conflict, SpeaksInTheFilesIdsNamesAndTimesOfDay) {
  Instance instance = complete(3, {{{1, 2}, 1250}});
  instance.ids = {1, 7, 9};
  instance.names = {"Depot", "Bakery", ""};
  instance.cost_decimals = instance.time_decimals = 2;
  instance.seconds_per_time_unit = 60;
  instance.windows = {{}, {{56000, 60000}}, {{0, 57000}}};
  instance.precedences = {{1, 2}};
  expect_conflict(
      instance, {1, 2},
      "stop 7 (Bakery) must come before stop 9; stop 9 closes at 09:30, and after serving stop 7 (Bakery), "
      "at 09:20 at the earliest, it cannot be reached before 09:32:30" +
          kAdvice);
}

// Any two of the stops 3, 11 and 17 fit.
Instance three_in_a_hurry() {
  Instance instance = complete(20);
  instance.windows.assign(20, {{0, 1000}});
  for (const int stop : {3, 11, 17}) instance.windows[stop] = {{100, 115}};
  return instance;
}

TEST(Conflict, ShrinksToTheStopsWhoseWindowsClash) {
  expect_conflict(
      three_in_a_hurry(), {3, 11, 17},
      "no route over the allowed arcs serves stops 3, 11 and 17 in time, given that stop 3 is open from 100 "
      "to 115; "
      "stop 11 is open from 100 to 115; stop 17 is open from 100 to 115; the tour starts from stop 0 at 0" +
          kAdvice);
}

TEST(Conflict, CarriesPrecedencesOverStopsThatAreLeftOut) {
  Instance instance = complete(6);
  instance.windows[1] = {{50, 90}};
  instance.windows[4] = {{0, 40}};
  instance.precedences = {{1, 2}, {2, 3}, {3, 4}};
  expect_conflict(
      instance, {1, 4},
      "no route over the allowed arcs serves stops 1 and 4 in time, given that stop 1 is open from 50 to 90; "
      "stop 4 is open from 0 to 40; the tour starts from stop 0 at 0; stop 1 must come before stop 4" +
          kAdvice);
}

TEST(Conflict, NamesEveryStopWhenNoTimeIsLeft) {
  const Instance instance = three_in_a_hurry();
  Settings settings;
  settings.time_limit = 60;
  Hooks late;
  late.started -= std::chrono::seconds(61);
  EXPECT_EQ(explain_infeasibility(instance, settings, late).nodes, all_stops(instance));
  const std::atomic<bool> interrupt = true;
  Hooks interrupted;
  interrupted.interrupt = &interrupt;
  EXPECT_EQ(explain_infeasibility(instance, settings, interrupted).reason,
            "no order of these stops obeys all the rules" + kAdvice);
}

TEST(Conflict, BlamesNoStopThatMayBeLate) {
  Instance instance = complete(4);
  instance.windows = {{{0, 1000}}, {{0, 5}}, {{0, 7}}, {}};
  instance.late_costs = {std::nullopt, 1, std::nullopt, 1};
  expect_conflict(instance, {2},
                  "stop 2 closes at 7, and even the quickest route from the start arrives at 10; --skip-cost "
                  "W lets any stop be skipped that is not required, and charges W for it" +
                      kLateAdvice);
  instance.late_costs[2] = 1;
  instance.windows[0] = {{0, 15}};
  EXPECT_TRUE(explain_infeasibility(instance, {}, {})
                  .reason.ends_with(
                      "; a late_cost of the start's own allows a late return, which --late-cost does not"));
}

TEST(Conflict, NeedsNoMatrixOfAVeryLargeInstance) {
  Instance instance;
  instance.costs = Weights::geometric(std::vector<Point>(200'000), Metric::kRounded);
  instance.precedences = {{5, 199'999}, {199'999, 5}};
  expect_conflict(instance, {5, 199'999},
                  "stop 5 must come before stop 199999 and stop 199999 must come before stop 5");
}

// Mostly mild rules, so that it takes several to leave no tour.
void add_a_rule(Instance& instance, Random& random) {
  const int from = random.below(instance.size());
  const Arc arc{from, (from + random.between(1, instance.size() - 1)) % instance.size()};
  const int choice = random.below(instance.windows.empty() ? 12 : 36);
  if (choice == 0) {
    instance.fixed_arcs.push_back(arc);
  } else if (choice == 1) {
    instance.fixed_edges.push_back(arc);
  } else if (choice < 4) {
    instance.precedences.push_back(arc);
  } else if (choice < 12) {
    instance.forbidden.push_back(arc);
  } else if (instance.windows[from].empty()) {
    instance.windows[from] = {{0, 60}};
  } else {
    Window& last = instance.windows[from].back();
    last.close = last.open + std::min<Time>(last.close - last.open, 60) / 2;
  }
}

TEST(Conflict, IsRealOnRandomInstances) {
  int cases = 0;
  int smaller = 0;
  for (const Kind kind : kAllKinds) {
    for (int seed = 0; seed < (kind == Kind::kTimed ? 300 : 100); ++seed) {
      Instance instance = random_instance_without_load_and_break(kind, seed);
      if (instance.size() > 7) continue;
      Random random(seed);
      const std::vector<int> stops = all_stops(instance);
      while (Routes(instance, stops).any()) add_a_rule(instance, random);

      const Conflict conflict = explain_infeasibility(instance, {}, {});
      SCOPED_TRACE(testing::Message() << name_of(kind) << " " << seed << ": " << conflict.reason);
      EXPECT_FALSE(Routes(instance, conflict.nodes).any());
      EXPECT_FALSE(conflict.nodes.empty());
      EXPECT_TRUE(std::ranges::includes(stops, conflict.nodes) && std::ranges::is_sorted(conflict.nodes));
      ++cases;
      smaller += conflict.nodes.size() <= 3 ? 1 : 0;
    }
  }
  EXPECT_GT(smaller, cases / 2);
}

}  // namespace
}  // namespace tspcp
