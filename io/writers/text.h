// Small pieces of text that the writers and the commands share.
#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "core/problem/types.h"

namespace tspcp {

// The shortest text that reads back as the same double.
std::string shortest_text(double value);
std::string fixed_text(double value, int decimals);

// These two give "-" for a value that is absent.
std::string value_text(std::optional<Cost> scaled, int decimals);
std::string gap_text(std::optional<double> fraction);

// The reverse of each other; empty pieces are kept.
std::vector<std::string_view> pieces(std::string_view text, char separator);
std::string joined(const std::vector<std::string>& items, const std::string& separator);

// Rows of equal length: the first column to the left, the others to the right.
std::string aligned_table(const std::vector<std::vector<std::string>>& rows);

}  // namespace tspcp
