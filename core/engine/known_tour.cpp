#include "core/engine/known_tour.h"

namespace tspcp {

KnownTour::KnownTour(const Model& model, const Tour& tour)
    : model_(model), walk_(tour), value_(model.circuit().value(tour).value()) {
  walk_.push_back(model.sink());
}

bool KnownTour::is_possible() const {
  const Circuit& circuit = model_.circuit();
  const ArcDomains& arcs = model_.arcs();
  std::vector<Word> visited(words_for(model_.sink() + 1));
  std::size_t fixed = 0;
  Time clock = circuit.timed() ? circuit.span(0).open : 0;
  for (int k = 1; k <= model_.sink(); ++k) {
    const int from = walk_[k - 1];
    const int to = walk_[k];
    const int arc = arcs.find(from, to);
    if (arc == kNoArc) return false;
    fixed += arcs.is_fixed(arc) ? 1 : 0;
    set_bit(visited, from);
    if (model_.has_positions() && !has_bit(model_.positions(to), k)) return false;
    if (model_.has_order() && !is_subset(model_.before(to), visited)) return false;
    if (circuit.timed()) {
      clock = circuit.first_start(to, std::max(clock + circuit.travel(from, to), model_.earliest(to)));
      if (clock > model_.latest(to)) return false;
    }
  }
  return fixed == arcs.fixed().size() && model_.lower_bound() <= value_;
}

}  // namespace tspcp
