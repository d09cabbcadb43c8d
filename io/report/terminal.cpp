#include "io/report/terminal.h"

#include <algorithm>
#include <numeric>

#include "io/report/wording.h"
#include "io/writers/characters.h"
#include "io/writers/escapes.h"
#include "io/writers/result_json.h"
#include "io/writers/text.h"

namespace tspcp::report {
namespace {

constexpr int kWidestHeading = 40;
constexpr std::size_t kMostIgnoredNamed = 8;
constexpr int kMostStepsInTable = 60;
constexpr int kStepsAtEachEnd = 10;  // of a route that has more
constexpr int kMostStepsInLine = 12;
constexpr std::size_t kMostSkippedNamed = 20;
constexpr int kLeastNameWidth = 12;
constexpr int kColumnGap = 2;

using Cells = std::vector<std::string>;

std::vector<int> column_widths(const std::vector<Cells>& rows) {
  std::vector<int> widths(rows.front().size());
  for (const Cells& row : rows) {
    for (std::size_t i = 0; i < row.size(); ++i) widths[i] = std::max(widths[i], text_width(row[i]));
  }
  return widths;
}

// The first row is the longest. The column of names is set to the left, and the others to the right.
std::string aligned(const std::vector<Cells>& rows, std::size_t name_column) {
  const std::vector<int> widths = column_widths(rows);
  std::vector<std::string> lines;
  for (Cells row : rows) {
    for (std::size_t i = 0; i < row.size(); ++i) {
      row[i].insert(i == name_column ? row[i].size() : 0, widths[i] - text_width(row[i]), ' ');
    }
    std::string& line = lines.emplace_back(joined(row, std::string(kColumnGap, ' ')));
    line.erase(line.find_last_not_of(' ') + 1);
  }
  return joined(lines, "\n");
}

void cut_names_to_fit(std::vector<Cells>& rows, std::size_t name_column, int width) {
  const std::vector<int> widths = column_widths(rows);
  const int whole = std::reduce(widths.begin(), widths.end()) + kColumnGap * (std::ssize(widths) - 1);
  const int room = std::max(kLeastNameWidth, width - (whole - widths[name_column]));
  for (Cells& row : rows) row[name_column] = shortened(row[name_column], room);
}

std::string quoted_heading(const std::string& heading) {
  return std::string("\"").append(shortened(printable(heading), kWidestHeading)).append("\"");
}

std::string columns_phrase(const ReadingAccount& read) {
  std::vector<std::string> uses;
  for (const auto& [role, heading] : read.columns) uses.push_back(quoted_heading(heading) + " as " + role);
  return uses.empty() ? "" : "read " + joined(uses, ", ");
}

std::string ignored_phrase(const std::vector<std::string>& ignored) {
  std::vector<std::string> named(std::min(ignored.size(), kMostIgnoredNamed));
  std::transform(ignored.begin(), ignored.begin() + std::ssize(named), named.begin(), quoted_heading);
  if (named.size() < ignored.size())
    named.back() += " and " + count_text(ignored.size() - named.size()) + " more";
  return named.empty() ? "" : "ignored " + joined(named, ", ");
}

std::string units_phrase(const Instance& instance) {
  std::vector<std::string> units;
  if (!instance.read.cost_unit.empty()) units.push_back("costs in " + instance.read.cost_unit);
  if (const std::string unit = time_unit_of(instance); !unit.empty()) units.push_back("times in " + unit);
  return joined(units, ", ");
}

}  // namespace

std::string reading_line(const Instance& instance) {
  std::vector<std::string> phrases = {columns_phrase(instance.read), ignored_phrase(instance.read.ignored),
                                      units_phrase(instance)};
  std::erase(phrases, "");
  return joined(phrases, "; ");
}

std::string route_table(const Itinerary& itinerary, int width) {
  constexpr std::size_t kNameColumn = 1;
  const Instance& instance = itinerary.instance;
  std::vector<Measure> measures = measures_of(itinerary);
  // Room is short, and the arrival and the wait give the start.
  std::erase_if(measures, [](const Measure& measure) { return measure.heading == "start"; });
  std::vector<Cells> rows = {{"#", "Stop"}};
  for (const Measure& measure : measures) rows.front().push_back(measure_caption(instance, measure));

  const bool whole = itinerary.steps() <= kMostStepsInTable;
  itinerary.for_each_step([&](const Step& step) {
    if (whole || step.number <= kStepsAtEachEnd || step.number > itinerary.steps() - kStepsAtEachEnd) {
      rows.push_back(
          {step.is_return ? "back" : std::to_string(step.number), printable(stop_name(instance, step.node))});
      for (const Measure& measure : measures) rows.back().push_back(measure_text(instance, measure, step));
    } else if (step.number == kStepsAtEachEnd + 1) {
      rows.push_back({"", "..."});
    }
  });
  cut_names_to_fit(rows, kNameColumn, width);

  std::vector<std::string> totals = totals_lines(itinerary);
  if (!whole) totals.front() += "; --route FILE.csv lists them all";
  return aligned(rows, kNameColumn) + "\n\n" + joined(totals, "\n");
}

std::string route_line(const Itinerary& itinerary) {
  const int steps = itinerary.steps();
  std::vector<std::string> stops;
  itinerary.for_each_step([&](const Step& step) {
    if (steps <= kMostStepsInLine || step.number < kMostStepsInLine - 1 || step.number == steps) {
      stops.push_back(printable(stop_name(itinerary.instance, step.node)));
    } else if (step.number == kMostStepsInLine - 1) {
      stops.emplace_back("...");
    }
  });
  return joined(stops, " > ");
}

std::string skipped_line(const Itinerary& itinerary) {
  const std::vector<int> skipped = itinerary.skipped();
  if (skipped.empty()) return "";
  std::vector<std::string> names(std::min(skipped.size(), kMostSkippedNamed));
  for (std::size_t k = 0; k < names.size(); ++k)
    names[k] = printable(stop_name(itinerary.instance, skipped[k]));
  if (names.size() < skipped.size())
    names.back() += " and " + count_text(skipped.size() - names.size()) + " more";
  return "skipped: " + joined(names, ", ");
}

std::string bounds_table(const Instance& instance, const BoundsReport& report) {
  const ValueScale scale = scale_of(instance, report.objective);
  std::vector<Cells> rows = {
      {"bound", scale.is_prize() ? "most prize" : "value", "gap", "seconds", "arcs", "positions"}};
  for (const RootBound& root : report.bounds) {
    rows.push_back({root.bound, root.value ? scale.text(root.value) : "no tour",
                    gap_text(relative_gap(report.upper_bound, root.value)), fixed_text(root.seconds, 3),
                    std::to_string(root.arcs), std::to_string(root.positions)});
  }
  if (!report.upper_bound) return aligned(rows, 0);
  return aligned(rows, 0) +
         (scale.is_prize() ? "\nGaps are in the prize that is missed, against a tour that collects "
                           : "\nGaps are against the upper bound ") +
         scale.tour_text(report.upper_bound);
}

}  // namespace tspcp::report
