// A walk from the depot to the sink through some of the nodes, into which the others are inserted where they
// add least. It keeps the earliest and the latest start at each place, so a place is tested in constant time
// (Savelsbergh, 1985). In a circuit without a depot, the walk leads from any node back to that node.
#pragma once

#include <array>
#include <span>
#include <vector>

#include "core/graph/random.h"
#include "core/heuristics/precedences.h"
#include "core/problem/schedule/timeline.h"

namespace tspcp {

class PartialTour {
 public:
  // What an insertion should add least of.
  enum class Measure {
    kCost,  // with the late charges; no missing arc is ever added
    kTime,  // which leaves most time for the other nodes; a missing arc only counts as very long
    // The same as kCost, but a missing arc only counts as very long, and a fixed edge as very short.
    kCostWithGaps,
  };
  // A node would follow this place, and add so much.
  struct Insertion {
    int place = -1;
    Cost added = kInfinity / 2;

    bool exists() const { return place >= 0; }
  };

  // If the precedences are closed, they also hold by way of nodes that are not in the walk.
  PartialTour(const Circuit& circuit, const Precedences& precedences, Measure measure, Random& random)
      : circuit_(circuit),
        precedences_(precedences),
        measure_(measure),
        random_(random),
        place_of_(circuit.size() + 1, -1) {}

  // Takes this order, from the depot to the sink, without the nodes that are marked in `is_out`.
  void assign(std::span<const int> nodes, std::span<const char> is_out);
  // These return false if no place obeys the rules. Now and then they pass over the best one, so that the
  // same choice is not made every time. The second takes a pickup with its delivery, in a circuit with
  // neither times nor loads.
  bool insert(int node);
  bool insert_pair(int first, int second);
  // The two halves of insert().
  Insertion cheapest(int node);
  void insert_after(int place, int node);
  // For a circuit whose only rules are on arcs: looks only beside the first few of `near` that are in the
  // walk.
  Insertion cheapest_near(int node, std::span<const int> near);
  // As the last node before the end. False if the rules forbid that.
  bool append(int node);
  void remove(int place);
  // For an undirected circuit: reverses the places after the first one up to the second.
  void reverse(int before, int last);

  // The order with these nodes too. It obeys the precedences, but may be late.
  std::vector<int> completed_by(std::span<const int> rest) &&;

  std::span<const int> order() const { return order_; }
  int place_of(int node) const { return place_of_[node]; }  // -1 if it is not in the walk
  // By the measure. The first is for an arc that would be added, the second the arc that leaves a place, and
  // the third what removing a place would take off.
  [[gnu::always_inline]] Cost weight(int from, int to) const {
    const Cost cost = circuit_.cost(from, to);
    if (measure_ == Measure::kCost) return cost;
    if (cost == kInfinity) return kMaxTotal;
    if (measure_ == Measure::kTime) return circuit_.timed() ? circuit_.travel(from, to) : 0;
    return circuit_.fixed_edges().empty() || !is_fixed(from, to) ? cost : cost - kMaxTotal;
  }
  Cost leg(int place) const { return legs_[place]; }
  Cost saving(int place) const {
    return legs_[place - 1] + legs_[place] - leg_weight(order_[place - 1], order_[place + 1]);
  }
  // Leaving a node out makes the others late only where a detour is quicker than the direct arc.
  bool is_in_time() const { return !circuit_.timed() || earliest_.back().soonest() < kInfinity; }
  // Of its arcs, by the measure.
  double length() const;
  std::int64_t ticks() const { return ticks_; }

 private:
  bool is_fixed(int from, int to) const;
  Cost leg_weight(int from, int to) const;
  Cost detour(int place, int node) const;
  std::pair<int, int> places_in_order(int node);
  void keep_to_capacity(int node, int& first, int& end);
  Starts starts_after(int place, int node) const;
  bool lacks_time(int place, int node) const;
  bool fits(int place, int node) const;
  Cost late_charges(int place, int node, Cost enough);
  void number_from(int place);

  const Circuit& circuit_;
  const Precedences& precedences_;
  Measure measure_;
  Random& random_;
  std::vector<int> order_;
  std::vector<Cost> legs_;        // the weight from each place to the next
  std::vector<Starts> earliest_;  // by place
  std::vector<Starts> negated_latest_;
  std::vector<int> place_of_;
  std::vector<std::array<Amount, 2>> load_changes_;  // scratch
  std::int64_t ticks_ = 0;
};

}  // namespace tspcp
