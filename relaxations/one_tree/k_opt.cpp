#include "relaxations/one_tree/k_opt.h"

#include <algorithm>

namespace tspcp {
namespace {

// The price of a missing arc or a broken fixed edge: above any gain, and small enough to add up.
constexpr Cost kProhibitive = 8 * kMaxTotal;

}  // namespace

KOpt::KOpt(Model& model) : Propagator(model, "k-opt", kArcsChanged | kCutoffChanged) {
  grown_ends_.reserve(2 * model.nodes());
}

// Enters `port` by `arc`, and follows fixed arcs from there, writing the nodes from `place` on. On a
// chain that the arc closes, `last_node` keeps the path from meeting itself.
KOpt::End KOpt::walk(int port, int arc, int place, int direction, int last_node) {
  for (int length = 1;; ++length, place += direction) {
    path_[place] = port % model_.nodes();
    const int exit = arcs_.directed() ? arcs_.twin(port) : port;
    const int came_by = !arcs_.directed() && arcs_.is_fixed(arc) ? 1 : 0;
    if (arcs_.fixed_count(exit) == came_by) return {place, exit};
    const auto links = arcs_.links(exit);
    const Link onward =
        *std::ranges::find_if(links, [&](Link link) { return link.arc != arc && arcs_.is_fixed(link.arc); });
    if (length == kReach || onward.node % model_.nodes() == last_node) return {place, kNoPort};
    port = arcs_.other_port(exit, onward);
    arc = onward.arc;
  }
}

void KOpt::lay_path(int arc) {
  const auto [tail, head] = arcs_.ports_of(arc);
  first_ = walk(tail, arc, kPivot, -1, head % model_.nodes());
  last_ = walk(head, arc, kPivot + 1, 1, path_[first_.place]);
}

Cost KOpt::cost(int from_place, int to_place) const {
  return std::min(model_.circuit().cost(path_[from_place], path_[to_place]), kProhibitive);
}

void KOpt::price_path() {
  const auto& fixed_edges = model_.circuit().fixed_edges();
  reversal_[first_.place] = 0;
  for (int step = first_.place; step < last_.place; ++step) {
    const Arc edge = {std::min(path_[step], path_[step + 1]), std::max(path_[step], path_[step + 1])};
    const Cost forward = cost(step, step + 1);
    saving_[step] = std::ranges::binary_search(fixed_edges, edge) ? -kProhibitive : forward;
    reversal_[step + 1] = reversal_[step] + (arcs_.directed() ? cost(step + 1, step) - forward : 0);
  }
}

// Drops the steps i and k, and turns round what lies between.
bool KOpt::two_opt_gains(int i, int k) const {
  return cost(i, k) + reversal(i + 1, k) + cost(i + 1, k + 1) < saving_[i] + saving_[k];
}

// Drops the steps i, j and k, and joins the two pieces between them in the four ways that no 2-opt
// move gives: both turned round, or swapped with neither, the first or the second turned round.
bool KOpt::three_opt_gains(int i, int j, int k) const {
  const Cost saving = saving_[i] + saving_[j] + saving_[k];
  const Cost turn_first = reversal(i + 1, j);
  const Cost turn_second = reversal(j + 1, k);
  return cost(i, j) + turn_first + cost(i + 1, k) + turn_second + cost(j + 1, k + 1) < saving ||
         cost(i, j + 1) + cost(k, i + 1) + cost(j, k + 1) < saving ||
         cost(i, j + 1) + cost(k, j) + turn_first + cost(i + 1, k + 1) < saving ||
         cost(i, k) + turn_second + cost(j + 1, i + 1) + cost(j, k + 1) < saving;
}

// Tries the moves whose span holds the arc. Open arcs are many, so for them a 3-opt move must drop
// the arc itself; the other moves are tried once it is fixed.
bool KOpt::can_be_shortened(int arc) {
  lay_path(arc);
  price_path();
  for (int i = first_.place; i <= kPivot; ++i) {
    for (int k = std::max(i + 2, kPivot); k < last_.place; ++k) {
      if (two_opt_gains(i, k)) return true;
      const bool any_middle = arcs_.is_fixed(arc) || i == kPivot || k == kPivot;
      const int last_middle = any_middle ? k - 1 : kPivot;
      for (int j = any_middle ? i + 1 : kPivot; j <= last_middle; ++j) {
        if (three_opt_gains(i, j, k)) return true;
      }
    }
  }
  return false;
}

bool KOpt::propagate() {
  if (model_.cutoff() == kInfinity || seen_fixed_ == arcs_.fixed().size()) return true;
  grown_ends_.clear();
  for (const int arc : arcs_.fixed().subspan(seen_fixed_)) {
    if (can_be_shortened(arc)) return false;
    for (const End end : {first_, last_}) {
      if (end.port != kNoPort) grown_ends_.push_back(end.port);
    }
  }
  model_.trail().set(seen_fixed_, static_cast<int>(arcs_.fixed().size()));
  std::ranges::sort(grown_ends_);
  grown_ends_.erase(std::unique(grown_ends_.begin(), grown_ends_.end()), grown_ends_.end());
  const auto is_dominated = [this](Link link) {
    return arcs_.is_open(link.arc) && can_be_shortened(link.arc);
  };
  for (const int port : grown_ends_) {
    if (model_.halted()) break;
    if (!model_.remove_if(arcs_.links(port), is_dominated)) return false;
  }
  return true;
}

}  // namespace tspcp
