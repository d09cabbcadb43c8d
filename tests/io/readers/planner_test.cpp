// The files that planners bring: CSV, JSON and OSRM, with the options that go with them.
#include "tests/io/readers/reading.h"

namespace tspcp::reading {
namespace {

constexpr const char* kNamedMatrix = ",A,B,C\nA,0,5,7\nB,4,0,2.5\nC,,3,0\n";

TEST(CsvStops, EveryWayToSaveThemGivesTheSameInstance) {
  for (const char* text :
       {"name,x,y\nA,0,0\nB,1200.6,1600.8\n",
        "Round 7;;;\n;;;\nY (m);Notes;X (m);NAME\n0;a, b;0;A\n;;;\n1600,8;;1200,6;B\n",
        "sep=;\n;City;x;y\n0;A;0;0\n1;B;1.200,6;1 600,8",
        "\"stop\", \"X\", \"Y\"\n\" A\", \"0\", 0,\n# far\nB, \"1,200.6\", 1.6008e3\n",
        "id\tname\tx\ty\n7\tA\t0\t0\n9\tB\t1200,6\t1600,8\n", "name x y\nA   0 0\nB 1200.6\t1600.8 \n",
        "| name | x | y |\n|---|---|---|\n| A | 0 | 0 |\n| B | 1200.6 | 1600.8 |\n"}) {
    const Instance instance = read_text(text);
    EXPECT_EQ(costs_of(instance), "0 2001 / 2001 0") << text;
    EXPECT_EQ(instance.names, (Names{"A", "B"})) << text;
    EXPECT_TRUE(instance.warnings.empty()) << text;
  }
}

TEST(CsvStops, NamesKeepQuotesAndLineBreaks) {
  const Instance instance = read_text("name,x,y\n\"a, \"\"b\"\"\nc\",0,0\n\"Mill\" lane,1,0\n#3,2,0\n,3,0\n");
  EXPECT_EQ(instance.names, (Names{"a, \"b\"\nc", "\"Mill\" lane", "#3", "3"}));
}

TEST(CsvStops, DistancesFollowTheRuleAndThePrecision) {
  const std::string square = "x,y\n0,0\n100,100\n";
  EXPECT_EQ(costs_of(read_text(square)), "0 141.4214 / 141.4214 0");
  EXPECT_EQ(costs_of(read_text("x,y\n0,0\n0.01,0.01\n")), "0 0.0141421 / 0.0141421 0");
  EXPECT_EQ(costs_of(read_text(square, {.decimals = 1})), "0 141.4 / 141.4 0");
  EXPECT_EQ(costs_of(read_text(square, {.distance = DistanceRule::kCeil})), "0 142 / 142 0");
  EXPECT_EQ(costs_of(read_text("Longitude;Latitude\n8,125;47,125\n8,125;48,125\n")), "0 111.195 / 111.195 0");
}

TEST(CsvStops, TimesOfDayCountInTheTimeUnit) {
  const std::string text = "lat,lon,ready,due,service\n0,0,8:00,,\n1,0,12:05 am,1:30:30 PM,0:10\n";
  EXPECT_TRUE(refused(text, "--speed"));
  const Instance minutes = read_text(text, {.speed = 30});
  EXPECT_EQ(timetable_of(minutes), "[480,] / [5,810.5]+10");
  EXPECT_EQ(times_of(minutes), "0 222.39 / 222.39 0");
  EXPECT_EQ(minutes.seconds_per_time_unit, 60);
  EXPECT_TRUE(minutes.times.value().is_geometric());
  const Instance seconds = read_text(text, {.speed = 3600, .time_unit = TimeUnit::kSeconds});
  EXPECT_EQ(timetable_of(seconds), "[28800,] / [300,48630]+600");
  EXPECT_EQ(times_of(seconds), "0 111.195 / 111.195 0");
}

TEST(CsvStops, OneCellMayHoldSeveralWindows) {
  const Instance instance = read_text("x,y,opening hours\n0,0,\n30,40,14:00-15:00; 8:00 - 9:00\n");
  EXPECT_EQ(timetable_of(instance), " / [480,540][840,900]");
}

TEST(CsvStops, ARowOfTotalsIsNoStop) {
  const std::string stops = "name,x,y\nA,1.5,2\nB,3,4\n";
  EXPECT_EQ(read_text(stops + "Total,4.5,6\n").size(), 2);
  EXPECT_TRUE(warned(read_text(stops + "Sum,,\n"), "line 4: the row of totals is ignored"));
  EXPECT_EQ(read_text(stops + "Total,7,7\n").size(), 3);
}

TEST(CsvStops, NeverMisreadInSilence) {
  EXPECT_TRUE(refused("x,y\n0,0\n1,5,2,5\n", "f:3: this row has 4 cells"));
  EXPECT_TRUE(refused("x,y\n0,0\n1,\n", "f:3: the coordinate is missing"));
  EXPECT_TRUE(
      refused("x\ty\n0\t0\n1,234\t5\n", "f:3: the comma in \"1,234\" may mark decimals or thousands"));
  EXPECT_TRUE(refused("x,y,X\n0,0,0\n", "f:1: the column \"X\" is given twice"));
  EXPECT_TRUE(refused("x,y,service (s)\n0,0,90\n", "--time-unit"));
  EXPECT_TRUE(refused("x,y,due\n0,0,9:75\n", "f:2: the window's end \"9:75\" is neither"));
  EXPECT_TRUE(refused("x,y,open,close\n0,0,22:00,2:00\n", "count on from 24:00"));
  EXPECT_TRUE(refused("name,x,y\n\"A,0,0\n", "f:2: a quote opens here"));
  EXPECT_TRUE(refused("x,y\n", "no stops"));

  EXPECT_TRUE(refused("x;y\n0;0\n1.234;5\n", "f:3: the point in \"1.234\" may mark decimals or thousands"));
  EXPECT_TRUE(warned(read_text("x;y\n0;0\n1.234;5.678\n"), "line 3: the point in \"1.234\""));
  EXPECT_TRUE(warned(read_text("x,y,delivery window\n0,0,am\n"), "\"delivery window\" is ignored"));
  EXPECT_TRUE(warned(read_text("x,y,open,close\n0,0,8,17:00\n"), "\"8\" stands among times of day"));
}

TEST(CsvMatrix, FindsTheMatrixAmongLabels) {
  for (const char* text :
       {kNamedMatrix, "0,5,7\n4,0,2.5\ninf,3,0", ",5,7\n4,,2.5\n,3,\n", "0 5 7\n4 0 2.5\nInf 3 0\n",
        "A,B,C\n0,5,7\n4,0,2.5\n,3,0\n", "A,0,5,7\nB,4,0,2.5\nC,,3,0\n",
        "A,B,C\nA,0,5,7\nB,4,0,2.5\nC,,3,0\n", ",0,1,2\n0,0,5,7\n1,4,0,2.5\n2,,3,0\n",
        "0,1,2\n0,5,7\n4,0,2.5\n,3,0\n", "1,0,5,7\n2,4,0,2.5\n3,,3,0\n",
        "Km;;;\n;;;\nfrom/to;A;B;C\nA;-;5;7\nB;4;-;2,5\nC;;3;-\n", "3\n0,5,7\n4,0,2.5\n,3,0\n",
        ",C,A,B\nA,7,0,5\nB,2.5,4,0\nC,0,,3\n", ",x,y,z\nx,0,5,7\ny,4,0,2.5\nz,,3,0\n"}) {
    const Instance instance = read_text(text);
    EXPECT_EQ(costs_of(instance), "0 5 7 / 4 0 2.5 / - 3 0") << text;
    EXPECT_TRUE(instance.warnings.empty()) << text;
  }
  EXPECT_EQ(read_text(kNamedMatrix).names, (Names{"A", "B", "C"}));
}

TEST(CsvMatrix, OneTriangleMeansSymmetric) {
  for (const char* text :
       {"0\n5,0\n7,3,0\n", "0,5,7\n,0,3\n,,0\n", "0,5,7\n0,3\n0\n", ",,\n5,,\n7,3,\n", ",5,7\n,,3\n,,\n",
        "5,7\n3\n", "99\n5,99\n7,3,99\n", ",A,B,C\nA,,,\nB,5,,\nC,7,3,\n", "A,B,C\n,5,7\n,,3\n,,\n",
        ",5,7\n5,,3\n7,3,\n", "x,5,7\n5,x,3\n7,3,x\n"}) {
    const Instance instance = read_text(text);
    EXPECT_EQ(costs_of(instance), "0 5 7 / 5 0 3 / 7 3 0") << text;
    EXPECT_EQ(instance.type, "tsp") << text;
  }
  EXPECT_TRUE(warned(read_text("0,5,7\n0,0,3\n0,0,0\n"), "one triangle of the matrix is all zeros"));
}

TEST(CsvMatrix, NamesTheLineAndTheCause) {
  EXPECT_TRUE(warned(read_text("1 0 0\n2 3 4\n3 6 8\n"), "the numbers on its diagonal are ignored"));
  EXPECT_TRUE(refused("0,5,7\n4,0\n7,3,0\n", "f:2: this is not a square matrix"));
  EXPECT_TRUE(refused("0,5,7\n4,0,2\n", "f:1: this is not a square matrix"));
  EXPECT_TRUE(refused("0,5,7\n4,0,#N/A\n7,3,0\n", "f:2: the matrix entry \"#N/A\" is not a number"));
}

TEST(StopsOption, MatchesRowsByNameOrInOrder) {
  const Instance by_name = read_text(kNamedMatrix, with_stops("name,latest,service\nC,30,\nA,10,\nB,20,2\n"));
  EXPECT_EQ(timetable_of(by_name), "[0,10] / [0,20]+2 / [0,30]");
  const Instance in_order = read_text("0,1\n2,0\n", with_stops("name,lat,lon\nP,1,2\nQ,3,4\n"));
  EXPECT_EQ(in_order.names, (Names{"P", "Q"}));
  EXPECT_EQ(in_order.display.at(1).x, 3);
  EXPECT_EQ(costs_of(in_order), "0 1 / 2 0");
  EXPECT_TRUE(
      refused(kNamedMatrix, "s:1: the list has 1 stop, but the instance has 3", with_stops("name\nA\n")));
}

TEST(JsonInstance, ReadsEveryKey) {
  const Instance instance = read_text(R"({
    "name": "caf\u00e9", "costs": [[0, 5, null], [-4, 0, 2.5], [7, 3, 0]],
    "times": [[0, 9, null], [8, 0, 5], [null, 6, 0]],
    "stops": [{"name": "Depot", "windows": [[0, 1000000000000]]},
              {"name": "Bakery", "service": 0.5, "windows": [[240, null], [60, 120], [100, 130]]}, {}],
    "start": "Bakery", "end": "any", "precedences": [[1, 2]], "fixed": [[0, 1]], "forbidden": [[2, 1]]})");
  EXPECT_EQ(instance.name, "caf\xC3\xA9");
  EXPECT_EQ(costs_of(instance), "0 5 - / -4 0 2.5 / 7 3 0");
  EXPECT_EQ(times_of(instance), "0 9 - / 8 0 5 / - 6 0");
  EXPECT_EQ(timetable_of(instance), "[0,1000000000000] / [60,130][240,]+0.5 / ");
  EXPECT_EQ(instance.names, (Names{"Depot", "Bakery", "2"}));
  EXPECT_EQ(instance.start, 1);
  EXPECT_EQ(instance.end, kAnyNode);
  EXPECT_EQ(instance.precedences, std::vector<Arc>(1, Arc{1, 2}));
  EXPECT_EQ(instance.fixed_arcs, std::vector<Arc>(1, Arc{0, 1}));
  EXPECT_EQ(instance.forbidden, (std::vector<Arc>{{2, 1}, {2, 0}}));
}

TEST(JsonInstance, StopsOrABareMatrixGiveTheCosts) {
  EXPECT_EQ(costs_of(read_text(R"({"stops": [{"x": 0, "y": 0}, {"X": "3", "y": 4e0}]})")), "0 5 / 5 0");
  EXPECT_EQ(costs_of(read_text(R"([{"lat": 0, "lon": 0}, {"lat": 1, "lon": 0}])")), "0 111.195 / 111.195 0");
  EXPECT_EQ(costs_of(read_text("[[0,1],[2,0]]")), "0 1 / 2 0");
}

TEST(JsonInstance, NamesTheLineAndTheCause) {
  EXPECT_TRUE(refused("{\"costs\": [[0]],\n\"precedence\": []}", "f:2: unknown key \"precedence\""));
  EXPECT_TRUE(refused("{\"costs\": [[0]],\n\"costs\": [[0]]}", "f:2: the key \"costs\" is given twice"));
  EXPECT_TRUE(refused("{\"costs\": [[0, 1],\n[1]]}", "f:2: \"costs\" is not square"));
  EXPECT_TRUE(refused("{\"costs\": [[0, 1],\n[true, 0]]}", "f:2: a matrix entry must be a number"));
  EXPECT_TRUE(refused("{\"costs\": [[0, 1],\n[1, 0],]}", "f:2: not valid JSON"));
  EXPECT_TRUE(refused("{\"costs\": [[0]],\n\"fixed\": [[0, 1]]}", "f:2: \"1\" is not one stop"));
  EXPECT_TRUE(refused("{\"stops\": [{\"x\": 0, \"y\": 0},\n{}]}", "f:2: this stop has no coordinates"));
  EXPECT_TRUE(
      refused("{\"costs\": [[0]],\n\"times\": [[0, 1], [1, 0]]}", "f:2: \"times\" has 2 rows for 1 stop"));
  EXPECT_TRUE(refused("{}", "needs \"costs\""));
  EXPECT_TRUE(refused(std::string(100'000, '['), "nested too deeply"));
}

TEST(Osrm, DurationsAreCostAndTimeInSeconds) {
  const std::string reply =
      R"({"code": "Ok", "durations": [[0, 90.6], [null, 0]], "distances": [[0, 1], [1, 0]],
                                "sources": [{"location": [8, 47], "hint": ""}, {"location": [9, 48]}]})";
  ReadOptions options{.stops = decode_source("s", "name,latest\nA,\nB,0:30\n")};
  const Instance instance = read_text(reply, options);
  EXPECT_EQ(instance.layout, "osrm");
  EXPECT_EQ(times_of(instance), "0 90.6 / - 0");
  EXPECT_EQ(timetable_of(instance), " / [0,1800]");
  EXPECT_EQ(instance.display.at(1).x, 48);
  options.time_unit = TimeUnit::kMinutes;
  EXPECT_EQ(times_of(read_text(reply, options)), "0 1.51 / - 0");
  EXPECT_TRUE(refused(R"({"code": "TooBig", "message": "Too many"})", "\"TooBig\": \"Too many\""));
}

TEST(EndOptions, OverrideTheFile) {
  const auto ends = [](const char* start, const char* end) {
    const Instance instance = read_text(kNamedMatrix, {.start = start, .end = end});
    return Arc{instance.start, instance.end};
  };
  EXPECT_EQ(ends("", ""), (Arc{0, 0}));
  EXPECT_EQ(ends("2", ""), (Arc{2, 2}));
  EXPECT_EQ(ends("ANY", ""), (Arc{kAnyNode, kAnyNode}));
  EXPECT_EQ(ends("any", "B"), (Arc{kAnyNode, 1}));
  EXPECT_EQ(ends("", "any"), (Arc{0, kAnyNode}));
  EXPECT_TRUE(refused(kNamedMatrix, "--end \"3\" is not one stop", {.end = "3"}));
}

}  // namespace
}  // namespace tspcp::reading
