// Runs the separation routines on one solution, and picks the cuts worth adding.
#pragma once

#include <optional>
#include <span>
#include <vector>

#include "core/graph/random.h"
#include "core/search/machine/crew.h"
#include "relaxations/lp/cuts/cut_pool.h"
#include "relaxations/lp/cuts/order/root_rules.h"
#include "relaxations/lp/cuts/slice.h"
#include "relaxations/lp/cuts/support_graph.h"

namespace tspcp {

class Separator {
 public:
  // Subtour cuts are always separated, and π and σ cuts whenever the model has an order.
  struct Families {
    bool combs = true;  // and stars and lifted cycles
    bool paths = true;  // infeasible paths
    bool sets = true;   // (π, σ) cuts, and the order cuts that take a search for their sets
  };

  // The threads share the search for order cuts.
  Separator(const Model& model, const Families& families, std::uint64_t seed = 1, int threads = 1)
      : model_(model), families_(families), tags_(model.arcs().ports()), random_(seed), crew_(threads) {}

  void use(const Families& families) { families_ = families; }
  // At the root: takes note of the windows and the order, for the cuts of deeper nodes.
  void read_root();
  // `held` are the cuts in the linear program.
  std::vector<SharedCut> separate(const SupportGraph& support, std::span<const SharedCut> held);
  double ticks() const { return ticks_ + kTicksPerPoolPort * pool_.ticks(); }
  // Keeps a cut that the program has dropped.
  void remember(const SharedCut& cut) {
    if (!cut->is_budget()) pool_.add(cut);
  }

 private:
  // The pool counts ports. This puts them on the scale of the simplex method's ticks.
  static constexpr double kTicksPerPoolPort = 8;

  using OrderFamily = std::vector<Cut> (*)(const SupportGraph&, const RootRules&, Slice&);

  std::vector<Cut> in_slices(OrderFamily family, const SupportGraph& support);
  std::vector<Cut> combs_and_stars(const SupportGraph& support, std::span<const SharedCut> held,
                                   std::span<const SharedCut> near);
  std::vector<Cut> coarse_combs_and_stars(const SupportGraph& support, std::span<const SharedCut> held);
  bool coarse_graphs_are_due(std::span<const SharedCut> held);
  std::size_t cuts_per_round() const;
  std::vector<SharedCut> pick(const SupportGraph& support, std::vector<Cut> cuts);

  const Model& model_;
  Families families_;
  CutTags tags_;
  Random random_;
  Crew crew_;
  double ticks_ = 0;
  int rounds_ = 0;
  int coarse_rest_ = 0;                      // the searches for combs that the coarse graphs sit out
  int coarse_rested_ = 0;                    // and how many of those have passed
  std::vector<std::uint64_t> coarse_finds_;  // the sorted hashes of the cuts that they gave last
  CutPool pool_;
  std::vector<Cut> spares_;  // found in the last round, and not picked
  std::optional<RootRules> rules_;
};

}  // namespace tspcp
