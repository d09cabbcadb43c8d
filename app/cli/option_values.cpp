#include "app/cli/option_values.h"

#include <algorithm>
#include <cctype>
#include <charconv>
#include <cmath>
#include <cstdlib>

#include "core/problem/decimal.h"

namespace tspcp {
namespace {

// Above any makespan too, which adds an opening time, travel and service.
constexpr Cost kAboveEveryTour = 4 * kMaxTotal;
constexpr Cost kBelowEveryTour = -kMaxTotal - 1;

[[noreturn]] void reject(std::string_view text, const std::string& expected) {
  throw UsageError("expected " + expected + ", not '" + std::string(text) + "'");
}

std::string plain_letters(std::string_view word) {
  std::string letters;
  for (const unsigned char letter : word) {
    if (letter != '-' && letter != '_' && letter != ' ') letters += static_cast<char>(std::tolower(letter));
  }
  return letters;
}

// May be infinite.
double parse_number(const std::string& text) {
  char* end = nullptr;
  const double number = std::strtod(text.c_str(), &end);
  const bool hexadecimal = text.find_first_of("xX") != std::string::npos;
  if (text.empty() || *end != '\0' || std::isnan(number) || hexadecimal) reject(text, "a number");
  return number;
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
  reject(text, alternatives(others));
}

std::uint64_t parse_whole_number(std::string_view text, std::uint64_t least, std::uint64_t most) {
  std::uint64_t number = 0;
  const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), number);
  if (error != std::errc() || end != text.data() + text.size() || number < least || number > most) {
    reject(text, "a whole number from " + std::to_string(least) + " to " + std::to_string(most));
  }
  return number;
}

double parse_number_from_zero(const std::string& text) {
  const double number = parse_number(text);
  if (number < 0 || std::isinf(number)) reject(text, "a finite number, 0 or more");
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
