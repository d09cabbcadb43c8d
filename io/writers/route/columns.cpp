#include "io/writers/route/columns.h"

#include <algorithm>
#include <cctype>

#include "core/problem/decimal.h"
#include "io/writers/text.h"

namespace tspcp {
namespace {

using Kind = RouteColumn::Kind;

bool has_column_for(const Instance& instance, std::string_view role) {
  const auto& used = instance.read.columns;
  return instance.stop_table && std::ranges::find(used, role, &ReadingAccount::Column::role) != used.end();
}

// A file without headings has positions in their place. Its roles say more, and can be read back.
std::string input_heading(const Instance& instance, int column) {
  const std::string& heading = instance.stop_table->headings()[column];
  if (!heading.empty() && heading != std::to_string(column + 1)) return heading;
  const auto& used = instance.read.columns;
  const auto use = std::ranges::find(used, std::to_string(column + 1), &ReadingAccount::Column::heading);
  return use != used.end() ? use->role : heading;
}

std::vector<RouteColumn> input_columns(const Instance& instance) {
  std::vector<RouteColumn> columns;
  const TextTable* const table = instance.stop_table.get();
  for (int column = 0; table != nullptr && column < table->columns(); ++column) {
    const auto cell = [table, column](const Step& step) {
      return std::string(table->cell(step.node, column));
    };
    columns.push_back({input_heading(instance, column), Kind::kText, cell});
  }
  return columns;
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

std::string with_suffix(const std::string& heading, const std::string& unit) {
  return unit.empty() ? heading : heading + "_" + unit;
}

std::vector<RouteColumn> cost_columns(const Instance& instance) {
  const auto cost = [&](const std::string& heading, Cost Step::*field) -> RouteColumn {
    return {with_suffix(heading, instance.read.cost_unit), Kind::kNumber,
            [&instance, field](const Step& s) { return format_decimal(s.*field, instance.cost_decimals); }};
  };
  return {cost("leg", &Step::leg), cost("total", &Step::total)};
}

std::vector<RouteColumn> time_columns(const Instance& instance) {
  const std::string unit = time_unit_of(instance);
  const auto moment = [&](const std::string& heading, Time Visit::*field) -> RouteColumn {
    if (instance.seconds_per_time_unit > 0) {
      return {heading, Kind::kText,
              [&instance, field](const Step& s) { return clock_stamp(instance, s.times->*field); }};
    }
    return {with_suffix(heading, unit), Kind::kNumber, [&instance, field](const Step& s) {
              return format_decimal(s.times->*field, instance.time_decimals);
            }};
  };
  const auto wait = [&instance](const Step& s) {
    return format_decimal(s.times->start - s.times->arrival, instance.time_decimals);
  };
  return {moment("arrival", &Visit::arrival),
          {with_suffix("wait", unit), Kind::kNumber, wait},
          moment("start", &Visit::start),
          moment("departure", &Visit::departure)};
}

RouteColumn late_column(const Instance& instance) {
  return {with_suffix("late", time_unit_of(instance)), Kind::kNumber, [&instance](const Step& s) {
            return format_decimal(lateness(instance, *s.times), instance.time_decimals);
          }};
}

// Spreadsheets and map programs look columns up without regard to case.
bool has_heading(const std::vector<RouteColumn>& columns, const std::string& heading) {
  const auto lower = [](unsigned char letter) { return std::tolower(letter); };
  return std::ranges::any_of(columns, [&](const RouteColumn& column) {
    return std::ranges::equal(column.heading, heading, {}, lower, lower);
  });
}

}  // namespace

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
  add({{"visit", Kind::kNumber, [](const Step& step) { return std::to_string(step.number); }}});
  columns.insert(columns.end(), input.begin(), input.end());
  add(stop_columns(instance));
  add(cost_columns(instance));
  if (itinerary.timed()) add(time_columns(instance));
  if (itinerary.shows_lateness()) add({late_column(instance)});
  return columns;
}

}  // namespace tspcp
