// Splits delimited text into a table.
#pragma once

#include <limits>
#include <string_view>
#include <vector>

#include "io/readers/text/table.h"

namespace tspcp::readers {

inline constexpr int kAllRows = std::numeric_limits<int>::max();

// The delimiters that the text may have, the likeliest first. Never empty.
std::vector<char> likely_delimiters(std::string_view text);

// Leaves out rules ("---"), code fences, comments and a "sep=;" line.
Table split_csv(const Input& input, char delimiter, int most_rows = kAllRows);

}  // namespace tspcp::readers
