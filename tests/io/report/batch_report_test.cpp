#include <gmock/gmock.h>

#include "io/report/chart.h"
#include "io/report/report.h"
#include "tests/io/report/visible_text.h"

namespace tspcp::report {
namespace {

using testing::AllOf;
using testing::HasSubstr;
using testing::Not;

// The first `element` under a heading.
std::string under(const std::string& heading, const std::string& element, const std::string& html) {
  const std::size_t begin = html.find("<" + element, html.find(heading));
  return html.substr(begin, html.find("</" + element + ">", begin) - begin);
}

BatchRow proof(const std::string& file, const std::string& config, double seconds, std::uint64_t seed = 1) {
  return {
      .file = file, .config = config, .status = "optimal", .value = "7", .seconds = seconds, .seed = seed};
}

TEST(BatchReport, SetsEachInstanceAgainstEachConfiguration) {
  std::vector<BatchRow> rows = {proof("a", "hk", 3),
                                {"b", "hk", "feasible", "time_limit", "9"},
                                {"c", "hk", "error"},
                                proof("a", "lp", 2),
                                {"b", "lp", "infeasible"}};
  rows[0].nodes = 1200;
  rows[1].gap = 0.25;
  rows[4].seconds = 5;
  const std::string table = under("Instance against configuration", "table", batch_html(rows));
  EXPECT_EQ(visible_text(table),
            "Instance|Best value|hk| |lp| |a|7|3 s|1,200 nodes|2 s|0 nodes|\n"
            "|b|9|gap 25%|0 nodes|5 s|infeasible|0 nodes|\n|c|error|\n|");
  EXPECT_THAT(table, AllOf(HasSubstr(">2 s</a></strong>"), HasSubstr(">5 s</a></strong>"),
                           Not(HasSubstr(">3 s</a></strong>"))));
}

TEST(BatchReport, ComparesConfigurations) {
  std::vector<BatchRow> rows = {{"set/a.tsp", "--bound hk", "optimal"},
                                {"set/<b>.tsp", "--bound hk", "error"},
                                {"set/a.tsp", "", "feasible", "time_limit"}};
  rows[0].seconds = 3;
  rows[0].result_file = "javascript:a #1.json";
  rows[1].message = "line 3: <bad>";
  rows[2].best_known = "80";
  rows[2].gap_to_best_known = 0.125;
  const std::string html = batch_html(rows);
  EXPECT_THAT(html, AllOf(HasSubstr("<h2>--bound hk</h2>"), HasSubstr("<h2>default settings</h2>")));
  EXPECT_THAT(html, AllOf(HasSubstr("<dd>1 of 3</dd>"), HasSubstr(">12.5%<"), HasSubstr("Solved over time")));
  EXPECT_THAT(html, HasSubstr("href=\"./javascript%3Aa%20%231.json\""));
  EXPECT_THAT(html, AllOf(HasSubstr("line 3: &lt;bad&gt;"), Not(HasSubstr("<b>"))));
  EXPECT_THAT(html, AllOf(HasSubstr(">set/ · "), HasSubstr(">a.tsp<")));
  EXPECT_THAT(batch_html({}), HasSubstr("<dd>0 of 0</dd>"));
}

TEST(BatchReport, SumsUpTheSeeds) {
  std::vector<BatchRow> rows = {proof("a", "", 9, 1), proof("a", "", 1, 2), proof("a", "", 2, 3),
                                proof("b", "", 9, 1), proof("b", "", 1, 2), proof("b", "", 2, 3)};
  rows[3].status = "feasible";
  const std::string text = visible_text(batch_html(rows));
  EXPECT_THAT(text, HasSubstr("|Seeds|3|Runs proved|5 of 6|"));
  EXPECT_THAT(text, HasSubstr("|5|1–2 a seed|1|0|2.66 s|1–9 s|24 s|"));
  EXPECT_THAT(text, HasSubstr("|a|7|2 s|1–9 s|0 nodes|\n|b|7|2 s|2 of 3 proved|"));
}

TEST(BatchReport, HasAPerformanceProfile) {
  const std::string html =
      batch_html({proof("a", "hk", 1), proof("b", "hk", 4), proof("a", "lp", 2), {"b", "lp", "unknown"}});
  const Axis percent = number_axis(0, 100, 1);
  const std::vector<Curve> expected = {{kBlue, {{1, 0}, {1, 50}, {1, 100}, {4, 100}}},
                                       {kAmber, {{1, 0}, {2, 50}, {4, 50}}}};
  Axis labelled = percent;
  for (Tick& tick : labelled.ticks) tick.text += '%';
  const std::string chart = step_chart("", factor_axis(2), labelled, expected).str();
  EXPECT_THAT(under("Performance profile", "svg", html) + "</svg>",
              testing::EndsWith(chart.substr(chart.find("<polyline"))));
  EXPECT_THAT(batch_html({proof("a", "hk", 1)}), Not(HasSubstr("Performance profile")));
}

TEST(BatchReport, GivesLettersToManyConfigurations) {
  std::vector<BatchRow> rows(28);
  for (int i = 0; i < 28; ++i) rows[i] = proof("a", "--node-limit " + std::to_string(i), 1);
  const std::string html = batch_html(rows);
  EXPECT_THAT(visible_text(under("Instance against configuration", "thead", html)),
              testing::EndsWith("|Z| |AA| |AB| |"));
  EXPECT_THAT(html, HasSubstr("AB: --node-limit 27"));
}

TEST(BoundsReport, GivesTheMeansOfEachFolderAndBound) {
  const auto root = [](const std::string& file, double gap, std::int64_t arcs) {
    return BatchRow{.file = file,
                    .status = "bounded",
                    .value = "5",
                    .gap = gap,
                    .seconds = 10 * gap,
                    .bound = "hk",
                    .arcs = arcs,
                    .positions = 8};
  };
  std::vector<BatchRow> rows = {root("set/x/a", 0.1, 10),
                                root("set/x/b", 0.2, 30),
                                root("set/y/a", 0.9, 50),
                                root("set/y/b", 0, 0),
                                {.file = "set/y/<c>", .status = "error", .message = "bad"}};
  rows[2].best_known = "10";
  rows[2].gap_to_best_known = 0.6;
  rows[3].value = "";
  const std::string html = batch_bounds_html(rows);
  EXPECT_THAT(
      visible_text(under("Means for each folder", "table", html)),
      testing::EndsWith("|x/|hk| |2|15.00%|1.5 s|20|8|\n|y/|hk| |2|1 run with no tour left|60.00%|9 s|50|8|\n"
                        "|All|hk| |4|1 run with no tour left|30.00%|4 s|30|8|\n|"));
  EXPECT_THAT(html, HasSubstr("<h2>Errors</h2><ul><li>set/y/&lt;c&gt;"));
}

}  // namespace
}  // namespace tspcp::report
