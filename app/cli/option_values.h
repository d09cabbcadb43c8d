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
double parse_number_above_zero(const std::string& text);
Shard parse_shard(std::string_view text);
// "1-5" or "1,4,7-9", in rising order and each once.
std::vector<std::uint64_t> parse_seeds(std::string_view text);

// Each takes a bare number, or one with a unit: "90" or "1.5m"; "2048" or "2G"; "0.01" or "1%".
double parse_seconds(const std::string& text);
double parse_megabytes(const std::string& text);
double parse_fraction(const std::string& text);

// In any letter case; `extension` begins with its dot.
bool has_extension(const std::string& path, std::string_view extension);

// The number `text` times 10^decimals, rounded down. A bound so high that no tour of any instance could
// exceed it is dropped. One so low that no tour could meet it is raised, to a value that still none can meet.
std::optional<Cost> parse_upper_bound(const std::string& text, int decimals);

}  // namespace tspcp
