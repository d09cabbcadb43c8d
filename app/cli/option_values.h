// Reads the values of options. Each function throws a UsageError that says what was expected.
#pragma once

#include <cstdint>
#include <limits>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "app/cli/options.h"

namespace tspcp {

using NameList = std::span<const std::string_view>;

// Equal but for letter case, '-' and '_'.
bool same_word(std::string_view a, std::string_view b);

// "a, b or c".
std::string alternatives(NameList names);

// The place of `text` among `names`. `others` are words that the caller has already looked for.
std::size_t parse_name(std::string_view text, NameList names, std::vector<std::string_view> others = {});

template <class Enum>
Enum parse_choice(std::string_view text, NameList names = kNames<Enum>) {
  return static_cast<Enum>(parse_name(text, names));
}

std::uint64_t parse_whole_number(std::string_view text, std::uint64_t least, std::uint64_t most);
double parse_number_from_zero(const std::string& text);
double parse_number_above_zero(const std::string& text);
Shard parse_shard(std::string_view text);

// The greatest scaled value that is at most the number `text`. Empty if it is above the value of every
// tour that an instance can have; a number below them all is raised to just under the least.
std::optional<Cost> parse_upper_bound(const std::string& text, int decimals);

}  // namespace tspcp
