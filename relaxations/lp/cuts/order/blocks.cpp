#include "relaxations/lp/cuts/order/blocks.h"

#include <numeric>

namespace tspcp {

Blocks::Blocks(const RootRules& rules)
    : rules_(rules), by_opening_(rules.windows.size()), before_(rules.all_nodes.size()), after_(before_) {
  std::iota(by_opening_.begin(), by_opening_.end(), 0);
  by_closing_ = by_opening_;
  std::ranges::stable_sort(by_opening_, {}, [&](int node) { return rules.windows[node].open; });
  std::ranges::stable_sort(by_closing_, {},
                           [&](int node) { return -rules.windows[node].close - rules.least_travel[node]; });
}

Time Blocks::earliest_end(ConstBits nodes) const {
  Time clock = -kInfinity;
  for (const int node : by_opening_) {
    const Time left = std::max(clock, rules_.windows[node].open) + rules_.least_travel[node];
    clock = has_bit(nodes, node) ? left : clock;
  }
  return clock;
}

Time Blocks::latest_begin(ConstBits nodes) const {
  Time clock = 2 * kInfinity;
  for (const int node : by_closing_) {
    const Time begun = std::min(clock - rules_.least_travel[node], rules_.windows[node].close);
    clock = has_bit(nodes, node) ? begun : clock;
  }
  return clock;
}

bool Blocks::must_be_split(ConstBits set) {
  // A further round could narrow the bounds more, but costs another pass over the nodes for every set tried.
  constexpr int kRounds = 3;
  const int sink = rules_.model->sink();
  Time length = 0;
  for_each_bit(set, [&](int node) { length += rules_.least_travel[node]; });
  Time end = earliest_end(set);    // the block is left no sooner
  Time begin = latest_begin(set);  // and begun no later
  std::ranges::fill(before_, 0);
  std::ranges::fill(after_, 0);
  for (int round = 0; round < kRounds; ++round) {
    bool learnt = false;
    for (int node = 0; node <= sink; ++node) {
      if (has_bit(set, node)) continue;
      const Window window = rules_.windows[node];
      const bool is_before = window.close < end || intersects(rules_.after[node], set);
      const bool is_after =
          window.open + rules_.least_travel[node] > begin || intersects(rules_.before[node], set);
      if (is_before && is_after) return true;
      if (!is_before && !is_after) continue;
      std::vector<Word>& side = is_before ? before_ : after_;
      learnt |= !has_bit(side, node);
      set_bit(side, node);
    }
    if (!learnt) break;
    const Time first_begin = earliest_end(before_);
    const Time last_end = latest_begin(after_);
    end = std::max(end, first_begin + length);
    begin = std::min(begin, last_end - length);
    if (first_begin > begin || end > last_end) return true;
  }
  return false;
}

}  // namespace tspcp
