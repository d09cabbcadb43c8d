#include "relaxations/assignment/assignment_bound.h"

namespace tspcp {

AssignmentBound::AssignmentBound(Model& model, const Options& options)
    : Propagator(model, "ap", kArcsChanged | kCutoffChanged),
      scale_(model.circuit()),
      costs_(arcs_.count()),
      assignment_(model, costs_),
      warm_(model.trail(), assignment_.state()),
      solution_(model.nodes()) {
  for (int arc = 0; arc < arcs_.count(); ++arc) costs_[arc] = scale_(arcs_.cost(arc));
  if (options.exact && model.proof() == nullptr) exact_.emplace(model);
  if (options.cuts) cuts_.emplace(model, scale_);
}

void AssignmentBound::Minima::see(Cost value, int where) {
  second = std::min(second, std::max(least, value));
  if (value < least) at = where;
  least = std::min(least, value);
}

void AssignmentBound::find_minima() {
  rows_.assign(model_.nodes(), {});
  columns_.assign(model_.sink() + 1, {});
  for (int row = 0; row < model_.nodes(); ++row) {
    for (const Link link : arcs_.next(row)) {
      const int column = arcs_.head(link);
      if (column == assignment_.of_row(row).node) continue;
      const Cost reduced = assignment_.reduced_cost(link.arc, row, column);
      rows_[row].see(reduced, column);
      columns_[column].see(reduced, row);
    }
  }
}

// Forcing the arc leaves a row and a column without a partner. They either take each other, at
// a cost that both of their minima bound, or each takes a third.
Cost AssignmentBound::least_rise(int arc, int row, int column) const {
  const int lone_row = assignment_.row_of(column);
  const int lone_column = assignment_.of_row(row).node;
  if (lone_row == row) return 0;
  if (model_.proof() != nullptr) return assignment_.reduced_cost(arc, row, column);
  const Minima& across = rows_[lone_row];
  const Minima& down = columns_[lone_column];
  const Cost together = std::max(across.at == lone_column ? across.least : across.second,
                                 down.at == lone_row ? down.least : down.second);
  const Cost apart = across.without(lone_column) + down.without(lone_row);
  return assignment_.reduced_cost(arc, row, column) + std::min(together, apart);
}

// There is no assignment. The scarce columns show that as a ray does. Returns false.
bool AssignmentBound::fail() {
  if (model_.proof() == nullptr) return false;
  proof::Duals ray{.scale = 0, .ports = std::vector<Cost>(arcs_.ports())};
  for (const int column : assignment_.scarce_columns()) ray.ports[arcs_.in_port(column)] = -1;
  model_.proof()->add({std::move(ray), kInfinity});
  return false;
}

proof::Duals AssignmentBound::scaled_duals() const {
  proof::Duals duals{.scale = scale_(1), .ports = std::vector<Cost>(arcs_.ports())};
  for (int row = 0; row < model_.nodes(); ++row) {
    duals.ports[row] = assignment_.row_dual(row);
    duals.ports[arcs_.in_port(row + 1)] = assignment_.state().column_duals[row + 1];
  }
  return duals;
}

bool AssignmentBound::propagate() {
  if (cuts_ && !std::exchange(cuts_separated_, true)) cuts_->separate(costs_);
  if (cuts_ && model_.depth() > 0) cuts_->purge(costs_);
  if (!assignment_.solve(warm_.load())) return model_.halted() || fail();
  warm_.save(assignment_.state());
  for (int row = 0; row < model_.nodes(); ++row) solution_[row] = assignment_.of_row(row).arc;
  model_.offer(solution_);
  return model_.with_proof([this] { return filter(); }, [this] { return scaled_duals(); });
}

bool AssignmentBound::filter() {
  const Cost bound = assignment_.value() - (cuts_ ? cuts_->constant() : 0);
  const Cost slack = scale_(model_.cost_limit()) - bound;
  if (slack < 0 || !model_.raise_arc_bound(scale_.round_up(bound))) return false;
  if (!model_.has_cutoff()) return true;
  find_minima();
  for (int row = 0; row < model_.nodes(); ++row) {
    const auto too_dear = [&](Link link) { return least_rise(link.arc, row, arcs_.head(link)) > slack; };
    if (!model_.remove_if(arcs_.next(row), too_dear)) return false;
  }
  return !exact_ || exact_->filter(assignment_, slack);
}

std::vector<double> AssignmentBound::duals() const {
  std::vector<double> duals(arcs_.ports());
  for (int row = 0; row < model_.nodes(); ++row) {
    duals[row] += scale_.to_real(assignment_.row_dual(row)) / arcs_.arcs_per_port();
    duals[arcs_.in_port(row + 1)] +=
        scale_.to_real(assignment_.state().column_duals[row + 1]) / arcs_.arcs_per_port();
  }
  return duals;
}

std::span<const Guide::Regret> AssignmentBound::regrets() {
  assignment_.solve(warm_.load());
  find_minima();
  regrets_.clear();
  for (const int arc : arcs_.live()) {
    if (!arcs_.is_open(arc)) continue;
    auto [row, column] = arcs_.ends(arc);
    if (!arcs_.directed() && assignment_.of_row(column).arc == arc)
      row = std::exchange(column, row == 0 ? model_.sink() : row);
    const bool chosen = assignment_.of_row(row).arc == arc;
    regrets_.push_back(
        {arc, chosen, chosen ? rows_[row].least + columns_[column].least : least_rise(arc, row, column)});
  }
  return regrets_;
}

}  // namespace tspcp
