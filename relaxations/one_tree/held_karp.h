// The bound of Held and Karp (1970, 1971): a minimum 1-tree with the degrees relaxed into the costs.
// An edge whose marginal cost exceeds the gap is removed, and one whose replacement cost does is
// enforced (Benchimol et al., 2012). Each step of the ascent is linear in the live edges.
//
// A directed model is bounded on its ports, which is the transformation of Jonker and Volgenant
// (1983). The alternative of Fages and Lorca (2012) spans the path from the depot to the sink, with
// an in- and an out-multiplier for each node, 30 trees between filterings.
#pragma once

#include <optional>

#include "core/search/tree/advice.h"
#include "relaxations/lagrangian_bound.h"
#include "relaxations/one_tree/multiplier_shifts.h"
#include "relaxations/one_tree/tree_solver.h"

namespace tspcp {

class HeldKarp : public LagrangianBound, public Guide, public Prober {
 public:
  struct Options {
    TreeGraph::Shape shape = TreeGraph::Shape::kOneTree;
    std::optional<MultiplierShifts::Policy> shifts;
  };

  HeldKarp(Model& model, const Options& options, std::string_view name = "hk");

  std::span<const Regret> regrets() override;
  // The share of the node's trees that use an arc stands in for its value in the linear program.
  std::vector<Probe> support() const override;
  void probe(std::span<Probe> probes) override;

 protected:
  Outlook prepare() override;
  Cost solve() override;
  bool filter(Cost slack, bool at_best) override;

  // Lets a subclass change the costs of the graph's edges.
  virtual void adjust_costs() {}

  TreeGraph graph_;
  std::vector<int> tree_;

 private:
  bool settle(int edge) {
    const int arc = graph_.edges()[edge].arc;
    return exchanges_.in_tree(edge) ? model_.enforce(arc) : model_.remove(arc);
  }
  bool filter_with_shifts(Cost slack);
  double bound_with_surcharge(TreeGraph::Edge& edge, Cost surcharge);

  Options options_;
  TreeSolver solver_;
  Exchanges exchanges_;
  MultiplierShifts shifts_;
  std::vector<Regret> regrets_;
  Ascent trial_;
  std::vector<int> uses_;  // by arc, in the trees of this node
  int trees_ = 0;
  std::int64_t uses_visit_ = -1;
};

}  // namespace tspcp
