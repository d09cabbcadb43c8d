// Shrinks an instance without a tour to an excerpt without one: first by stops, in ever smaller
// groups, and then by kinds of rule. Only a proof that no tour is left lets anything go.
#include <algorithm>

#include "app/solver/conflicts/excerpt.h"
#include "app/solver/conflicts/explanations.h"
#include "app/solver/conflicts/words.h"

namespace tspcp::conflicts {
namespace {

constexpr int kMostStops = 2000;  // an excerpt is a matrix
constexpr std::int64_t kNodesPerTrial = 500;
constexpr double kSecondsPerTrial = 1;

class Shrinker {
 public:
  Shrinker(const Roads& roads, const Settings& settings, const Timer& timer, Solver solver)
      : roads_(roads),
        whole_(roads.instance()),
        settings_(settings),
        timer_(timer),
        solver_(solver),
        excerpt_(full_excerpt(roads)) {}

  // Empty unless the stops that are needed leave no tour by themselves.
  std::optional<Instance> shrink() {
    if (!drop_optional_stops()) return std::nullopt;
    drop_stops();
    drop_rules();
    return std::move(excerpt_);
  }

 private:
  // Goes on with `smaller` if it has no tour.
  bool adopt(Instance smaller) {
    if (smaller.size() < 2 || first_tour_or_proof(smaller, settings_, timer_, solver_) != Status::kInfeasible)
      return false;
    excerpt_ = std::move(smaller);
    return true;
  }

  bool drop_optional_stops() {
    std::vector<int> optional;
    for (int stop = 0; stop < whole_.size(); ++stop) {
      if (!roads_.needs(stop)) optional.push_back(stop);
    }
    if (optional.empty() && whole_.groups.empty()) return true;
    if (whole_.size() - std::ssize(optional) < 2) return false;
    std::optional<Instance> smaller = leave_out(excerpt_, optional, timer_);
    return smaller && adopt(std::move(*smaller));
  }

  // Stops in conflict are mostly near each other in time, so groups are cut from that order.
  std::vector<int> stops_by_closing() const {
    std::vector<int> stops;
    for (int stop = 0; stop < whole_.size(); ++stop) {
      if (stop != whole_.start && stop != whole_.end && roads_.needs(stop)) stops.push_back(stop);
    }
    std::ranges::sort(stops, {},
                      [this](int stop) { return std::pair(opening_hours(whole_, stop).close, stop); });
    return stops;
  }

  void drop_stops() {
    std::vector<int> stops = stops_by_closing();
    std::size_t group = stops.size();
    do {
      group = (std::min(group, stops.size()) + 1) / 2;
      for (std::size_t end = stops.size(); end > 0;) {
        const std::size_t begin = end - std::min(end, group);
        std::optional<Instance> smaller = leave_out(excerpt_, {stops.data() + begin, end - begin}, timer_);
        if (!smaller) return;
        if (adopt(std::move(*smaller))) stops.erase(stops.begin() + begin, stops.begin() + end);
        end = begin;
      }
    } while (group > 1);
  }

  void drop_rules() {
    if (!excerpt_.windows.empty()) {
      Instance untimed = excerpt_;
      untimed.windows.clear();
      adopt(std::move(untimed));
    }
    if (excerpt_.end != kAnyNode && opening_hours(excerpt_, excerpt_.end).close != kInfinity) {
      Instance unhurried = excerpt_;
      unhurried.windows[excerpt_.end] = {{opening_hours(excerpt_, excerpt_.end).open, kInfinity}};
      adopt(std::move(unhurried));
    }
    if (!excerpt_.precedences.empty()) {
      Instance unordered = excerpt_;
      unordered.precedences.clear();
      adopt(std::move(unordered));
    }
  }

