// Solves a model's linear program over its core. The other arcs stay at zero until their reduced cost
// calls them in.
#pragma once

#include <vector>

#include "relaxations/lp/cuts/support_graph.h"
#include "relaxations/lp/program/core_matrix.h"
#include "relaxations/lp/program/pricing.h"

namespace tspcp {

class CoreProgram : public CoreMatrix {
 public:
  enum class Outcome {
    kSolved,
    kClosed,  // proved: no tour is left within the cutoff
    kFailed,  // nothing is known
  };
  struct Used {
    int arc;
    double value;
  };

  explicit CoreProgram(const Model& model) : CoreMatrix(model), scale_(model.circuit()) {}

  // Solves over the core, within the current domains.
  Outcome solve();
  // Prices all live arcs. True if some have joined the core, which then needs solving again.
  bool price();
  Outcome solve_and_price();
  // After price(): drops the arcs that are removed or far from being used.
  void drop_idle_arcs();

  double ticks() const { return lp_.ticks() + pricing_ticks_; }

  // About the last solve.
  double value() const { return lp_.value() * unit_ + offset_; }
  const std::vector<Used>& solution() const { return solution_; }  // the arcs with a positive value
  SupportGraph support() const;
  Duals duals() const { return duals(lp_.duals(), unit_, true); }
  const Prices& prices() const { return prices_; }
  void probe(std::span<Prober::Probe> probes, int pivots) { CoreMatrix::probe(probes, pivots, limit()); }

 private:
  bool add_most_negative();
  double limit() const;
  Duals duals(const ByEquation& multipliers, double unit, bool costs) const;
  bool price_ray();
  bool ray_closes();

  Scale scale_;
  std::vector<Used> solution_;
  Prices prices_;
  double pricing_ticks_ = 0;
};

}  // namespace tspcp
