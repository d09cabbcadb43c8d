#include "app/cli/option_values.h"

#include <gtest/gtest.h>

#include "io/spelling.h"

namespace tspcp {
namespace {

TEST(OptionValues, TakeUnits) {
  EXPECT_EQ(parse_seconds("90"), 90);
  EXPECT_EQ(parse_seconds("1e2s"), 100);
  EXPECT_EQ(parse_seconds("5m"), 300);
  EXPECT_EQ(parse_seconds("1.5 H"), 5400);
  EXPECT_EQ(parse_seconds("250ms"), 0.25);
  EXPECT_EQ(parse_megabytes("500"), 500);
  EXPECT_EQ(parse_megabytes("2G"), 2048);
  EXPECT_EQ(parse_megabytes("512kB"), 0.5);
  EXPECT_EQ(parse_fraction("0.01"), 0.01);
  EXPECT_EQ(parse_fraction("1%"), 0.01);
}

TEST(OptionValues, RefuseAUnitOfSomethingElse) {
  for (const char* bad : {"", "m", "5G", "5%", "5-", "1h30m", "-1s", "1e308d", "inf", "nan", "0x10"}) {
    EXPECT_THROW(parse_seconds(bad), UsageError) << bad;
  }
  for (const char* bad : {"0G", "2h", "50%"}) EXPECT_THROW(parse_megabytes(bad), UsageError) << bad;
  EXPECT_THROW(parse_fraction("1%%"), UsageError);
}

TEST(Spelling, FindsTheNearestWordIfItIsNear) {
  const std::vector<std::string_view> words = {"solve", "split", "check", "time-limit", "time-unit"};
  EXPECT_EQ(nearest_word("slove", words), "solve");
  EXPECT_EQ(nearest_word("CHEK", words), "check");
  EXPECT_EQ(nearest_word("timelimt", words), "time-limit");
  EXPECT_EQ(nearest_word("time_unit", words), "time-unit");
  for (const char* far : {"", "s", "shake", "berlin52"}) EXPECT_EQ(nearest_word(far, words), "") << far;
}

}  // namespace
}  // namespace tspcp