  const Roads& roads_;
  const Instance& whole_;
  const Settings& settings_;
  const Timer& timer_;
  Solver solver_;
  Instance excerpt_;
};

std::string windows_text(const Instance& whole, int stop) {
  std::vector<std::string> spans;
  for (const Window& window : whole.windows[stop]) {
    std::string span = "from " + moment_text(whole, window.open);
    if (window.close != kInfinity) span.append(" to ").append(moment_text(whole, window.close));
    spans.push_back(std::move(span));
  }
  return stop_text(whole, stop) + " is open " + listed(std::move(spans));
}

// The rules that the excerpt has kept, a clause each.
std::vector<std::string> rules_of(const Instance& excerpt, const Instance& whole) {
  const auto in_whole = [&](int node) { return static_cast<int>(excerpt.ids[node]); };
  const auto stop = [&](int node) { return stop_text(whole, in_whole(node)); };
  std::vector<std::string> rules;
  for (int node = 0; node < excerpt.size(); ++node) {
    const bool always_open = opening_hours(excerpt, node) == Window{} &&
                             (excerpt.windows.empty() || excerpt.windows[node].size() <= 1);
    if (node != excerpt.start && node != excerpt.end && !always_open)
      rules.push_back(windows_text(whole, in_whole(node)));
  }
  if (excerpt.start != kAnyNode && !excerpt.windows.empty()) {
    rules.push_back("the tour starts from " + stop(excerpt.start) + " at " +
                    moment_text(whole, opening_hours(excerpt, excerpt.start).open));
  }
  if (excerpt.end != kAnyNode && opening_hours(excerpt, excerpt.end).close != kInfinity) {
    rules.push_back("the tour must end at " + stop(excerpt.end) + " by " +
                    moment_text(whole, opening_hours(excerpt, excerpt.end).close));
  }
  for (const Arc rule : excerpt.precedences)
    rules.push_back(precedence_text(whole, {in_whole(rule.from), in_whole(rule.to)}));
  for (const Arc arc : excerpt.fixed_arcs)
    rules.push_back("a fixed arc leads from " + stop(arc.from) + " to " + stop(arc.to));
  for (const Arc edge : excerpt.fixed_edges)
    rules.push_back("a fixed edge joins " + stop(edge.from) + " and " + stop(edge.to));
  return rules;
}

Conflict describe(const Instance& excerpt, const Instance& whole) {
  Conflict conflict{.about_windows = !excerpt.windows.empty()};
  for (int node = 0; node < excerpt.size(); ++node) {
    const bool is_an_end = node == excerpt.start || node == excerpt.end;
    const bool closes_too_soon = node == excerpt.end && opening_hours(excerpt, node).close != kInfinity;
    if (!is_an_end || closes_too_soon || excerpt.size() == 2)
      conflict.nodes.push_back(static_cast<int>(excerpt.ids[node]));
  }
  conflict.reason = "no route over the allowed arcs serves " + stops_text(whole, conflict.nodes) +
                    (excerpt.windows.empty() ? " without passing a stop twice" : " in time");
  std::vector<std::string> rules = rules_of(excerpt, whole);
  if (rules.size() > 2 * kLongestList) rules = {std::to_string(rules.size()) + " rules bind them"};
  for (std::size_t k = 0; k < rules.size(); ++k)
    conflict.reason.append(k == 0 ? ", given that " : "; ").append(rules[k]);
  return conflict;
}

}  // namespace

Status first_tour_or_proof(const Instance& instance, const Settings& settings, const Timer& timer,
                           Solver solver) {
  if (timer.has_run_out()) return Status::kUnknown;
  std::atomic<bool> enough = false;
  Hooks hooks;
  hooks.interrupt = &enough;
  hooks.on_progress = [&](const Progress& progress) {
    if (progress.value || timer.has_run_out()) enough = true;
  };
  const Settings trial{.explain_infeasibility = false,
                       .time_limit = std::clamp(timer.seconds_left(), 1e-6, kSecondsPerTrial),
                       .node_limit = kNodesPerTrial,
                       .memory_limit_mb = settings.memory_limit_mb};
  return solver(instance, trial, hooks).status;
}

Explanation shrunk_conflict(const Roads& roads, const Settings& settings, const Timer& timer, Solver solver) {
  if (roads.instance().size() > kMostStops || timer.has_run_out()) return std::nullopt;
  const std::optional<Instance> excerpt = Shrinker(roads, settings, timer, solver).shrink();
  return excerpt ? Explanation(describe(*excerpt, roads.instance())) : std::nullopt;
}

}  // namespace tspcp::conflicts
