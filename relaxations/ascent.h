// Climbs a Lagrangian dual. Both methods take Polyak's step towards a target value, shorten it when
// the bound stalls, and give up once it is too short to matter.
#pragma once

#include <span>
#include <vector>

namespace tspcp {

class Ascent {
 public:
  enum class Method {
    kSubgradient,  // from the last point, along the subgradient and a share of the last direction
    kVolume,       // from the best point, along an average of subgradients (Barahona and Anbil, 2000)
  };
  // More patience, milder shortening and a smaller last step give a higher bound for more steps. A long first
  // step suits multipliers that have far to go, and more memory damps zigzags but turns more slowly.
  struct Pace {
    Method method;
    double first_step;  // as a share of Polyak's
    double last_step;
    int patience;  // steps without progress before the step is shortened
    double shortening;
    double memory;  // the weight of the old direction
  };

  void start(const std::vector<double>& multipliers, const Pace& pace);

  // Where to evaluate next.
  const std::vector<double>& multipliers() const { return current_; }
  // Takes the value and a subgradient at multipliers(), and moves on. `target` is above the value.
  void step(double value, std::span<const int> subgradient, double target);
  bool stalled() const { return step_ < pace_.last_step; }
  // The function has changed, and values seen so far say nothing about it.
  void forget_values();

  // The value at best() was an estimate, and has turned out to be this.
  void correct_best_value(double value) { best_value_ = value; }

  const std::vector<double>& best() const { return best_; }
  double best_value() const { return best_value_; }

 private:
  double old_share(std::span<const int> subgradient, bool improved);

  Pace pace_{};
  std::vector<double> current_;
  std::vector<double> best_;
  std::vector<double> direction_;
  double best_value_ = 0;
  double step_ = 0;
  int idle_ = 0;
  bool fresh_ = true;
};

}  // namespace tspcp
