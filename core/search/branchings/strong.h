// Strong branching with pseudo-costs (Applegate, Bixby, Chvátal and Cook, 1995; Achterberg, Koch and
// Martin, 2005). The fractional arcs are ranked by what they gained when last tried, the best few
// are tried on the linear program, and the one whose two sides raise the bound most wins.
#pragma once

#include <vector>

#include "core/search/advice.h"
#include "core/search/branching.h"

namespace tspcp {

class StrongBranching : public Branching {
 public:
  StrongBranching(const Model& model, Prober& prober) : Branching(model), prober_(prober), history_(arcs_.count()) {}

 private:
  // Gain for each unit by which the arc's value had to move.
  struct PseudoCost {
    float without = 0;
    float with = 0;
    int trials = 0;

    void learn(const Prober::Probe& probe, float weight);
    double score(double value) const { return without * value * with * (1 - value); }
  };

  Choice decide() override;
  Choice without_fractions(const std::vector<Prober::Probe>& support) const;

  Prober& prober_;
  std::vector<PseudoCost> history_;
};

}  // namespace tspcp
