// The rows that state a limit of the instance on some sum: of costs, times or loads.
//
// Amounts are rounded down to a coarse unit, so that they fit Row::kLargestWeight. A sum of whole numbers
// stays within its limit if that is rounded down too.
#pragma once

#include <vector>

#include "relaxations/layered/cuts/row.h"

namespace tspcp::layered {

// The distances of the hops add up to at most the circuit's max_cost(), or to what no tour exceeds anyway.
Row distance_row(const Graph& graph);

// What the hops must take up of a period adds up to no more than its length. That is the energetic reasoning
// of scheduling (Erschler and Lopez, 1990). If every window is made of whole phases, a cycle that obeys this
// for each run of phases is in time.
Row period_row(Window period);
// The most violated of those, among the periods from an opening of the graph to a closing.
std::vector<Row> period_cuts(const Graph& graph, const Solution& solution);

// Where the value is made of times, a tour pays for all of a period that it lasts through, even if it only
// waits there. Its first and last hops show how much of the period that is at least. With what the hops must
// take up before and after, this adds up to no more than their costs and the waiting. This gives the most
// violated of those rows, if there is one.
std::vector<Row> waiting_cuts(const Graph& graph, const Solution& solution);

// The rows of the other rules. They are few, and need no search: the load at the start, at the end and where
// a phase ends; both ends of a shipment or neither; and the fixed edges of a directed graph.
std::vector<Row> rule_rows(const Graph& graph);

}  // namespace tspcp::layered
