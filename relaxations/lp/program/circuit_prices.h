// Exact reduced costs for every arc of a circuit, from the multipliers of a program that holds only a few.
// They give a bound for the whole circuit, and tell which arcs a model needs at all.
//
// No list of the arcs is made. Cuts only raise a reduced cost, so a neighbour search under the ports'
// multipliers finds all that can be low. What the cuts add is kept for one tail at a time, and changes little
// from a tail to the next.
#pragma once

#include <optional>
#include <vector>

#include "core/graph/neighbour_search.h"
#include "relaxations/lp/program/pricing.h"

namespace tspcp {

class CircuitPrices {
 public:
  // `prices` come from the root of any model of the circuit, and must outlive this. The tails are visited in
  // `order`, which may be empty; it is quickest if consecutive nodes lie near each other.
  CircuitPrices(const Circuit& circuit, const Prices& prices, Tour order, const Halt& halt);

  Cost lower_bound() const;
  // A few of the lowest arcs of each node, named as in a model, and sorted.
  const std::vector<Arc>& lowest_arcs() const { return lowest_; }
  // All arcs that a tour of at most `cutoff` can use; empty if they are more than `most`.
  std::optional<std::vector<Arc>> sieve(Cost cutoff, std::size_t most);

 private:
  struct Membership {
    int cut;
    Tag tag;
  };

  void survey();
  void turn_to(int tail);
  void retag(int cut, const Tag& tag);
  int in_port(int node) const { return circuit_.directed() ? circuit_.size() + node : node; }
  Cost reduced_cost(int head) const;
  template <class Found>
  void search(const Cost& limit, Found found) const;
  Arc arc_to(int head) const { return as_in_model(circuit_, {tail_, head}); }

  const Circuit& circuit_;
  const Prices& prices_;
  Scale scale_;
  NeighbourSearch search_;
  Poll poll_;
  Tour order_;
  std::vector<std::vector<Membership>> memberships_;  // by tail

  int tail_ = 0;
  std::vector<Tag> tags_;    // of the tail, by cut
  std::vector<Cost> added_;  // by the cuts to the arc from the tail, by port

  Cost bound_ = -kInfinity;  // scaled
  std::vector<Arc> lowest_;
};

}  // namespace tspcp
