#include "app/solver/conflicts/excerpt.h"

#include <algorithm>
#include <numeric>

namespace tspcp::conflicts {
namespace {

constexpr int kLeftOut = -1;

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

std::vector<Arc> renumbered(const std::vector<Arc>& arcs, const std::vector<int>& place) {
  std::vector<Arc> kept;
  for (const Arc arc : arcs) {
    if (place[arc.from] != kLeftOut && place[arc.to] != kLeftOut)
      kept.push_back({place[arc.from], place[arc.to]});
  }
  return kept;
}

Instance keep_only(const Instance& excerpt, const std::vector<int>& kept, const Pairs& pairs) {
  const int size = static_cast<int>(kept.size());
  std::vector<int> place(excerpt.size(), kLeftOut);
  for (int k = 0; k < size; ++k) place[kept[k]] = k;

  Instance smaller;
  std::vector<Time> cells;
  for (const int from : kept) {
    smaller.ids.push_back(excerpt.ids[from]);
    if (!excerpt.windows.empty()) smaller.windows.push_back(excerpt.windows[from]);
    for (const int to : kept) {
      // A route can be longer than the solver allows an arc to be. To shorten it loses no tour.
      const Time time = pairs.time(from, to);
      cells.push_back(time == kInfinity ? kInfinity : std::min(time, kMaxTotal / size));
      if (pairs.before(from, to)) smaller.precedences.push_back({place[from], place[to]});
    }
  }
  smaller.costs = Weights::matrix(size, std::move(cells));
  smaller.start = excerpt.start == kAnyNode ? kAnyNode : place[excerpt.start];
  smaller.end = excerpt.end == kAnyNode ? kAnyNode : place[excerpt.end];
  smaller.fixed_arcs = renumbered(excerpt.fixed_arcs, place);
  smaller.fixed_edges = renumbered(excerpt.fixed_edges, place);
  return smaller;
}

}  // namespace

Instance full_excerpt(const Roads& roads) {
  const Instance& whole = roads.instance();
  Instance excerpt;
  std::vector<Time> cells;
  for (int from = 0; from < whole.size(); ++from) {
    for (int to = 0; to < whole.size(); ++to) cells.push_back(roads.travel(from, to));
  }
  excerpt.costs = Weights::matrix(whole.size(), std::move(cells));
  if (roads.timed()) excerpt.windows = whole.windows;
  excerpt.start = whole.start;
  excerpt.end = whole.end;
  for (const Arc rule : whole.precedences) {
    const bool goes_without_saying = rule.from == whole.start || rule.to == whole.end;
    if (!goes_without_saying) excerpt.precedences.push_back(rule);
  }
  excerpt.fixed_arcs = whole.fixed_arcs;
  excerpt.fixed_edges = whole.fixed_edges;
  excerpt.ids.resize(whole.size());
  std::iota(excerpt.ids.begin(), excerpt.ids.end(), 0);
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
