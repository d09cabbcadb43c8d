#include "core/problem/weights.h"

#include <gtest/gtest.h>

namespace tspcp {
namespace {

TEST(PackedIntegers, WidenOnlyForAValueThatNeedsItAndKeepTheOthers) {
  const std::vector<std::pair<std::int64_t, int>> steps = {
      {32'767, 16},         {-32'767, 16},        {kInfinity, 16}, {-32'768, 32}, {2'147'483'647, 32},
      {-2'147'483'647, 32}, {-2'147'483'648, 64}, {kMaxTotal, 64}, {0, 64}};
  PackedIntegers cells(steps.size());
  for (std::size_t step = 0; step < steps.size(); ++step) {
    cells.set(step, steps[step].first);
    EXPECT_EQ(cells.bits(), steps[step].second);
    for (std::size_t at = 0; at < steps.size(); ++at)
      EXPECT_EQ(cells[at], at <= step ? steps[at].first : kInfinity);
  }
}

TEST(Weights, FindANegativeArcHoweverTheyAreStored) {
  EXPECT_EQ(Weights::matrix(2, {-1, 4, -3, 0}).first_negative(), (Arc{1, 0}));
  EXPECT_EQ(Weights::sparse(3, {{{0, 1}, 2}, {{2, 1}, -9}}).first_negative(), (Arc{2, 1}));
  EXPECT_FALSE(Weights::matrix(2, {-1, 4, kInfinity, 0}).first_negative());
  EXPECT_FALSE(Weights::geometric({{0, 0}, {-3, -4}}, Metric::kRounded).first_negative());
}

}  // namespace
}  // namespace tspcp
