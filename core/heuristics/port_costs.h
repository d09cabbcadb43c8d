// A circuit without side constraints as a plain symmetric TSP, which is all that Lin-Kernighan knows.
//
// The vertices are the ports (core/engine/arc_domains.h): in a directed circuit, node i is left from i and
// entered at n + i, and the edge between these twins is never touched. Missing arcs are dear and fixed edges
// cheap. Potentials add the same to every tour, but make the gain of an unfinished move a better guide.
#pragma once

#include <array>
#include <span>
#include <vector>

#include "core/problem/circuit.h"

namespace tspcp {

class PortCosts {
 public:
  // `potentials`, by port, are added to the cost of each edge at that port. May be empty.
  explicit PortCosts(const Circuit& circuit, std::span<const double> potentials = {});

  const Circuit& circuit() const { return *circuit_; }
  int size() const { return static_cast<int>(potentials_.size()); }
  bool directed() const { return directed_; }
  int twin(int port) const { return port < nodes_ ? port + nodes_ : port - nodes_; }
  bool are_twins(int u, int v) const { return directed_ && twin(u) == v; }
  bool can_join(int u, int v) const { return !directed_ || (u < nodes_) != (v < nodes_); }
  std::array<int, 2> ports_of(Arc arc) const {
    return {arc.from, arc.to % nodes_ + (directed_ ? nodes_ : 0)};
  }

  // The two ports can be joined, and are not twins.
  Cost operator()(int u, int v) const {
    const int from = directed_ ? std::min(u, v) : u;
    const int to = directed_ ? std::max(u, v) - nodes_ : v;
    Cost cost = std::min(circuit_->cost(from, to), penalty_);
    if (!partners_.empty() && (partners_[from][0] == to || partners_[from][1] == to)) cost -= penalty_;
    return cost * precision_ + potentials_[u] + potentials_[v];
  }
  Cost precision() const { return precision_; }

  std::vector<int> to_ports(const Tour& tour) const;
  Tour to_tour(const std::vector<int>& ports) const;

 private:
  const Circuit* circuit_;
  int nodes_;
  bool directed_;
  Cost penalty_;
  Cost precision_;
  std::vector<Cost> potentials_;
  std::vector<std::array<int, 2>> partners_;  // across fixed edges; empty if there are none
};

}  // namespace tspcp
