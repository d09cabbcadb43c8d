// A narrow sweep from each end, made only to see where the labels go.
#pragma once

#include <array>
#include <span>
#include <vector>

#include "core/search/labels/completion.h"

namespace tspcp {

class Pilot {
 public:
  // Keeps `width` labels in a layer. The completion has no lookahead.
  Pilot(const Model& model, const Completion& completion, std::size_t width, int threads);

  // What a proof by halves of that width would reach; see labelling.h. Infinite if it would be complete.
  double bound() const { return bound_; }
  std::int64_t labels() const { return labels_; }
  std::int64_t ticks() const { return ticks_; }

  // These add up the mean label from the depot and the mean label from the sink: how often they take each
  // arc, and what they would pay at each of these tolls.
  std::vector<double> traffic() const;
  std::vector<double> takings(std::span<const Toll> tolls) const;

 private:
  const Model& model_;
  std::array<std::vector<Tour>, 2> walks_;  // backward and forward
  double bound_ = 0;
  std::int64_t labels_ = 0;
  std::int64_t ticks_ = 0;
};

}  // namespace tspcp
