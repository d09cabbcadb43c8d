#include "core/graph/strong_components.h"

#include <algorithm>
#include <limits>

namespace tspcp {
namespace {

// Marks of the nodes that are not waiting.
constexpr int kUnvisited = -1;
constexpr int kClosed = std::numeric_limits<int>::max();

}  // namespace

StrongComponents::StrongComponents(int most_nodes)
    : mark_(most_nodes), closed_as_(most_nodes), first_member_(most_nodes + 1, 0) {
  path_.reserve(most_nodes);
  waiting_.reserve(most_nodes);
  members_.reserve(most_nodes);
}

void StrongComponents::enter(int node) {
  mark_[node] = static_cast<int>(waiting_.size());
  waiting_.push_back(node);
  path_.push_back({node, 0, mark_[node]});
}

void StrongComponents::close_component(int root) {
  while (mark_[root] != kClosed) {
    const int node = waiting_.back();
    waiting_.pop_back();
    mark_[node] = kClosed;
    closed_as_[node] = count_;
    members_.push_back(node);
  }
  first_member_[++count_] = static_cast<int>(members_.size());
}

int StrongComponents::find(const Digraph& graph) {
  count_ = 0;
  members_.clear();
  std::fill_n(mark_.begin(), graph.nodes(), kUnvisited);
  for (int root = 0; root < graph.nodes(); ++root) {
    if (mark_[root] == kUnvisited) enter(root);
    while (!path_.empty()) {
      auto [node, k, lowest] = path_.back();
      const auto heads = graph.heads(node);
      for (; k < heads.size() && mark_[heads[k]] != kUnvisited; ++k)
        lowest = std::min(lowest, mark_[heads[k]]);
      if (k < heads.size()) {
        path_.back() = {node, k + 1, lowest};
        enter(heads[k]);
        continue;
      }
      path_.pop_back();
      if (lowest == mark_[node]) {
        close_component(node);
      } else {
        path_.back().lowest = std::min(path_.back().lowest, lowest);
      }
    }
  }
  return count_;
}

}  // namespace tspcp
