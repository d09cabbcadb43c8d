#include "tests/io/readers/reading.h"

namespace tspcp::reading {
namespace {

// "- 2.5 0": for one unit of time, in the file's units.
std::string late_costs_of(const Instance& instance) {
  std::string text;
  for (const std::optional<Cost>& rate : instance.late_costs) {
    if (!text.empty()) text += " ";
    text += rate ? format_decimal(*rate, instance.cost_decimals - instance.time_decimals) : "-";
  }
  return text;
}

// Three stops on a line, 30 apart.
std::string stops_with(const std::string& heading, const std::string& first, const std::string& second) {
  return "x;y;latest;" + heading + "\n0;0;;\n30;0;8:00;" + first + "\n60;0;9:00;" + second + "\n";
}

TEST(LateCosts, ComeFromAColumnOrAKey) {
  for (const char* heading :
       {"late_cost", "Late cost", "LatePenalty", "Late cost (EUR)", "Verspätungskosten"})
    EXPECT_EQ(late_costs_of(read_text(stops_with(heading, "2,5", ""))), "- 2.5 -") << heading;
  EXPECT_EQ(late_costs_of(read_text(stops_with("late cost", "NA", "0"))), "- - 0");
  EXPECT_EQ(late_costs_of(read_text(stops_with("late cost", "2,50 €", "$3"))), "- 2.5 3");
  EXPECT_EQ(late_costs_of(read_text(stops_with("Fee", "4", "5"), {.columns = {{"late-cost", "Fee"}}})),
            "- 4 5");
  EXPECT_TRUE(warned(read_text(stops_with("Penalty", "4", "5")), "--column late-cost=Penalty"));
  const Instance json = read_text(R"({"costs": [[0, 3], [4, 0]],
      "stops": [{"windows": [[0, 5]], "late_cost": 0.25}, {"late_cost": null}]})");
  EXPECT_EQ(late_costs_of(json), "0.25 -");
  EXPECT_EQ(costs_of(json), "0 3 / 4 0");
  EXPECT_EQ(times_of(json), "0 3 / 4 0");
}

TEST(LateCosts, TheOptionFillsInAllButTheStart) {
  const std::string text = stops_with("late cost", "2", "");
  EXPECT_EQ(late_costs_of(read_text(text, {.late_cost = "7"})), "- 2 7");
  EXPECT_EQ(late_costs_of(read_text(text, {.start = "2", .late_cost = "7"})), "7 2 -");
  EXPECT_EQ(late_costs_of(read_text(text, {.start = "any", .late_cost = "7"})), "7 2 7");
  EXPECT_TRUE(warned(read_text("x,y\n0,0\n3,4\n", {.late_cost = "7"}), "the late costs change nothing"));
}

TEST(LateCosts, AreConvertedFromTheUnitOfTheirHeading) {
  for (const char* heading :
       {"late cost per hour", "Late cost (€/h)", "late_cost_eur_per_h", "Verspätungskosten (pro Stunde)"})
    EXPECT_EQ(late_costs_of(read_text(stops_with(heading, "30", "120"))), "- 0.5 2") << heading;
  EXPECT_EQ(late_costs_of(read_text(stops_with("late cost (per min)", "30", "0"))), "- 30 0");
  const Instance rounded = read_text(stops_with("late cost per hour", "10", "0"));
  EXPECT_EQ(late_costs_of(rounded), "- 0.1667 0");
  EXPECT_TRUE(warned(rounded, "rounded to four digits as costs per min"));
}

TEST(LateCosts, AreRefusedIfNegativeOrBeyondExactArithmetic) {
  EXPECT_TRUE(refused(stops_with("late cost", "1", "-2"), "f:4: the late cost \"-2\" is negative"));
  EXPECT_TRUE(refused(stops_with("late cost", "much", ""), "f:3: the late cost"));
  const std::string json = R"({"costs": [[0, 1000], [1000, 0]], "stops": [{}, {"windows": [[0, 0]]}]})";
  EXPECT_EQ(late_costs_of(read_text(json, {.late_cost = "4e12"})), "- 4000000000000");
  for (const char* rate : {"5e12", "9e18", "1e-13"})
    EXPECT_TRUE(refused(json, "too large or too fine", {.late_cost = rate})) << rate;
}

}  // namespace
}  // namespace tspcp::reading
