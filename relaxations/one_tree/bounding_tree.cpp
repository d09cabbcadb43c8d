#include "relaxations/one_tree/bounding_tree.h"

namespace tspcp {

BoundingTree::BoundingTree(Model& model)
    : HeldKarp(model, {.shape = TreeGraph::Shape::kPathTree}, "bst"),
      digraph_(model.sink() + 1, arcs_.count()),
      components_(model.sink() + 1),
      surcharge_(4 * scale_(model.circuit().magnitude() + 1)) {}

LagrangianBound::Outlook BoundingTree::prepare() {
  digraph_.clear();
  for (int node = 0; node < model_.sink(); ++node) {
    for (const Link link : arcs_.next(node)) digraph_.add_arc(link.node);
    digraph_.end_node();
  }
  digraph_.end_node();
  crossings_left_ = components_.find(digraph_) - 1;
  for (const int arc : arcs_.fixed()) crossings_left_ -= crosses(arc) ? 1 : 0;
  return HeldKarp::prepare();
}

void BoundingTree::adjust_costs() {
  for (TreeGraph::Edge& edge : graph_.edges()) edge.cost += crosses(edge.arc) ? surcharge_ : 0;
}

Cost BoundingTree::solve() {
  const Cost bound = HeldKarp::solve();
  return bound == kInfinity ? kInfinity : bound - crossings_left_ * surcharge_;
}

}  // namespace tspcp
