#include "relaxations/lp/linear_program.h"

#include <gtest/gtest.h>

#include <cstdlib>

#include "core/problem/stop.h"
#include "relaxations/lp/clp_guard.h"

namespace tspcp {
namespace {

// Minimises x + 2y + 3z, where each two of them add up to `pair`, and each lies between 0 and 1.
void load_triangle(LinearProgram& program, double pair, double cost_unit = 1) {
  LinearProgram::Batch rows;
  LinearProgram::Batch columns;
  for (int k = 0; k < 3; ++k) {
    rows.finish(pair, pair);
    columns.add_entry(k, 1);
    columns.add_entry((k + 1) % 3, 1);
    columns.costs.push_back((k + 1) * cost_unit);
    columns.finish(0, 1);
  }
  program.add_rows(rows);
  program.add_columns(columns);
}

TEST(ClpGuard, ContainsAThrowAndAnAbort) {
  EXPECT_TRUE(survives([] {}));
  EXPECT_FALSE(survives([] { throw 1; }));
  EXPECT_FALSE(survives([] { std::abort(); }));
  EXPECT_FALSE(survives([] { std::abort(); }));
  EXPECT_THROW(static_cast<void>(survives([] { throw std::bad_alloc(); })), std::bad_alloc);
}

// CLP asks at each pivot whether to stop, which lets a test fail from deep inside it.
TEST(LinearProgram, SolvesAgainAfterAFailure) {
  int failures = 1;
  LinearProgram program([&]() -> bool { return failures-- > 0 ? throw 1 : false; });
  load_triangle(program, 1);
  ASSERT_EQ(program.solve(LinearProgram::kUnlimited), LinearProgram::Status::kOptimal);
  EXPECT_LT(failures, 0);
  EXPECT_NEAR(program.value(), 3, 1e-9);
}

TEST(LinearProgram, GivesUpAfterManyFailures) {
  LinearProgram program([]() -> bool { throw 1; });
  load_triangle(program, 1);
  const auto keep_solving = [&] {
    while (program.solve(LinearProgram::kUnlimited) == LinearProgram::Status::kFailed) continue;
  };
  EXPECT_THROW(keep_solving(), LibraryFailure);
}

TEST(LinearProgram, ReportsOnlyTheProbesThatWereTried) {
  LinearProgram program([] { return false; });
  load_triangle(program, 1);
  ASSERT_EQ(program.solve(LinearProgram::kUnlimited), LinearProgram::Status::kOptimal);
  // Only one half fits any column, so both sides of the first are infeasible.
  const auto values = program.probe({0, 1, 2}, 100, LinearProgram::kUnlimited);
  ASSERT_EQ(values.size(), 1U);
  EXPECT_EQ(values[0][0], LinearProgram::kUnlimited);
  EXPECT_EQ(values[0][1], LinearProgram::kUnlimited);
}

TEST(LinearProgram, HasARayHoweverTheCostsAreScaled) {
  for (const double unit : {1.0, 1e15, -1e15}) {
    LinearProgram program([] { return false; });
    load_triangle(program, 3, unit);
    ASSERT_EQ(program.solve(LinearProgram::kUnlimited), LinearProgram::Status::kInfeasible);
    EXPECT_EQ(program.ray().size(), 3U) << unit;
  }
}

}  // namespace
}  // namespace tspcp
