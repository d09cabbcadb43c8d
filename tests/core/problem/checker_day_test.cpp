// The checker on loads, shipments and the break.
#include <gtest/gtest.h>

#include <algorithm>
#include <numeric>
#include <random>

#include "core/problem/checker.h"

namespace tspcp {
namespace {

// Each arc takes 10.
Instance even_round(int size) {
  Instance instance;
  instance.costs = Weights::matrix(size, std::vector<Cost>(static_cast<std::size_t>(size) * size, 10));
  return instance;
}

Tour in_file_order(const Instance& instance) {
  Tour tour(instance.size());
  std::iota(tour.begin(), tour.end(), 0);
  return tour;
}

std::string broken_rules(const Verdict& verdict) {
  std::string text;
  for (const Violation& violation : verdict.violations)
    text += violation.rule + ": " + violation.message + ". ";
  return text;
}

TEST(CheckerLoad, CountsDeliveriesFromTheStartAndPickupsToTheEnd) {
  Instance instance = even_round(4);
  EXPECT_TRUE(loads_along(instance, Tour{0, 1, 2, 3}).empty());
  instance.deliveries = {1, 0, 4, 0};
  instance.pickups = {0, 2, 0, 0};
  instance.shipments = {{1, 3, 3}};
  EXPECT_EQ(loads_along(instance, Tour{0, 1, 2, 3}), (std::vector<Amount>{5, 4, 9, 5, 2}));
  instance.capacity = 9;
  EXPECT_EQ(broken_rules(check_tour(instance, {0, 1, 2, 3})), "");
  instance.capacity = 8;
  EXPECT_EQ(broken_rules(check_tour(instance, {0, 1, 2, 3})),
            "load: the load is 9 after stop 1, and the capacity is 8. ");
  instance.capacity = 4;
  EXPECT_EQ(broken_rules(check_tour(instance, {0, 2, 1, 3})),
            "load: the load is 5 at the start, and the capacity is 4. ");
}

TEST(CheckerLoad, AShipmentIsAPrecedenceWithoutACapacityToo) {
  Instance instance = even_round(3);
  instance.shipments = {{2, 1, 5}};
  EXPECT_EQ(broken_rules(check_tour(instance, {0, 2, 1})), "");
  EXPECT_EQ(broken_rules(check_tour(instance, {0, 1, 2})),
            "precedence: stop 2 must come before stop 1, which gets its shipment. ");
}

TEST(CheckerBreak, UsesUpWaitingOrInterruptsTheDrive) {
  Instance instance = even_round(3);
  instance.windows = {{}, {}, {Window{30, 40}}};
  instance.rest = Break{7, {0, 25}};
  Verdict verdict = check_tour(instance, {0, 1, 2});
  EXPECT_EQ(verdict.schedule[2].break_start, 20);
  EXPECT_EQ(verdict.schedule[2].arrival, 20);
  EXPECT_EQ(verdict.makespan, 40);
  instance.rest = Break{7, {12, 15}};
  verdict = check_tour(instance, {0, 1, 2});
  EXPECT_EQ(verdict.schedule[2].break_start, 12);
  EXPECT_EQ(verdict.schedule[2].arrival, 27);
}

TEST(CheckerBreak, ALaterDepartureIsRidOfItUnderDurationAlone) {
  Instance instance = even_round(2);
  instance.windows = {{Window{0, 100}}, {}};
  instance.service = {6, 0};
  instance.rest = Break{7, {2, 5}};
  EXPECT_EQ(broken_rules(check_tour(instance, {0, 1})),
            "break: no leg has room for the break of 7, which must start from 2 to 5. ");
  const Verdict verdict = check_tour(instance, {0, 1}, Objective::kDuration);
  EXPECT_TRUE(verdict.feasible());
  EXPECT_EQ(verdict.schedule.front().start, 5);
  EXPECT_EQ(verdict.value, 26);
  instance.departure = 0;
  EXPECT_FALSE(check_tour(instance, {0, 1}, Objective::kDuration).feasible());
}

TEST(CheckerBreak, ATourThatIsLateAnywayStillTakesIt) {
  Instance instance = even_round(3);
  instance.windows = {{}, {}, {Window{0, 15}}};
  instance.rest = Break{7, {0, 9}};
  const Verdict verdict = check_tour(instance, {0, 1, 2});
  EXPECT_TRUE(verdict.only_late());
  EXPECT_EQ(verdict.violations.size(), 1);
  EXPECT_EQ(verdict.makespan, 37);
}

TEST(CheckerBreak, TakesALongTour) {
  constexpr int kStops = 100'000;
  std::vector<Point> points(kStops);
  Instance instance;
  instance.costs = Weights::geometric(points, Metric::kRounded, 1);
  instance.service.assign(kStops, 3);
  instance.windows.assign(kStops, {Window{0, 10 * kStops}});
  instance.windows[0] = {{0, kStops}};
  instance.end = kAnyNode;
  instance.rest = Break{30, {2 * kStops, 2 * kStops}};
  EXPECT_EQ(check_tour(instance, in_file_order(instance), Objective::kDuration).value, 3 * (kStops - 1) + 30);
}

constexpr Time kEndOfRandomDay = 160;

Instance random_day(std::mt19937& random, Objective objective) {
  const auto draw = [&](int low, int high) { return std::uniform_int_distribution(low, high)(random); };
  const int size = draw(1, 7);
  std::vector<Cost> costs(static_cast<std::size_t>(size) * size);
  for (Cost& cost : costs) cost = draw(0, 9);
  Instance instance;
  instance.costs = Weights::matrix(size, costs);
  if (draw(0, 1) == 0) instance.end = kAnyNode;
  instance.windows.resize(size);
  for (int stop = 0; stop < size; ++stop) {
    instance.service.push_back(draw(0, 5));
    Time clock = draw(0, 8 * stop + 5);
    for (int count = draw(0, 3); count > 0; --count) {
      const Time close = clock + draw(0, 20);
      instance.windows[stop].push_back({clock, count == 1 && draw(0, 2) == 0 ? kInfinity : close});
      clock = close + draw(1, 12);
    }
    if (objective == Objective::kCost)
      instance.late_costs.push_back(draw(0, 3) > 0 ? std::optional<Cost>(draw(0, 9)) : std::nullopt);
  }
  const Time opens = draw(0, 45);
  if (draw(0, 9) > 0) instance.rest = Break{draw(0, 15), {opens, opens + draw(0, 15)}};
  return instance;
}

struct DrivenDay {
  Time finish = 0;
  Cost cost = 0;
};

bool is_open_at(const std::vector<Window>& windows, Time moment) {
  return windows.empty() ||
         std::ranges::any_of(windows, [&](Window w) { return w.open <= moment && moment <= w.close; });
}

// Ticks the clock through each wait. The break is on the given leg, from 1, or on none for 0.
std::optional<DrivenDay> drive_day(const Instance& instance, const Tour& walk, Time clock, int break_leg) {
  Cost cost = 0;
  for (int leg = 1; leg < std::ssize(walk); ++leg) {
    const Break rest = instance.rest.value_or(Break{});
    clock += instance.service[walk[leg - 1]];
    if (leg == break_leg && clock > rest.window.close) return std::nullopt;
    clock += instance.costs(walk[leg - 1], walk[leg]);
    cost += instance.costs(walk[leg - 1], walk[leg]);
    if (leg == break_leg) clock = std::max(clock, rest.window.open) + rest.duration;
    const std::vector<Window>& windows = instance.windows[walk[leg]];
    while (!is_open_at(windows, clock) && clock < windows.back().close) ++clock;
    if (is_open_at(windows, clock)) continue;
    const std::optional<Cost> rate = instance.late_cost(walk[leg]);
    if (!rate) return std::nullopt;
    cost += *rate * (clock - windows.back().close);
  }
  return DrivenDay{clock, cost};
}

// The least value over every leg and every departure, and the earliest departure that has it.
std::pair<Cost, Time> best_day_by_trial(const Instance& instance, Objective objective) {
  Tour walk = in_file_order(instance);
  if (instance.closed() && walk.size() > 1) walk.push_back(0);
  std::pair<Cost, Time> best(kInfinity, 0);
  for (Time leaves = 0; leaves <= kEndOfRandomDay; ++leaves) {
    if (!is_open_at(instance.windows[0], leaves)) continue;
    for (int leg = 0; leg < (instance.rest ? std::ssize(walk) : 1); ++leg) {
      const std::optional<DrivenDay> day = drive_day(instance, walk, leaves, leg);
      if (!day) continue;
      const Time closes = instance.rest.value_or(Break{}).window.close;
      if (leg == 0 && leaves < closes && closes < day->finish) continue;
      const Cost value = objective == Objective::kCost       ? day->cost
                         : objective == Objective::kMakespan ? day->finish
                                                             : day->finish - leaves;
      best = std::min(best, std::pair(value, leaves));
    }
    if (objective != Objective::kDuration) break;
  }
  return best;
}

TEST(CheckerBreak, AgreesWithTryingEveryLegAndDeparture) {
  for (const Objective objective : {Objective::kCost, Objective::kMakespan, Objective::kDuration}) {
    int rested = 0;
    int without_room = 0;
    for (int seed = 0; seed < 10'000; ++seed) {
      std::mt19937 random(seed);
      const Instance instance = random_day(random, objective);
      const Verdict verdict = check_tour(instance, in_file_order(instance), objective);
      const std::pair<Cost, Time> best = best_day_by_trial(instance, objective);
      ASSERT_EQ(verdict.feasible(), best.first < kInfinity) << seed;
      without_room += broken_rules(verdict).starts_with("break") ? 1 : 0;
      if (!verdict.feasible()) continue;
      ASSERT_EQ(std::pair(verdict.value, verdict.schedule.front().start), best) << seed;
      for (const Visit& visit : verdict.schedule) {
        if (!visit.break_start) continue;
        ASSERT_TRUE(is_open_at({instance.rest.value_or(Break{}).window}, *visit.break_start)) << seed;
        ++rested;
      }
    }
    EXPECT_GT(rested, 500);
    EXPECT_GT(without_room, 50);
  }
}

}  // namespace
}  // namespace tspcp
