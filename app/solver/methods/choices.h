// Which bounds, propagators, branching and search `auto` picks for a circuit. The sizes at which a stage
// takes another path are in core/problem/thresholds.h, and the order of the stages in stages/scheduler.cpp.
#pragma once

#include "app/solver/methods/methods.h"
#include "app/solver/run/context.h"

namespace tspcp {

// Whoever names a method gets the tree with exactly that, and no other bound behind their back.
bool names_a_method(const Settings& settings);

// Neither a method nor a search is named.
bool is_automatic(const Settings& settings);

// Whether to try the circuit without its rules first, and whether to go on with that after seeing how
// many of them a good tour breaks.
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
