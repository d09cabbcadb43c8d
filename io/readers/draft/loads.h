// What the vehicle carries.
#pragma once

#include <vector>

#include "io/readers/draft/draft.h"
#include "io/readers/text/input.h"

namespace tspcp::readers {

// An amount in the instance's `load_decimals`. If it needs more of them, the amounts that the instance holds
// get them too, so it must be stored there before the next is read. Fails if it is negative, or if the
// amounts together could overflow.
Amount read_amount(const Input& input, Token cell, std::string_view what, Draft& draft);
void read_capacity(const Input& input, Token cell, std::string_view what, Draft& draft);

// Adds to a node's delivery or pickup. The list stays empty while all are 0.
void add_amount(std::vector<Amount>& amounts, int size, int node, Amount amount);

// Applies `--capacity` to a draft that has its ends.
void apply_loads(const Input& input, const ReadOptions& options, Draft& draft);

}  // namespace tspcp::readers
