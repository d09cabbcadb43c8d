#include "core/problem/incumbent.h"

#include <algorithm>

namespace tspcp {

bool Incumbent::offer(Tour tour) {
  std::rotate(tour.begin(), std::ranges::find(tour, 0), tour.end());
  const std::optional<Cost> value = circuit_.value(tour);
  if (!value) return false;
  {
    const std::scoped_lock lock(mutex_);
    if (*value > cutoff_) return false;
    cutoff_ = *value - 1;
    tour_ = std::move(tour);
  }
  if (listener_) listener_();
  return true;
}

void Incumbent::raise_lower_bound(Cost bound, const proof::Case* search) {
  if (bound <= lower_bound()) return;
  if (search != nullptr) proof_->add({search, bound});
  {
    const std::scoped_lock lock(mutex_);
    bound = bound >= kInfinity ? cutoff_ + 1 : std::min(bound, cutoff_ + 1);
    if (bound <= lower_bound_) return;
    lower_bound_ = bound;
  }
  if (listener_) listener_();
}

std::optional<Cost> Incumbent::value() const {
  const std::scoped_lock lock(mutex_);
  return tour_.empty() ? std::nullopt : std::optional(cutoff_ + 1);
}

Tour Incumbent::tour() const {
  const std::scoped_lock lock(mutex_);
  return tour_;
}

}  // namespace tspcp
