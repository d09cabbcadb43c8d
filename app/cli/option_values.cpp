#include "app/cli/option_values.h"

#include <algorithm>
#include <array>
#include <cctype>
#include <charconv>
#include <cmath>
#include <cstdlib>
#include <filesystem>
#include <set>

#include "core/problem/decimal.h"
#include "io/spelling.h"
#include "io/writers/text.h"

namespace tspcp {
namespace {

// Above any makespan too, which adds an opening time, travel and service.
constexpr Cost kAboveEveryTour = 4 * kMaxTotal;
constexpr Cost kBelowEveryTour = -kMaxTotal - 1;

// A unit that a number may have after it, and its size in the option's own unit.
struct Unit {
  std::string_view spellings;  // between spaces
  double size = 1;
};

constexpr std::array kUnitsOfTime = {Unit{"ms", 1e-3}, Unit{"s sec secs second seconds", 1},
                                     Unit{"m min mins minute minutes", 60}, Unit{"h hr hrs hour hours", 3600},
                                     Unit{"d day days", 86400}};
constexpr std::array kUnitsOfMemory = {Unit{"k kb kib", 1.0 / 1024}, Unit{"m mb mib", 1},
                                       Unit{"g gb gib", 1024}, Unit{"t tb tib", 1024.0 * 1024}};
constexpr std::array kUnitsOfShare = {Unit{"%", 0.01}};

[[noreturn]] void reject(std::string_view text, const std::string& expected, const std::string& hint = "") {
  throw UsageError("expected " + expected + ", not '" + std::string(text) + "'" + hint);
}

std::string plain_letters(std::string_view word) {
  std::string letters;
  for (const unsigned char letter : word) {
    if (letter != '-' && letter != '_' && letter != ' ') letters += static_cast<char>(std::tolower(letter));
  }
  return letters;
}

// The number that `text` begins with, which may be infinite, and what follows it.
struct LeadingNumber {
  double number = 0;
  std::string rest;
};

LeadingNumber leading_number(const std::string& text) {
  char* end = nullptr;
  const double number = std::strtod(text.c_str(), &end);
  const bool hexadecimal = text.find_first_of("xX") != std::string::npos;
  if (end == text.c_str() || std::isnan(number) || hexadecimal) reject(text, "a number");
  return {number, end};
}

double parse_number(const std::string& text) {
  const LeadingNumber read = leading_number(text);
  if (!read.rest.empty()) reject(text, "a number");
  return read.number;
}

// A finite amount, 0 or more, in the option's own unit. `examples` show the units in a message.
double parse_amount(const std::string& text, std::span<const Unit> units, const std::string& examples) {
  const LeadingNumber read = leading_number(text);
  const auto is_rest = [&](std::string_view spelling) { return same_word(read.rest, spelling); };
  const auto unit = std::ranges::find_if(
      units, [&](const Unit& known) { return std::ranges::any_of(pieces(known.spellings, ' '), is_rest); });
  if (!read.rest.empty() && unit == units.end()) reject(text, "a number such as " + examples);

  const double amount = read.rest.empty() ? read.number : read.number * unit->size;
  if (amount < 0 || std::isinf(amount)) reject(text, "a finite number, 0 or more");
  return amount;
}

}  // namespace

bool same_word(std::string_view a, std::string_view b) { return plain_letters(a) == plain_letters(b); }

std::string alternatives(NameList names) {
  std::string text;
  for (std::size_t i = 0; i < names.size(); ++i) {
    if (i > 0) text += i + 1 == names.size() ? " or " : ", ";
    text += names[i];
  }
  return text;
}

std::size_t parse_name(std::string_view text, NameList names, std::vector<std::string_view> others) {
  for (std::size_t i = 0; i < names.size(); ++i) {
    if (same_word(text, names[i])) return i;
  }
  others.insert(others.end(), names.begin(), names.end());
  reject(text, alternatives(others), did_you_mean(nearest_word(text, others)));
}

std::uint64_t parse_whole_number(std::string_view text, std::uint64_t least, std::uint64_t most) {
  std::uint64_t number = 0;
  const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), number);
  if (error != std::errc() || end != text.data() + text.size() || number < least || number > most) {
    reject(text, "a whole number from " + std::to_string(least) + " to " + std::to_string(most));
  }
  return number;
}

double parse_number_above_zero(const std::string& text) {
  const double number = parse_number(text);
  if (number <= 0 || std::isinf(number)) reject(text, "a finite number above 0");
  return number;
}

Shard parse_shard(std::string_view text) {
  const std::size_t slash = text.find('/');
  if (slash == std::string_view::npos) reject(text, "I/N, such as 1/4");
  Shard shard;
  shard.count = parse_whole_number(text.substr(slash + 1), 1, std::numeric_limits<int>::max());
  shard.index = parse_whole_number(text.substr(0, slash), 1, shard.count);
  return shard;
}

std::vector<std::uint64_t> parse_seeds(std::string_view text) {
  constexpr std::uint64_t kMostSeeds = 10000;  // more is a slip, whose plan alone could fill the memory
  constexpr std::uint64_t kLargest = std::numeric_limits<std::uint64_t>::max();
  std::set<std::uint64_t> seeds;
  for (const std::string_view range : pieces(text, ',')) {
    const std::vector<std::string_view> ends = pieces(range, '-');
    if (ends.size() > 2 || std::ranges::count(ends, "") > 0) reject(text, "seeds such as 1-5 or 1,4,7-9");
    const std::uint64_t first = parse_whole_number(ends.front(), 0, kLargest);
    const std::uint64_t last = parse_whole_number(ends.back(), 0, kLargest);
    if (last < first) reject(range, "a range that rises, such as 1-5");
    for (std::uint64_t step = 0; step <= last - first; ++step) {
      seeds.insert(first + step);
      if (seeds.size() > kMostSeeds) reject(text, "at most " + std::to_string(kMostSeeds) + " seeds");
    }
  }
  return {seeds.begin(), seeds.end()};
}

double parse_seconds(const std::string& text) {
  return parse_amount(text, kUnitsOfTime, "90, 90s, 5m or 1.5h");
}

double parse_megabytes(const std::string& text) {
  const double megabytes = parse_amount(text, kUnitsOfMemory, "500, 500M or 2G");
  if (megabytes == 0) reject(text, "a finite number above 0");
  return megabytes;
}

double parse_fraction(const std::string& text) { return parse_amount(text, kUnitsOfShare, "0.01 or 1%"); }

bool has_extension(const std::string& path, std::string_view extension) {
  return same_word(std::filesystem::path(path).extension().string(), extension);
}

std::optional<Cost> parse_upper_bound(const std::string& text, int decimals) {
  const double rough = parse_number(text);
  const std::optional<Decimal> exact = parse_decimal(text);
  if (!exact && std::abs(rough) < static_cast<double>(kAboveEveryTour)) reject(text, "a number");

  const std::optional<Cost> scaled = exact ? rescale(*exact, decimals, Rounding::kDown) : std::nullopt;
  const Cost bound = scaled.value_or(rough < 0 ? -kInfinity : kInfinity);
  if (bound > kAboveEveryTour) return std::nullopt;
  return std::max(bound, kBelowEveryTour);
}

}  // namespace tspcp
