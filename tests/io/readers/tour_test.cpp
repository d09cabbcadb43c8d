#include <gmock/gmock.h>

#include "io/read_tour.h"
#include "tests/io/readers/reading.h"

namespace tspcp::reading {
namespace {

using testing::ElementsAre;
using testing::HasSubstr;
using testing::IsEmpty;

Tour tour_in(const std::string& text, const Instance& instance) {
  return read_tour(decode_source("t", text), instance).tour;
}

Instance counted_from_zero() { return read_text("name,x,y\nA,0,0\nB b,1,0\nC,0,1\n"); }

Instance counted_from_one() {
  return read_text("DIMENSION: 3\nEDGE_WEIGHT_FORMAT: UPPER_ROW\nEDGE_WEIGHT_SECTION\n1 2 3\n");
}

TEST(TourFile, EveryFormGivesTheSameTour) {
  for (const char* text :
       {"1 3 2", "3,2,1,3\n", "3\n2\n1\n", "3\n0 2 1\n", "{\"value\": 6, \"tour\": [1, 3, 2]}", "[2, 1, 3]",
        "TYPE : TOUR\nTOUR_SECTION\n1 3\n2\n-1\n-1\nEOF\n"}) {
    EXPECT_EQ(tour_in(text, counted_from_one()), (Tour{0, 2, 1})) << text;
  }
  for (const char* text :
       {"0 2 1", "3\n0 2 1\n", "A\nC\nB b\nA\n", "TOUR_SECTION\n0 2 1 -1", "TOUR_SECTION\n1 3 2 -1"}) {
    EXPECT_EQ(tour_in(text, counted_from_zero()), (Tour{0, 2, 1})) << text;
  }
}

TEST(TourFile, LeavesPathsAndBrokenRulesToTheChecker) {
  Instance instance = counted_from_one();
  EXPECT_EQ(tour_in("2 2 3", instance), (Tour{1, 1, 2}));
  instance.end = kAnyNode;
  EXPECT_EQ(tour_in("2 1 3 2", instance), (Tour{1, 0, 2, 1}));
}

TEST(TourFile, NamesTheLineAndTheCause) {
  const auto error = [](const char* text) { return error_of([&] { tour_in(text, counted_from_one()); }); };
  EXPECT_TRUE(says(error("1\n4\n"), "t:2: the instance has no stop \"4\""));
  EXPECT_TRUE(says(error("1 two"), "t:1: the instance has no stop \"two\""));
  EXPECT_TRUE(says(error("{\"tour\": null}"), "holds no tour"));
  EXPECT_TRUE(says(error(""), "empty"));
}

std::vector<std::string> tour_warnings(const std::string& text, const Instance& instance) {
  return read_tour(decode_source("t", text), instance).warnings;
}

std::string tour_error(const std::string& text, const Instance& instance) {
  return error_of([&] { tour_in(text, instance); });
}

Instance with_own_ids(const std::string& first, const std::string& second, const std::string& third) {
  return read_text("Ref,Client,x,y\n" + first + ",Depot,0,0\n" + second + ",\"Mill, old\",1,0\n" + third +
                   ",Le Café,0,1\n");
}

TEST(TourFile, TakesTheFilesOwnIdsAndNames) {
  const Instance instance = with_own_ids("D", "101", "C 2");
  for (const char* text :
       {"D\nC 2\n101", "D, C 2, 101", "depot; Le Cafe\u0301; mill old", "id:D;id:C 2;ID:101", "0 2 id:101",
        "[\"D\", \"C 2\", 101]", "Depot,Le Café,\"Mill, old\"", "Depot\nLe Café\n\"Mill, old\"\n",
        "Ref\nD\nC 2\n101", "client\nDepot\nle cafe\nMill, old\n",
        "[{\"id\": \"D\"}, {\"id\": \"C 2\"}, {\"id\": 101}]"}) {
    EXPECT_EQ(tour_in(text, instance), (Tour{0, 2, 1})) << text;
    EXPECT_THAT(tour_warnings(text, instance), IsEmpty()) << text;
  }
  EXPECT_TRUE(says(tour_error("Depot\nLe Caffe\n", instance),
                   "t:2: the instance has no stop \"Le Caffe\"; did you mean"));
}

TEST(TourFile, CountsRowsWithBareNumbersAndSaysSoIfTheyAreIdsToo) {
  const Instance instance = with_own_ids("1", "2", "3");
  EXPECT_EQ(tour_in("0 2 1", instance), (Tour{0, 2, 1}));
  EXPECT_THAT(tour_warnings("0 2 1", instance), ElementsAre(HasSubstr("2 is \"Le Café\"; id:2 is the stop")));
  EXPECT_TRUE(says(tour_error("1 3 2", instance), "write id:3"));
  EXPECT_EQ(tour_in("id\n1\n3\n2\n", instance), (Tour{0, 2, 1}));
  EXPECT_THAT(tour_warnings("3\n1\n2\n", instance), ElementsAre(HasSubstr("count rows from 0")));
  EXPECT_THAT(tour_warnings(R"({"tour": [0, 2, 1]})", instance), IsEmpty());
  EXPECT_THAT(tour_warnings("0 2 1", with_own_ids("0", "1", "2")), IsEmpty());
}

TEST(TourTable, SurvivesASpreadsheet) {
  const Instance instance = with_own_ids("007", "008", "009");
  const std::string text = "Monday\n\nvisit;Ref;leg\n1;7;0\n3;9;1\n2;8;1,4\n4;7;1\nTotal;;3,4\n";
  EXPECT_EQ(tour_in(text, instance), (Tour{0, 2, 1}));
  EXPECT_THAT(tour_warnings(text, instance),
              ElementsAre(HasSubstr("t: line 6: the stops are taken in the order of the rows")));
  EXPECT_TRUE(
      says(tour_error("Ref,x\n7,0\n10,0\n", instance), "t:3: the instance has no stop like this row"));
}

TEST(TourTable, TellsNamesakesApartByTheirPlacesAndOtherColumns) {
  const Instance instance =
      read_text("name,x,y,note\nD,0,0,\nMill,1,0,\nMill,2,0,a\nMill,2,0,b\nmill,2,0,b\n,5,5,\n");
  const std::string text =
      "name,x,y,note\nD,0,0,\nmill,2,0,b\nMill,2.0,0,b\n,5,5,\nMill,1,0,\nMill,2,0,a\nD,0,0,\n";
  EXPECT_EQ(tour_in(text, instance), (Tour{0, 4, 3, 5, 1, 2}));
  EXPECT_THAT(tour_warnings(text, instance), IsEmpty());
  EXPECT_EQ(tour_in("name\nD\nMill\nMill\nMill\n", instance), (Tour{0, 1, 2, 3}));
  EXPECT_THAT(tour_warnings("name\nD\nMill\nMill\n", instance),
              ElementsAre(HasSubstr("line 3: several stops fit")));
  EXPECT_TRUE(says(tour_error("D\nMill\n", instance), "t:2: 3 stops have the name \"Mill\""));
}

TEST(TourTable, DoesNotTakeAnIgnoredColumnForTheIds) {
  const Instance instance = read_text("id,x,y\n1,0,0\n1,1,0\n2,0,1\n");
  EXPECT_EQ(tour_in("id,route_id\n1,0\n2,2\n1,1\n", instance), (Tour{0, 2, 1}));
}

TEST(TourTable, FollowsTheRouteOfAGpxFileAndNotItsWaypoints) {
  const Instance instance = read_text("name,lat,lon\nA,1,1\nB,1,2\nC,2,181\n");
  const std::string gpx =
      R"(<gpx><wpt lat="1" lon="1"/><wpt lat="1" lon="2"/><wpt lat="2" lon="-179"/><rte>)"
      R"(<rtept lat="1" lon="1"/><rtept lat="2" lon="-179"/><rtept lat="1" lon="2"/></rte></gpx>)";
  EXPECT_EQ(tour_in(gpx, instance), (Tour{0, 2, 1}));
}

}  // namespace
}  // namespace tspcp::reading
