// Tables that give the costs themselves: matrices as spreadsheets keep them, and rows of arcs.
#include "tests/io/readers/reading.h"

namespace tspcp::reading {
namespace {

constexpr const char* kOneWay = "0 5 7 / 4 0 2 / 6 3 0";
constexpr const char* kBothWays = "0 5 7 / 5 0 3 / 7 3 0";

TEST(PivotTable, LosesItsTotalsAndFollowsItsLabels) {
  for (const char* text :
       {"Row Labels,A,B,C,Grand Total\nA,0,5,7,12\nB,4,0,2,6\nC,6,3,0,9\nGrand Total,10,8,9,27\n",
        "Sum,Columns\nRows,30,10,20,Total\n10,7,,5,12\n20,2,4,,6\n30,,6,3,9\nTotal,9,10,8,27\n",
        "to,A,B,C,All\nfrom,,,,\nA,0,5,7,12\nB,4,0,2,6\nC,6,3,0,9\nAll,10,8,9,27\n",
        ",A,B,C\nA,0,5,7\nB,4,0,2\nC,6,3,0\nSumme,10,8,9\n", ",1,2,3\n2,5,0,7\n1,0,4,2\n3,3,6,0\n",
        ",c,a,B.\nA,7,0,5\nB,2,4,0\nC,0,6,3\n", "-,1,2,3\n1,0,5,7\n2,4,0,2\n3,6,3,0\n",
        ",10.0,20.0,30.0\n10,0,5,7\n20,4,0,2\n30,6,3,0\n", ",10,20,31\n10,0,5,7\n20,4,0,2\n30,6,3,0\n",
        ",A,B,Total\nA,0,5,7\nB,4,0,2\nTotal,6,3,0\n"}) {
    EXPECT_EQ(costs_of(read_text(text)), kOneWay) << text;
  }
  EXPECT_EQ(account_of(read_text(",A,B,C,Remarks\nA,0,5,7,checked\nB,4,0,2,\nC,6,3,0,old\n")), "/ Remarks");
  EXPECT_EQ(read_text(",1,2,3\n2,5,0,7\n1,0,4,2\n3,3,6,0\n").labels, (Names{"2", "1", "3"}));
  EXPECT_TRUE(refused(",B,A,Cx\nA,5,0,7\nB,0,4,2\nC,3,6,0\n",
                      "in another order than those along the side, and \"Cx\" has no row"));
}

TEST(Triangle, MayLackItsDiagonalOrBeFilledWithMarks) {
  for (const char* text :
       {",A,B\nB,5,\nC,7,3\n", ",B,C\nA,5,7\nB,,3\n", ",A,B,C\nA,0,NA,NA\nB,5,0,NA\nC,7,3,0\n",
        "km,,\"A\nRd\",B,C\n\"A\nRd\",\"1,\n2\",0,,\nB,x y,5,0,\nC,y z,7,3,0\n", "3\n0\n5 0\n7 3 0\n"}) {
    const Instance instance = read_text(text);
    EXPECT_EQ(costs_of(instance), kBothWays) << text;
    EXPECT_TRUE(is_clean(instance)) << text;
  }
  EXPECT_EQ(read_text(",A,B\nB,5,\nC,7,3\n").names, (Names{"A", "B", "C"}));
  EXPECT_EQ(read_text(",1,2,3\n2,5,,\n3,7,3,\n4,8,9,6\n").labels, (Names{"1", "2", "3", "4"}));
  EXPECT_EQ(costs_of(read_text("0,5,7\ninf,0,3\ninf,inf,0\n")), "0 5 7 / - 0 3 / - - 0");
}

TEST(MatrixCells, MayCarryUnits) {
  const auto read = [](const std::string& there, const std::string& back, const std::string& corner = "") {
    const Instance instance = read_text(corner + ";A;B\nA;0;" + there + "\nB;" + back + ";0\n");
    return costs_of(instance) + " " + instance.read.cost_unit;
  };
  EXPECT_EQ(read("3,5 km", "4km"), "0 3.5 / 4 0 km");
  EXPECT_EQ(read("1.2 km", "850 m"), "0 1200 / 850 0 m");
  EXPECT_EQ(read("1 mi", "2 km"), "0 1609.344 / 2000 0 m");
  EXPECT_EQ(read("1:39", "0:05"), "0 99 / 5 0 min");
  EXPECT_EQ(read("0:01:39", "0:05:00"), "0 99 / 300 0 s");
  EXPECT_EQ(read("1 hour 5 mins", "7 mins"), "0 65 / 7 0 min");
  EXPECT_EQ(read("1.5 h", "20m"), "0 90 / 20 0 min");
  EXPECT_EQ(read("€ 3", "4,50 €"), "0 3 / 4.5 0 ");
  EXPECT_EQ(read("3", "4", "Distance (miles)"), "0 3 / 4 0 mi");
  EXPECT_TRUE(refused("0,3 km\n4 min,0\n", "f:2: the costs mix distances and durations"));
  EXPECT_TRUE(refused("0,1:30\n45,0\n", "f:2: \"45\" has no unit"));
}

TEST(MatrixCells, AKnownUnitGivesRealTravelTimes) {
  ReadOptions options = with_stops("name,open\nA,8:00\nB,9:00\n");
  EXPECT_EQ(times_of(read_text(",A,B\nA,0,1.5 h\nB,2 h,0\n", options)), "0 90 / 120 0");
  EXPECT_TRUE(refused("km,A,B\nA,0,15\nB,20,0\n", "need --speed", options));
  options.speed = 30;
  EXPECT_EQ(times_of(read_text("km,A,B\nA,0,15\nB,20,0\n", options)), "0 30 / 40 0");
}

TEST(MissingArcs, AreMarkedOrNamedByAnOption) {
  for (const char* text : {"0,NA,7\n4,0,2\n6,3,0\n", "X,X,7\n4,X,2\n6,3,X\n", "0,-,7\n4,0,2\n6,3,0\n",
                           "[[0, Infinity, 7], [4, NaN, 2], [6, 3, 0]]"}) {
    EXPECT_EQ(costs_of(read_text(text)), "0 - 7 / 4 0 2 / 6 3 0") << text;
  }
  EXPECT_EQ(costs_of(read_text("0,-1.0,7\n4,0,closed\n99999,3,0\n", {.missing = {"-1", "99999", "Closed"}})),
            "0 - 7 / 4 0 - / - 3 0");
  EXPECT_EQ(read_text(R"({"name": "Infinity \" NaN", "costs": [[Infinity]]})").name, "Infinity \" NaN");
}

TEST(MissingArcs, ALikelyMarkStaysACostAndGetsAWarning) {
  EXPECT_TRUE(warned(read_text("0,-1,7\n4,0,2\n6,3,0\n"),
                     "from stop 0 to stop 1 counts as a gain; if it means \"no road\", add --missing=-1"));
  EXPECT_TRUE(warned(read_text("0,0,70\n0,0,20\n70,20,0\n"), "--missing 0"));
  EXPECT_TRUE(is_clean(read_text("0,0,70\n0,0,71\n70,71,0\n")));  // two stops at one place
  EXPECT_TRUE(is_clean(read_text("0,-1,7\n4,0,-2\n6,3,0\n")));    // real gains
}

TEST(ArcsTable, IsFoundByItsHeadingsOrItsLabels) {
  for (
      const char* text :
      {"from,to,cost\nA,B,5\nA,C,7\nB,C,3\n", "Von;Nach;Entfernung (km)\nA;A;0\nA;B;5\nC;A;7\nB;C;3\n",
       ",origin_id,destination_id,Total_Miles\n0,A,B,5\n1,A,C,7\n2,B,C,3\n",
       "city1\tcity2\tkm\nA\tB\t5\nA\tC\t7\nB\tC\t3\n", "A B 5\nA C 7\nB C 3\n",
       "source,target,toll\nA,B,5\nA,C,7\nB,C,3\nB,C,3\n",
       "from,to,lat,lon,distance\nA,B,1,1,5\nA,C,1,1,7\nB,C,2,2,3\n",
       R"([{"from": "A", "to": "B", "weight": 5}, {"from": "A", "to": "C", "weight": 7}, {"from": "B", "to": "C", "weight": 3}])"}) {
    const Instance instance = read_text(text);
    EXPECT_EQ(costs_of(instance), kBothWays) << text;
    EXPECT_EQ(instance.labels, (Names{"A", "B", "C"})) << text;
    EXPECT_TRUE(is_clean(instance)) << text;
  }
  EXPECT_EQ(costs_of(read_text("9 4 5\n9.0 2 7\n4 2 3\n", {.format = "csv-arcs"})), kBothWays);
  EXPECT_EQ(costs_of(read_text("4 4\n1 2 5\n2 3 6\n3 4 7\n4 1 8\n")),
            "0 5 - 8 / 5 0 6 - / - 6 0 7 / 8 - 7 0");
  EXPECT_EQ(read_text("name,x,y,from,to,duration\nA,0,0,0,100,5\nB,3,4,100,200,5\n").layout, "csv-stops");
}

TEST(ArcsTable, IsDirectedOnceAPairIsListedBothWays) {
  const Instance instance = read_text("from,to,cost\nA,B,5\nB,A,4\nB,C,2\nC,A,6\n");
  EXPECT_EQ(costs_of(instance), "0 5 - / 4 0 2 / 6 - 0");
  EXPECT_TRUE(warned(instance, "only 1 of 3 pairs of stops are listed both ways"));
  EXPECT_EQ(costs_of(read_text("from,to,cost\nA,B,5\nB,A,NA\n")), "0 5 / - 0");
}

TEST(ArcsTable, TakesDurationsAsCostUnlessToldOtherwise) {
  const std::string text = "from,to,km,seconds\nA,B,5,90\n";
  EXPECT_EQ(account_of(read_text(text)), "from=from to=to cost=seconds time=seconds / km");
  const Instance by_distance =
      read_text(text, {.time_unit = TimeUnit::kMinutes, .columns = {{"cost", "km"}}});
  EXPECT_EQ(costs_of(by_distance) + " | " + times_of(by_distance), "0 5 / 5 0 | 0 1.5 / 1.5 0");
  EXPECT_EQ(read_text("from,to,cost,time\nA,B,5,9\nB,A,5,\n").forbidden, std::vector<Arc>(1, Arc{1, 0}));
  const Instance priced = read_text("from,to,cost,time\nA,B,5,9\n");
  EXPECT_EQ(costs_of(priced) + " | " + times_of(priced), "0 5 / 5 0 | 0 9 / 9 0");
}

TEST(ArcsTable, StaysAListIfFewArcsExist) {
  std::string text = "from,to,minutes\n";
  for (int node = 0; node < 20'000; ++node)
    text += std::to_string(node) + "," + std::to_string((node + 1) % 20'000) + ",2\n";
  const Instance instance = read_text(text, {.time_unit = TimeUnit::kSeconds, .depart = "8:00"});
  EXPECT_TRUE(instance.costs.is_sparse());
  EXPECT_EQ(format_decimal(instance.travel_time(0, 19'999), instance.time_decimals), "120");
  EXPECT_EQ(instance.costs(0, 2), kInfinity);
}

TEST(ArcsTable, NamesTheLineAndTheCause) {
  EXPECT_TRUE(refused("from,to,cost\nA,B,5\nB,C,1\nA,B,6\n",
                      "f:4: the arc from \"A\" to \"B\" has another cost in line 2"));
  EXPECT_TRUE(refused("from,to,cost\nA,B,5\n,C,1\n", "f:3: this arc has no stop under \"from\""));
  EXPECT_TRUE(refused("from,to,cost\nA,B,5\nB,C\n", "f:3: this row ends before its cost"));
  EXPECT_TRUE(refused("from,to,cost,time\nA,B,5,-2\n", "f:2: the travel time \"-2\" is negative"));
  EXPECT_TRUE(
      refused("from,to,a,b\nA,B,5,6\nB,C,7,8\nC,A,9,9\nC,D,1,1\n", "needs the columns from, to and cost"));
  EXPECT_TRUE(warned(read_text("from,to,cost\nＭill,B,5\nB,Mill,1\n"), "differ only in spelling"));
  EXPECT_TRUE(warned(read_text("from,to,cost\nMill,B,5\nB,mill,1\n"), "differ only in spelling"));
}

}  // namespace
}  // namespace tspcp::reading
