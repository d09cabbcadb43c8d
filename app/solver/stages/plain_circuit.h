// A circuit without its side constraints, as a plain TSP that bounds it. It is undirected wherever both
// directions weigh the same, even if a one-way rule made the real circuit directed.
#pragma once

#include "app/solver/run/subproblem.h"

namespace tspcp {

class PlainCircuit {
 public:
  // With `on_times`, an arc weighs its travel time and not its cost.
  PlainCircuit(const Circuit& real, bool on_times);

  const Circuit& circuit() const { return plain_; }
  // A tour of the plain circuit and its reverse, as the real one numbers them.
  std::vector<Tour> both_ways(const Tour& tour) const;
  // As a subproblem that passes on its tours, and no bound.
  Subproblem subproblem(std::string_view name, Cost cutoff) const;

 private:
  const Circuit& real_;
  Circuit plain_;
};

}  // namespace tspcp
