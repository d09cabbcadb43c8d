// Prices a tour from the Instance alone. It shares no code with the model or the heuristics, and
// every reported tour passes through it.
#pragma once

#include <functional>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "core/problem/instance.h"

namespace tspcp {

struct Visit {
  int node = 0;
  Time arrival = 0;
  Time start = 0;      // of service
  Time departure = 0;  // start + service; equal to start on the return
  // Set if the break is taken on the leg that leads here. It starts on or after the arrival, unless that
  // would be too late: it is then taken on the way, and delays the arrival.
  std::optional<Time> break_start;
};

struct Violation {
  // "visits", "group", "shipment", "start", "end", "arc", "fixed", "precedence", "window", "load", "break" or
  // "max-cost"
  std::string rule;
  std::string message;  // in the words of the vocabulary
};

struct Verdict {
  Cost value = 0;     // under the objective, with the charges for being late and for skipping
  Cost cost = 0;      // of the arcs alone
  Time makespan = 0;  // start of service at the last visit, the return included, if the tour leaves at once
  std::vector<Visit> schedule;  // one for each visit, the return included
  std::vector<Violation> violations;

  bool feasible() const { return violations.empty(); }
  // False if the tour takes an arc that is missing or forbidden, for then its value and cost mean nothing.
  bool priced() const;
  // Whether it misses a window, and breaks no other rule.
  bool only_late() const;
};

// How the messages of a verdict name things. Where a function is not set, they give the plain number.
struct Vocabulary {
  std::function<std::string(int node)> stop;
  std::function<std::string(Time)> moment;
  std::function<std::string(Time)> duration;
};

// Accepts any list of numbers. A closed tour of one node has no arc and no return. The break is on its best
// leg. Under duration, a tour that obeys the rules gets the earliest of its shortest schedules. The rules
// depend on the objective in two ways: it says which stops may be skipped, and under duration a tour may be
// rid of the break by leaving later.
Verdict check_tour(const Instance& instance, const Tour& tour, Objective objective = Objective::kCost,
                   const Vocabulary& vocabulary = {});

// By stop: whether it is an end, is `required`, or is on a fixed arc or edge.
std::vector<char> stops_never_skipped(const Instance& instance);
// By stop: whether a tour may leave it out under the objective. That is false for the members of groups.
std::vector<char> skippable_stops(const Instance& instance, Objective objective);
// The stops that a tour leaves out, in the file's order and apart from the members of groups.
std::vector<int> skipped_stops(const Instance& instance, const Tour& tour);
// Of all stops. Under the objective prize, a tour collects this less its value.
Cost prize_of_all_stops(const Instance& instance);

// What is on board at the start, and then after each visit. Empty if the instance has no load.
std::vector<Amount> loads_along(const Instance& instance, std::span<const int> visits);

}  // namespace tspcp
