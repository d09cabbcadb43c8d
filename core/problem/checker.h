// Prices a tour from the Instance alone. It shares no code with the model or the heuristics, and
// every reported tour passes through it.
#pragma once

#include <string>
#include <vector>

#include "core/problem/instance.h"

namespace tspcp {

struct Visit {
  int node = 0;
  Time arrival = 0;
  Time start = 0;      // of service; the wait is start - arrival
  Time departure = 0;  // start + service; equal to start on the return
};

struct Violation {
  std::string rule;     // "visits", "start", "end", "arc", "fixed", "precedence" or "window"
  std::string message;  // in the file's own ids and units
};

struct Verdict {
  Cost value = 0;     // under the objective, with the charges for being late
  Cost cost = 0;      // of the arcs alone
  Time makespan = 0;  // start of service at the last visit, the return included, if the tour leaves at once
  std::vector<Visit> schedule;  // one for each visit, the return included
  std::vector<Violation> violations;

  bool feasible() const { return violations.empty(); }
};

// Accepts any list of numbers. A closed tour of one node has no arc and no return. The rules are the
// same under every objective. Under duration, a tour that obeys them gets the earliest of its shortest
// schedules.
Verdict check_tour(const Instance& instance, const Tour& tour, Objective objective = Objective::kCost);

}  // namespace tspcp
