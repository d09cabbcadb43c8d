// The cutting-plane bound of Dantzig, Fulkerson and Johnson (1954), as a propagator.
//
// At each node it solves, separates and prices until the bound tails off, and then filters arcs by
// their exact reduced costs. The root's are kept, and filter again at each better tour.
#pragma once

#include <functional>

#include "core/engine/propagator.h"
#include "relaxations/lp/branching_sets.h"
#include "relaxations/lp/separator.h"

namespace tspcp {

class LpBound : public Propagator, public Prober {
 public:
  struct Options {
    std::vector<SharedCut> cuts;  // to start from
    bool cut_at_root = true;      // false if those are the root's already
    std::uint64_t seed = 1;
    // Called after each solve, when solution() can guide a heuristic.
    std::function<void(const LpBound&)> on_solution;
  };

  LpBound(Model& model, Options options);

  bool propagate() override;
  std::vector<Probe> support() const override;
  std::vector<Probe> sets() override { return branching_sets(model_, program_, random_.next()); }
  void probe(std::span<Probe> probes) override;
  std::shared_ptr<const Hint> hint() override { return current_ = program_.basis(); }
  void resume(const std::shared_ptr<const Hint>& hint) override { wanted_ = hint; }

  const CoreProgram& program() const { return program_; }
  // Empty if the root was not solved.
  const Duals& root_duals() const { return root_duals_; }
  const ArcDomains& arcs() const { return arcs_; }

 private:
  bool solution_stands() const;
  bool cut_and_price();
  bool tails_off(const std::vector<double>& values) const;
  void offer_if_whole();

  Options options_;
  Scale scale_;
  Random random_;
  CoreProgram program_;
  Separator separator_;
  Duals root_duals_;
  Prices root_prices_;
  Cost root_cutoff_ = kInfinity;  // under which they last filtered; trailed
  std::int64_t solved_at_ = -1;   // the visit that the program's solution belongs to
  bool left_root_ = false;
  std::shared_ptr<const Hint> current_;  // the hint that the program still stands at
  std::shared_ptr<const Hint> wanted_;
};

}  // namespace tspcp
