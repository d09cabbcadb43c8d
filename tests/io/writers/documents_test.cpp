#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include "io/report/terminal.h"
#include "io/writers/batch_summary.h"
#include "io/writers/json.h"
#include "io/writers/result_json.h"
#include "io/writers/tsplib_tour.h"

namespace tspcp {
namespace {

using testing::EndsWith;
using testing::HasSubstr;
using testing::Not;

Instance three_stops() {
  Instance instance;
  instance.name = "three";
  instance.costs = Weights::matrix(3, {0, 150, 200, 150, 0, 275, 200, 275, 0});
  instance.cost_decimals = 2;
  instance.time_decimals = 2;
  instance.ids = {10, 20, 30};
  return instance;
}

Result stopped_result() {
  Result result;
  result.status = Status::kFeasible;
  result.stopped_by = HaltReason::kTimeLimit;
  result.value = 625;
  result.lower_bound = 500;
  result.tour = {0, 2, 1};
  return result;
}

TEST(JsonWriter, KeepsDigitsThatADoubleWouldLose) {
  EXPECT_EQ(Json::decimal(9007199254740993, 4).dump(), "900719925474.0993\n");
  EXPECT_EQ(Json::decimal(-5, 3).dump(), "-0.005\n");
}

TEST(JsonWriter, WritesNullForWhatIsAbsentOrInfinite) {
  EXPECT_EQ(Json::decimal(std::nullopt, 0).dump(), "null\n");
  EXPECT_EQ(Json::decimal(-kInfinity, 0).dump(), "null\n");
  EXPECT_EQ(Json::real(std::numeric_limits<double>::infinity()).dump(), "null\n");
}

TEST(JsonWriter, EscapesTextAndReplacesBytesThatAreNotUtf8) {
  EXPECT_EQ(Json("\"a\\b\"\n\x01 é \xff").dump(), "\"\\\"a\\\\b\\\"\\n\\u0001 é \uFFFD\"\n");
}

TEST(JsonWriter, KeepsMembersInOrderAndFlatListsOnOneLine) {
  Json json = Json::object({{"z", 1}, {"gone", true}, {"a", Json::array(std::vector{1, 2})}});
  json.set("z", Json::object());
  json.erase("gone");
  EXPECT_EQ(json.dump(), "{\n  \"z\": {},\n  \"a\": [1, 2]\n}\n");
}

TEST(RelativeGap, IsAShareOfTheMagnitudeOfTheValue) {
  EXPECT_EQ(relative_gap(100, 75), 0.25);
  EXPECT_EQ(relative_gap(-100, -150), 0.5);
  EXPECT_EQ(relative_gap(0, 0), 0.0);
  EXPECT_EQ(relative_gap(0, -1), std::nullopt);
  EXPECT_EQ(relative_gap(std::nullopt, 1), std::nullopt);
  EXPECT_EQ(relative_gap(1, -kInfinity), std::nullopt);
}

TEST(ResultJson, UsesTheIdsAndUnitsOfTheFile) {
  EXPECT_THAT(result_json(three_stops(), stopped_result()).dump(), HasSubstr(R"(
  "status": "feasible",
  "stopped_by": "time_limit",
  "objective": "cost",
  "value": 6.25,
  "lower_bound": 5,
  "gap": 0.2,
  "closed": true,
  "tour": [10, 30, 20],
  "warnings": [],
)"));
}

TEST(ResultJson, ScalesAMakespanAndItsScheduleAsTimes) {
  Instance instance = three_stops();
  instance.time_decimals = 1;
  instance.names = {"a", "b", "c"};
  Result result = stopped_result();
  result.objective = Objective::kMakespan;
  result.schedule = {{2, 20, 35, 40}};
  const std::string text = result_json(instance, result).dump();
  EXPECT_THAT(text, HasSubstr(R"("value": 62.5,)"));
  EXPECT_THAT(text, HasSubstr(R"("tour_names": ["a", "c", "b"])"));
  EXPECT_THAT(text, HasSubstr(R"({"node": 30, "name": "c", "arrival": 2, "wait": 1.5, "start": 3.5, )"
                              R"("departure": 4, "late": 0})"));
}

TEST(ResultJson, GivesAConflictAndNoTour) {
  Result result;
  result.status = Status::kInfeasible;
  result.conflict = Conflict{{1, 2}, "both close early"};
  const std::string text = result_json(three_stops(), result).dump();
  EXPECT_THAT(text, HasSubstr(R"("tour": null)"));
  EXPECT_THAT(text, HasSubstr(R"("nodes": [20, 30])"));
  EXPECT_THAT(text, Not(HasSubstr("schedule")));
}

TEST(BoundsTable, AlignsItsColumns) {
  const BoundsReport bounds = {
      Objective::kCost, 625, {{"ap", 500, 0.25, 6, 4}, {"lnp", std::nullopt, 0, 0, 0}}};
  EXPECT_EQ(report::bounds_table(three_stops(), bounds),
            "bound    value  gap  seconds  arcs  positions\n"
            "ap           5  20%    0.250     6          4\n"
            "lnp    no tour    -    0.000     0          0\n"
            "Gaps are against the upper bound 6.25");
}

TEST(TsplibTourWriter, KeepsTheNameOnOneLine) {
  Instance instance = three_stops();
  instance.name = "two\nlines";
  EXPECT_EQ(collected([&](TextOutput& out) { write_tsplib_tour(out, instance, stopped_result()); }),
            "NAME : two lines.tour\nCOMMENT : cost 6.25\nTYPE : TOUR\nDIMENSION : 3\nTOUR_SECTION\n"
            "10\n30\n20\n-1\nEOF\n");
}

TEST(SummaryCsv, DisarmsFormulasButNotNegativeNumbers) {
  BatchRow row = {"=a,\"b\"", "--bound hk", "optimal", "", "-5", "-5"};
  row.gap = 0;
  row.seconds = 1.5;
  row.result_file = "results/a.json";
  row.message = " @x";
  EXPECT_THAT(
      summary_csv({row}),
      EndsWith("\n\"'=a,\"\"b\"\"\",'--bound hk,optimal,,-5,-5,0,,,1.5,0,0,results/a.json,' @x,1,0,,,,,\n"));
}

}  // namespace
}  // namespace tspcp
