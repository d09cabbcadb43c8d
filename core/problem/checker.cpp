#include "core/problem/checker.h"

#include <algorithm>
#include <utility>

#include "core/problem/best_break.h"
#include "core/problem/best_departure.h"
#include "core/problem/decimal.h"

namespace tspcp {
namespace {

constexpr int kAbsent = -1;
constexpr std::size_t kMostIdsListed = 10;

// A list that repeats nodes can be of any length, so its totals saturate.
std::int64_t add(std::int64_t a, std::int64_t b) { return std::clamp(a + b, -kInfinity, kInfinity); }

std::int64_t multiply(std::int64_t a, std::int64_t b) {
  return b > 0 && a > kInfinity / b ? kInfinity : a * b;
}

bool breaks(const Verdict& verdict, std::string_view rule) {
  return std::ranges::count(verdict.violations, rule, &Violation::rule) > 0;
}

std::vector<char> members_of_groups(const Instance& instance) {
  std::vector<char> is_member(instance.size());
  for (const std::vector<int>& group : instance.groups) {
    for (const int member : group) is_member[member] = 1;
  }
  return is_member;
}

class Checker {
 public:
  Checker(const Instance& instance, const Vocabulary& words)
      : instance_(instance), words_(words), position_(instance.size(), kAbsent) {}

  Verdict check(const Tour& tour, Objective objective) {
    check_visits(tour, objective);
    check_groups();
    if (walk_.empty()) return std::move(verdict_);
    check_ends();
    if (instance_.closed() && walk_.size() > 1) {
      returns_ = true;
      walk_.push_back(walk_.front());
    }
    plan_walk(has_windows(walk_.front()) ? instance_.windows[walk_.front()].front().open : 0);
    verdict_.makespan = verdict_.schedule.back().start;
    check_arc_rules();
    check_precedences();
    check_load();
    check_cost();
    verdict_.value = value_under(objective);
    return std::move(verdict_);
  }

 private:
  Cost value_under(Objective objective) {
    if (objective == Objective::kPrize) return skip_charges_;
    if (objective == Objective::kCost) return add(add(verdict_.cost, late_charges_), skip_charges_);
    return objective == Objective::kMakespan ? verdict_.makespan : shorten_schedule();
  }

  bool is_visited(int node) const { return position_[node] != kAbsent; }

  void report(std::string rule, std::string message) {
    verdict_.violations.push_back({std::move(rule), std::move(message)});
  }

  std::string id(int node) const {
    if (words_.stop) return words_.stop(node);
    return std::to_string(instance_.ids.empty() ? node : instance_.ids[node]);
  }
  std::string time(Time value, const std::function<std::string(Time)>& in_words) const {
    return in_words ? in_words(value) : format_decimal(value, instance_.time_decimals);
  }
  std::string describe(Arc arc) const { return "from " + id(arc.from) + " to " + id(arc.to); }

  std::string describe(const std::vector<int>& nodes) const {
    std::string list = nodes.size() == 1 ? "stop " : "stops ";
    for (std::size_t k = 0; k < std::min(nodes.size(), kMostIdsListed); ++k) {
      if (k > 0) list += ", ";
      list += id(nodes[k]);
    }
    if (nodes.size() > kMostIdsListed)
      list += " and " + std::to_string(nodes.size() - kMostIdsListed) + " more";
    return list;
  }

  void report_visits(const std::vector<int>& nodes, const std::string& fault) {
    if (!nodes.empty()) report("visits", describe(nodes) + (nodes.size() == 1 ? " is " : " are ") + fault);
  }

