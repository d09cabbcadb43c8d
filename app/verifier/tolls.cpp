#include "app/verifier/tolls.h"

namespace tspcp::verifier {

bool Toll::is_due(const Bits& before) const {
  if (test == kTailComesAfter) return !tails.within(before);
  if (test == kHeadComesBefore) return heads.meets(before);
  for (std::size_t at = 0; at < pairs.size(); at += 2) {
    if (before.has(pairs[at]) && !before.has(pairs[at + 1])) return test == kOnStretch;
  }
  return test == kOnNoStretch;
}

List<Toll> find_tolls(const State& state, const Prices& prices, std::int64_t gap) {
  List<Prices::Use> uses = prices.uses;
  std::ranges::stable_sort(uses, std::greater(), &Prices::Use::multiplier);
  List<Toll> tolls;
  std::uint64_t next_bit = 1;  // It becomes 0 after 64 rows.
  for (const Prices::Use& use : uses) {
    const List<int>& pairs = use.row->pairs;
    const std::int64_t amount = std::min<Exact>(use.multiplier, gap + 1).to_64_bits();
    if (amount == 0) break;
    const View *exit = nullptr, *entry = nullptr, *stretches = nullptr, *twice = nullptr;
    for (const View& view : use.row->views) {
      if (view.demand == 1 && has_last_exit(state, view)) exit = &view;
      if (view.demand == 1 && has_first_entry(state, view)) entry = &view;
      if (view.demand == 2 && has_last_exit(state, view)) twice = &view;
      if (view.demand != std::ssize(pairs) / 2 || view.tails.meets(view.heads)) continue;
      if (has_stretches(state, state.nodes, view, pairs)) stretches = &view;
    }
    if (exit || entry) {
      if (exit)
        tolls.push_back({exit->tails, exit->heads, Toll::kTailComesAfter, {amount, entry ? 0 : amount}});
      if (entry)
        tolls.push_back({entry->tails, entry->heads, Toll::kHeadComesBefore, {exit ? 0 : amount, amount}});
    } else if (stretches) {
      tolls.push_back({stretches->tails, stretches->heads, Toll::kOnNoStretch, {amount, amount}, pairs});
      tolls.push_back({stretches->heads, stretches->tails, Toll::kOnStretch, {amount, amount}, pairs});
    } else if (twice && next_bit != 0) {
      tolls.push_back({twice->tails, twice->heads, Toll::kTailComesAfter, {amount, amount}, {}, next_bit});
      next_bit <<= 1;
    }
  }
  return tolls;
}

}  // namespace tspcp::verifier
