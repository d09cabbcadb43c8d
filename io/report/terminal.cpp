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

Cells step_cells(const Itinerary& itinerary, const Step& step) {
  const Instance& instance = itinerary.instance;
  Cells cells = {
      step.is_return ? "back" : std::to_string(step.number), printable(stop_name(instance, step.node)),
      step.number > 1 ? column_cost_text(instance, step.leg) : "", column_cost_text(instance, step.total)};
  if (step.times == nullptr) return cells;
  cells.push_back(moment_text(instance, step.times->arrival));
  cells.push_back(duration_if_any(instance, step.times->start - step.times->arrival));
  cells.push_back(step.is_return ? "" : moment_text(instance, step.times->departure));
  if (itinerary.shows_lateness()) cells.push_back(duration_if_any(instance, lateness(instance, *step.times)));
  return cells;
}

std::string time_totals_line(const Itinerary& itinerary) {
  const Instance& instance = itinerary.instance;
  const Totals totals = itinerary.totals();
  std::string line = moment_text(instance, totals.depart) + " to " + moment_text(instance, totals.finish) +
                     ": travel " + duration_text(instance, totals.travel);
  if (totals.service > 0) line += ", service " + duration_text(instance, totals.service);
  if (totals.wait > 0) line += ", waiting " + duration_text(instance, totals.wait);
  if (totals.late > 0) {
    line += ", late " + duration_text(instance, totals.late) + " at " +
            counted(late_stops(instance, itinerary.schedule).size(), "stop");
  }
  return line;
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
  const std::string& unit = instance.read.cost_unit;
  std::vector<Cells> rows = {{"#", "Stop", heading_with_unit("Leg", unit), heading_with_unit("Total", unit)}};
  if (itinerary.timed()) rows.front().insert(rows.front().end(), {"Arrive", "Wait", "Leave"});
  if (itinerary.shows_lateness()) rows.front().emplace_back("Late");

  const bool whole = itinerary.steps() <= kMostStepsInTable;
  Cost cost = 0;
  itinerary.for_each_step([&](const Step& step) {
    cost = step.total;
    if (whole || step.number <= kStepsAtEachEnd || step.number > itinerary.steps() - kStepsAtEachEnd) {
      rows.push_back(step_cells(itinerary, step));
    } else if (step.number == kStepsAtEachEnd + 1) {
      rows.push_back({"", "..."});
    }
  });
  cut_names_to_fit(rows, kNameColumn, width);

  std::string text = aligned(rows, kNameColumn) + "\n\n" + counted(std::ssize(itinerary.tour), "stop") +
                     ", total " + with_unit(value_text(cost, instance.cost_decimals), unit);
  if (const Cost charges = itinerary.late_charges(); charges > 0)
    text += ", plus " + value_text(charges, instance.cost_decimals) + " for being late";
  if (!whole) text += "; --route FILE.csv lists them all";
  return itinerary.timed() ? text + "\n" + time_totals_line(itinerary) : text;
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

std::string bounds_table(const Instance& instance, const BoundsReport& report) {
  const int decimals = instance.decimals(report.objective);
  std::vector<Cells> rows = {{"bound", "value", "gap", "seconds", "arcs", "positions"}};
  for (const RootBound& root : report.bounds) {
    rows.push_back({root.bound, root.value ? value_text(root.value, decimals) : "no tour",
                    gap_text(relative_gap(report.upper_bound, root.value)), fixed_text(root.seconds, 3),
                    std::to_string(root.arcs), std::to_string(root.positions)});
  }
  if (!report.upper_bound) return aligned(rows, 0);
  return aligned(rows, 0) + "\nGaps are against the upper bound " + value_text(report.upper_bound, decimals);
}

}  // namespace tspcp::report
