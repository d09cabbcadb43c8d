// What a piece of the search has left of a layered graph.
//
// Each cluster takes one of its *options*: one of its copies, or to be skipped. The options are numbered with
// the copies first.
#pragma once

#include <vector>

#include "core/graph/bits.h"
#include "core/problem/part.h"
#include "relaxations/layered/graph/layered_graph.h"

namespace tspcp::layered {

class Domains {
 public:
  // The whole graph, with the fixed edges taken if it is undirected.
  explicit Domains(const Graph& graph);

  const Graph& graph() const { return *graph_; }
  int options() const { return graph_->copies() + graph_->choices().count(); }
  int skip_of(int cluster) const { return graph_->copies() + cluster; }
  bool has_option(int option) const { return has_bit(options_, option); }
  bool has_hop(int hop) const { return has_bit(hops_, hop); }
  ConstBits hops() const { return hops_; }
  int size() const { return count_bits(options_) + count_bits(hops_); }  // It falls with each removal.
  // By tail: the heads of the arcs that have a hop left, as Graph::arc_of names them.
  BitMatrix arcs() const;
  // The arcs that every tour takes, as Graph::arc_of names them. An edge has its lower end first.
  const std::vector<Arc>& taken() const { return taken_; }
  // Only an undirected graph lists these. In a directed one, a taken arc simply has no rival left.
  const std::vector<int>& taken_hops() const { return taken_hops_; }

  void remove_option(int option) { clear_bit(options_, option); }
  void remove_hop(int hop) { clear_bit(hops_, hop); }
  // Removes what the others lack.
  void keep_within(const Domains& others);
  // Keeps to the decisions of a region.
  void narrow(const Region& region);
  // Removes the hops of copies that are gone, and the copies that are short of hops. False if some cluster
  // then has no option.
  [[nodiscard]] bool settle();

  // Whether each node and each arc of a tour of the circuit has a copy or a hop left.
  bool may_hold(const Tour& tour) const;

 private:
  void visit(int node);
  void skip(int node);
  void take(Arc arc);

  const Graph* graph_;
  std::vector<Word> options_;
  std::vector<Word> hops_;
  std::vector<Arc> taken_;
  std::vector<int> taken_hops_;
  bool failed_ = false;
};

}  // namespace tspcp::layered
