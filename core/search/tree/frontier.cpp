#include "core/search/tree/frontier.h"

#include <algorithm>
#include <utility>

namespace tspcp {
namespace {

// Beyond so many waiting regions, new ones lose their hints and so start more slowly. The limit bounds the
// memory, since each hint may hold on to hundreds of cuts.
constexpr std::size_t kMostHints = 5000;

// Among equal bounds the deepest region goes first, as it is nearest to a tour.
bool less_urgent(const Region& a, const Region& b) {
  if (a.lower_bound != b.lower_bound) return a.lower_bound > b.lower_bound;
  return a.used.size() + a.avoided.size() < b.used.size() + b.avoided.size();
}

}  // namespace

Frontier::Frontier(Incumbent& incumbent, std::vector<Region> regions, int workers)
    : incumbent_(incumbent), heap_(std::move(regions)), held_(workers, kInfinity) {
  std::ranges::make_heap(heap_, less_urgent);
  if (incumbent.proof() == nullptr || heap_.empty()) return;
  if (heap_[0].proof == nullptr) heap_[0].proof = incumbent.proof()->begin_search();
  search_ = heap_[0].proof->top();
}

void Frontier::publish() {
  shortage_ = waiting_ - static_cast<int>(heap_.size());
  incumbent_.raise_lower_bound(
      std::min(std::ranges::min(held_), heap_.empty() ? kInfinity : heap_[0].lower_bound), search_);
}

std::optional<Region> Frontier::take(int worker) {
  std::unique_lock lock(mutex_);
  held_[worker] = kInfinity;
  if (!heap_.empty() && heap_[0].lower_bound > incumbent_.cutoff()) heap_.clear();
  ++waiting_;
  publish();
  changed_.notify_all();
  changed_.wait(lock, [this] { return closed_ || !heap_.empty() || std::ranges::min(held_) == kInfinity; });
  --waiting_;
  if (closed_ || heap_.empty()) return std::nullopt;
  std::ranges::pop_heap(heap_, less_urgent);
  Region region = std::move(heap_.back());
  heap_.pop_back();
  held_[worker] = std::min(region.lower_bound, kInfinity - 1);
  publish();
  return region;
}

void Frontier::give(Region region) {
  const std::scoped_lock lock(mutex_);
  if (heap_.size() > kMostHints) region.hint.reset();
  heap_.push_back(std::move(region));
  std::ranges::push_heap(heap_, less_urgent);
  publish();
  changed_.notify_one();
}

void Frontier::report(int worker, Cost bound) {
  const std::scoped_lock lock(mutex_);
  held_[worker] = std::min(bound, kInfinity - 1);
  publish();
}

void Frontier::close() {
  const std::scoped_lock lock(mutex_);
  closed_ = true;
  changed_.notify_all();
}

std::size_t Frontier::size() const {
  const std::scoped_lock lock(mutex_);
  return heap_.size();
}

Cost Frontier::least_waiting_bound() const {
  const std::scoped_lock lock(mutex_);
  return heap_.empty() ? kInfinity : heap_[0].lower_bound;
}

std::vector<Region> Frontier::drain() {
  const std::scoped_lock lock(mutex_);
  std::erase_if(heap_, [this](const Region& region) { return region.lower_bound > incumbent_.cutoff(); });
  std::ranges::stable_sort(heap_, {}, &Region::lower_bound);
  return std::exchange(heap_, {});
}

}  // namespace tspcp
