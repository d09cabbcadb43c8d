#include "core/problem/decimal.h"

#include <gtest/gtest.h>

#include <limits>

#include "core/problem/types.h"

namespace tspcp {
namespace {

void expect_decimal(std::string_view text, std::int64_t digits, int decimals) {
  const std::optional<Decimal> number = parse_decimal(text);
  ASSERT_TRUE(number) << text;
  EXPECT_EQ(number->digits, digits) << text;
  EXPECT_EQ(number->decimals, decimals) << text;
}

TEST(Decimal, ReadsEverySpellingWithTheFewestDecimals) {
  expect_decimal("12", 12, 0);
  expect_decimal("-.5", -5, 1);
  expect_decimal("+3.", 3, 0);
  expect_decimal("1e+007", 10'000'000, 0);
  expect_decimal("0012.500", 125, 1);
  expect_decimal("1200E-3", 12, 1);
  expect_decimal("0.00", 0, 0);
  expect_decimal("0e99999999999999999999", 0, 0);
  expect_decimal("1e-300", 1, 300);
}

TEST(Decimal, RoundsAfterEighteenDigits) {
  expect_decimal("0.1234567890123456785", 123456789012345679, 18);
  expect_decimal("0.99999999999999999999", 1, 0);
  expect_decimal("0.00000000000000000000123", 123, 23);
  expect_decimal("9000000000000000001", 9'000'000'000'000'000'000, 0);
}

TEST(Decimal, RefusesWhatIsNotANumberOrDoesNotFit) {
  for (const char* text : {"", "-", ".", "1e", "e5", "1.2.3", "1,5", " 1", "--1", "nan", "inf", "0x1", "1e19",
                           "9300000000000000000"}) {
    EXPECT_FALSE(parse_decimal(text)) << text;
  }
}

TEST(Decimal, RescalesWithTheRoundingAskedFor) {
  EXPECT_EQ(rescale({125, 1}, 3), 12500);
  EXPECT_EQ(rescale({125, 1}, 0), 13);
  EXPECT_EQ(rescale({-125, 1}, 0), -13);
  EXPECT_EQ(rescale({124, 1}, 0), 12);
  EXPECT_EQ(rescale({129, 1}, 0, Rounding::kDown), 12);
  EXPECT_EQ(rescale({-121, 1}, 0, Rounding::kDown), -13);
  EXPECT_EQ(rescale({-120, 1}, 0, Rounding::kDown), -12);
  EXPECT_EQ(rescale({1, 300}, 2), 0);
  EXPECT_EQ(rescale({-1, 300}, 2, Rounding::kDown), -1);
}

TEST(Decimal, ComparesExactly) {
  const std::vector<Decimal> rising = {{-9'000'000'000'000'002, 6},
                                       {-9'000'000'000'000'001, 6},
                                       {-1, 40},
                                       {0, 0},
                                       {999'999'999'999'999'999, 40},
                                       {15, 1},
                                       {2, 0},
                                       {9'000'000'000'000'001, 6},
                                       {9'000'000'000'000'002, 6},
                                       {INT64_MAX, 0}};
  for (std::size_t a = 0; a < rising.size(); ++a) {
    for (std::size_t b = 0; b < rising.size(); ++b) EXPECT_EQ(rising[a] < rising[b], a < b) << a << ' ' << b;
  }
}

TEST(Decimal, RescalingStopsShortOfInfinity) {
  EXPECT_EQ(rescale({kInfinity - 1, 0}, 0), kInfinity - 1);
  EXPECT_FALSE(rescale({kInfinity, 0}, 0));
  EXPECT_FALSE(rescale({-2, 0}, 18));
  EXPECT_FALSE(rescale({1, 0}, 400));
  EXPECT_EQ(rescale({0, 0}, 400), 0);
}

TEST(Decimal, FormatsWithoutTrailingZeros) {
  EXPECT_EQ(format_decimal(12500, 3), "12.5");
  EXPECT_EQ(format_decimal(-5, 3), "-0.005");
  EXPECT_EQ(format_decimal(941, 3), "0.941");
  EXPECT_EQ(format_decimal(12000, 2), "120");
  EXPECT_EQ(format_decimal(0, 4), "0");
  EXPECT_EQ(format_decimal(std::numeric_limits<std::int64_t>::min(), 0), "-9223372036854775808");
}

}  // namespace
}  // namespace tspcp
