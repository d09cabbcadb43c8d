// Lists of stops: which column is read as what, the forms of their cells, and the doubts that are voiced.
#include "tests/io/readers/reading.h"

namespace tspcp::reading {
namespace {

constexpr const char* kTwoTowns = "48.2,16.37 / -33.86,-70.5";

TEST(StopColumns, HeadingsMayHavePrefixesAndBeInOtherLanguages) {
  for (const char* header :
       {"store_name,store_latitude,store_longitude", "Standort,Breitengrad,Längengrad", "Ort,Breite,Länge",
        "Nom,Latitude (°),LONGITUDE", "Nombre,Latitud,Longitud", "Naam,Breedtegraad,Lengtegraad",
        "siteName,gpsLat,gpsLng", "name,@lat,@lon", "Название,Широта,Долгота", "name,lat_wgs84,lon_wgs84"}) {
    const Instance instance = read_text(std::string(header) + "\nA,48.2,16.37\nB,-33.86,-70.5\n");
    EXPECT_EQ(places_of(instance), kTwoTowns) << header;
    EXPECT_EQ(instance.names, (Names{"A", "B"})) << header;
    EXPECT_TRUE(is_clean(instance)) << header;
  }
}

TEST(StopColumns, TheAccountSaysWhatWasUsedAndInWhichUnits) {
  const Instance instance = read_text(
      "Nr,Note,lat,lon,Delivery From,Delivery To,visit_minutes\n7,\"a "
      "\"\"b\"\"\",1,1,8:00,9:00,5\n9,,1,2,,,\n",
      {.speed = 50});
  EXPECT_EQ(account_of(instance),
            "id=Nr lat=lat lon=lon earliest=Delivery From latest=Delivery To service=visit_minutes / Note");
  EXPECT_EQ(instance.read.cost_unit + " " + instance.read.time_unit, "km min");
  EXPECT_EQ(instance.labels, (Names{"7", "9"}));
  EXPECT_EQ(instance.stop_table->cell(0, 1), "a \"b\"");
  EXPECT_EQ(instance.stop_table->cell(1, 3), "2");
  EXPECT_TRUE(is_clean(instance));
}

TEST(StopColumns, AChoiceSettlesADoubt) {
  const std::string text = "pickup_lat,pickup_lon,drop_lat,drop_lon\n1,2,3,4\n5,6,7,8\n";
  EXPECT_TRUE(refused(text, "f:1: both \"pickup_lat\" and \"drop_lat\" could be lat"));
  EXPECT_EQ(places_of(read_text(text, {.columns = {{"lat", "DROP LAT"}, {"lon", "4"}}})), "3,4 / 7,8");
  EXPECT_TRUE(refused(text, "\"drop_lon\"; did you mean \"drop_lat\"?", {.columns = {{"lat", "drp_lat"}}}));
  EXPECT_FALSE(read_text("x,y,due\n0,0,5\n3,4,1\n", {.columns = {{"latest", ""}}}).timed());
  EXPECT_TRUE(refused("0,1\n1,0\n", "give a position from 1 to 2", {.columns = {{"x", "east"}}}));
}

TEST(StopColumns, AWordOfSeveralMeaningsNeedsCellsThatBearItOut) {
  EXPECT_EQ(timetable_of(read_text("x,y,van,tot\n0,0,8:00,9:00\n")), "[480,540]");
  EXPECT_FALSE(read_text("x,y,van,by\n0,0,2,Oslo\n").timed());
  EXPECT_EQ(read_text("x,y,Länge,Breite\n0,0,30,20\n3,4,10,10\n").read.cost_unit, "");
  EXPECT_TRUE(read_text("zone_id,x,y\n1,0,0\n1,3,4\n").labels.empty());
}

TEST(StopColumns, AnIgnoredColumnThatMayMatterGetsAWarning) {
  const auto with = [](const std::string& heading, const std::string& cell, const ReadOptions& options = {}) {
    return read_text("x,y," + heading + "\n0,0," + cell + "\n", options);
  };
  EXPECT_TRUE(warned(with("gate shuts", "17:00"), "--column latest=\"gate shuts\" would read it"));
  EXPECT_TRUE(warned(with("eta", "2026-03-02 09:00"), "\"eta\" is ignored, but holds times"));
  EXPECT_TRUE(warned(with("work", "15 min"), "holds durations; --column service=work"));
  EXPECT_TRUE(warned(with("work_minutes", "15"), "--column service=work_minutes"));
  EXPECT_TRUE(warned(with("when", "8:00-9:00"), "--column windows=when"));
  EXPECT_TRUE(warned(with("weight_kg", "15"), "--capacity or --column delivery=weight_kg"));
  EXPECT_TRUE(warned(with("dedline", "50"), "may be misspelt; --column latest=dedline"));
  EXPECT_TRUE(warned(with("Delivery To", "50"), "--column latest=\"Delivery To\""));
  EXPECT_TRUE(is_clean(with("work", "15 min", {.columns = {{"service", ""}}})));
  for (const char* heading : {"population", "rating", "date", "yearly sales", "phone"})
    EXPECT_TRUE(is_clean(with(heading, "15"))) << heading;
}

TEST(StopPlaces, PointsNeedNoHeader) {
  for (const char* text : {"0 0\n3 4\n6 8\n9 12\n", "4\n0 0\n3 4\n6 8\n9 12\n",
                           "4\n1 0 0\n2 3 4\n3 6 8\n4 9 12\n", "Holes\n0,0\n3,4\n6,8\n9,12\n",
                           ",0,1\n5,0,0\n7,3,4\n8,6,8\n9,9,12\n", "A;0;0\nB;3;4\nC;6;8\nD;9;12\n",
                           "1,A,0,0\n2,B,3,4\n3,C,6,8\n4,D,9,12\n", "[[0, 0], [3, 4], [6, 8], [9, 12]]",
                           R"({"x": [0, 3, 6, 9], "y": {"0": 0, "1": 4, "2": 8, "3": 12}})"}) {
    const Instance instance = read_text(text);
    EXPECT_EQ(places_of(instance), "0,0 / 3,4 / 6,8 / 9,12") << text;
    EXPECT_TRUE(is_clean(instance)) << text;
  }
  EXPECT_TRUE(warned(read_text("1 2 9\n2 3 9\n3 4 9\n4 5 9\n5 1 9\n"), "--format csv-arcs"));
  EXPECT_TRUE(refused("0,0\n3,four\n6,8\n9,12\n", "f:2: the coordinate \"four\" is not a number"));
  EXPECT_TRUE(refused("5\n0,0\n3,4\n6,8\n9,12\n", "f:1: this line promises"));
}

TEST(StopPlaces, DegreesComeInManyForms) {
  for (const char* text :
       {"lat,lon\n48.2° N,16.37° E\n33.86 S,W 70.5\n", "lat;lon\n48°12'N;16°22'12\"E\n33°51,6' S;70 30 W\n",
        "Position\tNo\n48.2, 16.37\t1\n(-33.86 -70.5)\t2\n",
        "WKT,name\nPOINT (16.37 48.2),A\nSRID=4326;POINT Z (-70.5 -33.86 9),B\n",
        "name,location\nA,\"16.37°E, 48.2°N\"\nB,33.86°S 70.5°W\n",
        "name;LonLat\nA;16,37 48,2\nB;-70,5 -33,86\n"}) {
    const Instance instance = read_text(text);
    EXPECT_EQ(places_of(instance), kTwoTowns) << text;
    EXPECT_TRUE(instance.display_is_geographic) << text;
  }
  EXPECT_EQ(costs_of(read_text("geometry,k\nPOINT (500000 3),a\nPOINT (500004 0),b\n")), "0 5 / 5 0");
  EXPECT_TRUE(refused("lat,lon\n16.37 E,48.2 N\n", "f:2: \"16.37 E\" is not a latitude"));
  EXPECT_TRUE(refused("name,lat,lon\nA,1,2\nB,NA,NA\n", "f:3: the coordinate is missing for \"B\""));
}

TEST(StopPlaces, GantriesMeasureAlongTheAxes) {
  EXPECT_EQ(costs_of(read_text("x,y\n0,0\n3.5,4.25\n", {.distance = DistanceRule::kMaximum})),
            "0 4.25 / 4.25 0");
  EXPECT_EQ(costs_of(read_text("x,y\n0,0\n3.5,4.25\n", {.distance = DistanceRule::kManhattan})),
            "0 7.75 / 7.75 0");
}

TEST(StopTimes, CellsMayHoldDatesUnitsAndWordsForNoLimit) {
  const auto times = [](const std::string& rows) {
    return timetable_of(read_text("x;y;open;close;service\n" + rows));
  };
  EXPECT_EQ(times("0;0;8h30;EOD;1 h 5 min\n1;0;NA;5.15pm;90s\n"), "[510,]+65 / [0,1035]+1.5");
  EXPECT_EQ(times("0;0;8.30 Uhr;-;PT10M\n1;0;9am;;0 days 00:20:00\n"), "[510,]+10 / [540,]+20");
  EXPECT_EQ(times("0;0;2026-02-28 22:00;2026-03-01T02:00:00;\n1;0;;2026-03-01;\n"), "[1320,1560] / [0,2880]");
  EXPECT_EQ(times("0;0;2026-03-02T08:00:00+01:00;2026-03-02T08:00:00Z;\n"), "[480,540]");
  EXPECT_EQ(times("0;0;3/12/2026 8:00 AM;3/13/2026 8:00 AM;\n"), "[480,1920]");
  EXPECT_EQ(times("0;0;28 Feb 2026 8:00;March 1, 2026 8:00 am;\n"), "[480,1920]");
  EXPECT_EQ(times("0;0;1.3.2026 8:00;2.3.2026 8:00;\n"), "[480,1920]");
  EXPECT_TRUE(
      refused("x,y,open,close\n0,0,1/3/2026 8:00,2/3/2026 8:00\n", "may have its day or its month first"));
  EXPECT_TRUE(
      refused("x,y,open\n0,0,2026-02-30 8:00\n", "f:2: the date in \"2026-02-30 8:00\" does not exist"));
  EXPECT_TRUE(refused("x,y,close\n0,0,#N/A\n", "neither a number nor a time"));
  EXPECT_TRUE(refused("x,y,windows\n0,0,1:00-5:00 pm\n", "write am or pm"));
}

TEST(StopTimes, FurtherColumnsGiveFurtherWindows) {
  EXPECT_EQ(timetable_of(read_text(
                "x,y,open 1,close 1,open 2,close 2\n0,0,8:00,9:00,14:00,15:00\n1,0,8:00,9:00,NA,\n")),
            "[480,540][840,900] / [480,540]");
}

TEST(StopTimes, AColumnInAnotherUnitIsConverted) {
  EXPECT_EQ(timetable_of(read_text("x,y,open,service\n-,-,hh:mm,[s]\n0,0,8:00,90\n")), "[480,]+1.5");
  EXPECT_EQ(timetable_of(read_text("x,y,open,service (s)\n0,0,8:00,90\n")), "[480,]+1.5");
  EXPECT_EQ(timetable_of(read_text("x,y,close,service_h\n0,0,50,0.5\n", {.time_unit = TimeUnit::kMinutes})),
            "[0,50]+30");
  EXPECT_EQ(times_of(read_text("x (m),y (m),close\n0,0,\n3000,4000,9\n", {.speed = 60})), "0 5 / 5 0");
}

TEST(StopTimes, PlainNumbersThatLookLikeTimesOfDayGetAWarning) {
  for (const auto& [cells, cell] :
       {std::pair{"0830,1430", "0830"}, {"830,1730", "830"}, {"8.30,14.30", "8.30"}}) {
    const std::string text = std::string("x,y,open,close\n0,0,") + cells + "\n";
    EXPECT_TRUE(warned(read_text(text), "line 2: \"" + std::string(cell) + "\" looks like a time of day"));
    EXPECT_TRUE(is_clean(read_text(text, {.time_unit = TimeUnit::kMinutes})));
    EXPECT_EQ(read_text(text, {.clock = true}).windows.at(0).at(0).open, 510 * 10'000);
  }
  EXPECT_TRUE(warned(read_text("x,y,open,close\n0,0,46083.3333,46083.75\n"), "count of days"));
  EXPECT_TRUE(warned(read_text("x,y,open,close\n0,0,0.3333,0.75\n"), "count of days"));
  EXPECT_TRUE(refused("x,y,open\n0,0,8.5\n", "is not a time of day", {.clock = true}));
  EXPECT_TRUE(is_clean(read_text("x,y,open,close\n0,0,600,1500\n")));
  EXPECT_TRUE(is_clean(read_text("x,y,open,close\n0,0,540,1020\n1,1,600,720\n")));
}

TEST(Departure, IsComparedWithWindowsInAllItsDigits) {
  const std::string text =
      R"({"costs": [[0, 1], [1, 0]], "stops": [{"windows": [[9000000000.000001, 9000000001]]}, {}]})";
  const Instance instance = read_text(text, {.start = "any", .end = "any", .depart = "9000000000.000002"});
  EXPECT_EQ(instance.windows[0][0].open, 9'000'000'000'000'002);
  EXPECT_TRUE(refused("x,y,open,close\n0,0,9000000000.000002,9000000000.000001\n1,0,,\n", "before it opens"));
}

TEST(Departure, ReplacesTheOpeningOfTheStart) {
  const std::string text = "x,y,windows\n0,0,8:00-9:00; 10:00-11:00\n1,0,7:00-12:00\n";
  EXPECT_EQ(timetable_of(read_text(text, {.depart = "7:30"})), "[450,540][600,660] / [420,720]");
  EXPECT_EQ(timetable_of(read_text(text, {.depart = "10:15"})), "[615,660] / [420,720]");
  EXPECT_EQ(timetable_of(read_text(text, {.start = "any", .depart = "7:30"})),
            "[480,540][600,660] / [450,720]");
  EXPECT_TRUE(refused(text, "--depart 11:30 is after stop 0 has closed", {.depart = "11:30"}));
  EXPECT_TRUE(refused(text, "--depart \"soon\" is neither", {.depart = "soon"}));
}

TEST(Plausibility, WhatIsLegalButUnlikelyGetsAWarningThatAnOptionSettles) {
  const auto check = [](const std::string& text, const std::string& warning, const ReadOptions& settled,
                        const ReadOptions& options = {}) {
    EXPECT_TRUE(warned(read_text(text, options), warning));
    EXPECT_TRUE(is_clean(read_text(text, settled))) << text;
  };
  check("x,y,due\n0,0,\n3,4,9:00\n", "--depart 8:00", {.depart = "8:00"});
  check("x,y\n-73.98,40.71\n-73.91,40.77\n-73.95,40.63\n", "--distance haversine",
        {.distance = DistanceRule::kExact});
  check("name,kind,x,y\nA,shop,0,0\nB b,Depot,3,4\n", "--start \"B b\"", {.start = "A"});
  check("id,is_depot,x,y\n4,0,0,0\n5,1,3,4\n", "--start id:5", {.start = "id:5"});
  check("x,y,open\n0,0,8:00\n3,4,9:00\n", "per minute", {.speed = 30, .time_unit = TimeUnit::kMinutes},
        {.speed = 30});
  EXPECT_TRUE(warned(read_text("name,lat,lon\nA,50,8\nB,0,0\n"), "\"B\" lies at latitude 0 and longitude 0"));
  EXPECT_TRUE(is_clean(read_text("x,y\n0.13,0.87\n0.52,0.31\n0.94,0.66\n")));
}

TEST(EndOptions, TellRowsFromTheFilesOwnIds) {
  const std::string text = "id,name,x,y\n1,Yard,0,0\n2,Bakery,1,0\n3,Bakery 2,2,0\n";
  EXPECT_EQ(read_text(text, {.start = "id:1"}).start, 0);
  EXPECT_EQ(read_text(text, {.start = "1"}).start, 1);
  EXPECT_TRUE(warned(read_text(text, {.start = "1"}), "--start id:1"));
  EXPECT_TRUE(is_clean(read_text(text, {.start = "0"})));
  EXPECT_TRUE(refused(text, "--end id:3 means", {.end = "3"}));
  EXPECT_TRUE(refused(text, "whose own ids are \"1\", \"2\", \"3\"", {.end = "id:0"}));
  EXPECT_TRUE(refused(text, "did you mean \"Bakery\"?", {.end = "bakrey"}));
}

TEST(StopsOption, MatchesByIdAndNamesWhatDoesNotMatch) {
  const std::string matrix = ",70,80,90\n70,0,1,2\n80,3,0,4\n90,5,6,0\n";
  const Instance instance = read_text(matrix, with_stops("id,name,latest\n90,C,3\n70,A,1\n80,B,2\n"));
  EXPECT_EQ(timetable_of(instance), "[0,1] / [0,2] / [0,3]");
  EXPECT_EQ(instance.names, (Names{"A", "B", "C"}));
  EXPECT_EQ(instance.stop_table->cell(0, 0), "70");
  EXPECT_TRUE(refused(matrix, "has no \"99\", and the list lacks \"90\"",
                      with_stops("id,latest\n99,3\n70,1\n80,2\n")));
  EXPECT_TRUE(refused(matrix, "the list lacks \"80\"", with_stops("id,latest\n90,3\n70,1\n")));
  EXPECT_EQ(timetable_of(read_text(matrix, with_stops(R"([{"id": 80, "due": 2}, {"id": 70}, {"id": 90}])"))),
            " / [0,2] / ");
}

TEST(UnusableTable, IsToldWhatItIs) {
  EXPECT_TRUE(refused("Kunde;Straße;PLZ\nA;Weg 1;1000\nB;Weg 2;1001\nC;Weg 3;1002\n", "geocode"));
  EXPECT_TRUE(refused("name,Latitde,lon\nA,1,2\nB,3,4\nC,5,6\n", "did you mean --column lat=Latitde?"));
  EXPECT_TRUE(refused("name,open,close\nA,8:00,9:00\nB,8:00,9:30\n", "give this file as --stops"));
  EXPECT_TRUE(refused("5 1 9\n5 2 8\n1 2 7\n2 7 6\n7 5 5\n7 1 4\n", "--format csv-arcs"));
  EXPECT_TRUE(refused("NAME: a\nTYPE: CVRP\nDIMENSION: 3\n", "describes a fleet"));
  EXPECT_TRUE(refused(R"({"vehicles": [], "jobs": []})", "VROOM"));
  EXPECT_TRUE(refused("<html><body/></html>", "neither GPX nor KML"));
}

}  // namespace
}  // namespace tspcp::reading
