#include "relaxations/lp/cuts/order/root_rules.h"

namespace tspcp {

RootRules::RootRules(const Model& source)
    : model(&source),
      all_nodes(words_for(source.sink() + 1)),
      before(source.sink() + 1, source.sink() + 1),
      after(before) {
  for (int node = 0; node <= source.sink(); ++node) {
    set_bit(all_nodes, node);
    add_bits(before[node], source.before(node));
    add_bits(after[node], source.after(node));
    if (!source.circuit().timed()) continue;
    windows.push_back({source.earliest(node), source.latest(node)});
    Time least = node < source.sink() ? kInfinity / source.sink() : 0;  // so that their sum cannot overflow
    for (const Link link : node < source.sink() ? source.arcs().next(node) : std::span<const Link>())
      least = std::min(least, source.circuit().travel(node, link.node));
    least_travel.push_back(least);
  }
}

bool RootRules::has_chain_of_three() const {
  for (int node = 1; node < model->sink(); ++node) {
    if (count_bits(before[node]) > 1 && count_bits(after[node]) > 1) return true;
  }
  return false;
}

void RootRules::find_nodes_outside(std::span<const int> ends, Bits outside) const {
  const auto can_lie_between = [this](int node, int first, int second) {
    if (node == first || node == second) return true;
    if (has_bit(before[first], node) || has_bit(after[second], node)) return false;
    if (windows.empty()) return true;
    const Time start = std::max(windows[first].open + model->least_time(first, node), windows[node].open);
    return start + model->least_time(node, second) <= windows[second].close;
  };
  std::ranges::copy(all_nodes, outside.begin());
  for (std::size_t k = 0; k < ends.size(); k += 2) {
    for_each_bit(outside, [&](int node) {
      if (can_lie_between(node, ends[k], ends[k + 1])) clear_bit(outside, node);
    });
  }
}

}  // namespace tspcp
