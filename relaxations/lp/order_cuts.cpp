#include "relaxations/lp/order_cuts.h"

#include "core/graph/max_flow.h"

namespace tspcp {
namespace {

constexpr double kEnoughFlow = 1 - 0.02;

class OrderSeparator {
 public:
  OrderSeparator(const SupportGraph& support, const RootRules& rules)
      : rules_(rules), arcs_(rules.model->arcs()), sink_(arcs_.sink()), closed_(words_for(sink_ + 1)) {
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
    add_cut(flow, forward);
  }

  void try_pair(int first, int second) {
    std::ranges::copy(rules_.before[first], closed_.begin());
    add_bits(closed_, rules_.after[second]);
    const Model& model = *rules_.model;
    for (int node = 1; !rules_.windows.empty() && node < sink_; ++node) {
      if (node == first || node == second || has_bit(closed_, node)) continue;
      const Time start =
          std::max(rules_.windows[first].open + model.least_time(first, node), rules_.windows[node].open);
      if (start + model.least_time(node, second) > rules_.windows[second].close) set_bit(closed_, node);
    }
    if (forward_.solve(first, second, kEnoughFlow, closed_) < kEnoughFlow) add_cut(forward_, true);
  }

  std::vector<Cut> cuts;

 private:
  // Some arc leads from an open node of the flow's source side to an open node of the other. So not
  // every node of the first kind can be followed by one that is not of the second.
  void add_cut(const MaxFlow& flow, bool forward) {
    std::vector<int> near;
    std::vector<int> rest;
    int tails = 0;
    int heads = 0;
    for (int node = 0; node <= sink_; ++node) {
      const bool open = !has_bit(closed_, node);
      const bool is_tail = open && flow.on_source_side(node) == forward;
      if (node < sink_) {
        (is_tail ? near : rest).push_back(node);
        tails += is_tail ? 1 : 0;
      }
      if (node > 0) {
        const bool is_head = open && !is_tail;
        (is_head ? rest : near).push_back(arcs_.in_port(node));
        heads += is_head ? 1 : 0;
      }
    }
    // The same said from the heads may take fewer ports.
    const bool from_tails = near.size() <= rest.size();
    std::vector<int>& ports = from_tails ? near : rest;
    std::ranges::sort(ports);
    int limit = (from_tails ? tails : heads) - 1;
    for (const int port : ports)
      limit += port < sink_ && std::ranges::binary_search(ports, arcs_.twin(port)) ? 1 : 0;
    cuts.push_back(inside_cut(std::move(ports), limit));
  }

  const RootRules& rules_;
  const ArcDomains& arcs_;
  int sink_;
  MaxFlow forward_;
  MaxFlow backward_;
  std::vector<Word> closed_;
};

}  // namespace

std::vector<Cut> order_cuts(const SupportGraph& support, const RootRules& rules, bool between_pairs) {
  OrderSeparator separator(support, rules);
  const int sink = rules.model->sink();
  for (int node = 1; node < sink && !rules.model->stopped(); ++node) {
    if (!between_pairs) {
      if (count_bits(rules.before[node]) > 1) separator.try_end(node, true);
      if (count_bits(rules.after[node]) > 1) separator.try_end(node, false);
      continue;
    }
    for_each_bit(rules.after[node], [&](int later) {
      if (later != sink && !intersects(rules.after[node], rules.before[later]))
        separator.try_pair(node, later);
    });
  }
  return std::move(separator.cuts);
}

}  // namespace tspcp
