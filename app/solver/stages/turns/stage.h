// A method that takes turns with others on one circuit.
#pragma once

#include <algorithm>
#include <cmath>
#include <string_view>

#include "core/problem/types.h"
#include "core/problem/work.h"

namespace tspcp {

// The least bound of a tree stands still until the last of its leaves moves. Their mean shows progress
// sooner. Each leaf counts half as much for each level of depth, and a closed one is at the target.
class MeanBound {
 public:
  explicit MeanBound(Cost cost_limit) : target_(static_cast<double>(cost_limit) + 1) {}

  void add_open_leaf(Cost bound, std::size_t depth) {
    gap_ += std::ldexp(std::max(target_ - static_cast<double>(bound), 0.0), -static_cast<int>(depth));
  }
  double value() const { return target_ - gap_; }

 private:
  double target_;
  double gap_ = 0;
};

class Stage {
 public:
  enum class Aim {
    kTours,
    kProof,
    kGroundwork,  // that the stages which aim at a proof build on
  };
  static constexpr Work kNotNow = kUnlimitedWork;

  virtual ~Stage() = default;

  virtual std::string_view name() const = 0;
  virtual Aim aim() const = 0;
  // What its next turn will take at the least, as when it has to build a model first; kNotNow if it can do
  // nothing.
  virtual Work least_turn() const = 0;
  // The share of the work that it should get whatever its forecast; that of the best forecast is 1.
  virtual double least_share() const { return 0; }
  // Works for about `work`, and returns how much it really did, apart from what the root's own model did for
  // it.
  virtual Work advance(Work work) = 0;
  // If it aims at a proof: the lower bound that it has reached by its own means, or for a tree the MeanBound.
  virtual double bound() const { return 0; }
};

}  // namespace tspcp
