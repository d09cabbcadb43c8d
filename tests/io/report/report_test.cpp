#include "io/report/report.h"

#include <gmock/gmock.h>

#include <algorithm>
#include <cmath>
#include <numbers>
#include <numeric>

#include "io/report/chart.h"
#include "io/report/layout.h"
#include "io/report/shapes.h"
#include "io/report/wording.h"
#include "io/writers/characters.h"
#include "io/writers/text.h"
#include "tests/io/report/visible_text.h"

namespace tspcp::report {
namespace {

using testing::AllOf;
using testing::HasSubstr;
using testing::Not;

Instance instance_of(const Weights& costs) {
  Instance instance;
  instance.name = "example";
  instance.costs = costs;
  instance.ids.resize(costs.size());
  std::iota(instance.ids.begin(), instance.ids.end(), 1);
  return instance;
}

// Visits the nodes in the order of the file.
Result result_for(const Instance& instance) {
  Result result;
  result.status = Status::kFeasible;
  result.tour.resize(instance.size());
  std::iota(result.tour.begin(), result.tour.end(), 0);
  const Verdict verdict = check_tour(instance, result.tour);
  result.value = verdict.cost;
  if (instance.timed()) result.schedule = verdict.schedule;
  return result;
}

// Times are tenths of minutes.
Instance morning_round() {
  Instance instance = instance_of(Weights::matrix(3, {0, 125, 200, 125, 0, 100, 200, 100, 0}));
  instance.cost_decimals = instance.time_decimals = 1;
  instance.seconds_per_time_unit = 60;
  instance.names = {"Depot", "Bakery", "Clinic"};
  instance.windows = {{Window{4800, kInfinity}}, {Window{5100, 5400}, Window{6000, 6600}}, {}};
  instance.service = {0, 50, 0};
  return instance;
}

std::vector<Point> circle(int count) {
  std::vector<Point> points(count);
  for (int i = 0; i < count; ++i) {
    const double angle = 2 * std::numbers::pi * i / count;
    points[i] = {1e6 * std::cos(angle), 1e6 * std::sin(angle)};
  }
  return points;
}

double apart(const Point& a, const Point& b) { return std::hypot(a.x - b.x, a.y - b.y); }

TEST(ReportMarkup, EscapesTextAndAttributes) {
  EXPECT_EQ(tag("p", {{"title", "\"&"}, {"x", 1.504}}, "<é>").str(),
            "<p title=\"&quot;&amp;\" x=\"1.5\">&lt;é&gt;</p>");
}

TEST(ReportMarkup, ReplacesWhatXmlForbids) {
  EXPECT_EQ(Markup("a\x01z\xE9<\xF0\x9F\x9A\x9A\xC3").str(), "a\uFFFDz\uFFFD&lt;\U0001F69A\uFFFD");
  for (const char* forbidden : {"\xC0\xBC", "\xED\xA0\x80", "\xF4\x90\x80\x80", "\xEF\xBF\xBF"}) {
    EXPECT_THAT(Markup(forbidden).str(), Not(HasSubstr(forbidden)));
  }
}

TEST(ReportWording, WritesNumbersAndTimes) {
  EXPECT_EQ(counted(1002003, "stop"), "1,002,003 stops");
  EXPECT_EQ(seconds_text(0.0123), "12 ms");
  EXPECT_EQ(percent_text(1e-7), "< 0.01%");
  EXPECT_EQ(clock_text(25 * 3600 + 61, true), "01:01:01 +1d");
  EXPECT_EQ(shortened("Ærøskøbing", 4), "Ærø…");
}

TEST(ReportAxis, HasRoundTicksAroundItsRange) {
  const Axis numbers = number_axis(0.13, 0.49, 0.01);
  EXPECT_EQ(numbers.ticks.front().text, "0.1");
  EXPECT_EQ(numbers.ticks.back().text, "0.5");
  const Axis clock = clock_axis(485, 710, 60);
  EXPECT_EQ(clock.ticks[1].text, "08:30");
  EXPECT_EQ(clock.ticks.back().text, "12:00");
  EXPECT_EQ(number_axis(7, 7, 1).fraction(7), 0);
  EXPECT_EQ(seconds_axis(0, 0).fraction(0), 0);
}

TEST(ReportLayout, RecoversAPlaneFromItsDistances) {
  std::vector<Point> grid;
  for (int x = 0; x < 12; ++x) {
    for (int y = 0; y < 5; ++y) grid.push_back({100.0 * x, 100.0 * y});
  }
  std::vector<std::int64_t> cells;
  for (const Point& from : grid) {
    for (const Point& to : grid) cells.push_back(std::llround(apart(from, to)));
  }
  const std::vector<Point> drawn = lay_out(instance_of(Weights::matrix(60, cells))).points;
  const double scale = apart(grid.front(), grid.back()) / apart(drawn.front(), drawn.back());
  for (int i = 0; i < 60; ++i) EXPECT_NEAR(scale * apart(drawn[7], drawn[i]), apart(grid[7], grid[i]), 20);
}

TEST(ReportLayout, OpensUpALargeSparseRing) {
  constexpr int kSize = 5000;
  std::vector<WeightedArc> arcs(kSize);
  for (int i = 0; i < kSize; ++i) arcs[i].arc = {i, (i + 1) % kSize};
  const std::vector<Point> drawn = lay_out(instance_of(Weights::sparse(kSize, arcs))).points;
  const double diameter = apart(drawn[0], drawn[kSize / 2]);
  EXPECT_NEAR(apart(drawn[kSize / 4], drawn[3 * kSize / 4]) / diameter, 1, 0.1);
  EXPECT_LT(apart(drawn[100], drawn[101]) / diameter, 0.05);
}

TEST(ReportLayout, KeepsStopsApartWhateverTheCosts) {
  for (const Cost cost : {Cost{0}, Cost{-5}, Cost{1} << 50, kInfinity}) {
    const std::vector<Point> drawn =
        lay_out(instance_of(Weights::matrix(4, std::vector<Cost>(16, cost)))).points;
    for (int i = 1; i < 4; ++i) EXPECT_GT(apart(drawn[0], drawn[i]), 0.1) << cost;
  }
}

TEST(ReportLayout, PutsNorthUpAndCrossesTheDateLine) {
  const std::vector<Point> places = {{-18, 178}, {-14, -172}};  // Fiji, then Samoa to its north-east
  const std::vector<Point> drawn =
      lay_out(instance_of(Weights::geometric(places, Metric::kHaversine))).points;
  EXPECT_NEAR(drawn[1].x - drawn[0].x, 9.6, 0.1);
  EXPECT_NEAR(drawn[1].y - drawn[0].y, 4, 0.1);
}

TEST(TourReport, ShowsTheScheduleInTimesOfDay) {
  const Instance instance = morning_round();
  Result result = result_for(instance);
  result.lower_bound = 340;
  result.stats.propagators = {{"hk", 1200, 5, 2, 0.75}};
  result.stats.cpu_seconds = 1;
  const std::string html = tour_html(instance, result);
  EXPECT_THAT(html, AllOf(HasSubstr("<dd>42.5</dd>"), HasSubstr("<dd>20%</dd>")));
  EXPECT_THAT(html, HasSubstr("Bakery, open 08:30 – 09:00, 10:00 – 11:00, served 08:30"));
  EXPECT_THAT(html, AllOf(HasSubstr(">17.5 min<"), HasSubstr(">09:05<"), HasSubstr(">return<")));
  EXPECT_THAT(html, AllOf(HasSubstr(">75%<"), HasSubstr(">1,200<"), HasSubstr("Tour and bound over time")));
}

TEST(TourReport, NumbersTheVisitsAndGivesTotalsWithUnits) {
  Instance instance = morning_round();
  instance.read.cost_unit = "km";
  Result result = result_for(instance);
  result.tour = {0, 2, 1};
  result.schedule = check_tour(instance, result.tour).schedule;
  EXPECT_THAT(visible_text(tour_svg(instance, result)),
              AllOf(HasSubstr("|1. Depot|"), HasSubstr("|2. Clinic|"), HasSubstr("|3. Bakery|")));
  EXPECT_THAT(visible_text(tour_html(instance, result)),
              AllOf(HasSubstr("|Cost|42.5 km|"), HasSubstr("|Leg (km)|"),
                    HasSubstr("|Depart|08:00|Finish|08:47|Travel|42.5 min|Service|5 min|Waiting|0 s|")));
}

TEST(TourReport, MarksTheLateStops) {
  Instance instance = morning_round();
  EXPECT_THAT(visible_text(tour_html(instance, result_for(instance))), Not(HasSubstr("ate|")));
  instance.windows[2] = {{0, 5200}};
  instance.late_costs = {std::nullopt, 2, 2};
  const Result result = result_for(instance);
  EXPECT_THAT(
      visible_text(tour_html(instance, result)),
      AllOf(HasSubstr("|Late|5 min|Late charges|10|"), HasSubstr("|Leave|Late|Window|"), HasSubstr("|late")));
  EXPECT_THAT(tour_svg(instance, result), AllOf(HasSubstr("Stops in red are served late."), HasSubstr(kRed)));
}

TEST(TourReport, ShowsAConflictAndKeepsNamesAsText) {
  Instance instance = morning_round();
  instance.name = instance.names[1] = "<script>";
  Result infeasible;
  infeasible.status = Status::kInfeasible;
  infeasible.conflict = Conflict{{1, 2}, "<script> closes too early"};
  infeasible.warnings = {"<script>"};
  for (const auto draw : {tour_svg, tour_html}) {
    EXPECT_THAT(draw(instance, infeasible, nullptr), AllOf(HasSubstr("&lt;script&gt; closes too early"),
                                                           HasSubstr(kRed), Not(HasSubstr("<script"))));
    EXPECT_THAT(draw(instance, result_for(instance), nullptr), Not(HasSubstr("<script")));
  }
}

TEST(TourReport, DrawsOneStopAndNoTour) {
  const Instance instance = instance_of(Weights::matrix(1, {0}));
  EXPECT_THAT(tour_svg(instance, result_for(instance)), HasSubstr("<circle cx=\"480\" cy=\"36\""));
  EXPECT_THAT(tour_html(instance, Result{}), HasSubstr("no tour was found"));
}

TEST(TourReport, StaysSmallAtAHundredThousandStops) {
  const Instance instance = instance_of(Weights::geometric(circle(100000), Metric::kRounded));
  const std::string html = tour_html(instance, result_for(instance));
  EXPECT_GT(std::ranges::count(html, ','), 100000);  // one for each corner of the route
  EXPECT_LT(html.size(), 2500000);
  EXPECT_NE(html.find("lists them all"), std::string::npos);
}

}  // namespace
}  // namespace tspcp::report
