#include "relaxations/ascent.h"

#include <algorithm>
#include <limits>

namespace tspcp {
namespace {

// The volume algorithm's step grows by this factor after progress. Faster growth overshoots, and slower
// growth takes long to recover from a shortening.
constexpr double kLengthening = 1.3;
// A new subgradient weighs at least its largest share divided by this, so that the direction keeps turning.
constexpr double kLeastNewShare = 10;
// A gain below this share of the distance to the target is a *crawl*. A lower share lets tiny gains keep the
// ascent going, and a higher one shortens the step while it still climbs.
constexpr double kCrawl = 1e-3;

}  // namespace

void Ascent::start(const std::vector<double>& multipliers, const Pace& pace) {
  pace_ = pace;
  best_ = multipliers;
  direction_.assign(multipliers.size(), 0);
  step_ = pace.first_step;
  fresh_ = true;
  forget_values();
}

void Ascent::forget_values() {
  current_ = best_;
  best_value_ = -std::numeric_limits<double>::infinity();
  idle_ = 0;
}

// The volume algorithm mixes so as to shorten the direction, and lengthens its step while the
// function still rises along it.
double Ascent::old_share(std::span<const int> subgradient, bool improved) {
  if (fresh_) return 0;
  if (pace_.method == Method::kSubgradient) return pace_.memory;
  double new_new = 0;
  double new_old = 0;
  double old_old = 0;
  for (std::size_t k = 0; k < direction_.size(); ++k) {
    new_new += subgradient[k] * subgradient[k];
    new_old += subgradient[k] * direction_[k];
    old_old += direction_[k] * direction_[k];
  }
  if (improved && new_old >= 0) step_ = std::min(step_ * kLengthening, 2.0);
  const double shortest = (old_old - new_old) / std::max(old_old - 2 * new_old + new_new, 1e-12);
  const double most = 1 - pace_.memory;
  return 1 - std::clamp(shortest, most / kLeastNewShare, most);
}

void Ascent::step(double value, std::span<const int> subgradient, double target) {
  const bool improved = value > best_value_;
  // A crawl does not count as progress.
  const bool progressed = value - best_value_ > kCrawl * (target - value);
  if (improved) {
    best_value_ = value;
    best_ = current_;
  }
  idle_ = progressed ? 0 : idle_ + 1;
  if (idle_ >= pace_.patience) {
    step_ *= pace_.shortening;
    idle_ = 0;
  }
  const double old = old_share(subgradient, progressed);
  fresh_ = false;
  double squared = 1e-9;
  for (std::size_t k = 0; k < direction_.size(); ++k) {
    direction_[k] = old * direction_[k] + (1 - old) * subgradient[k];
    squared += direction_[k] * direction_[k];
  }
  const std::vector<double>& from = pace_.method == Method::kVolume ? best_ : current_;
  const double length = step_ * (target - best_value_) / squared;
  for (std::size_t k = 0; k < direction_.size(); ++k) current_[k] = from[k] + length * direction_[k];
}

}  // namespace tspcp
