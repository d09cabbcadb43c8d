#include "io/writers/route/columns.h"

#include <algorithm>
#include <cctype>

#include "core/problem/decimal.h"
#include "io/writers/measures.h"
#include "io/writers/names.h"
#include "io/writers/text.h"

namespace tspcp {
namespace {

using Kind = RouteColumn::Kind;

bool has_column_for(const Instance& instance, std::string_view role) {
  const auto& used = instance.read.columns;
  return instance.stop_table && std::ranges::find(used, role, &ReadingAccount::Column::role) != used.end();
}

// What the instance knows of a stop and its table, if it has one, does not say.
std::vector<RouteColumn> stop_columns(const Instance& instance) {
  std::vector<RouteColumn> columns;
  if (!has_column_for(instance, "id") && !has_column_for(instance, "name")) {
    const auto number = [&](const Step& s) { return std::to_string(instance.ids[s.node]); };
    const auto label = [&](const Step& s) { return instance.labels[s.node]; };
    columns.push_back(instance.labels.empty() ? RouteColumn{"id", Kind::kNumber, number}
                                              : RouteColumn{"id", Kind::kText, label});
  }
  if (!has_column_for(instance, "name") && !instance.names.empty() && instance.names != instance.labels) {
    columns.push_back({"name", Kind::kText, [&](const Step& s) { return instance.names[s.node]; }});
  }
  if (!instance.display.empty() && !has_column_for(instance, "x") && !has_column_for(instance, "lat")) {
    const auto coordinate = [&](double Point::*axis) {
      return [&instance, axis](const Step& s) { return shortest_fixed_text(instance.display[s.node].*axis); };
    };
    columns.push_back({instance.display_is_geographic ? "lat" : "x", Kind::kNumber, coordinate(&Point::x)});
    columns.push_back({instance.display_is_geographic ? "lon" : "y", Kind::kNumber, coordinate(&Point::y)});
  }
  return columns;
}

// A number's unit joins its heading, if it is known.
RouteColumn measure_column(const Instance& instance, const Measure& measure) {
  const std::string heading(measure.heading);
  const bool is_clock = measure.kind == Measure::Kind::kMoment && instance.seconds_per_time_unit > 0;
  std::string unit = is_clock ? "" : time_unit_of(instance);
  int decimals = instance.time_decimals;
  if (measure.kind == Measure::Kind::kCost) {
    unit = instance.read.cost_unit;
    decimals = instance.cost_decimals;
  } else if (measure.kind == Measure::Kind::kLoad) {
    unit.clear();
    decimals = instance.load_decimals;
  }
  const auto cell = [&instance, measured = measure.amount, is_clock, decimals](const Step& step) {
    const std::int64_t amount = step.is_skipped ? kNotMeasured : measured(instance, step);
    if (amount == kNotMeasured) return std::string();
    return is_clock ? clock_stamp(instance, amount) : format_decimal(amount, decimals);
  };
  return {unit.empty() ? heading : heading + "_" + unit, is_clock ? Kind::kClock : Kind::kNumber, cell};
}

// Spreadsheets and map programs look columns up without regard to case.
bool has_heading(const std::vector<RouteColumn>& columns, const std::string& heading) {
  const auto lower = [](unsigned char letter) { return std::tolower(letter); };
  return std::ranges::any_of(columns, [&](const RouteColumn& column) {
    return std::ranges::equal(column.heading, heading, {}, lower, lower);
  });
}

}  // namespace

std::vector<RouteColumn> input_columns(const Instance& instance) {
  std::vector<RouteColumn> columns;
  const TextTable* const table = instance.stop_table.get();
  const auto& used = instance.read.columns;
  for (int column = 0; table != nullptr && column < table->columns(); ++column) {
    const std::string position = std::to_string(column + 1);
    const std::string& heading = table->headings()[column];
    const auto use =
        std::ranges::find(used, heading.empty() ? position : heading, &ReadingAccount::Column::heading);
    const std::string role = use != used.end() ? use->role : "";
    // A file without headings has positions in their place. Its roles say more, and can be read back.
    const bool by_role = !role.empty() && use->heading == position;
    const auto cell = [table, column](const Step& step) {
      return std::string(table->cell(step.node, column));
    };
    columns.push_back({by_role ? role : heading, Kind::kInput, cell, role});
  }
  return columns;
}

std::vector<RouteColumn> route_columns(const Itinerary& itinerary) {
  const Instance& instance = itinerary.instance;
  const std::vector<RouteColumn> input = input_columns(instance);
  std::vector<RouteColumn> columns;
  const auto add = [&](const std::vector<RouteColumn>& more) {
    for (RouteColumn column : more) {
      while (has_heading(input, column.heading)) column.heading.insert(0, "route_");
      columns.push_back(std::move(column));
    }
  };
  add({{"visit", Kind::kNumber, [](const Step& step) {
          return step.is_skipped ? std::string(kSkippedVisit) : std::to_string(step.number);
        }}});
  columns.insert(columns.end(), input.begin(), input.end());
  add(stop_columns(instance));
  for (const Measure& measure : measures_of(itinerary)) add({measure_column(instance, measure)});
  return columns;
}

std::vector<std::string> distinct_headings(const std::vector<RouteColumn>& columns,
                                           std::set<std::string> taken) {
  std::vector<std::string> keys;
  for (const RouteColumn& column : columns) {
    const std::string stem = column.heading.empty() ? "column" : column.heading;
    std::string key = stem;
    for (int copy = 2; !taken.insert(key).second; ++copy) key = stem + "_" + std::to_string(copy);
    keys.push_back(key);
  }
  return keys;
}

}  // namespace tspcp