  // Also fills the walk with those entries of the tour that are nodes, and charges for the skipped stops.
  void check_visits(const Tour& tour, Objective objective) {
    std::vector<int> visits(instance_.size(), 0);
    for (const int node : tour) {
      if (node < 0 || node >= instance_.size()) {
        report("visits", "the instance has no node numbered " + std::to_string(node));
        continue;
      }
      if (visits[node]++ == 0) position_[node] = static_cast<int>(walk_.size());
      walk_.push_back(node);
    }
    const std::vector<char> skippable = skippable_stops(instance_, objective);
    std::vector<int> missed;
    for (const int node : skipped_stops(instance_, walk_)) {
      if (!skippable[node]) missed.push_back(node);
      if (objective == Objective::kPrize) {
        skip_charges_ += instance_.prize(node);
      } else if (skippable[node]) {
        skip_charges_ += instance_.skip_costs[node].value_or(0);
      }
    }
    std::vector<int> repeated;
    for (int node = 0; node < instance_.size(); ++node) {
      if (visits[node] > 1) repeated.push_back(node);
    }
    report_visits(missed, "not visited");
    report_visits(repeated, "visited more than once");
  }

  void check_groups() {
    for (const std::vector<int>& group : instance_.groups) {
      std::vector<int> visited = group;
      std::erase_if(visited, [this](int member) { return !is_visited(member); });
      if (visited.empty()) report("group", "no stop is visited of the group of " + describe(group));
      if (visited.size() > 1)
        report("group", describe(visited) + " are in one group, of which only one may be visited");
    }
  }

  void check_ends() {
    if (instance_.starts_in_group) {
      const std::vector<int>& first = instance_.groups.front();
      if (!breaks(verdict_, "group") && std::ranges::count(first, walk_.front()) == 0)
        report("start", "the tour starts at " + id(walk_.front()) + " and must start in the first group");
    }
    if (instance_.start != kAnyNode && walk_.front() != instance_.start) {
      report("start",
             "the tour starts at " + id(walk_.front()) + " and must start at " + id(instance_.start));
    }
    if (!instance_.closed() && instance_.end != kAnyNode && walk_.back() != instance_.end) {
      report("end", "the tour ends at " + id(walk_.back()) + " and must end at " + id(instance_.end));
    }
  }

  bool has_windows(int node) const { return !instance_.windows.empty() && !instance_.windows[node].empty(); }

  // A late visit is charged or reported, and then served at once, so that later faults show too.
  Time start_of_service(int node, Time arrival) {
    if (!has_windows(node)) return arrival;
    for (const Window& window : instance_.windows[node]) {
      if (arrival <= window.close) return std::max(arrival, window.open);
    }
    const Time closes = instance_.windows[node].back().close;
    if (const std::optional<Cost> rate = instance_.late_cost(node)) {
      late_charges_ = add(late_charges_, multiply(*rate, arrival - closes));
    } else {
      report("window", "stop " + id(node) + " is reached at " + time(arrival, words_.moment) +
                           " and closes at " + time(closes, words_.moment) + ", " +
                           time(arrival - closes, words_.duration) + " earlier");
    }
    return arrival;
  }

  // Pays for the arc and returns the time that it takes. A missing arc counts as free.
  Time travel(Arc arc) {
    const Cost cost = instance_.costs(arc.from, arc.to);
    const Time duration = instance_.travel_time(arc.from, arc.to);
    if (cost >= kInfinity || duration >= kInfinity) {
      report("arc", "there is no arc " + describe(arc));
      return 0;
    }
    verdict_.cost = add(verdict_.cost, cost);
    return duration;
  }

  // Takes the break on the way from a departure to this visit, and returns when its service could start.
  static Time take_break(const Break& rest, Time departure, Visit& visit) {
    const Time ready = add(std::max(visit.arrival, rest.window.open), rest.duration);
    const bool on_the_way = visit.arrival > rest.window.close;
    visit.break_start = std::max(on_the_way ? departure : visit.arrival, rest.window.open);
    if (on_the_way) visit.arrival = ready;
    return ready;
  }

  // The break comes before the visit at `break_before`, if there is such a place in the walk.
  void follow_walk(Time clock, std::optional<std::size_t> break_before = std::nullopt) {
    verdict_.cost = late_charges_ = 0;
    verdict_.schedule.clear();
    verdict_.schedule.reserve(walk_.size());
    for (std::size_t k = 0; k < walk_.size(); ++k) {
      const int node = walk_[k];
      Visit visit{node, k == 0 ? clock : add(clock, travel({walk_[k - 1], node}))};
      const bool rests = instance_.rest && break_before == k;
      visit.start = start_of_service(node, rests ? take_break(*instance_.rest, clock, visit) : visit.arrival);
      const bool is_return = returns_ && k + 1 == walk_.size();
      clock = visit.departure = is_return ? visit.start : add(visit.start, instance_.service_at(node));
      verdict_.schedule.push_back(visit);
    }
  }

