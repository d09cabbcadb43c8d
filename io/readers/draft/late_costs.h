// What it costs to serve a stop after it has closed.
#pragma once

#include "io/readers/draft/draft.h"
#include "io/readers/text/input.h"

namespace tspcp::readers {

// Notes the late cost that a cell gives a node. A blank cell gives none.
void read_late_cost(const Input& input, Token cell, int node, Draft& draft);

// Applies those and `--late-cost` to a draft that has its times. A charge is a late cost times a delay, and
// has the decimals of both; the costs get as many, so that a value is exact.
void apply_late_costs(const Input& input, const ReadOptions& options, Draft& draft);

}  // namespace tspcp::readers
