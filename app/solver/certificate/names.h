// The numbers that a certificate gives to nodes, ports and copies.
//
// They follow the best tour. The sets of a cut tend to be a few stretches of that tour, and so a few ranges.
#pragma once

#include <span>
#include <vector>

#include "core/graph/bits.h"
#include "core/problem/circuit.h"
#include "core/problem/proof.h"

namespace tspcp::certificate {

class Names {
 public:
  // `tour` is the circuit's, and may be empty. The proof may be on undirected edges although the circuit is
  // directed.
  Names(const Circuit& circuit, const Tour& tour, bool directed);

  int nodes() const { return static_cast<int>(by_level_[0].size()); }
  bool directed() const { return directed_; }
  // The sink is named as the depot is.
  int node(std::int64_t node) const { return by_level_[0][node % nodes()]; }
  template <class Nodes>
  std::vector<int> nodes(const Nodes& nodes) const {
    std::vector<int> named;
    for (const std::int64_t own : nodes) named.push_back(node(own));
    return named;
  }
  // The ports are those of core/engine/arc_domains.h.
  int port(int port) const { return !directed_ ? node(port) : 2 * node(port) + (port < nodes() ? 1 : 0); }

  // Level 0 has a copy for each node. This adds the next level, and returns its number.
  int add_level(const proof::Level& level);
  int copies(int level) const { return static_cast<int>(by_level_[level].size()); }
  int copy(int level, int copy) const { return by_level_[level][copy]; }
  std::vector<int> copies(int level, ConstBits set) const;

  // Takes a value for each copy of a level, and puts them in the order of the names.
  template <class Value>
  std::vector<Value> in_order(int level, std::span<const Value> values) const {
    std::vector<Value> sorted(copies(level));
    for (int own = 0; own < copies(level); ++own) sorted[copy(level, own)] = values[own];
    return sorted;
  }

 private:
  bool directed_;
  std::vector<std::vector<int>> by_level_;
};

}  // namespace tspcp::certificate
