// What a header says beyond the role of each column, and the times and places that cannot be meant.
#include "tests/io/readers/reading.h"

namespace tspcp::reading {
namespace {

Instance with_column(const std::string& heading, const std::string& cell, const ReadOptions& options = {}) {
  return read_text("x;y;open;close;" + heading + "\n0;0;8:00;18:00;\n3;4;8:00;9:00;" + cell + "\n", options);
}

TEST(Remarks, GiveTheUnitOrTheNotation) {
  for (const auto& [heading, cell] : {std::pair{"service (mm:ss)", "07:30"},
                                      {"Service [min:sec]", "7:30"},
                                      {"service mm:ss", "7:30"},
                                      {"service (mm:ss)", "0:07:30"},
                                      {"Service (h:mm:ss)", "0:07:30"},
                                      {"Standzeit (mm:ss)", "7:30"},
                                      {"Service (decimal hours)", "0.125"},
                                      {"Service (seconds per stop, optional)", "450"},
                                      {"Service (min, e.g. 10)", "7.5"}}) {
    const Instance instance = with_column(heading, cell);
    EXPECT_EQ(timetable_of(instance), "[480,1080] / [480,540]+7.5") << heading;
    EXPECT_TRUE(is_clean(instance)) << heading;
  }
  EXPECT_EQ(timetable_of(read_text("x,y,open (HHMM),close (hh.mm)\n0,0,830,14.30\n")), "[510,870]");
  EXPECT_EQ(costs_of(read_text("from,to,time (mm:ss)\nA,B,1:30\n")), "0 90 / 90 0");
  EXPECT_EQ(costs_of(read_text("Time (mm:ss),A,B\nA,0,1:30\nB,75:00,0\n")), "0 90 / 4500 0");
  EXPECT_TRUE(is_clean(
      read_text("Lat (WGS 84),Lon (EPSG:4326),Open (24h),Due (local time)\n1,2,8:00,9:00\n", {.speed = 9})));
}

TEST(Remarks, ThatAreNotUnderstoodAreNamed) {
  for (const std::string remark : {"(slots)", "(15 min)", "(min per crate)", "(ms)", "(km)", "(mm.ss)", "(%)",
                                   "(時間)", "(units)", "(hhmm)"}) {
    const std::string heading = "Service " + remark;
    EXPECT_TRUE(warned(with_column(heading, "3"), "its remark \"" + remark + "\" is not understood"));
    EXPECT_TRUE(is_clean(with_column(heading, "3", {.columns = {{"service", heading}}})));
  }
  EXPECT_TRUE(warned(with_column("service (min)", "2:30"), "as its heading says, and is read as 150 min"));
  EXPECT_TRUE(warned(with_column("service (mm:ss)", "2.30"), "as its heading says, and is read as 2.3 min"));
  EXPECT_TRUE(warned(read_text("lat (rad),lon (rad)\n0.8,0.1\n"), "\"(rad)\""));
  EXPECT_TRUE(warned(read_text("from,to,distance (100 m)\nA,B,3\n"), "\"(100 m)\""));
  EXPECT_TRUE(warned(read_text("Distance (100 m),A,B\nA,0,1\nB,2,0\n"), "\"(100 m)\""));
  EXPECT_TRUE(is_clean(read_text("Round 7 (Monday),A,B\nA,0,1\nB,2,0\n")));
}

TEST(Remarks, SayWhichDelayALateCostIsFor) {
  const auto rate = [](const std::string& heading, const std::string& cell) {
    const Instance instance = with_column(heading, cell);
    EXPECT_TRUE(is_clean(instance)) << heading;
    return format_decimal(instance.late_cost(1).value_or(-1),
                          instance.cost_decimals - instance.time_decimals);
  };
  EXPECT_EQ(rate("Late cost (hourly)", "120"), "2");
  EXPECT_EQ(rate("Late cost (EUR per 15 min)", "30"), "2");
  EXPECT_EQ(rate("late_cost_per_15_min", "30"), "2");
  EXPECT_EQ(rate("Late cost (per quarter hour)", "30"), "2");
  EXPECT_EQ(rate("Late cost (€ per hour late)", "120"), "2");
  EXPECT_EQ(rate("Late cost ($/day)", "2880"), "2");
  for (const char* heading :
       {"Late cost (flat)", "Late cost (per stop)", "Late cost (per 0.5 h)", "Late cost (per started hour)"})
    EXPECT_TRUE(warned(with_column(heading, "60"), "is not understood")) << heading;
}

TEST(HeaderRows, MakeOneHeadingForEachColumn) {
  for (const char* header : {"name,x,y,Time window,,service\n,,,from,to,\n",
                             "name,Position,,Time window,,Service\n,x,y,from,to,(min)\n",
                             "Round 7\nname,x,y,Delivery,Delivery,Service\nname,x,y,from,to,time\n",
                             "name,Position,,Window,,service\n,x,y,from,to,\n,,,hh:mm,hh:mm,min\n",
                             "Round 7,,,,Monday,\nname,x,y,from,to,service\n"}) {
    const Instance instance = read_text(std::string(header) + "A,0,0,8:00,18:00,\nB,3,4,9:00,10:00,5\n");
    EXPECT_EQ(timetable_of(instance), "[480,1080] / [540,600]+5") << header;
    EXPECT_EQ(instance.names, (Names{"A", "B"})) << header;
    EXPECT_TRUE(is_clean(instance)) << header;
  }
  EXPECT_EQ(read_text("Name,Ann,Date,Monday\nfrom,to,lat,lon,km\nA,B,1,2,5\nB,A,3,4,6\n").layout, "csv-arcs");
  EXPECT_EQ(timetable_of(read_text("x,y,Window 1,,Window 2 (h),\n,,from,to,from,to\n0,0,8:00,9:00,14,15\n")),
            "[480,540][840,900]");
}

TEST(StopTimes, OneEndOfAWindowMaySayWhatBothAre) {
  for (const char* window : {"8-11 Uhr", "8-11h", "8 - 11 am", "8.00-11.00 Uhr", "8-11:00", "8:00-11",
                             "2026-04-07T08:00-05:00/2026-04-07T12:00-04:00"}) {
    const Instance instance = read_text(std::string("x;y;window\n0;0;") + window + "\n");
    EXPECT_EQ(timetable_of(instance), "[480,660]") << window;
    EXPECT_TRUE(is_clean(instance)) << window;
  }
}

TEST(ImplausibleTimes, AreQuestioned) {
  const auto with_service = [](const std::string& heading, const Names& cells) {
    std::string text = "x,y,open," + heading + "\n";
    for (const std::string& cell : cells) text += "1,2,8:00," + cell + "\n";
    return read_text(text);
  };
  EXPECT_TRUE(warned(with_service("service", {"600", "900", "300"}), "is read as 10 h"));
  EXPECT_TRUE(warned(with_service("service", {"05:00", "12:00", "01:30"}), "is read as 5 h"));
  EXPECT_TRUE(warned(with_service("service", {"0.25", "0.5", "1"}), "is read as 0.5 min"));
  EXPECT_TRUE(warned(with_service("service (min)", {"10", "600", "15"}),
                     "stop 1 is 10 h, where a usual one is 15 min"));
  EXPECT_TRUE(is_clean(with_service("service (min)", {"600", "900", "300"})));
  EXPECT_TRUE(is_clean(with_service("service", {"2", "5", "120"})));

  const auto with_window = [](const std::string& window) {
    return read_text(
        "x,y,open,close\n0,0,2026-03-02 8:00,2026-04-01\n0,1,2026-03-02 9:00,2026-03-02 11:00\n"
        "0,2,2026-03-02 10:00,2026-03-02 12:00\n1,1," +
        window + "\n");
  };
  EXPECT_TRUE(
      warned(with_window("2026-03-02 9:00,2027-03-02 10:00"), "stop 3 lies 365 days from most others"));
  EXPECT_TRUE(warned(with_window("2026-03-02 2:00,2026-03-02 4:00"), "stop 3 closes before the tour leaves"));
  EXPECT_TRUE(is_clean(with_window("2026-03-03 9:00,2026-03-03 10:00")));
  EXPECT_TRUE(warned(read_text("x,y,open,close\n0,0,800,1300\n1,1,830,915\n"), "--clock"));
}

TEST(StopColumns, ThatSpeakOfTravelOrOfSeveralToursAreQuestioned) {
  const std::string legs = "x,y,Distance (km),Duration (min)\n0,0,0,0\n3,4,5,9\n";
  EXPECT_TRUE(warned(read_text(legs), "it may be the time of travel"));
  EXPECT_TRUE(is_clean(read_text(legs, {.columns = {{"service", "Duration (min)"}}})));
  EXPECT_TRUE(warned(read_text("x,y,when\n0,0,2026-03-02\n3,4,2026-03-03\n"),
                     "\"when\" is ignored, but has several dates"));
  EXPECT_TRUE(warned(read_text("x,y,Driver\n0,0,A\n3,4,B\n"), "all rows are planned as one tour"));
  EXPECT_TRUE(is_clean(read_text("x,y,date,driver\n0,0,2026-03-02,\n3,4,2026-03-02,B\n")));
}

TEST(StopPlaces, ImpossibleDegreesAreRefused) {
  const std::string swapped = "lat,lon\n35.6,139.6\n139.7,35.7\n";
  EXPECT_TRUE(refused(swapped, "f:3: stop 1 has an impossible latitude"));
  EXPECT_TRUE(refused("0,1\n1,0\n", "s:3: stop 1 has an impossible latitude", with_stops(swapped)));
  EXPECT_TRUE(refused("lat,lon\n47230700,9504200\n", "is the decimal point missing?"));
  EXPECT_TRUE(refused(R"([{"lat": 1, "lon": 400}])", "impossible longitude"));
  EXPECT_TRUE(refused("x,y\n35.6,139.6\n", "impossible latitude", {.distance = DistanceRule::kHaversine}));
  EXPECT_FALSE(read_text(swapped, {.distance = DistanceRule::kExact}).display_is_geographic);
}

TEST(StopsOption, MatchesOnWhicheverColumnHasTheLabels) {
  const std::string matrix = ",A,B,C\nA,0,1,2\nB,3,0,4\nC,5,6,0\n";
  for (const char* stops : {"Product,due\nC,3\nA,1\nB,2\n", "name,due,SKU\nz,3,c\nx,1,a\ny,2,b\n"}) {
    const Instance instance = read_text(matrix, with_stops(stops));
    EXPECT_EQ(timetable_of(instance), "[0,1] / [0,2] / [0,3]") << stops;
    EXPECT_TRUE(is_clean(instance)) << stops;
  }
  EXPECT_TRUE(refused(matrix, "has no \"D\"", with_stops("Product,due\nD,3\nA,1\nB,2\n")));
  EXPECT_TRUE(warned(read_text(matrix, with_stops("Product,due\nx,3\ny,1\nz,2\n")), "taken in order"));
  EXPECT_TRUE(warned(read_text("0,1\n2,0\n", with_stops("id,due\n2,3\n1,1\n")), "taken in order"));
  const Instance ranked = read_text(",1,2\n1,0,1\n2,2,0\n", with_stops("rank,due\n2,3\n1,1\n"));
  EXPECT_EQ(timetable_of(ranked), "[0,3] / [0,1]");
}

}  // namespace
}  // namespace tspcp::reading
