// An order of the nodes that takes hardly longer to find than the instance takes to read.
#pragma once

#include "core/problem/circuit.h"

namespace tspcp {

// Along Hilbert's curve where the costs come from coordinates (Platzman and Bartholdi, 1989), and by nearest
// neighbour otherwise. It begins with the depot and heeds the ends of an open path, but no other rule.
Tour quick_order(const Circuit& circuit);

}  // namespace tspcp