  // A break makes nothing earlier, so the walk without one shows whether it is owed.
  void plan_walk(Time departure) {
    const std::size_t earlier_faults = verdict_.violations.size();
    follow_walk(departure);
    if (!instance_.rest) return;
    const auto [duration, window] = *instance_.rest;
    if (departure >= window.close || verdict_.schedule.back().start <= window.close) return;
    if (const std::optional<std::size_t> place = best_break(instance_, *instance_.rest, verdict_.schedule)) {
      verdict_.violations.resize(earlier_faults);
      follow_walk(departure, place);
    } else {
      report("break", "no leg has room for the break of " + time(duration, words_.duration) +
                          ", which must start from " + time(window.open, words_.moment) + " to " +
                          time(window.close, words_.moment));
    }
  }

  // Returns the duration. After a fixed departure, waiting for the first stop to open is part of it.
  Time shorten_schedule() {
    if (instance_.departure) {
      verdict_.schedule.front().arrival = *instance_.departure;
    } else if (verdict_.feasible() ||
               (breaks(verdict_, "break") && !breaks(verdict_, "visits") && verdict_.priced())) {
      if (const std::optional<Time> departure = best_departure(instance_, walk_)) {
        std::erase_if(verdict_.violations, [](const Violation& fault) { return fault.rule == "break"; });
        plan_walk(*departure);
      }
    }
    return verdict_.schedule.back().start - verdict_.schedule.front().arrival;
  }

  void check_arc_rules() {
    if (instance_.forbidden.empty() && instance_.fixed_arcs.empty() && instance_.fixed_edges.empty()) return;
    std::vector<Arc> arcs;
    for (std::size_t k = 1; k < walk_.size(); ++k) arcs.push_back({walk_[k - 1], walk_[k]});
    std::sort(arcs.begin(), arcs.end());
    const auto uses = [&arcs](Arc arc) { return std::binary_search(arcs.begin(), arcs.end(), arc); };

    for (const Arc arc : instance_.forbidden) {
      if (uses(arc)) report("arc", "the arc " + describe(arc) + " is forbidden");
    }
    for (const Arc arc : instance_.fixed_arcs) {
      if (!uses(arc)) report("fixed", "the fixed arc " + describe(arc) + " is not used");
    }
    for (const Arc edge : instance_.fixed_edges) {
      if (uses(edge) || uses({edge.to, edge.from})) continue;
      report("fixed", "the fixed edge between " + id(edge.from) + " and " + id(edge.to) + " is not used");
    }
  }

  void check_precedences() {
    const auto check_order = [this](int first, int second, const char* reason) {
      const int earlier = position_[first];
      const int later = position_[second];
      if (earlier == kAbsent || later == kAbsent || earlier < later) return;
      report("precedence", "stop " + id(first) + " must come before stop " + id(second) + reason);
    };
    for (const Arc rule : instance_.precedences) check_order(rule.from, rule.to, "");
    for (const Shipment& shipment : instance_.shipments) {
      check_order(shipment.from, shipment.to, ", which gets its shipment");
      if (is_visited(shipment.from) == is_visited(shipment.to)) continue;
      report("shipment", "the shipment " + describe(Arc{shipment.from, shipment.to}) +
                             " needs both stops or neither, but only " +
                             id(is_visited(shipment.from) ? shipment.from : shipment.to) + " is visited");
    }
  }

  void check_cost() {
    if (!instance_.max_cost || !verdict_.priced() || verdict_.cost <= *instance_.max_cost) return;
    report("max-cost", "the arcs cost " + format_decimal(verdict_.cost, instance_.cost_decimals) +
                           ", and the limit is " +
                           format_decimal(*instance_.max_cost, instance_.cost_decimals));
  }

