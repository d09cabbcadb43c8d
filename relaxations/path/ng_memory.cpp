#include "relaxations/path/ng_memory.h"

#include <numeric>
#include <utility>

namespace tspcp {

// Nodes that are visited at about the same time get different colours.
NgMemory::NgMemory(const Model& model)
    : model_(model),
      bit_(model.sink() + 1),
      colours_(bit_.size()),
      neighbours_(bit_.size()),
      is_neighbour_(model.sink() + 1, model.sink() + 1) {
  std::vector<int> nodes(bit_.size());
  std::iota(nodes.begin(), nodes.end(), 0);
  std::ranges::stable_sort(nodes, {},
                           [&](int node) { return model.first_position(node) + model.last_position(node); });
  for (int k = 0; k < std::ssize(nodes); ++k) {
    colours_[nodes[k]] = bit_[nodes[k]] = bit_in_word(k);
    set_bit(is_neighbour_[nodes[k]], nodes[k]);
  }
}

Word NgMemory::shared(int from, int to) const {
  Word both = 0;
  for (const int neighbour : neighbours_[to]) both |= is_neighbour(from, neighbour) ? bit_[neighbour] : 0;
  return both;
}

Word NgMemory::barring(int from, int to, bool forward) const {
  const Word itself = is_neighbour(from, to) ? bit_[to] : 0;
  return itself | (model_.has_order() ? among(from, forward ? model_.after(to) : model_.before(to)) : 0);
}

bool NgMemory::has_room(int node, int other, std::size_t most) const {
  return is_neighbour(node, other) ||
         (neighbours_[node].size() < most && (colours_[node] & bit_[other]) == 0);
}

void NgMemory::add(int node, int other) {
  if (is_neighbour(node, other)) return;
  set_bit(is_neighbour_[node], other);
  neighbours_[node].push_back(other);
  colours_[node] |= bit_[other];
}

bool NgMemory::forbid_cycles(std::span<const int> walk, std::size_t most) {
  std::vector<std::span<const int>> cycles;  // each from a node up to, but without, its return
  std::vector<int> seen_at(bit_.size(), -1);
  for (int k = 0; k < std::ssize(walk); ++k) {
    if (const int first = std::exchange(seen_at[walk[k]], k); first >= 0 && k - first <= most)
      cycles.push_back(walk.subspan(first, k - first));
  }
  std::ranges::stable_sort(cycles, {}, [](std::span<const int> cycle) { return cycle.size(); });
  bool grown = false;
  for (const std::span<const int> cycle : cycles) {
    if (!std::ranges::all_of(cycle, [&](int node) { return has_room(node, cycle[0], most); })) continue;
    for (const int node : cycle) add(node, cycle[0]);
    grown = true;
  }
  return grown;
}

// The multipliers are tuned to the last chain, and another of the same length can give a far lower bound. So
// the nodes of the last chain count double in the search for the longest.
void NgMemory::choose_chain() {
  const int n = model_.sink();
  chain_.clear();
  std::vector<char> on_last_chain = std::exchange(on_chain_, std::vector<char>(n + 1));
  on_last_chain.resize(n + 1);
  chain_before_.assign(n + 1, 0);
  chain_after_.assign(n + 1, 0);
  if (!model_.has_order()) return;
  std::vector<int> nodes(n);
  std::iota(nodes.begin(), nodes.end(), 1);
  std::vector<int> length(n + 1);
  std::vector<int> previous(n + 1);
  for (const int node : nodes) previous[node] = count_bits(model_.before(node));
  std::ranges::stable_sort(nodes, {}, [&](int node) { return previous[node]; });
  for (const int node : nodes) {
    for_each_bit(model_.before(node), [&](int earlier) {
      const int longer = length[earlier] + 1 + on_last_chain[node];
      if (longer <= length[node]) return;
      length[node] = longer;
      previous[node] = earlier;
    });
  }
  for (int node = previous[n]; node != 0; node = previous[node]) {
    chain_.insert(chain_.begin(), node);
    on_chain_[node] = 1;
    for_each_bit(model_.after(node), [this](int later) { ++chain_before_[later]; });
    for_each_bit(model_.before(node), [this](int earlier) { ++chain_after_[earlier]; });
  }
}

}  // namespace tspcp
