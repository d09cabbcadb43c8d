// Stops at one place that no rule tells apart, merged into one.
//
// Serving them one after the other is not always best. Where costs are rounded or break the triangle
// inequality, going from a to b by way of the place can be cheaper than going directly, and each spare stop
// there allows one such detour. So the merged instance takes these detours for granted: its arcs are shortest
// paths through places that have stops to spare. That makes it a relaxation, whose bound holds for the real
// instance. Its optimum unfolds to a tour of the same value unless it takes more detours than there are
// stops.
//
// A place pays the late costs of all its stops. None of them is served before the first, so that is a bound
// too.
//
// Too many places for a matrix keep their coordinates. A detour then saves at most the error of rounding, and
// the bound is lowered by that allowance.
#pragma once

#include <optional>
#include <vector>

#include "core/problem/circuit.h"
#include "core/problem/halt.h"

namespace tspcp {

class Places {
 public:
  // Empty if too few stops share a place to matter, or if merging them would not be sound.
  static std::optional<Places> find(const Circuit& circuit, const Halt& halt);

  // It has a stop for each place.
  const Instance& instance() const { return merged_; }
  // No real tour is below the merged optimum by more than this.
  Cost allowance() const { return allowance_; }
  // The places in the order in which a tour of the real stops first comes to them.
  Tour fold(const Tour& stops) const;
  // The real stops for an order of the places: with the detours that there are stops for, and with none.
  std::vector<Tour> unfold(const Tour& places) const;

 private:
  void take_detours(const Circuit& circuit, const Halt& halt);
  Weights shortest_paths(const Instance& whole, const Weights& weights, bool remember, const Halt& halt);
  void add_detour(int from, int to, std::vector<int>& detour) const;

  std::vector<std::vector<int>> stops_;  // by place
  Instance merged_;
  Cost allowance_ = 0;
  std::vector<int> via_;  // by pair of places: one that their shortest path passes, or -1. May be empty.
};

}  // namespace tspcp