  void check_load() {
    if (!instance_.capacity) return;
    const std::vector<Amount> loads = loads_along(instance_, walk_);
    const auto peak = std::ranges::max_element(loads);
    if (*peak <= *instance_.capacity) return;
    const std::string where =
        peak == loads.begin() ? "at the start" : "after stop " + id(walk_[peak - loads.begin() - 1]);
    report("load", "the load is " + format_decimal(*peak, instance_.load_decimals) + " " + where +
                       ", and the capacity is " +
                       format_decimal(*instance_.capacity, instance_.load_decimals));
  }

  const Instance& instance_;
  const Vocabulary& words_;
  std::vector<int> position_;  // of each node's first visit
  std::vector<int> walk_;      // the visits, the return included
  bool returns_ = false;
  Cost late_charges_ = 0;
  Cost skip_charges_ = 0;  // the prizes that are missed, or the skip costs
  Verdict verdict_;
};

}  // namespace

bool Verdict::priced() const { return !breaks(*this, "arc"); }

bool Verdict::only_late() const {
  return !feasible() && std::ranges::count(violations, "window", &Violation::rule) == std::ssize(violations);
}

Verdict check_tour(const Instance& instance, const Tour& tour, Objective objective,
                   const Vocabulary& vocabulary) {
  return Checker(instance, vocabulary).check(tour, objective);
}

std::vector<char> stops_never_skipped(const Instance& instance) {
  std::vector<char> kept = instance.required;
  kept.resize(instance.size());
  for (const int end : {instance.start, instance.end}) {
    if (end != kAnyNode) kept[end] = 1;
  }
  for (const std::vector<Arc>* fixed : {&instance.fixed_arcs, &instance.fixed_edges}) {
    for (const Arc arc : *fixed) kept[arc.from] = kept[arc.to] = 1;
  }
  return kept;
}

std::vector<char> skippable_stops(const Instance& instance, Objective objective) {
  std::vector<char> skippable(instance.size());
  const bool by_skip_cost = objective == Objective::kCost && !instance.skip_costs.empty();
  if (objective != Objective::kPrize && !by_skip_cost) return skippable;
  const std::vector<char> kept = stops_never_skipped(instance);
  const std::vector<char> is_member = members_of_groups(instance);
  for (int node = 0; node < instance.size(); ++node)
    skippable[node] = !kept[node] && !is_member[node] && (!by_skip_cost || instance.skip_costs[node]);
  return skippable;
}

std::vector<int> skipped_stops(const Instance& instance, const Tour& tour) {
  std::vector<char> accounted_for = members_of_groups(instance);
  for (const int node : tour) accounted_for[node] = 1;
  std::vector<int> skipped;
  for (int node = 0; node < instance.size(); ++node) {
    if (!accounted_for[node]) skipped.push_back(node);
  }
  return skipped;
}

Cost prize_of_all_stops(const Instance& instance) {
  const std::vector<char> is_member = members_of_groups(instance);
  Cost total = 0;
  for (int node = 0; node < instance.size(); ++node) {
    const bool is_end = node == instance.start || node == instance.end;
    if (!instance.prizes.empty() || !(is_end || is_member[node])) total += instance.prize(node);
  }
  return total;
}

std::vector<Amount> loads_along(const Instance& instance, std::span<const int> visits) {
  if (!instance.capacity && instance.deliveries.empty() && instance.pickups.empty() &&
      instance.shipments.empty())
    return {};
  std::vector<Amount> delivered = instance.deliveries;
  std::vector<Amount> gained = instance.pickups;
  delivered.resize(instance.size());
  gained.resize(instance.size());
  for (const Shipment& shipment : instance.shipments) {
    gained[shipment.from] += shipment.amount;
    gained[shipment.to] -= shipment.amount;
  }
  // Only the first visit to a stop moves anything.
  std::vector<Amount> loads(1);
  for (const int stop : visits) {
    gained[stop] -= delivered[stop];
    loads.front() += std::exchange(delivered[stop], 0);
  }
  for (const int stop : visits) loads.push_back(loads.back() + std::exchange(gained[stop], 0));
  return loads;
}

}  // namespace tspcp
