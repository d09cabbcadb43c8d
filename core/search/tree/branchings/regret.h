// The branchings that follow a relaxation: RemoveMaxRC (Benchimol et al., 2012), EnforceMaxRC and
// RemoveMaxMC (Fages and Lorca, 2012).
#pragma once

#include "core/search/tree/advice.h"
#include "core/search/tree/branching.h"

namespace tspcp {

class RegretBranching : public Branching {
 public:
  enum class Kind {
    kEnforceMaxRc,  // enforce the relaxation's arc of largest replacement cost
    kRemoveMaxRc,   // remove it
    kRemoveMaxMc,   // remove the unused arc of largest marginal cost
  };

  RegretBranching(const Model& model, Guide& guide, Kind kind)
      : Branching(model), guide_(guide), kind_(kind) {}

 private:
  Split decide() override {
    const bool wants_chosen = kind_ != Kind::kRemoveMaxMc;
    const int arc =
        std::ranges::max(guide_.regrets(), {}, [&](const Guide::Regret& regret) {
          return std::tuple(in_focus(regret.arc), regret.chosen == wants_chosen, regret.amount, -regret.arc);
        }).arc;
    return kind_ == Kind::kEnforceMaxRc ? enforce_first(arc) : remove_first(arc);
  }

  Guide& guide_;
  Kind kind_;
};

}  // namespace tspcp
