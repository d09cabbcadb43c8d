#include "relaxations/simplex/key_forest.h"

#include <algorithm>
#include <utility>

#include "core/graph/union_find.h"

namespace tspcp {

// Each port has two copies, and an edge joins unlike copies. A port's own copies meet just when its component
// holds an odd cycle or the ground, whose copies are one from the start. It then needs no further key.
std::vector<int> KeyForest::choose(const Matrix& matrix, std::span<const int> candidates) {
  UnionFind copies(2 * (matrix.ports + 1));
  const auto is_solved = [&](int port) { return copies.find(2 * port) == copies.find(2 * port + 1); };
  const auto take = [&](int variable) {
    const auto [u, v] = matrix.ends[variable];
    if ((is_solved(u) && is_solved(v)) || !copies.unite(2 * u, 2 * v + 1)) return false;
    copies.unite(2 * u + 1, 2 * v);
    keys_.push_back(variable);
    return true;
  };
  copies.unite(2 * matrix.ground(), 2 * matrix.ground() + 1);
  keys_.clear();
  std::vector<int> others;
  for (const int variable : candidates) {
    if (!take(variable)) others.push_back(variable);
  }
  for (int artificial = 0; artificial < matrix.ports; ++artificial) take(artificial);
  rebuild(matrix);
  return others;
}

void KeyForest::toggle(std::vector<Star>& stars, std::array<int, 2> ends, int key, int change) {
  for (const int side : {0, 1}) {
    Star& star = stars[ends[side]];
    star = {star.size + change, star.keys ^ key, star.others ^ ends[1 - side]};
  }
}

void KeyForest::rebuild(const Matrix& matrix) {
  stars_.assign(matrix.ports + 1, {});
  stars_[matrix.ground()].size = 2;  // so that it never becomes a leaf
  for (const int key : keys_) toggle(stars_, matrix.ends[key], key, 1);
  order_steps(matrix);
}

void KeyForest::exchange(const Matrix& matrix, int old_key, int new_key) {
  *std::ranges::find(keys_, old_key) = new_key;
  toggle(stars_, matrix.ends[old_key], old_key, -1);
  toggle(stars_, matrix.ends[new_key], new_key, 1);
  order_steps(matrix);
}

void KeyForest::renumber(const Matrix& matrix, std::span<const int> numbers) {
  for (int& key : keys_) key = numbers[key];
  rebuild(matrix);
}

// Plucks the leaves until only the cycles are left. The steps double as the queue of leaves.
void KeyForest::order_steps(const Matrix& matrix) {
  left_ = stars_;
  steps_.resize(matrix.ports + 1);
  int count = 0;
  const auto queue_if_leaf = [&](int port) {
    steps_[count].port = port;
    count += left_[port].size == 1 ? 1 : 0;
  };
  const auto pluck_from = [&](int first) {
    for (int k = first; k < count; ++k) {
      const int port = steps_[k].port;
      const auto [size, key, parent] = std::exchange(left_[port], {});
      steps_[k] = {port, parent, key};
      left_[parent] = {left_[parent].size - 1, left_[parent].keys ^ key, left_[parent].others ^ port};
      queue_if_leaf(parent);
    }
  };
  for (int port = 0; port < matrix.ports; ++port) queue_if_leaf(port);
  pluck_from(0);
  tree_steps_ = count;
  cycles_.clear();
  for (auto key = keys_.begin(); count + std::ssize(cycles_) < matrix.ports; ++key) {
    const auto [u, v] = matrix.ends[*key];
    if (left_[u].size == 0 || left_[v].size == 0) continue;
    const int first = count;
    toggle(left_, {u, v}, *key, -1);
    queue_if_leaf(u);
    pluck_from(first);
    cycles_.push_back({first, count - first, *key});
  }
}

void KeyForest::solve(std::span<double> sums, std::span<double> values) const {
  const auto walk = [&](std::span<const Step> steps) {
    for (const auto [port, parent, key] : steps) sums[parent] -= values[key] = sums[port];
  };
  walk(std::span(steps_).first(tree_steps_));
  for (const Cycle& cycle : cycles_) {
    const std::span<const Step> steps = steps_of(cycle);
    double carried = 0;
    for (const Step& step : steps) carried = sums[step.port] - carried;
    sums[steps.front().port] -= values[cycle.closing_key] = (sums[steps.back().parent] - carried) / 2;
    walk(steps);
  }
}

void KeyForest::solve_transposed(std::span<const double> costs, std::span<double> duals) const {
  const auto walk_back = [&](std::span<const Step> steps) {
    for (auto step = steps.rbegin(); step != steps.rend(); ++step)
      duals[step->port] = costs[step->key] - duals[step->parent];
  };
  duals.back() = 0;
  for (const Cycle& cycle : cycles_) {
    const std::span<const Step> steps = steps_of(cycle);
    double carried = 0;
    for (auto step = steps.rbegin(); step != steps.rend(); ++step) carried = costs[step->key] - carried;
    duals[steps.back().parent] = (costs[cycle.closing_key] - carried) / 2;
    walk_back(steps);
  }
  walk_back(std::span(steps_).first(tree_steps_));
}

}  // namespace tspcp
