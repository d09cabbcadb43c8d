#include "core/problem/decimal.h"

#include <algorithm>
#include <limits>

#include "core/problem/types.h"

namespace tspcp {
namespace {

constexpr int kSignificantDigits = 18;
constexpr int kLargestPower = 19;  // of ten, in 64 unsigned bits
constexpr std::int64_t kLargestExponent = 1'000'000'000;

bool is_digit(char c) { return c >= '0' && c <= '9'; }

// Removes a leading sign, and says whether it was a minus.
bool take_sign(std::string_view& text) {
  const bool negative = text.starts_with('-');
  if (negative || text.starts_with('+')) text.remove_prefix(1);
  return negative;
}

// The number digits x 10^exponent.
struct Mantissa {
  std::int64_t digits = 0;
  std::int64_t exponent = 0;
};

// Removes digits with at most one point among them.
std::optional<Mantissa> take_mantissa(std::string_view& text) {
  Mantissa mantissa;
  std::int64_t significant = 0;
  bool after_point = false;
  bool any_digit = false;
  for (; !text.empty(); text.remove_prefix(1)) {
    if (text.front() == '.' && !after_point) {
      after_point = true;
      continue;
    }
    if (!is_digit(text.front())) break;
    const int digit = text.front() - '0';
    any_digit = true;
    if (significant > 0 || digit > 0) ++significant;
    if (after_point) --mantissa.exponent;
    if (significant <= kSignificantDigits) {
      mantissa.digits = mantissa.digits * 10 + digit;
    } else {
      ++mantissa.exponent;
      if (significant == kSignificantDigits + 1 && digit >= 5) ++mantissa.digits;
    }
  }
  if (!any_digit) return std::nullopt;
  return mantissa;
}

// Reads all of "", "e7" or "E-07".
std::optional<std::int64_t> parse_exponent(std::string_view text) {
  if (text.empty()) return 0;
  if (text.front() != 'e' && text.front() != 'E') return std::nullopt;
  text.remove_prefix(1);
  const bool negative = take_sign(text);
  if (text.empty()) return std::nullopt;
  std::int64_t exponent = 0;
  for (const char c : text) {
    if (!is_digit(c)) return std::nullopt;
    exponent = std::min(exponent * 10 + (c - '0'), kLargestExponent);
  }
  return negative ? -exponent : exponent;
}

std::uint64_t magnitude_of(std::int64_t value) {
  const auto bits = static_cast<std::uint64_t>(value);
  return value < 0 ? 0 - bits : bits;
}

// Drops the last `count` digits of a magnitude.
std::uint64_t drop_digits(std::uint64_t magnitude, std::int64_t count, bool negative, Rounding rounding) {
  const bool away_from_zero = rounding == Rounding::kDown && negative;
  if (count > kLargestPower) return away_from_zero && magnitude > 0 ? 1 : 0;
  std::uint64_t divisor = 1;
  for (int k = 0; k < count; ++k) divisor *= 10;
  const std::uint64_t rest = magnitude % divisor;
  const bool up = rounding == Rounding::kNearest ? rest >= divisor / 2 : away_from_zero && rest > 0;
  return magnitude / divisor + (up ? 1 : 0);
}

}  // namespace

// No number has 20 digits, so a shift by more than 19 changes nothing.
bool operator<(Decimal a, Decimal b) {
  const auto shifted = [](Wide digits, int places) {
    for (int place = 0; place < std::min(places, 19); ++place) digits *= 10;
    return digits;
  };
  return shifted(a.digits, b.decimals - a.decimals) < shifted(b.digits, a.decimals - b.decimals);
}

std::optional<Decimal> parse_decimal(std::string_view text) {
  const bool negative = take_sign(text);
  const std::optional<Mantissa> mantissa = take_mantissa(text);
  const std::optional<std::int64_t> written_exponent = parse_exponent(text);
  if (!mantissa || !written_exponent) return std::nullopt;
  if (mantissa->digits == 0) return Decimal{};

  std::int64_t digits = mantissa->digits;
  std::int64_t exponent = mantissa->exponent + *written_exponent;
  for (; exponent < 0 && digits % 10 == 0; ++exponent) digits /= 10;
  for (; exponent > 0; --exponent) {
    if (digits > std::numeric_limits<std::int64_t>::max() / 10) return std::nullopt;
    digits *= 10;
  }
  return Decimal{negative ? -digits : digits, static_cast<int>(std::min(-exponent, kLargestExponent))};
}

std::optional<std::int64_t> rescale(Decimal number, int decimals, Rounding rounding) {
  constexpr auto kLimit = static_cast<std::uint64_t>(kInfinity);
  const bool negative = number.digits < 0;
  std::uint64_t magnitude = magnitude_of(number.digits);
  std::int64_t shift = std::int64_t{decimals} - number.decimals;
  if (shift < 0) magnitude = drop_digits(magnitude, -shift, negative, rounding);
  for (; shift > 0 && magnitude > 0 && magnitude < kLimit; --shift) magnitude *= 10;
  if (magnitude >= kLimit) return std::nullopt;
  const auto value = static_cast<std::int64_t>(magnitude);
  return negative ? -value : value;
}

std::string format_decimal(std::int64_t scaled, int decimals) {
  for (; decimals > 0 && scaled % 10 == 0; --decimals) scaled /= 10;
  std::string text = std::to_string(magnitude_of(scaled));
  if (decimals > 0) {
    const auto fraction = static_cast<std::size_t>(decimals);
    if (text.size() <= fraction) text = std::string(fraction + 1 - text.size(), '0') + text;
    text.insert(text.size() - fraction, 1, '.');
  }
  return scaled < 0 ? '-' + text : text;
}

}  // namespace tspcp
