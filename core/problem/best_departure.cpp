// Leaving later uses up the waiting on the way, until none is left or some visit reaches the end of its
// window (Savelsbergh, 1992). Each choice of windows, and of a leg for the break, has its own two limits. All
// choices are followed along the walk at once, and those that another beats in both limits are dropped.
#include "core/problem/best_departure.h"

#include <algorithm>
#include <iterator>
#include <map>
#include <utility>

namespace tspcp {
namespace {

// The ways to get to some point of the walk. A way may leave at any time up to its `latest`, and waits
// nowhere if it leaves at its `unhindered` or later. So it is here at max(departure, unhindered) + busy.
class WaysSoFar {
 public:
  explicit WaysSoFar(Time busy) : busy_(busy) {}

  Time busy() const { return busy_; }
  // From `unhindered` to `latest`. Both rise.
  const std::map<Time, Time>& limits() const { return limits_; }

  void spend(Time time) { busy_ += time; }

  void add(Time unhindered, Time latest) {
    auto next = limits_.upper_bound(unhindered);
    if (next != limits_.begin() && std::prev(next)->second >= latest) return;
    while (next != limits_.end() && next->second <= latest) next = limits_.erase(next);
    limits_[unhindered] = latest;
  }

  void wait_for(std::span<const Window> windows) {
    if (windows.empty()) return;
    Time closed = -kInfinity;
    for (const Window& window : windows) {
      postpone(closed, window.open - busy_);
      if (window.close >= kInfinity) return;
      closed = window.close - busy_;
    }
    postpone(closed, kInfinity);
  }

  // Adds the ways of `unrested`, which is about to leave a stop, with the break on the leg ahead.
  void add_with_break(const WaysSoFar& unrested, const Break& rest, Time travel) {
    const Time opens = rest.window.open - unrested.busy_ - travel;
    const Time closes = rest.window.close - unrested.busy_;
    for (auto way = std::make_reverse_iterator(unrested.limits_.upper_bound(closes));
         way != unrested.limits_.rend(); ++way) {
      add(std::max(way->first, opens), std::min(way->second, closes));
      if (way->first <= opens) break;  // the others would wait as long, and must leave sooner
    }
  }

 private:
  // A way that is here later than an unhindered departure at `after` would be waits, as if it left at
  // `until`.
  void postpone(Time after, Time until) {
    std::optional<Time> soonest;
    std::optional<Time> last;
    for (auto next = limits_.lower_bound(until); next != limits_.begin();) {
      const auto [unhindered, latest] = *std::prev(next);
      if (std::max(unhindered, latest) <= after) break;
      if (unhindered <= after) soonest = unhindered;
      last = last.value_or(latest);
      limits_.erase(std::prev(next));
    }
    if (soonest) add(*soonest, after);
    if (last && until < kInfinity) add(until, *last);
  }

  Time busy_;  // the service, the travel and any break so far
  std::map<Time, Time> limits_;
};

std::span<const Window> opening_hours(const Instance& instance, int stop) {
  return instance.windows.empty() ? std::span<const Window>() : instance.windows[stop];
}

}  // namespace

std::optional<Time> best_departure(const Instance& instance, std::span<const int> walk) {
  const std::optional<Break>& rest = instance.rest;
  WaysSoFar plain(0);
  WaysSoFar rested(rest ? rest->duration : 0);
  for (const Window& window : opening_hours(instance, walk.front())) plain.add(window.open, window.close);
  if (plain.limits().empty()) plain.add(0, kInfinity);
  for (std::size_t k = 1; k < walk.size(); ++k) {
    const Time service = instance.service_at(walk[k - 1]);
    const Time travel = instance.travel_time(walk[k - 1], walk[k]);
    plain.spend(service);
    if (rest) rested.add_with_break(plain, *rest, travel);
    plain.spend(travel);
    rested.spend(service + travel);
    plain.wait_for(opening_hours(instance, walk[k]));
    rested.wait_for(opening_hours(instance, walk[k]));
  }

  std::pair<Time, Time> best(kInfinity, 0);  // the duration, and the departure
  const auto offer = [&best](Time busy, Time unhindered, Time latest) {
    const Time departure = std::min(unhindered, latest);
    best = std::min(best, std::pair(unhindered + busy - departure, departure));
  };
  for (const auto& [unhindered, latest] : rested.limits()) offer(rested.busy(), unhindered, latest);
  // A tour needs no break if it ends by the time at which that window closes, or starts no earlier.
  const Time closes = rest ? rest->window.close : kInfinity;
  for (const auto& [unhindered, latest] : plain.limits()) {
    if (unhindered + plain.busy() <= closes) offer(plain.busy(), unhindered, latest);
    if (rest && latest >= closes) offer(plain.busy(), std::max(unhindered, closes), latest);
  }
  return best.first < kInfinity ? std::optional(best.second) : std::nullopt;
}

}  // namespace tspcp
