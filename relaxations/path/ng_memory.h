// What a walk of the ng-path relaxation remembers (Baldacci, Mingozzi and Roberti, 2011 and 2012).
//
// Each node has a few neighbours. A walk remembers a node for as long as it stays among nodes that have
// it as a neighbour, and cannot enter a node that it remembers. Neighbourhoods grow along the cycles
// that the relaxation is seen to use. A memory is one word: each node has a colour, its bit, and the
// neighbours of a node differ in colour.
//
// A walk also counts its progress along the longest chain of precedences, which it follows exactly.
#pragma once

#include <span>
#include <vector>

#include "core/engine/model.h"

namespace tspcp {

class NgMemory {
 public:
  explicit NgMemory(const Model& model);

  Word bit(int node) const { return bit_[node]; }
  // The neighbours of both, which a step between them keeps in memory.
  Word shared(int from, int to) const;
  // The neighbours of `from` that rule out a step to `to`.
  Word barring(int from, int to, bool forward) const;
  Word among(int node, ConstBits visited) const {
    Word memory = 0;
    for (const int neighbour : neighbours_[node]) memory |= has_bit(visited, neighbour) ? bit_[neighbour] : 0;
    return memory;
  }

  // Forbids the cycles of the walk, shortest first, if no neighbourhood then exceeds `most`. True if any.
  bool forbid_cycles(std::span<const int> walk, std::size_t most);

  void choose_chain();
  const std::vector<int>& chain() const { return chain_; }
  bool on_chain(int node) const { return on_chain_[node] != 0; }
  // How many nodes of the chain must come before a node, and how many after it.
  int chain_before(int node) const { return chain_before_[node]; }
  int chain_after(int node) const { return chain_after_[node]; }
  // How many of them a walk from one end has passed.
  int chain_among(ConstBits visited, bool forward) const {
    const auto turn = std::partition_point(chain_.begin(), chain_.end(),
                                           [&](int node) { return has_bit(visited, node) == forward; });
    return static_cast<int>(forward ? turn - chain_.begin() : chain_.end() - turn);
  }

 private:
  bool is_neighbour(int node, int other) const { return has_bit(is_neighbour_[node], other); }
  bool has_room(int node, int other, std::size_t most) const;
  void add(int node, int other);

  const Model& model_;
  std::vector<Word> bit_;
  std::vector<Word> colours_;                 // of a node and its neighbours
  std::vector<std::vector<int>> neighbours_;  // without the node itself
  BitMatrix is_neighbour_;
  std::vector<int> chain_;
  std::vector<char> on_chain_;
  std::vector<int> chain_before_;
  std::vector<int> chain_after_;
};

}  // namespace tspcp
