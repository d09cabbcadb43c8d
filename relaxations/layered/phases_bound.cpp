#include "relaxations/layered/phases_bound.h"

namespace tspcp {

PhasesBound::PhasesBound(Model& model, const Halt& halt, Counters& counters,
                         layered::LayeredSearch::Options options, bool branches)
    : Propagator(model, "phases", 0),
      halt_(halt),
      counters_(counters),
      options_(std::move(options)),
      branches_(branches) {}

// By tail, with the depot under both its names. An edge is listed both ways.
BitMatrix PhasesBound::live_arcs() const {
  BitMatrix live(model_.nodes(), model_.sink() + 1);
  for (int from = 0; from < model_.nodes(); ++from) {
    for (const Link link : arcs_.next(from)) set_bit(live[from], arcs_.head(link));
  }
  return live;
}

bool PhasesBound::hand_back() {
  const layered::Domains& domains = search_->domains();
  const layered::Graph& graph = domains.graph();
  const BitMatrix left = domains.arcs();
  const auto is_gone = [&](int arc) {
    return !has_bit(left[arcs_.ends(arc).from], arcs_.ends(arc).to % model_.nodes());
  };
  if (!model_.raise_lower_bound(search_->root_bound()) || !model_.remove_if(arcs_.live(), is_gone))
    return false;
  for (int node = 1; model_.circuit().timed() && node < model_.nodes(); ++node) {
    Window starts{kInfinity, -kInfinity};
    for (const int copy : graph.copies_of(node)) {
      if (domains.has_option(copy))
        starts = {std::min(starts.open, graph.copy(copy).starts.open),
                  std::max(starts.close, graph.copy(copy).starts.close)};
    }
    if (starts.open > starts.close || !model_.raise_earliest(node, starts.open) ||
        !model_.lower_latest(node, starts.close))
      return false;
  }
  return true;
}

// A layered graph holds no tour of two nodes, so it has nothing to say about such a circuit.
bool PhasesBound::propagate() {
  if (model_.depth() > 0 || model_.nodes() < 3 || allowed_ <= 0) return true;
  const BitMatrix live = live_arcs();
  if (!search_) {
    for (int node = 0; model_.circuit().timed() && node <= model_.sink(); ++node)
      options_.spans.push_back({model_.earliest(node), model_.latest(node)});
    options_.allows = [&live](Arc arc) { return has_bit(live[arc.from], arc.to); };
    search_.emplace(model_.circuit(), model_.incumbent(), halt_, counters_, std::move(options_));
  }
  search_->remove_if([&live](Arc arc) { return !has_bit(live[arc.from], arc.to); });
  const Work work = std::exchange(allowed_, 0);
  branches_ ? search_->advance(work) : search_->cut(work);
  return !model_.incumbent().closed() && hand_back();
}

}  // namespace tspcp
