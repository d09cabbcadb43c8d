// Small pieces of text that the writers and the commands share.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "core/problem/types.h"

namespace tspcp {

// The shortest text that reads back as the same double. The second has no exponent.
std::string shortest_text(double value);
std::string shortest_fixed_text(double value);

std::string fixed_text(double value, int decimals);

// A number from 0 on, with a leading zero below 10.
std::string two_digits(std::int64_t number);

// A stored cost or time in the file's units. The text is exact, and "-" for a value that is absent.
double unscaled(std::int64_t scaled, int decimals);
std::string value_text(std::optional<Cost> scaled, int decimals);

// The reverse of each other; empty pieces are kept.
std::vector<std::string_view> pieces(std::string_view text, char separator);
std::string joined(const std::vector<std::string>& items, const std::string& separator);

}  // namespace tspcp
