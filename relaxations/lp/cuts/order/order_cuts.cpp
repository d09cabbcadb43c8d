#include "relaxations/lp/cuts/order/order_cuts.h"

#include "core/graph/max_flow.h"

namespace tspcp {
namespace {

// MaxFlow counts edges. This puts them on the scale of the simplex method's ticks.
constexpr double kTicksPerFlowEdge = 3;
// A flow below 1 shows a violated cut. The margin leaves out those that would hardly move the bound.
constexpr double kEnoughFlow = 1 - 0.02;

class OrderSeparator {
 public:
  OrderSeparator(const SupportGraph& support, const RootRules& rules, Slice& slice)
      : rules_(rules),
        slice_(slice),
        arcs_(rules.model->arcs()),
        sink_(arcs_.sink()),
        closed_(words_for(sink_ + 1)) {
    forward_.reset(sink_ + 1);
    backward_.reset(sink_ + 1);
    for (const auto& [a, b, x] : support.edges()) {
      if (b == arcs_.twin(a)) continue;
      const int head = b == sink_ ? sink_ : b - sink_;
      forward_.add_edge(a, head, x);
      backward_.add_edge(head, a, x);
    }
  }

  // π if `forward`, else σ.
  void try_end(int node, bool forward) {
    const BitMatrix& behind = forward ? rules_.before : rules_.after;
    MaxFlow& flow = forward ? forward_ : backward_;
    if (flow.solve(node, forward ? sink_ : 0, kEnoughFlow, behind[node]) >= kEnoughFlow) return;
    std::ranges::fill(closed_, 0);
    for (const int member : flow.source_side()) add_bits(closed_, behind[member]);
    add_cut(flow, forward, {});
  }

  void try_pair(int first, int second) {
    std::vector<int> stretch = {first, second};
    rules_.find_nodes_outside(stretch, closed_);
    if (forward_.solve(first, second, kEnoughFlow, closed_) < kEnoughFlow)
      add_cut(forward_, true, std::move(stretch));
  }

  bool is_done() const { return cuts_.size() > slice_.share_of(30 + sink_ / 5) || rules_.model->halted(); }
  std::vector<Cut> finish() {
    slice_.ticks += kTicksPerFlowEdge * static_cast<double>(forward_.ticks() + backward_.ticks());
    return std::move(cuts_);
  }

 private:
  // Adds the cut that demands an arc across the flow's minimum cut, between nodes that are not in `closed_`.
  void add_cut(const MaxFlow& flow, bool forward, std::vector<int> stretch) {
    BitMatrix sides(2, sink_ + 1);
    for (int node = 0; node <= sink_; ++node) {
      if (!has_bit(closed_, node)) set_bit(sides[flow.on_source_side(node) == forward ? 0 : 1], node);
    }
    cuts_.push_back(crossing_cut(arcs_, sides[0], sides[1], 1));
    cuts_.back().witness = std::move(stretch);
  }

  const RootRules& rules_;
  Slice& slice_;
  const ArcDomains& arcs_;
  int sink_;
  MaxFlow forward_;
  MaxFlow backward_;
  std::vector<Word> closed_;
  std::vector<Cut> cuts_;
};

}  // namespace

std::vector<Cut> pi_and_sigma_cuts(const SupportGraph& support, const RootRules& rules, Slice& slice) {
  OrderSeparator separator(support, rules, slice);
  for (const int node : slice.nodes(rules.model->sink())) {
    if (separator.is_done()) break;
    if (count_bits(rules.before[node]) > 1) separator.try_end(node, true);
    if (count_bits(rules.after[node]) > 1) separator.try_end(node, false);
  }
  return separator.finish();
}

std::vector<Cut> pair_cuts(const SupportGraph& support, const RootRules& rules, Slice& slice) {
  // Each pair costs a maximum flow. The sample differs each round, so a cut that is missed can be found
  // later.
  constexpr int kPairsPerNode = 2;
  const int sink = rules.model->sink();
  std::vector<Arc> pairs;
  for (const int node : slice.nodes(sink)) {
    for_each_bit(rules.after[node], [&](int later) {
      if (later != sink && !intersects(rules.after[node], rules.before[later]))
        pairs.push_back({node, later});
    });
  }
  slice.random.shuffle(pairs);
  pairs.resize(std::min(pairs.size(), slice.share_of(kPairsPerNode * sink)));
  OrderSeparator separator(support, rules, slice);
  for (const Arc pair : pairs) {
    if (!separator.is_done()) separator.try_pair(pair.from, pair.to);
  }
  return separator.finish();
}

}  // namespace tspcp
