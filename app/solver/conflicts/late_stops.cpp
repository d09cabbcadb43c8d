// One or two stops that cannot be served in time. A detour may be quicker than the direct arc, so
// only the quickest route proves that a stop is out of reach.
#include <algorithm>

#include "app/solver/conflicts/explanations.h"
#include "app/solver/conflicts/words.h"

namespace tspcp::conflicts {
namespace {

class LateStops {
 public:
  LateStops(const Roads& roads, const Timer& timer)
      : roads_(roads),
        instance_(roads.instance()),
        timer_(timer),
        precedences_(instance_.precedences),
        earliest_(instance_.size()) {
    std::ranges::sort(precedences_);
    for (int stop = 0; stop < instance_.size(); ++stop) {
      if (stop != instance_.start && roads.needs(stop)) stops_.push_back(stop);
    }
  }

  Explanation explain() {
    const auto outward = roads_.quickest(roads_.origin(), Direction::kForward, timer_);
    if (!outward) return std::nullopt;
    const Time departure = instance_.start == kAnyNode ? 0 : opening_hours(instance_, instance_.start).open;
    for (const int stop : stops_) {
      const Time arrival = departure + (*outward)[stop];
      if (arrival >= kInfinity) return std::nullopt;  // cut off, which is not a matter of time
      if (arrival > closing(stop)) {
        return Conflict{{stop},
                        closing_text(stop) + ", and even the quickest route from the start arrives at " +
                            moment_text(instance_, arrival)};
      }
      earliest_[stop] = roads_.first_start(stop, arrival);
    }
    if (Explanation found = late_finish()) return found;
    for (const int stop : stops_) {
      if (timer_.has_run_out()) break;
      if (Explanation found = clash_with(stop)) return found;
    }
    return std::nullopt;
  }

 private:
  Time closing(int stop) const { return opening_hours(instance_, stop).close; }
  std::string closing_text(int stop) const {
    return stop_text(instance_, stop) + " closes at " + moment_text(instance_, closing(stop));
  }

  // Whether the stop `order.to` is out of reach after `order.from`, if that takes `travel`.
  bool too_late(Arc order, Time travel) const {
    return travel == kInfinity || earliest_[order.from] + travel > closing(order.to);
  }
  bool against_a_precedence(Arc order) const {
    return std::ranges::binary_search(precedences_, Arc{order.to, order.from});
  }
  bool impossible(Arc order, Time travel) const {
    return too_late(order, travel) || against_a_precedence(order);
  }

  std::string why_impossible(Arc order, Time travel) const {
    if (against_a_precedence(order)) return precedence_text(instance_, {order.to, order.from});
    const std::string first = stop_text(instance_, order.from);
    if (travel == kInfinity)
      return "no route leads from " + first + " on to " + stop_text(instance_, order.to);
    return closing_text(order.to) + ", and after serving " + first + ", at " +
           moment_text(instance_, earliest_[order.from]) + " at the earliest, it cannot be reached before " +
           moment_text(instance_, earliest_[order.from] + travel);
  }

  Explanation late_finish() const {
    if (instance_.end == kAnyNode || closing(instance_.end) == kInfinity) return std::nullopt;
    const auto homeward = roads_.quickest(instance_.end, Direction::kBackward, timer_);
    if (!homeward) return std::nullopt;
    for (const int stop : stops_) {
      const Arc order{stop, instance_.end};
      if (!too_late(order, (*homeward)[stop])) continue;
      return Conflict{{stop, instance_.end},
                      "the tour ends at " + stop_text(instance_, instance_.end) + "; " +
                          why_impossible(order, (*homeward)[stop])};
    }
    return std::nullopt;
  }

  // A stop later in the file that can come neither before `stop` nor after it.
  Explanation clash_with(int stop) const {
    // Most pairs fit by their direct arc, and need no search for a route.
    std::vector<int> suspects;
    for (int other = stop + 1; other < instance_.size(); ++other) {
      if (other != instance_.start && roads_.needs(other) &&
          impossible({stop, other}, roads_.travel(stop, other)) &&
          impossible({other, stop}, roads_.travel(other, stop))) {
        suspects.push_back(other);
      }
    }
    if (suspects.empty()) return std::nullopt;
    const auto onward = roads_.quickest(stop, Direction::kForward, timer_);
    const auto back = roads_.quickest(stop, Direction::kBackward, timer_);
    if (!onward || !back) return std::nullopt;
    for (const int other : suspects) {
      if (!impossible({stop, other}, (*onward)[other]) || !impossible({other, stop}, (*back)[other]))
        continue;
      return Conflict{{stop, other},
                      why_impossible({other, stop}, (*back)[other]) + "; " +
                          why_impossible({stop, other}, (*onward)[other])};
    }
    return std::nullopt;
  }

  const Roads& roads_;
  const Instance& instance_;
  const Timer& timer_;
  std::vector<Arc> precedences_;  // sorted
  std::vector<int> stops_;        // all that are needed but the start
  std::vector<Time> earliest_;    // start of service
};

}  // namespace

Explanation late_stops(const Roads& roads, const Timer& timer) {
  if (!roads.timed()) return std::nullopt;
  Explanation found = LateStops(roads, timer).explain();
  if (found) found->about_windows = true;
  return found;
}

}  // namespace tspcp::conflicts
