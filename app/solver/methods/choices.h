// Which bounds, propagators, branching and search `auto` picks for a circuit. The sizes at which a stage
// takes another path are in core/problem/thresholds.h, and the order of the stages in stages/scheduler.cpp.
#pragma once

#include "app/solver/methods/methods.h"
#include "app/solver/run/context.h"

namespace tspcp {

// True if the user has named a bound, a branching or an option of a bound. No other bound is then added, and
// the search is the tree unless --search says otherwise.
bool names_a_method(const Settings& settings);

// Neither a method nor a search is named.
bool is_automatic(const Settings& settings);

// Where no proof fits in memory: whether the run should go on improving the tour until it is stopped, or end.
bool improves_without_proof(const Settings& settings);

// The first tells whether to try solving the circuit without its rules. The second tells whether to go on
// with that, once a good tour is seen to break `broken_rules` of them.
bool rules_may_be_idle(const Settings& settings, const Circuit& circuit);
bool nearly_obeys(const Circuit& circuit, std::size_t broken_rules);

bool searches_labels(const Settings& settings, const Circuit& circuit);

// The methods of the search. Warns of each named propagator that it leaves out, and throws UsageError for a
// bound or a branching that does not take the circuit's traits.
Methods choose_methods(const Context& context);

// How long Lin-Kernighan runs before the linear program starts.
std::int64_t first_kicks(const Circuit& circuit);

bool proof_is_unlikely(const Circuit& circuit);

}  // namespace tspcp
