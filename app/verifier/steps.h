// The rules that narrow a state. Each throws Closed if it finds that no tour is left, and Failure if its line
// does not hold. Those that take a line read its fields, and expect a state that has been propagated.
#pragma once

#include "app/verifier/rows.h"

namespace tspcp::verifier {

// propagation.cpp
void propagate(State& state);

// ordered.cpp
void propagate_order(State& state);
// Dijkstra's method from one side, on the nodes with their order or on the copies. Those not reached go.
void settle_starts(State& state, Network& network, bool forward);
void step_measure(State& state);
void step_order(State& state, Line& line);

// layers.cpp
void propagate_layers(State& state);
void step_pieces(State& state, Line& line);
void step_phases(State& state, Line& line);

// Each of these has a file of its own.
void step_duals(State& state, const List<Row>& rows, Line& line);
void step_tree(State& state, Line& line);
void step_labels(State& state, const List<Row>& rows, Line& line);
void enter_side_of_split(State& state, List<Row>& rows, Line& line, bool first);

}  // namespace tspcp::verifier
