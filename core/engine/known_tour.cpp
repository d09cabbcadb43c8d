#include "core/engine/known_tour.h"

namespace tspcp {

KnownTour::KnownTour(const Model& model, const Tour& tour)
    : model_(model), walk_(tour), value_(model.circuit().value(tour).value()) {
  walk_.push_back(model.sink());
}

bool KnownTour::obeys(const Crossing& crossing) const {
  const auto inside = [&](int port) { return std::ranges::binary_search(crossing.ports, port); };
  int times = 0;
  for (int k = 1; k <= model_.sink(); ++k) {
    const int entered = model_.arcs().in_port(walk_[k]);
    times += (inside(walk_[k - 1]) != inside(entered) ? 1 : 0) +
             (inside(entered) != inside(walk_[k] % model_.nodes()) ? 1 : 0);
  }
  return (times == 2) == crossing.twice;
}

bool KnownTour::is_possible() const {
  const ArcDomains& arcs = model_.arcs();
  std::vector<Word> visited(words_for(model_.sink() + 1));
  std::size_t fixed = 0;
  for (int k = 1; k <= model_.sink(); ++k) {
    const int from = walk_[k - 1];
    const int to = walk_[k];
    const int arc = arcs.find(from, to);
    if (arc == kNoArc) return false;
    fixed += arcs.is_fixed(arc) ? 1 : 0;
    set_bit(visited, from);
    if (model_.has_positions() && !has_bit(model_.positions(to), k)) return false;
    if (model_.has_order() && !is_subset(model_.before(to), visited)) return false;
  }
  std::vector<Starts> starts;
  model_.timeline(true).schedule(walk_, starts);
  if (starts.back().soonest() == kInfinity) return false;
  return fixed == arcs.fixed().size() && model_.lower_bound() <= value_ &&
         std::ranges::all_of(model_.crossings(), [this](const auto& crossing) { return obeys(*crossing); });
}

}  // namespace tspcp
