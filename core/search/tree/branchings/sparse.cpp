#include "core/search/tree/branchings/sparse.h"

#include <limits>

namespace tspcp {
namespace {

// A domain of this size or more is halved. On a smaller one, halving decides hardly more than one arc does.
constexpr std::size_t kLargeDomain = 4;

}  // namespace

int SparseBranching::most_constrained_node() {
  int fewest = std::numeric_limits<int>::max();
  for (int node = 0; node < model_.nodes(); ++node) {
    const int count = static_cast<int>(arcs_.next(node).size());
    if (arcs_.is_settled(node) || count > fewest) continue;
    if (count < fewest) sparsest_.clear();
    fewest = count;
    sparsest_.push_back(node);
  }
  std::ranges::fill(wanted_, 0);
  for (const int node : sparsest_) {
    for (const Link link : arcs_.next(node)) wanted_[link.node] += arcs_.is_open(link.arc) ? 1 : 0;
  }
  return std::ranges::max(sparsest_, {}, [this](int node) {
    int sum = 0;
    for (const Link link : arcs_.next(node)) sum += wanted_[link.node];
    return sum;
  });
}

Split SparseBranching::decide() {
  const int sparsest = most_constrained_node();
  const int node = focus() == kAnyNode ? sparsest : focus();
  candidates_.clear();
  for (const Link link : arcs_.next(node)) {
    if (arcs_.is_open(link.arc)) candidates_.push_back(link);
  }
  const auto by_cost = [this](Link link) { return std::pair(arcs_.cost(link.arc), link.node); };
  if (!halve_) {
    return enforce_first(std::ranges::min(candidates_, {}, [&](Link link) {
                           return std::pair(-wanted_[link.node], by_cost(link));
                         }).arc);
  }
  std::ranges::sort(candidates_, {}, by_cost);
  // The halves cover all tours only if the node needs just one more arc.
  const bool needs_one = arcs_.fixed_count(node) + 1 == arcs_.arcs_per_port();
  if (!needs_one || candidates_.size() < kLargeDomain) return enforce_first(candidates_[0].arc);
  Split split;
  for (std::size_t k = 0; k < candidates_.size(); ++k) {
    (2 * k < candidates_.size() ? split.second : split.first)
        .avoided.push_back(arcs_.ends(candidates_[k].arc));
  }
  return split;
}

}  // namespace tspcp
