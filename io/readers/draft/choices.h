// Which stops are visited: prizes, skip costs, required stops and groups, and the limit on the cost.
#pragma once

#include <vector>

#include "io/readers/draft/draft.h"
#include "io/readers/text/input.h"

namespace tspcp::readers {

// Each notes what a cell says of a node. A blank cell says nothing.
void read_prize(const Input& input, Token cell, int node, Draft& draft);
void read_skip_cost(const Input& input, Token cell, int node, Draft& draft);
void read_required(const Input& input, std::string_view cell, int node, Draft& draft);

// What a cell such as "yes", "x" or "0" says; empty if it is neither.
std::optional<bool> yes_or_no(std::string_view cell);

// Fails if the node is in a group already. `place` is where the file says so.
void join_group(const Input& input, std::string_view place, int node, std::vector<int>& group, Draft& draft);

void read_max_cost(const Input& input, Token cell, std::string_view what, Draft& draft);

// Applies all those, `--skip-cost` and `--max-cost` to a draft that has its ends, times and shipments. The
// costs get as many decimals as the skip costs have, so that a value is exact.
void apply_choices(const Input& input, const ReadOptions& options, Draft& draft);

// A tour that starts in a group has no one start. Fails if the instance has a rule that needs one.
void require_no_rule_on_start(const Input& input, const Instance& instance);

}  // namespace tspcp::readers
