// What the Lagrangian bounds share: integer multipliers that start from the parent node's, an ascent that
// ends when it stalls, and filtering along the way as well as at the best point, since poor multipliers can
// remove what good ones cannot (Sellmann, 2004).
#pragma once

#include <vector>

#include "core/engine/propagator.h"
#include "core/engine/warm_start.h"
#include "relaxations/ascent.h"
#include "relaxations/scale.h"

namespace tspcp {

class LagrangianBound : public Propagator {
 public:
  struct Effort {
    Ascent::Pace pace;
    int most_steps;
    int steps_between_filters;
  };
  struct Plan {
    Effort first;  // on the first call
    Effort later;
    int most_calls_per_node;
  };

  bool propagate() override;

 protected:
  LagrangianBound(Model& model, std::string_view name, Events wakes_on, int multipliers, const Plan& plan);

  enum class Outlook { kOpen, kNothingToBound, kInfeasible };
  // Takes a snapshot of the domains for the calls that follow.
  virtual Outlook prepare() = 0;
  // Solves the relaxation under multipliers_ and fills excess_ and solution_. Returns the scaled
  // bound, kInfinity if there is no solution, or kUnfinished if it had to give up.
  static constexpr Cost kUnfinished = -kInfinity;
  virtual Cost solve() = 0;
  // Removes what would raise the bound of the last solve() by more than `slack`.
  virtual bool filter(Cost slack, bool at_best) = 0;
  // Tells the model of a bound. Most relaxations price the arcs alone.
  virtual bool report(Cost bound) { return model_.raise_arc_bound(bound); }

  void use_multipliers(const std::vector<double>& values);
  WarmStart<std::vector<double>>& warm_start() { return warm_; }
  // Runs the ascent from the warm start; false if no tour is left.
  bool climb(const Effort& effort);

  // Guesses the gap between the bound and the optimum, for target(). `beyond_arcs` is the part of the gap
  // that does not come from the costs of the arcs, such as late charges.
  void measure_typical_gap(double beyond_arcs = 0);
  // What the ascent aims at from a given value.
  double target(double value) const {
    return std::max(value + 1e-3,
                    std::min(static_cast<double>(model_.cost_limit() + 1), value + typical_gap_));
  }

  const Scale scale_;
  std::vector<Cost> multipliers_;
  std::vector<int> excess_;    // by how much each relaxed equation is exceeded: a subgradient
  std::vector<int> solution_;  // its arcs; fixed ones may be left out

 private:
  bool solution_stands() const;
  Cost evaluate(const std::vector<double>& values);
  bool tighten(Cost bound, bool at_best);

  Plan plan_;
  WarmStart<std::vector<double>> warm_;
  Ascent ascent_;
  double typical_gap_ = 0;
  std::int64_t last_visit_ = -1;
  int calls_at_node_ = 0;
  Cost last_cutoff_ = 0;
  std::size_t last_fixed_ = 0;
};

}  // namespace tspcp
