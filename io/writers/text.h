// Small pieces of text that the writers and the commands share.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "core/problem/types.h"

namespace tspcp {

// The shortest text that reads back as the same double.
std::string shortest_text(double value);
std::string fixed_text(double value, int decimals);

// These two give "-" for a value that is absent.
std::string value_text(std::optional<Cost> scaled, int decimals);
std::string percent_text(std::optional<double> fraction);

// "1 part", "2 parts".
std::string counted(std::int64_t count, const std::string& noun);

std::string joined(const std::vector<std::string>& items, const std::string& separator);

// Rows of equal length: the first column to the left, the others to the right.
std::string aligned_table(const std::vector<std::vector<std::string>>& rows);

}  // namespace tspcp
