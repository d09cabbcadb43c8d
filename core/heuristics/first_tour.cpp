#include "core/heuristics/first_tour.h"

#include <cmath>
#include <numeric>

namespace tspcp {
namespace {

// These were tried on 1,000 stops with windows of up to a third of the day. Half or twice of any does about
// as well.
constexpr std::size_t kNearest = 40;  // nodes round the centre of a ruin
constexpr double kCentredOnPool =
    0.3;  // of the ruins; the others shorten the walk anywhere, which frees time too
constexpr double kArcsPerWaitingNode =
    10;  // What a node in the pool weighs at first, in mean arcs of the walk.
constexpr double kUrgencyPerRound = 0.01;  // Without this growth, the same few nodes can stay out for ever.
constexpr double kHeat = 0.3;              // in mean arcs, as in annealing

}  // namespace

FirstTour::FirstTour(const Circuit& circuit, const Precedences& precedences, Random& random)
    : circuit_(circuit),
      random_(random),
      rebuilder_(circuit, precedences, PartialTour::Measure::kTime, random),
      pool_(circuit.size() - 1),
      urgency_(circuit.size(), 1) {
  std::iota(pool_.begin(), pool_.end(), 1);
}

void FirstTour::sort_by_width(std::vector<int>& nodes) const {
  std::ranges::stable_sort(nodes, {},
                           [this](int node) { return circuit_.span(node).close - circuit_.span(node).open; });
}

// Returns those that are left.
std::vector<int> FirstTour::insert_all(std::span<const int> nodes, const Halt& halt) {
  std::vector<int> left;
  for (const int node : nodes) {
    if (halt.requested() || !rebuilder_.tour().insert(node)) left.push_back(node);
  }
  return left;
}

// The nodes that are near the centre and open at the same time, nearest first. It ends with the kNearest of
// the walk, and has those of the pool in between.
std::vector<int> FirstTour::nearest_to(int centre) {
  const Window open = circuit_.span(centre);
  std::vector<std::pair<Time, int>> ranked;
  const auto rank = [&](int node) {
    const bool overlaps = circuit_.span(node).open <= open.close && circuit_.span(node).close >= open.open;
    if (node == centre) ranked.emplace_back(-1, node);
    if (overlaps && circuit_.cost(centre, node) < kInfinity)
      ranked.emplace_back(circuit_.travel(centre, node), node);
  };
  std::for_each(walk_.begin() + 1, walk_.end() - 1, rank);
  Time radius = kInfinity;
  if (ranked.size() > kNearest) {
    std::ranges::nth_element(ranked, ranked.begin() + kNearest);
    radius = ranked[kNearest].first;
  }
  std::ranges::for_each(pool_, rank);
  std::erase_if(ranked, [&](const auto& entry) { return entry.first > radius; });
  std::ranges::sort(ranked);
  std::vector<int> nodes;
  for (const auto& [time, node] : ranked) nodes.push_back(node);
  ticks_ += 2 * circuit_.size();
  return nodes;
}

void FirstTour::make_room() {
  const bool on_pool = random_.fraction() < kCentredOnPool;
  const int centre = on_pool ? pool_[random_.below(static_cast<int>(pool_.size()))]
                             : random_.between(1, circuit_.size() - 1);
  const std::vector<int> near = nearest_to(centre);
  rebuilder_.ruin(walk_, near);
  std::vector<int> tried(rebuilder_.taken_out().begin(), rebuilder_.taken_out().end());
  std::vector<int> pool;
  double gain = 0;
  for (const int node : pool_) {
    const bool is_near = std::ranges::count(near, node) > 0;
    is_near ? tried.push_back(node) : pool.push_back(node);
    if (node == centre) std::swap(tried.back(), tried[random_.below(static_cast<int>(tried.size()))]);
    gain += is_near ? urgency_[node] : 0;
  }
  if (random_.below(3) == 0) sort_by_width(tried);
  for (const int node : insert_all(tried, Halt::never())) {
    pool.push_back(node);
    gain -= urgency_[node];
  }
  const PartialTour& tour = rebuilder_.tour();
  const double mean_arc = length_ / static_cast<double>(walk_.size());
  const double allowed = mean_arc * (kArcsPerWaitingNode * gain - kHeat * std::log(1 - random_.fraction()));
  if (const double length = tour.length(); tour.is_in_time() && length <= length_ + allowed) {
    walk_.assign(tour.order().begin(), tour.order().end());
    length_ = length;
    pool_ = std::move(pool);
  }
  for (const int node : pool_) urgency_[node] += kUrgencyPerRound;
}

void FirstTour::build(std::int64_t ticks, const Halt& halt) {
  PartialTour& tour = rebuilder_.tour();
  if (walk_.empty()) {
    rebuilder_.ruin(std::array{0, circuit_.sink()}, {});
    sort_by_width(pool_);
    pool_ = insert_all(pool_, halt);
    walk_.assign(tour.order().begin(), tour.order().end());
    length_ = tour.length();
  }
  for (const std::int64_t end = ticks_ + tour.ticks() + ticks;
       !pool_.empty() && ticks_ + tour.ticks() < end && !halt.requested();)
    make_room();
}

std::vector<int> FirstTour::order() {
  rebuilder_.ruin(walk_, {});
  return PartialTour(rebuilder_.tour()).completed_by(pool_);
}

}  // namespace tspcp
