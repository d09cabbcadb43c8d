// The next and pred variables, as one graph whose arcs are open, fixed or removed.
//
// Each arc sits in a sparse set at both of its ends, so next and pred are inverse by construction
// (constraint 6 of Ducomman, Cambazard and Penz), and a removal is undone in constant time.
//
// Directed: the tour is a path from 0 to the sink n. Undirected: an "arc" is an edge, which stands
// for both directions, and next(i) and pred(i) are the same list.
//
// A *port* is a place where arcs attach. An undirected node is one port that takes two edges. A
// directed node has an out-port and an in-port that take one arc each. Tie those twins together by
// an edge, and a tour is a Hamiltonian cycle of the ports (Jonker and Volgenant), so a propagator that is
// written on ports serves both kinds of model.
#pragma once

#include <array>
#include <cstdint>
#include <span>
#include <vector>

#include "core/problem/circuit.h"
#include "core/problem/halt.h"

namespace tspcp {

inline constexpr int kNoArc = -1;

// An arc as seen from one of its ends; `node` is the other end.
struct Link {
  int arc;
  int node;
};

// Every arc of the circuit, or each edge once.
std::vector<Arc> all_arcs(const Circuit& circuit, const Halt& halt = Halt::never());

// The arc as ArcDomains::ends gives it: with the sink for the depot as a head, or with an edge's lower end
// first.
inline Arc as_in_model(const Circuit& circuit, Arc arc) {
  if (circuit.directed()) return {arc.from, arc.to == 0 ? circuit.sink() : arc.to};
  return {std::min(arc.from, arc.to), std::max(arc.from, arc.to)};
}

class ArcDomains {
 public:
  // `arcs` are distinct and present in the circuit.
  ArcDomains(const Circuit& circuit, const std::vector<Arc>& arcs, const Halt& halt);

  int nodes() const { return nodes_; }
  int sink() const { return nodes_; }
  bool directed() const { return directed_; }

  // Arcs are numbered from 0 to count() - 1, and keep their numbers.
  int count() const { return static_cast<int>(ends_.size()); }
  // Directed: `to` is never 0. Undirected: from < to < n.
  Arc ends(int arc) const { return ends_[arc]; }
  Cost cost(int arc) const { return costs_[arc]; }
  bool is_live(int arc) const { return state_[arc] != kRemoved; }
  bool is_open(int arc) const { return state_[arc] == kOpen; }
  bool is_fixed(int arc) const { return state_[arc] == kFixed; }
  // The live arc between two nodes, or kNoArc. Linear in the size of a domain.
  int find(int from, int to) const;

  // The live lists include fixed arcs. A removal swaps the last entry into the hole, so a loop
  // that removes must run backwards.
  std::span<const int> live() const { return {live_.data(), static_cast<std::size_t>(live_count_)}; }
  std::span<const Link> next(int node) const { return links(node); }           // node in [0, n)
  std::span<const Link> pred(int node) const { return links(in_port(node)); }  // node in (0, n]
  // The head of a link of next(): in an undirected model, names the depot as the sink.
  int head(Link link) const { return link.node == 0 ? nodes_ : link.node; }

  // The arcs that were removed, and fixed, on the way to this search node, oldest first.
  std::span<const int> removed() const { return removed_; }
  std::span<const int> fixed() const { return fixed_; }
  bool is_complete() const { return static_cast<int>(fixed_.size()) == nodes_; }

  int ports() const { return directed_ ? 2 * nodes_ : nodes_; }
  int arcs_per_port() const { return directed_ ? 1 : 2; }
  int in_port(int node) const {
    return directed_ ? nodes_ + (node == nodes_ ? 0 : node) : node == nodes_ ? 0 : node;
  }
  int twin(int port) const { return port < nodes_ ? port + nodes_ : port - nodes_; }  // directed only
  std::array<int, 2> ports_of(int arc) const { return {ends_[arc].from, in_port(ends_[arc].to)}; }
  int other_port(int port, Link link) const { return port < nodes_ ? in_port(link.node) : link.node; }
  std::span<const Link> links(int port) const {
    return {links_.data() + lists_[port].first, static_cast<std::size_t>(lists_[port].size)};
  }
  int fixed_count(int port) const { return lists_[port].fixed; }
  bool is_settled(int port) const { return fixed_count(port) >= arcs_per_port(); }

  // Changes go through the Model, which also wakes the propagators. Both need an open arc.
  void remove(int arc);
  void fix(int arc);
  void undo(std::size_t removed_count, std::size_t fixed_count);

 private:
  enum State : std::uint8_t { kOpen, kFixed, kRemoved };
  struct List {
    int first = 0;
    int size = 0;
    int fixed = 0;
  };
  struct Places {
    std::array<int, 2> in_links;
    int in_live;
  };

  int nodes_;
  bool directed_;
  std::vector<Arc> ends_;
  std::vector<Cost> costs_;
  std::vector<State> state_;
  std::vector<Places> places_;
  std::vector<List> lists_;
  std::vector<Link> links_;
  std::vector<int> live_;
  int live_count_ = 0;
  std::vector<int> removed_;
  std::vector<int> fixed_;
};

// The tour that these arcs form; empty if they form none.
Tour tour_of(const ArcDomains& arcs, std::span<const int> chosen);

}  // namespace tspcp
