#include "core/problem/checker.h"

#include <algorithm>
#include <utility>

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

class Checker {
 public:
  Checker(const Instance& instance, const Vocabulary& words)
      : instance_(instance), words_(words), position_(instance.size(), kAbsent) {}

  Verdict check(const Tour& tour, Objective objective) {
    check_visits(tour);
    if (walk_.empty()) return std::move(verdict_);
    check_ends();
    if (instance_.closed() && walk_.size() > 1) {
      returns_ = true;
      walk_.push_back(walk_.front());
    }
    follow_walk(has_windows(walk_.front()) ? instance_.windows[walk_.front()].front().open : 0);
    verdict_.makespan = verdict_.schedule.back().start;
    check_arc_rules();
    check_precedences();
    verdict_.value = objective == Objective::kCost       ? add(verdict_.cost, late_charges_)
                     : objective == Objective::kMakespan ? verdict_.makespan
                                                         : shorten_schedule();
    return std::move(verdict_);
  }

 private:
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

  void report_visits(const std::vector<int>& nodes, const std::string& fault) {
    if (nodes.empty()) return;
    std::string list = nodes.size() == 1 ? "stop " : "stops ";
    for (std::size_t k = 0; k < std::min(nodes.size(), kMostIdsListed); ++k) {
      if (k > 0) list += ", ";
      list += id(nodes[k]);
    }
    if (nodes.size() > kMostIdsListed)
      list += " and " + std::to_string(nodes.size() - kMostIdsListed) + " more";
    report("visits", list + (nodes.size() == 1 ? " is " : " are ") + fault);
  }

  // Also fills the walk with those entries of the tour that are nodes.
  void check_visits(const Tour& tour) {
    std::vector<int> visits(instance_.size(), 0);
    for (const int node : tour) {
      if (node < 0 || node >= instance_.size()) {
        report("visits", "the instance has no node numbered " + std::to_string(node));
        continue;
      }
      if (visits[node]++ == 0) position_[node] = static_cast<int>(walk_.size());
      walk_.push_back(node);
    }
    std::vector<int> missed;
    std::vector<int> repeated;
    for (int node = 0; node < instance_.size(); ++node) {
      if (visits[node] == 0) missed.push_back(node);
      if (visits[node] > 1) repeated.push_back(node);
    }
    report_visits(missed, "not visited");
    report_visits(repeated, "visited more than once");
  }

  void check_ends() {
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

  void follow_walk(Time clock) {
    verdict_.cost = late_charges_ = 0;
    verdict_.schedule.clear();
    verdict_.schedule.reserve(walk_.size());
    for (std::size_t k = 0; k < walk_.size(); ++k) {
      const int node = walk_[k];
      const Time arrival = k == 0 ? clock : add(clock, travel({walk_[k - 1], node}));
      const Time start = start_of_service(node, arrival);
      const bool is_return = returns_ && k + 1 == walk_.size();
      clock = is_return ? start : add(start, instance_.service_at(node));
      verdict_.schedule.push_back({node, arrival, start, clock});
    }
  }

  // Returns the duration. After a fixed departure, waiting for the first stop to open is part of it.
  Time shorten_schedule() {
    if (instance_.departure) {
      verdict_.schedule.front().arrival = *instance_.departure;
    } else if (verdict_.feasible()) {
      follow_walk(best_departure(instance_, walk_));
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
    for (const Arc rule : instance_.precedences) {
      const int earlier = position_[rule.from];
      const int later = position_[rule.to];
      if (earlier == kAbsent || later == kAbsent || earlier < later) continue;
      report("precedence", "stop " + id(rule.from) + " must come before stop " + id(rule.to));
    }
  }

  const Instance& instance_;
  const Vocabulary& words_;
  std::vector<int> position_;  // of each node's first visit
  std::vector<int> walk_;      // the visits, the return included
  bool returns_ = false;
  Cost late_charges_ = 0;
  Verdict verdict_;
};

}  // namespace

bool Verdict::priced() const { return std::ranges::count(violations, "arc", &Violation::rule) == 0; }

bool Verdict::only_late() const {
  return !feasible() && std::ranges::count(violations, "window", &Violation::rule) == std::ssize(violations);
}

Verdict check_tour(const Instance& instance, const Tour& tour, Objective objective,
                   const Vocabulary& vocabulary) {
  return Checker(instance, vocabulary).check(tour, objective);
}

}  // namespace tspcp
