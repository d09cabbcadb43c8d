#include "relaxations/one_tree/multiplier_shifts.h"

#include <algorithm>

namespace tspcp {
namespace {

// The α-sets tried for each edge. More may filter a few more edges, but each scans the tree or its rivals
// several times.
constexpr int kMostAlphaSets = 10;

}  // namespace

void MultiplierShifts::prepare(const TreeGraph& graph, const Exchanges& exchanges,
                               const std::vector<int>& tree, std::span<const int> excess) {
  graph_ = &graph;
  exchanges_ = &exchanges;
  tree_ = &tree;
  excess_ = excess;
  shifts_.resize(graph.ports());
  edges_at_.resize(graph.ports());
  for (std::vector<int>& edges : edges_at_) edges.clear();
  for (const std::vector<int>* edges : {&tree, &exchanges.rivals()}) {
    for (const int edge : *edges) {
      edges_at_[graph.edges()[edge].u].push_back(edge);
      edges_at_[graph.edges()[edge].v].push_back(edge);
    }
  }
}

Cost MultiplierShifts::weight(int edge) const {
  return exchanges_->weight(edge) + shifts_[graph_->edges()[edge].u] + shifts_[graph_->edges()[edge].v];
}

// The port's excess in the tree after the swap: what a unit on its multiplier adds to that tree.
int MultiplierShifts::slope(int port) const {
  return excess_[port] + (touches(entering_, port) ? 1 : 0) - (touches(leaving_, port) ? 1 : 0);
}

int MultiplierShifts::rate(int edge, const Set& set) const {
  return (touches(edge, set[0].port) ? set[0].sign : 0) + (touches(edge, set[1].port) ? set[1].sign : 0);
}

// How far SIMPLE may move a multiplier: the paper's MaxIncrease for an edge that is forced in, MaxDecrease
// for one that is forced out. The regrets stay valid when the other end has moved, as no other edge touches
// both.
Cost MultiplierShifts::simple_room(int port, Policy policy) const {
  Cost room = enough_;
  for (const int edge : edges_at_[port]) {
    if (exchanges_->in_tree(edge) != forcing_in_) continue;
    room = std::min(room, exchanges_->regret(edge));
    const Cost lead = forcing_in_ ? exchanges_->weight(leaving_) - exchanges_->weight(edge)
                                  : exchanges_->weight(edge) - exchanges_->weight(entering_);
    const bool contends = policy == Policy::kRelaxed ? lead >= 0
                          : forcing_in_              ? exchanges_->can_swap(edge, entering_)
                                                     : exchanges_->can_swap(leaving_, edge);
    if (contends) room = std::min(room, lead);
  }
  return room;
}

// The paper's step 5, with the sign of c as its constraints require.
MultiplierShifts::Room MultiplierShifts::room(const Set& set) const {
  Room room{enough_};
  const auto keep_below = [&](int low, int high) {
    const int closing = rate(low, set) - rate(high, set);
    if (closing <= 0) return;
    if (const Cost amount = (weight(high) - weight(low)) / closing; amount < room.amount)
      room = {amount, low, high};
  };
  for (const int edge : contenders_) {
    forcing_in_ ? keep_below(edge, leaving_) : keep_below(entering_, edge);
  }
  for (const Move& move : set) {
    if (move.sign == 0) continue;
    for (const int edge : edges_at_[move.port]) {
      const bool rising = move.sign > 0;
      if (exchanges_->in_tree(edge) != rising || room.amount <= 0) continue;
      for (const int other : rising ? exchanges_->rivals() : *tree_) {
        const int low = rising ? edge : other;
        const int high = rising ? other : edge;
        if (exchanges_->can_swap(low, high)) keep_below(low, high);
      }
    }
  }
  return room;
}

Cost MultiplierShifts::move(const Set& set, Cost amount) {
  Cost gain = 0;
  for (const Move& move : set) {
    if (move.sign == 0) continue;
    shifts_[move.port] += move.sign * amount;
    shifted_.push_back(move.port);
    gain += move.sign * slope(move.port) * amount;
  }
  return gain;
}

// Tries sets of one port, then sets of two in which the second loosens the constraint that blocked the first.
Cost MultiplierShifts::move_an_alpha_set() {
  const auto& edges = graph_->edges();
  const std::array starts = {edges[entering_].u, edges[entering_].v, edges[leaving_].u, edges[leaving_].v};
  std::array<Move, 4> firsts;
  std::array<Room, 4> limits{};
  for (std::size_t k = 0; k < starts.size(); ++k) {
    if (slope(starts[k]) == 0) continue;
    firsts[k] = {starts[k], slope(starts[k]) > 0 ? 1 : -1};
    limits[k] = room({firsts[k], {}});
    if (limits[k].amount > 0) return move({firsts[k], {}}, limits[k].amount);
  }
  for (std::size_t k = 0; k < starts.size(); ++k) {
    if (firsts[k].sign == 0) continue;
    const TreeGraph::Edge& low = edges[limits[k].low];
    const TreeGraph::Edge& high = edges[limits[k].high];
    for (const Move second : {Move{high.u, 1}, Move{high.v, 1}, Move{low.u, -1}, Move{low.v, -1}}) {
      const bool on_both = touches(limits[k].low, second.port) && touches(limits[k].high, second.port);
      if (second.port == firsts[k].port || on_both || second.sign * slope(second.port) < 0) continue;
      if (const Cost amount = room({firsts[k], second}).amount; amount > 0)
        return move({firsts[k], second}, amount);
    }
  }
  return 0;
}

Cost MultiplierShifts::regret(int edge, Policy policy, Cost slack) {
  for (const int port : shifted_) shifts_[port] = 0;
  shifted_.clear();
  const int partner = exchanges_->partner(edge);
  forcing_in_ = !exchanges_->in_tree(edge);
  entering_ = forcing_in_ ? edge : partner;
  leaving_ = forcing_in_ ? partner : edge;
  Cost regret = exchanges_->regret(edge);
  // No move needs to be longer than this; the cap keeps slope times length from overflowing.
  enough_ = std::min(slack - regret + 1, kInfinity / (2 * graph_->ports()));

  const int sign = forcing_in_ ? 1 : -1;
  for (const int port : {graph_->edges()[edge].u, graph_->edges()[edge].v}) {
    if (!touches(partner, port) && sign * excess_[port] >= 0)
      regret += move({Move{port, sign}, {}}, simple_room(port, policy));
  }
  if (policy != Policy::kHybrid || regret > slack) return regret;

  contenders_.clear();
  for (const int other : forcing_in_ ? *tree_ : exchanges_->rivals()) {
    if (forcing_in_ ? exchanges_->can_swap(other, edge) : exchanges_->can_swap(edge, other))
      contenders_.push_back(other);
  }
  for (int round = 0; round < kMostAlphaSets && regret <= slack; ++round) {
    const Cost gain = move_an_alpha_set();
    if (gain == 0) break;
    regret += gain;
  }
  return regret;
}

}  // namespace tspcp
