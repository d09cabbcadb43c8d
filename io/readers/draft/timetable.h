#pragma once

#include "io/readers/draft/draft.h"
#include "io/readers/text/input.h"

namespace tspcp::readers {

// Gives a draft that has its costs the travel times, windows and service times, all to the same
// decimals. Applies `--speed` and `--time-unit`.
void apply_timetable(const Input& input, const ReadOptions& options, Draft& draft);

// Each weight times `factor`, rounded. With `exact`, distances are computed afresh from their points.
Weights stretch(const Input& input, const Weights& weights, double factor, bool exact);

// Gives the costs, the skip costs and the limit on the cost these decimals, which are no fewer than they
// have. Travel times keep theirs. Fails if a total could overflow, and blames the `cause`: "the late costs".
void refine_costs(const Input& input, int decimals, const std::string& cause, Instance& instance);

}  // namespace tspcp::readers
