#include "io/report/terminal.h"

#include <gmock/gmock.h>

#include <numeric>

#include "tests/io/writers/morning.h"

namespace tspcp::report {
namespace {

using testing::HasSubstr;

TEST(ReadingLine, NamesTheColumnsAndTheUnits) {
  Instance instance = Morning().instance;
  EXPECT_EQ(reading_line(instance), R"(read "Ref" as id, "Client" as name, "Lat" as lat, "Lon" as lon; )"
                                    R"(ignored "Start"; costs in km, times in min)");
  instance.read.ignored.assign(11, "a\nb");
  EXPECT_THAT(reading_line(instance), HasSubstr(R"("a?b", "a?b" and 3 more; costs)"));
  EXPECT_EQ(reading_line(Instance()), "");
}

TEST(RouteTable, HasClockTimesUnitsAndTotals) {
  EXPECT_EQ(route_table(Morning().itinerary(), 80),
            "   #  Stop                 Leg (km)  Total (km)  Arrive    Wait  Leave\n"
            "   1  Depot                                0.00   08:00          08:00\n"
            "   2  Café \"<3\", Rue & Co      2.00        2.00   08:12  18 min  08:40\n"
            "   3  =Mill                    2.75        4.75   08:55          09:00\n"
            "back  Depot                    1.50        6.25   09:10\n"
            "\n"
            "3 stops, total 6.25 km\n"
            "08:00 to 09:10: travel 37 min, service 15 min, waiting 18 min");
}

TEST(RouteTable, ShowsWhoIsLateAndWhatThatCosts) {
  Morning morning;
  morning.instance.windows[1] = {{0, 530}};
  morning.instance.late_costs = {std::nullopt, 150, 150};
  morning.follow(morning.tour);
  const std::string table = route_table(morning.itinerary(), 80);
  EXPECT_THAT(table, HasSubstr("Leave   Late\n"));
  EXPECT_THAT(table, HasSubstr("09:00  5 min\n"));
  EXPECT_THAT(table, HasSubstr("total 6.25 km, plus 7.5 for being late\n"));
  EXPECT_THAT(table, HasSubstr("waiting 18 min, late 5 min at 1 stop"));
}

TEST(RouteTable, FitsWideAndUnrulyNamesToTheScreen) {
  Morning morning;
  morning.instance.names = {"a\033[2J\nb", "東京都千代田区丸の内一丁目", "Cafe\u0301"};
  morning.schedule.clear();
  EXPECT_THAT(route_table(morning.itinerary(), 42),
              HasSubstr("   1  a?[2J?b                        0.00\n"
                        "   2  Cafe\u0301               2.00        2.00\n"
                        "   3  東京都千代田…      2.75        4.75\n"));
}

TEST(RouteTable, LeavesOutTheMiddleOfALongRoute) {
  Instance instance;
  instance.costs = Weights::geometric(std::vector<Point>(1000), Metric::kRounded);
  instance.ids.resize(1000);
  std::iota(instance.ids.begin(), instance.ids.end(), 5000);
  const Tour tour = [] {
    Tour nodes(1000);
    std::iota(nodes.begin(), nodes.end(), 0);
    return nodes;
  }();
  const std::string table = route_table({instance, tour, {}}, 80);
  EXPECT_THAT(table, HasSubstr("  10  5009    0      0\n      ...\n 992  5991"));
  EXPECT_THAT(table, HasSubstr("1,000 stops, total 0; --route"));
  EXPECT_EQ(route_line({instance, tour, {}}),
            "5000 > 5001 > 5002 > 5003 > 5004 > 5005 > 5006 > 5007 > 5008 > 5009 > ... > 5000");
}

}  // namespace
}  // namespace tspcp::report
