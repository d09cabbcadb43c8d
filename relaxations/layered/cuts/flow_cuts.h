// Cuts which say that a tour gets from one place to another.
#pragma once

#include <vector>

#include "core/graph/random.h"
#include "relaxations/layered/cuts/support.h"

namespace tspcp::layered {

// A set that holds a whole cluster, and nothing of the home cluster, is left at least as often as that
// cluster is visited. These are the generalised subtour constraints of Fischetti, Salazar and Toth (1997,
// 1998). Their separation is exact: if one is violated on the support's level, some cut is returned. With
// `backwards`, the flows run from home, which finds other sets.
std::vector<Row> subtour_rows(const Support& support, int home, bool backwards, double& ticks);

// A set is left in any case if the penalties inside it exceed `most_penalty` (Kobeaga, Merino and Lozano,
// 2020). The sets are what remains outside one that grows from home.
std::vector<Row> prize_rows(const Support& support, Cost most_penalty);

// Those for a set of one cluster and one further copy, which say that the tour does not both reach and leave
// the copy by way of that cluster. They are the fans of Fischetti, Salazar and Toth, and include x <= y.
std::vector<Row> fan_rows(const Graph& graph, const Solution& solution);

// For precedences: the tour gets from home to a node without passing those that must follow it, from the node
// to home without those that must precede it, and from the first node of a precedence to the second without
// any of these (Balas, Fischetti and Pulleyblank, 1995). The support is on the level of copies.
std::vector<Row> precedence_rows(const Support& support, Random& random, double& ticks);

}  // namespace tspcp::layered
