// Solves a problem that stands in for the one at hand: a relaxation of it, a restatement, or a piece.
#pragma once

#include <functional>

#include "app/solver/run/context.h"

namespace tspcp {

// By default the two circuits number their nodes alike, and a bound holds for both.
struct Subproblem {
  std::string_view name;  // for messages, such as "a case"
  const Circuit& circuit;
  Cost cutoff;  // in its own values
  // The tours of the outer circuit to try for one of its own. They need not be feasible.
  std::function<std::vector<Tour>(const Tour&)> outer_tours = [](const Tour& tour) {
    return std::vector<Tour>{tour};
  };
  // What holds for every outer tour, given a bound on its own. That is kInfinity if it has no tour.
  std::function<Cost(Cost)> outer_bound = std::identity();
  // Its own tour for a feasible one of the outer circuit; empty if that lies outside this piece.
  std::function<Tour(const Tour&)> inner_tour = std::identity();
  bool ends_at_first_tour = false;
  proof::Case* proof = nullptr;  // takes its steps, if its bounds are to be certified
};

// The `outer_bound` of a subproblem whose bounds say nothing about the rest.
inline Cost no_outer_bound(Cost /*bound*/) { return -kInfinity; }

// Tours and bounds pass to the outer incumbent as they are found, so a halt loses nothing. The known tour
// passes the other way, and std::logic_error names the subproblem if that loses it.
void solve_subproblem(const Context& outer, const Subproblem& subproblem, const Solve& solve);

// Throws std::logic_error if the lower bound has passed the known tour. The engine watches the propagators,
// and this catches the searches too.
void require_bound_below_known_tour(const Context& context, std::string_view name);

}  // namespace tspcp
