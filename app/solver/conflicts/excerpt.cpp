#include "app/solver/conflicts/excerpt.h"

#include <algorithm>
#include <numeric>

#include "core/problem/rules.h"

namespace tspcp::conflicts {
namespace {

// The times and the precedences between all pairs of an excerpt's stops.
class Pairs {
 public:
  explicit Pairs(const Instance& excerpt)
      : size_(excerpt.size()), times_(size_ * size_), before_(size_ * size_, 0) {
    for (int from = 0; from < size_; ++from) {
      for (int to = 0; to < size_; ++to) times_[from * size_ + to] = excerpt.costs(from, to);
    }
    for (const Arc rule : excerpt.precedences) before_[rule.from * size_ + rule.to] = 1;
  }

  Time time(int from, int to) const { return times_[from * size_ + to]; }
  bool before(int from, int to) const { return before_[from * size_ + to] != 0; }

  // Lets the routes and the precedences from the stop `from` pass through `middle`.
  void pass_through(int from, int middle) {
    if (const Time first_leg = time(from, middle); first_leg != kInfinity) {
      for (int to = 0; to < size_; ++to) {
        times_[from * size_ + to] = std::min(time(from, to), first_leg + time(middle, to));
      }
    }
    if (!before(from, middle)) return;
    for (int to = 0; to < size_; ++to) before_[from * size_ + to] |= before_[middle * size_ + to];
  }

 private:
  std::size_t size_;
  std::vector<Time> times_;
  std::vector<char> before_;
};

Instance keep_only(const Instance& excerpt, const std::vector<int>& kept, const Pairs& pairs) {
  const int size = static_cast<int>(kept.size());
  Instance smaller = restricted(excerpt, kept, traits_of(excerpt) - Traits{Trait::kPrecedences});
  for (std::int64_t& id : smaller.ids) id = excerpt.ids[id];
  std::vector<Time> cells;
  for (int from = 0; from < size; ++from) {
    for (int to = 0; to < size; ++to) {
      // A route can be longer than the solver allows an arc to be. To shorten it loses no tour.
      const Time time = pairs.time(kept[from], kept[to]);
      cells.push_back(time == kInfinity ? kInfinity : std::min(time, kMaxTotal / size));
      if (pairs.before(kept[from], kept[to])) smaller.precedences.push_back({from, to});
    }
  }
  smaller.costs = Weights::matrix(size, std::move(cells));
  return smaller;
}

}  // namespace

Instance full_excerpt(const Roads& roads) {
  const Instance& whole = roads.instance();
  // The travel of the roads holds the times, the service and the forbidden arcs.
  Instance excerpt =
      restricted(whole, kHardRules - Traits{Trait::kForbiddenArcs, Trait::kWindows, Trait::kLoads});
  std::vector<Time> cells;
  for (int from = 0; from < whole.size(); ++from) {
    for (int to = 0; to < whole.size(); ++to) cells.push_back(roads.travel(from, to));
  }
  excerpt.costs = Weights::matrix(whole.size(), std::move(cells));
  excerpt.shipments.clear();  // The whole has them among its precedences.
  if (roads.timed()) excerpt.windows = whole.windows;
  // That the start comes first and the end last goes without saying.
  std::erase_if(excerpt.precedences,
                [&](Arc rule) { return rule.from == whole.start || rule.to == whole.end; });
  return excerpt;
}

std::optional<Instance> leave_out(const Instance& excerpt, std::span<const int> stops, const Timer& timer) {
  Pairs pairs(excerpt);
  std::vector<int> kept(excerpt.size());
  std::iota(kept.begin(), kept.end(), 0);
  for (const int stop : stops) {
    if (timer.has_run_out()) return std::nullopt;
    const int middle = static_cast<int>(std::ranges::find(excerpt.ids, stop) - excerpt.ids.begin());
    std::erase(kept, middle);
    for (const int from : kept) pairs.pass_through(from, middle);
  }
  return keep_only(excerpt, kept, pairs);
}

}  // namespace tspcp::conflicts
