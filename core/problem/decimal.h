// Exact conversion between decimal text and scaled integers.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

namespace tspcp {

// The number digits x 10^-decimals. Trailing zeros of the fraction are dropped, so `decimals` is the
// fewest that hold it, and never negative.
struct Decimal {
  std::int64_t digits = 0;
  int decimals = 0;
};

// Exact, where doubles would take two numbers of 16 digits for the same.
bool operator<(Decimal a, Decimal b);

// Reads "12", "-.5", "+3." or "1e+007". Significant digits past the 18th are rounded away. Empty for
// anything else, and for a whole part that does not fit 64 bits.
std::optional<Decimal> parse_decimal(std::string_view text);

enum class Rounding { kNearest, kDown };  // halves away from zero; towards minus infinity

// The number times 10^decimals; empty if its magnitude would reach kInfinity.
std::optional<std::int64_t> rescale(Decimal number, int decimals, Rounding rounding = Rounding::kNearest);

// scaled x 10^-decimals without trailing zeros or an exponent: (12500, 3) gives "12.5".
std::string format_decimal(std::int64_t scaled, int decimals);

}  // namespace tspcp
