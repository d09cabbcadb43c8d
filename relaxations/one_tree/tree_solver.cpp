#include "relaxations/one_tree/tree_solver.h"

#include <utility>

#include "relaxations/kernels.h"

namespace tspcp {
namespace {

constexpr Cost kSameChain = -kInfinity / 2;
// On fewer rows, the vector code would not repay filling the matrix.
constexpr int kFewestRows = 24;
constexpr std::size_t kCellsPerEdge = 12;  // a vector scans about this many for the price of one edge

Cost weight(const TreeGraph::Edge& edge, std::span<const Cost> multipliers) {
  return edge.cost + multipliers[edge.u] + multipliers[edge.v];
}

}  // namespace

void TreeSolver::prepare(const TreeGraph& graph) {
  ports_.clear();
  row_of_.resize(graph.ports());
  for (int port = 0; port < graph.ports(); ++port) {
    if (graph.demand()[port] == 0 || graph.vertex_of(port) < 0) continue;
    row_of_[port] = static_cast<int>(ports_.size());
    ports_.push_back(port);
  }
  const int rows = static_cast<int>(ports_.size());
  const std::size_t width = padded(rows);
  dense_ = rows >= kFewestRows && rows * width < kCellsPerEdge * graph.spanning_edges();
  if (!dense_) {
    work_.resize(graph.spanning_edges());
    return;
  }
  costs_.assign(rows * width, kBlocked);
  edge_at_.resize(rows * width);
  const auto connect = [&](int i, int j, Cost cost, int edge) {
    costs_[i * width + j] = costs_[j * width + i] = cost;
    edge_at_[i * width + j] = edge_at_[j * width + i] = edge;
  };
  for (int k = 0; k < graph.spanning_edges(); ++k) {
    const TreeGraph::Edge& edge = graph.edges()[k];
    connect(row_of_[edge.u], row_of_[edge.v], edge.cost, k);
  }
  parents_.assign(width, -1);  // for now: the first end seen of each chain
  for (int row = 0; row < rows; ++row) {
    Cost& other_end = parents_[graph.vertex_of(ports_[row])];
    if (other_end >= 0) connect(row, static_cast<int>(other_end), kSameChain, -1);
    other_end = row;
  }
}

bool TreeSolver::span_dense(std::span<const Cost> multipliers, std::vector<int>& tree) {
  const int rows = static_cast<int>(ports_.size());
  const int width = padded(rows);
  offsets_.assign(width, kBlocked);
  keys_.assign(width, kInfinity);
  for (int row = 0; row < rows; ++row) offsets_[row] = multipliers[ports_[row]];
  for (int row = 0, reached = 1; reached < rows; ++reached) {
    const Cost own = std::exchange(offsets_[row], kBlocked);
    keys_[row] = kInfinity;
    row = scan_row(
        {&costs_[std::size_t{1} * row * width], offsets_.data(), keys_.data(), parents_.data(), width}, own,
        row);
    if (keys_[row] == kInfinity) return false;
    if (const int edge = edge_at_[std::size_t{1} * row * width + parents_[row]]; edge >= 0)
      tree.push_back(edge);
  }
  return true;
}

bool TreeSolver::span_sparse(const TreeGraph& graph, std::span<const Cost> multipliers,
                             std::vector<int>& tree) {
  for (int k = 0; k < static_cast<int>(work_.size()); ++k) {
    const TreeGraph::Edge& edge = graph.edges()[k];
    work_[k] = {edge.a, edge.b, weight(edge, multipliers), k};
  }
  return forest_.find(graph.vertices(), work_, tree);
}

bool TreeSolver::solve(const TreeGraph& graph, std::span<const Cost> multipliers, std::vector<int>& tree) {
  tree.clear();
  if (!(dense_ ? span_dense(multipliers, tree) : span_sparse(graph, multipliers, tree))) return false;
  for (const TreeGraph::Tie& tie : graph.ties()) {
    if (tie.last - tie.first < tie.wanted) return false;
    std::pair<Cost, int> best(kBlocked, -1);
    std::pair<Cost, int> second = best;
    for (int k = tie.first; k < tie.last; ++k) {
      second = std::min(second, {weight(graph.edges()[k], multipliers), k});
      if (second < best) std::swap(best, second);
    }
    tree.push_back(best.second);
    if (tie.wanted == 2) tree.push_back(second.second);
  }
  return true;
}

}  // namespace tspcp
