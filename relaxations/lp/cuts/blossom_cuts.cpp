#include "relaxations/lp/cuts/blossom_cuts.h"

#include <algorithm>
#include <array>
#include <cmath>

#include "core/graph/max_flow.h"
#include "relaxations/lp/cuts/comb.h"

namespace tspcp {
namespace {

// A blossom is violated if its slack is below 1. The margin keeps out those that only rounding violates.
constexpr double kMostSlack = 1 - 1e-3;
constexpr double kWeightless = 1e-6;
// A larger part gets no tree, and so may hide blossoms, since each of its vertices would cost a maximum flow.
constexpr std::size_t kLargestPart = 1000;

double weight(double x) { return std::max(0.0, std::min(x, 1 - x)); }

class BlossomFinder {
 public:
  explicit BlossomFinder(const SupportGraph& graph)
      : graph_(graph), comb_(graph), in_handle_(graph.size()), place_(graph.size(), -1) {}

  std::vector<Cut> run() {
    for (int start = 0; start < graph_.size(); ++start) {
      if (place_[start] >= 0) continue;
      collect_part(start);
      if (part_.size() < 3) continue;
      try_handle(part_);
      if (part_.size() <= kLargestPart) try_tree_cuts();
    }
    return std::move(cuts_);
  }

 private:
  void collect_part(int start) {
    part_ = {start};
    place_[start] = 0;
    for (std::size_t k = 0; k < part_.size(); ++k) {
      for (const auto& [other, edge, x] : graph_.neighbours(part_[k])) {
        if (weight(x) <= kWeightless || place_[other] >= 0) continue;
        place_[other] = static_cast<int>(part_.size());
        part_.push_back(other);
      }
    }
  }

  // Gusfield's construction of the tree, which needs no contraction.
  void try_tree_cuts() {
    const int size = static_cast<int>(part_.size());
    flow_.reset(size);
    for (const int vertex : part_) {
      for (const auto& [other, edge, x] : graph_.neighbours(vertex)) {
        if (weight(x) > kWeightless && vertex < other)
          flow_.add_edge(place_[vertex], place_[other], weight(x), weight(x));
      }
    }
    std::vector<int> parent(size, 0);
    std::vector<double> value(size, 0);
    for (int s = 1; s < size; ++s) {
      const int t = parent[s];
      value[s] = flow_.solve(s, t);
      for (const int v : flow_.source_side()) {
        if (v != s && parent[v] == t) parent[v] = s;
      }
      if (flow_.on_source_side(parent[t])) {
        parent[s] = parent[t];
        parent[t] = s;
        std::swap(value[s], value[t]);
      }
    }
    std::vector<std::vector<int>> below(size);
    for (int v = 1; v < size; ++v) {
      for (int above = v; above != 0; above = parent[above]) {
        if (value[above] < kMostSlack) below[above].push_back(part_[v]);
      }
    }
    for (const std::vector<int>& handle : below) {
      if (handle.size() >= 3) try_handle(handle);
    }
  }

  // The teeth are the edges above one half, and their number must be odd. If it is even, the edge nearest to
  // one half is added or dropped.
  void try_handle(const std::vector<int>& handle) {
    for (const int vertex : handle) in_handle_[vertex] = 1;
    std::vector<int> teeth;
    double slack = 0;
    std::pair<double, int> nearest(1, -1);
    for (const int vertex : handle) {
      for (const auto& [other, edge, x] : graph_.neighbours(vertex)) {
        if (in_handle_[other] != 0) continue;
        slack += weight(x);
        if (x > 0.5) teeth.push_back(edge);
        nearest = std::min(nearest, {std::abs(1 - 2 * x), edge});
      }
    }
    for (const int vertex : handle) in_handle_[vertex] = 0;
    if (teeth.size() % 2 == 0) {
      slack += nearest.first;
      if (std::erase(teeth, nearest.second) == 0) teeth.push_back(nearest.second);
    }
    if (slack >= kMostSlack || teeth.size() < 3) return;
    comb_.clear();
    for (const int vertex : handle) comb_.add_to_handle(vertex);
    for (const int tooth : teeth) comb_.add_set(std::array{graph_.edges()[tooth].a, graph_.edges()[tooth].b});
    comb_.even_out();
    if (std::optional<Cut> cut = comb_.lift()) cuts_.push_back(std::move(*cut));
  }

  const SupportGraph& graph_;
  Comb comb_;
  MaxFlow flow_;
  std::vector<char> in_handle_;
  std::vector<int> place_;  // within its part
  std::vector<int> part_;
  std::vector<Cut> cuts_;
};

}  // namespace

std::vector<Cut> blossom_cuts(const SupportGraph& graph) { return BlossomFinder(graph).run(); }

}  // namespace tspcp
