#include "core/problem/checker.h"

#include <gtest/gtest.h>

#include "tests/support/brute_force.h"
#include "tests/support/random_circuit.h"

namespace tspcp {
namespace {

// The ids are 10, 20, 30 and 40, and the arc from 40 to 30 is missing.
Instance four_stops() {
  Instance instance;
  instance.costs = Weights::matrix(4, {0, 1, 2, 3, 4, 0, 5, 6, 7, 8, 0, 9, 10, 11, kInfinity, 0});
  instance.ids = {10, 20, 30, 40};
  return instance;
}

std::string faults(const Instance& instance, const Tour& tour) {
  std::string text;
  for (const Violation& violation : check_tour(instance, tour).violations) {
    text += "[" + violation.rule + "] " + violation.message + ". ";
  }
  return text;
}

TEST(Checker, PricesClosedToursAndPaths) {
  Instance instance = four_stops();
  EXPECT_EQ(faults(instance, {0, 1, 2, 3}), "");
  EXPECT_EQ(check_tour(instance, {0, 1, 2, 3}).cost, 1 + 5 + 9 + 10);
  instance.end = kAnyNode;
  const Verdict path = check_tour(instance, {0, 1, 2, 3});
  EXPECT_EQ(path.cost, 1 + 5 + 9);
  EXPECT_EQ(path.schedule.size(), 4);
}

TEST(Checker, ATourOfOneNodeHasNoReturn) {
  Instance instance;
  instance.costs = Weights::matrix(1, {99});
  instance.windows = {{Window{5, 6}}};
  instance.service = {7};
  const Verdict verdict = check_tour(instance, {0});
  EXPECT_TRUE(verdict.feasible());
  EXPECT_EQ(verdict.cost, 0);
  EXPECT_EQ(verdict.makespan, 5);
  EXPECT_EQ(verdict.schedule.size(), 1);
}

TEST(Checker, WaitsForTheNextWindowAndCountsServiceAsTimeOnly) {
  Instance instance = four_stops();
  instance.windows = {{Window{100, 500}}, {Window{0, 102}, Window{150, 160}}, {}, {Window{170, 170}}};
  instance.service = {2, 3, 3, 4};
  const Verdict verdict = check_tour(instance, {0, 1, 2, 3});
  ASSERT_TRUE(verdict.feasible());
  std::vector<Time> times;
  for (const Visit& visit : verdict.schedule)
    times.insert(times.end(), {visit.arrival, visit.start, visit.departure});
  EXPECT_EQ(times,
            (std::vector<Time>{100, 100, 102, 103, 150, 153, 158, 158, 161, 170, 170, 174, 184, 184, 184}));
  EXPECT_EQ(verdict.value, 25);
  EXPECT_EQ(check_tour(instance, {0, 1, 2, 3}, Objective::kMakespan).value, 184);
}

// The start at the first stop, and the duration.
std::pair<Time, Time> working_day(const Instance& instance, const Tour& tour) {
  const Verdict verdict = check_tour(instance, tour, Objective::kDuration);
  return {verdict.schedule.front().start, verdict.value};
}

// The arcs take 1, 5, 9 and 10.
TEST(Checker, LeavesAtTheEarliestOfTheBestTimes) {
  Instance instance = four_stops();
  instance.windows = {{Window{0, 500}}, {}, {Window{100, 200}}, {}};
  EXPECT_EQ(working_day(instance, {0, 1, 2, 3}), std::pair(Time{94}, Time{25}));
  instance.windows[1] = {{0, 41}};
  EXPECT_EQ(working_day(instance, {0, 1, 2, 3}), std::pair(Time{40}, Time{79}));
  instance.windows[1].push_back({150, 160});
  EXPECT_EQ(working_day(instance, {0, 1, 2, 3}), std::pair(Time{149}, Time{25}));
  instance.departure = 0;
  EXPECT_EQ(working_day(instance, {0, 1, 2, 3}), std::pair(Time{0}, Time{119}));
}

// Tries each moment at which the first stop is open, as a makespan from that moment.
std::pair<Time, Time> working_day_by_trial(Instance instance, const Tour& tour) {
  constexpr Time kLastOpening = 300;
  if (instance.closed()) {  // the return needs the windows as they are, so it goes to a copy of the start
    const int copy = instance.size();
    std::vector<Time> cells;
    for (int from = 0; from <= copy; ++from) {
      for (int to = 0; to <= copy; ++to)
        cells.push_back(instance.travel_time(from < copy ? from : tour[0], to < copy ? to : tour[0]));
    }
    instance.times = instance.costs = Weights::matrix(copy + 1, cells);
    instance.windows.push_back(instance.windows[tour[0]]);
    if (!instance.service.empty()) instance.service.push_back(0);
    instance.ids.push_back(copy);
    instance.end = copy;
    instance.fixed_arcs.clear();
    instance.fixed_edges.clear();
    Tour path = tour;
    path.push_back(copy);
    return working_day_by_trial(instance, path);
  }
  std::pair<Time, Time> best(0, kInfinity);
  const std::vector<Window> windows = instance.windows[tour[0]];
  for (const Window window : windows.empty() ? std::vector<Window>(1) : windows) {
    for (Time moment = window.open; moment <= std::min(window.close, kLastOpening); ++moment) {
      instance.windows[tour[0]] = {{moment, moment}};
      const Verdict verdict = check_tour(instance, tour);
      if (!verdict.feasible()) return best;
      if (verdict.makespan - moment < best.second) best = {moment, verdict.makespan - moment};
    }
  }
  return best;
}

TEST(Checker, FindsTheDepartureThatTryingEveryOneFinds) {
  int delayed = 0;
  for (int seed = 0; seed < 100; ++seed) {
    const Circuit circuit(random_instance_without_load_and_break(Kind::kDuration, seed),
                          Objective::kDuration);
    if (circuit.size() > 7 || circuit.instance().departure) continue;
    std::vector<PricedTour> tours = all_tours(circuit);
    tours.resize(std::min<std::size_t>(tours.size(), 5));
    for (const PricedTour& priced : tours) {
      const Tour tour = circuit.to_stops(priced.tour);
      const std::pair<Time, Time> day = working_day(circuit.instance(), tour);
      ASSERT_EQ(day, working_day_by_trial(circuit.instance(), tour)) << seed;
      delayed += day.first > check_tour(circuit.instance(), tour).schedule.front().start ? 1 : 0;
    }
  }
  EXPECT_GT(delayed, 50);
}

TEST(Checker, ChargesForTheDelayAfterTheLastWindow) {
  Instance instance = four_stops();
  instance.windows = {{Window{0, 30}}, {Window{0, 0}, Window{10, 12}}, {Window{0, 11}}, {}};
  instance.late_costs = {std::nullopt, 100, 3, std::nullopt};
  EXPECT_EQ(faults(instance, {0, 1, 2, 3}),
            "[window] stop 10 is reached at 34 and closes at 30, 4 earlier. ");
  instance.late_costs[0] = 1000;
  const Verdict verdict = check_tour(instance, {0, 1, 2, 3});
  EXPECT_TRUE(verdict.feasible());
  EXPECT_EQ(verdict.cost, 25);
  EXPECT_EQ(verdict.value, 25 + 3 * 4 + 1000 * 4);
}

TEST(Checker, TheStartsWindowLimitsTheReturn) {
  Instance instance = four_stops();
  instance.times = Weights::matrix(4, std::vector<Time>(16, 15));
  instance.time_decimals = 1;
  instance.windows = {{Window{0, 59}}, {}, {}, {}};
  EXPECT_EQ(faults(instance, {0, 1, 2, 3}),
            "[window] stop 10 is reached at 6 and closes at 5.9, 0.1 earlier. ");
}

TEST(Checker, AcceptsAnyListOfNumbers) {
  EXPECT_EQ(faults(four_stops(), {}), "[visits] stops 10, 20, 30, 40 are not visited. ");
  EXPECT_EQ(faults(four_stops(), {0, 1, -1, 1, 2}),
            "[visits] the instance has no node numbered -1. [visits] stop 40 is not visited. "
            "[visits] stop 20 is visited more than once. ");
}

TEST(Checker, ReportsWrongEnds) {
  Instance instance = four_stops();
  instance.end = 2;
  EXPECT_EQ(
      faults(instance, {1, 0, 2, 3}),
      "[start] the tour starts at 20 and must start at 10. [end] the tour ends at 40 and must end at 30. ");
}

TEST(Checker, ReportsMissingAndForbiddenArcs) {
  Instance instance = four_stops();
  instance.forbidden = {Arc{2, 0}, Arc{1, 0}};
  EXPECT_EQ(faults(instance, {0, 1, 3, 2}),
            "[arc] there is no arc from 40 to 30. [arc] the arc from 30 to 10 is forbidden. ");
}

TEST(Checker, FixedArcsHaveADirectionAndFixedEdgesHaveNone) {
  Instance instance = four_stops();
  instance.fixed_arcs = {Arc{3, 0}, Arc{2, 1}};
  instance.fixed_edges = {Arc{2, 1}, Arc{0, 2}};
  EXPECT_EQ(faults(instance, {0, 1, 2, 3}),
            "[fixed] the fixed arc from 30 to 20 is not used. [fixed] the fixed edge between 10 and 30 is "
            "not used. ");
}

TEST(Checker, TheReturnDoesNotSatisfyAPrecedence) {
  Instance instance = four_stops();
  instance.precedences = {Arc{1, 3}, Arc{2, 0}};
  EXPECT_EQ(faults(instance, {0, 1, 2, 3}), "[precedence] stop 30 must come before stop 10. ");
}

}  // namespace
}  // namespace tspcp
