// A walk from the depot to the sink through some of the nodes, into which the others are inserted where they
// add least. It keeps the earliest and the latest start at each place, so a place is tested in constant time
// (Savelsbergh, 1985).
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
  };

  // The precedences must be closed before anything is inserted.
  PartialTour(const Circuit& circuit, const Precedences& precedences, Measure measure, Random& random)
      : circuit_(circuit), precedences_(precedences), measure_(measure), random_(random) {}

  // Takes this order, from the depot to the sink, without the nodes that are marked in `is_out`.
  void assign(std::span<const int> nodes, std::span<const char> is_out);
  // These return false if no place obeys the rules. Now and then they pass over the best one, so that the
  // same choice is not made every time. The second takes a pickup with its delivery, in a circuit with
  // neither times nor loads.
  bool insert(int node);
  bool insert_pair(int first, int second);
  // The order with these nodes too. It obeys the precedences, but may be late.
  std::vector<int> completed_by(std::span<const int> rest) &&;

  std::span<const int> order() const { return order_; }
  // Leaving a node out makes the others late only where a detour is quicker than the direct arc.
  bool is_in_time() const { return !circuit_.timed() || earliest_.back().soonest() < kInfinity; }
  // Of its arcs, by the measure.
  double length() const;
  std::int64_t ticks() const { return ticks_; }

 private:
  Cost weight(int from, int to) const;
  Cost leg_weight(int from, int to) const;
  Cost detour(int place, int node) const;
  std::pair<int, int> places_in_order(int node);
  void keep_to_capacity(int node, int& first, int& end);
  Starts starts_after(int place, int node) const;
  bool fits(int place, int node) const;
  Cost late_charges(int place, int node, Cost enough);
  void insert_after(int place, int node);

  const Circuit& circuit_;
  const Precedences& precedences_;
  Measure measure_;
  Random& random_;
  std::vector<int> order_;
  std::vector<Cost> legs_;        // the weight from each place to the next
  std::vector<Starts> earliest_;  // by place
  std::vector<Starts> negated_latest_;
  std::vector<int> place_of_;  // These two are scratch for the loads.
  std::vector<std::array<Amount, 2>> load_changes_;
  std::int64_t ticks_ = 0;
};

}  // namespace tspcp
