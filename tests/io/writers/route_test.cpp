#include <gmock/gmock.h>

#include "io/writers/check_json.h"
#include "io/writers/escapes.h"
#include "io/writers/route/route_file.h"
#include "tests/io/writers/morning.h"

namespace tspcp {
namespace {

using testing::HasSubstr;
using testing::Not;
using testing::StartsWith;

std::string route_text(void (*write)(TextOutput&, const Itinerary&), const Morning& morning) {
  return collected([&](TextOutput& out) { write(out, morning.itinerary()); });
}

std::string checked_text(const Morning& morning) {
  const Verdict verdict = check_tour(morning.instance, morning.tour);
  return check_json(morning.instance, morning.tour, verdict, Objective::kCost).dump();
}

TEST(TextOutput, PassesOnLongTextInBlocksAndInOrder) {
  const std::string huge(200000, 'h');
  std::string expected;
  std::vector<std::string> blocks;
  const auto content = [&](TextOutput& out) {
    for (int i = 0; i < 50000; ++i) {
      out << i << ',' << (i == 20000 ? huge : "");
      expected += std::to_string(i) + "," + (i == 20000 ? huge : "");
    }
  };
  TextOutput::pour(content, [&](std::string_view block) { blocks.emplace_back(block); });
  std::string whole;
  for (const std::string& block : blocks) whole += block;
  EXPECT_GT(blocks.size(), 4);
  EXPECT_TRUE(whole == expected);
}

TEST(CsvCell, DisarmsFormulasAndLeavesNumbers) {
  for (const std::string formula : {"=1", " =1", "+1", "@a", "-a", "-1+2", "-1-2", "-1e", "-e1", "-1e1+2"}) {
    EXPECT_EQ(csv_cell(formula), std::string("'").append(formula));
  }
  for (const char* plain : {"", " ", "-", "-3", "-0.5", "-1e-5", "-2E3", "a=1", "é"})
    EXPECT_EQ(csv_cell(plain), plain);
  EXPECT_EQ(csv_cell("-0,5"), "\"-0,5\"");
  EXPECT_EQ(csv_cell("a;=1"), "\"a;=1\"");
}

TEST(Printable, KeepsLettersAndDropsWhatSteersATerminal) {
  EXPECT_EQ(printable("Café 東京"), "Café 東京");
  EXPECT_EQ(printable("a\033[2J\n\x7f|\u009b|\x9b|\xE2\x80\xAE|\u2028"), "a?[2J??|?|?|?|?");
}

TEST(Itinerary, HasTotalsThatAddUpToTheFinish) {
  Morning morning;
  EXPECT_THAT(checked_text(morning),
              HasSubstr(R"("totals": {"travel": 37, "service": 15, "wait": 18, "late": 0, )"
                        R"("depart": 480, "finish": 550})"));
  morning.instance.end = kAnyNode;
  EXPECT_THAT(checked_text(morning),
              HasSubstr(R"("totals": {"travel": 27, "service": 15, "wait": 18, "late": 0, )"
                        R"("depart": 480, "finish": 540})"));
}

TEST(Itinerary, SaysHowLateATourIsThatMissesAWindow) {
  Morning morning;
  morning.instance.windows[1] = {Window{0, 100}, Window{500, 531}};
  EXPECT_THAT(checked_text(morning),
              HasSubstr(R"("start": 535, "departure": 540, "late": 4, "clock": "08:55:00")"));
  EXPECT_THAT(checked_text(morning), HasSubstr(R"("wait": 18, "late": 4, "depart")"));
}

TEST(Itinerary, HasAClockThatRunsOnPastMidnight) {
  Instance instance;
  instance.seconds_per_time_unit = 60;
  instance.time_decimals = 3;
  EXPECT_EQ(clock_stamp(instance, 539999), "09:00:00");
  EXPECT_EQ(clock_stamp(instance, 1510500), "25:10:30");
  EXPECT_EQ(clock_stamp(instance, 6000000), "100:00:00");
}

TEST(Itinerary, ComesWithTheFilesOwnIdsAndAnAccountOfItsReading) {
  const std::string text = checked_text(Morning());
  EXPECT_THAT(text, HasSubstr("\"tour\": [0, 2, 1],\n  \"tour_ids\": [\"D\", \"C-2\", \"007\"],"));
  EXPECT_THAT(text, HasSubstr(R"("read": {
      "columns": {"id": "Ref", "name": "Client", "lat": "Lat", "lon": "Lon"},
      "ignored": ["Start"],
      "cost_unit": "km",
      "time_unit": "min"
    })"));
}

TEST(RouteCsv, KeepsTheColumnsOfTheInputAndAddsItsOwn) {
  EXPECT_EQ(route_text(write_route_csv, Morning()),
            "\uFEFFvisit,Ref,Client,Lat,Lon,Start,leg_km,total_km,arrival,wait_min,route_start,departure\n"
            "1,D,Depot,48.5,-2,,0,0,08:00:00,0,08:00:00,08:00:00\n"
            "2,C-2,\"Café \"\"<3\"\", Rue & Co\",-1e-5,2.5,'-1+2,2,2,08:12:00,18,08:30:00,08:40:00\n"
            "3,007,'=Mill,48.25,180,\"'+44 20\n79\",2.75,4.75,08:55:00,0,08:55:00,09:00:00\n"
            "4,D,Depot,48.5,-2,,1.5,6.25,09:10:00,0,09:10:00,09:10:00\n");
}

TEST(RouteCsv, DescribesTheStopsItselfWithoutATable) {
  Morning morning;
  morning.instance.stop_table = nullptr;
  morning.instance.seconds_per_time_unit = 0;
  EXPECT_THAT(
      route_text(write_route_csv, morning),
      StartsWith("\uFEFFvisit,id,name,lat,lon,leg_km,total_km,arrival_min,wait_min,start_min,departure_min\n"
                 "1,D,Depot,48.5,-2,0,0,480,0,480,480\n"));
}

TEST(RouteCsv, NamesColumnsWithoutHeadingsAfterTheirRoles) {
  Morning morning;
  morning.instance.read = {{{"lat", "1"}, {"lon", "2"}}};
  morning.instance.labels = morning.instance.names = {};
  morning.set_table({"1", "2"}, {"1", "2", "3", "4", "5", "6"});
  morning.schedule.clear();
  EXPECT_THAT(route_text(write_route_csv, morning),
              StartsWith("\uFEFFvisit,lat,lon,id,leg,total\n1,1,2,0,0,0\n"));
}

TEST(RouteGpx, HasAWaypointForEachStopAndARouteThatReturns) {
  const std::string gpx = route_text(write_route_gpx, Morning());
  EXPECT_THAT(gpx,
              HasSubstr("<wpt lat=\"-0.00001\" lon=\"2.5\"><name>Café &quot;&lt;3&quot;, Rue &amp; Co</name>"
                        "<desc>Visit 2 at 08:30:00</desc></wpt>\n<wpt lat=\"48.25\" lon=\"-180\">"));
  EXPECT_THAT(gpx, HasSubstr("<desc>Visit 3 at 08:55:00</desc></wpt>\n<rte>"));
  EXPECT_THAT(gpx, HasSubstr("<desc>Return at 09:10:00</desc></rtept>\n</rte>"));
}

TEST(RouteGeoJson, KeepsCellsAsTextAndPutsTheLongitudeFirst) {
  Morning morning;
  EXPECT_THAT(route_text(write_route_geojson, morning),
              HasSubstr(R"([180, 48.25]}, "properties": {"visit": 3, "Ref": "007", "Client": "=Mill", )"));
  morning.instance.display[1].y = 100;
  EXPECT_THAT(
      route_text(write_route_geojson, morning),
      HasSubstr(R"("LineString", "coordinates": [[-2, 48.5], [2.5, -1e-05], [100, 48.25], [-2, 48.5]])"));

  morning.set_table({"Note", "Note", ""}, {"a", "b", "c", "", "", "", "", "", ""});
  morning.follow({0});
  EXPECT_THAT(route_text(write_route_geojson, morning),
              HasSubstr(R"("Note": "a", "Note_2": "b", "column": "c")"));
  EXPECT_THAT(route_text(write_route_geojson, morning), Not(HasSubstr("LineString")));
}

// The geometry of the line through the places, which are latitudes and longitudes.
std::string line_through(const std::vector<Point>& places) {
  Morning morning;
  morning.instance.display = places;
  morning.follow({0, 1, 2});
  const std::string text = route_text(write_route_geojson, morning);
  const std::size_t begin = text.rfind(R"("geometry": {"type": )") + 21;
  return text.substr(begin, text.find('}', begin) - begin);
}

TEST(RouteGeoJson, CutsTheLineAtTheDateLine) {
  EXPECT_EQ(line_through({{0, 170}, {20, -170}, {40, -170}}),
            R"("MultiLineString", "coordinates": [[[170, 0], [180, 10]], )"
            "[[-180, 10], [-170, 20], [-170, 40], [-180, 20]], [[180, 20], [170, 0]]]");
  EXPECT_EQ(line_through({{0, 170}, {20, 190}, {40, 190}}), line_through({{0, 170}, {20, -170}, {40, -170}}));
}

TEST(RouteGeoJson, LeavesNoStubAtAStopOnTheDateLine) {
  EXPECT_EQ(line_through({{0, 180}, {1, -170}, {2, -175}}),
            R"("LineString", "coordinates": [[-180, 0], [-170, 1], [-175, 2], [-180, 0]])");
  EXPECT_EQ(line_through({{0, 170}, {1, 180}, {2, -180}}),
            R"("MultiLineString", "coordinates": [[[170, 0], [180, 1]], [[-180, 1], [-180, 2]], )"
            "[[180, 2], [170, 0]]]");
}

TEST(RouteKml, HasAPlacemarkForEachStopAndKeepsUsersTextOutOfTheDescription) {
  Morning morning;
  morning.set_table({"Description"}, {"a", "b", "<c>"});
  const std::string kml = route_text(write_route_kml, morning);
  EXPECT_THAT(kml, HasSubstr("<Placemark><name>Café &quot;&lt;3&quot;, Rue &amp; Co</name>"
                             "<description>Visit 2 at 08:30:00</description>"));
  EXPECT_THAT(kml, HasSubstr(R"(<Data name="Description_2"><value>&lt;c&gt;</value></Data>)"));
  EXPECT_THAT(kml, HasSubstr("<coordinates>\n-2,48.5\n2.5,-0.00001\n180,48.25\n-2,48.5\n</coordinates>"));
}

}  // namespace
}  // namespace tspcp
