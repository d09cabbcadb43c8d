// Ruin and recreate: takes a few strings of neighbouring nodes out of a tour, and puts each back where it
// costs least (after Christiaens and Vanden Berghe, 2020). Unlike a swap of segments, that can move a node
// far along the tour, together with the node that must precede or follow it.
#pragma once

#include <span>
#include <vector>

#include "core/graph/random.h"
#include "core/heuristics/sequence.h"

namespace tspcp {

class Rebuilder {
 public:
  Rebuilder(const Circuit& circuit, const Precedences& precedences, Random& random)
      : circuit_(circuit), precedences_(precedences), random_(random), is_out_(circuit.size() + 1) {}

  // Takes out strings round the first few of `near`. False if a node then fits nowhere. The new order obeys
  // the precedences, which must be closed. It is nearly always on time, but the caller has to check.
  bool rebuild(const Sequence& sequence, std::span<const int> near);

  std::span<const int> order() const { return order_; }  // from the depot to the sink
  std::span<const int> moved() const { return out_; }
  std::int64_t ticks() const { return ticks_; }

 private:
  int partner_of(int node) const;
  void take_out(int node);
  void ruin(const Sequence& sequence, std::span<const int> near);
  void schedule();
  Time start_after(int place, int node) const;
  Cost detour(int place, int node) const;
  bool is_in_time(int place, int node) const;
  Cost late_charges(int place, int node, Cost enough);
  void insert(int place, int node);
  bool insert_alone(int node);
  bool insert_pair(int first, int second);

  const Circuit& circuit_;
  const Precedences& precedences_;
  Random& random_;
  std::vector<int> order_;
  std::vector<Cost> legs_;      // the cost from each place of `order_` to the next
  std::vector<Time> earliest_;  // the starts at those places
  std::vector<Time> negated_latest_;
  std::vector<int> out_;
  std::vector<char> is_out_;
  std::int64_t ticks_ = 0;
};

}  // namespace tspcp
