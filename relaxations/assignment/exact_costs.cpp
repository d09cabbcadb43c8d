#include "relaxations/assignment/exact_costs.h"

namespace tspcp {

ExactCosts::ExactCosts(Model& model)
    : model_(model),
      arcs_(model.arcs()),
      tight_(model.nodes(), arcs_.count() * arcs_.arcs_per_port()),
      components_(model.nodes()),
      heap_(model.nodes()),
      distance_(model.nodes()) {}

// A step from one row to another: the first takes the column of the second.
void ExactCosts::find_distances(const Assignment& assignment, int source, Cost slack) {
  std::ranges::fill(distance_, slack + 1);
  distance_[source] = 0;
  for (heap_.push(source, 0); !heap_.empty();) {
    const int row = heap_.pop();
    for (const Link link : arcs_.next(row)) {
      const int displaced = assignment.row_of(arcs_.head(link));
      const Cost offer = distance_[row] + assignment.reduced_cost(link.arc, row, arcs_.head(link));
      if (offer < distance_[displaced]) heap_.push(displaced, distance_[displaced] = offer);
    }
  }
}

bool ExactCosts::filter(const Assignment& assignment, Cost slack) {
  tight_.clear();
  for (int row = 0; row < model_.nodes(); ++row) {
    for (const Link link : arcs_.next(row)) {
      if (assignment.reduced_cost(link.arc, row, arcs_.head(link)) == 0)
        tight_.add_arc(assignment.row_of(arcs_.head(link)));
    }
    tight_.end_node();
  }
  for (int component = components_.find(tight_) - 1; component >= 0 && !model_.halted(); --component) {
    bool measured = false;
    for (const int owner : components_.members(component)) {
      const int column = assignment.of_row(owner).node;
      if (arcs_.pred(column).size() <= 1) continue;
      if (!std::exchange(measured, true)) find_distances(assignment, owner, slack);
      const auto too_dear = [&](Link link) {
        return assignment.reduced_cost(link.arc, link.node, column) + distance_[link.node] > slack;
      };
      if (!model_.remove_if(arcs_.pred(column), too_dear)) return false;
    }
  }
  return true;
}

}  // namespace tspcp
