// A circuit's precedences, in the two forms that local search asks for.
#pragma once

#include <span>
#include <vector>

#include "core/graph/bits.h"
#include "core/problem/circuit.h"

namespace tspcp {

class Precedences {
 public:
  explicit Precedences(const Circuit& circuit);

  // Nodes that must come before, or after. After close(), only those that no others imply.
  std::span<const int> earlier(int node) const { return earlier_[node]; }
  std::span<const int> later(int node) const { return later_[node]; }

  // Computes the transitive closure and reduction from an order of the nodes that obeys the precedences.
  // Does nothing if the closure would take too much memory.
  void close(std::span<const int> order);
  bool is_closed() const { return !all_earlier_.empty(); }
  ConstBits all_earlier(int node) const { return all_earlier_[node]; }
  ConstBits all_later(int node) const { return all_later_[node]; }

 private:
  int most_nodes_;
  std::vector<std::vector<int>> earlier_;
  std::vector<std::vector<int>> later_;
  BitMatrix all_earlier_;
  BitMatrix all_later_;
};

}  // namespace tspcp
