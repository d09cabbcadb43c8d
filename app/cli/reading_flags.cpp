// The options that say what the problem is, and how its file is read.

#include "app/cli/flag_lists.h"
#include "app/cli/option_values.h"
#include "core/problem/decimal.h"
#include "io/limits.h"
#include "io/writers/names.h"

namespace tspcp {
namespace {

ColumnChoice parse_column_choice(const std::string& text) {
  const std::size_t equals = text.find('=');
  if (equals == std::string::npos)
    throw UsageError("expected ROLE=COLUMN, as in lat=Latitude, but found '" + text + "'");
  const std::vector<std::string_view> roles = role_names();
  return {std::string(roles[parse_name(text.substr(0, equals), roles)]), text.substr(equals + 1)};
}

std::string checked_amount(const std::string& text) {
  const std::optional<Decimal> number = parse_decimal(text);
  if (!number || number->digits < 0)
    throw UsageError("expected a number of 0 or more, but found '" + text + "'");
  return text;
}

}  // namespace

std::vector<Flag> problem_flags() {
  return {
      {"--objective", "NAME", kReading,
       "cost (default), the sum of the arcs; makespan, the time of the last arrival; duration, the time "
       "from the best departure to that arrival; or prize, which skips stops and keeps those worth most",
       [](Options& o, Text v) { o.reading.objective = o.settings.objective = parse_choice<Objective>(v); },
       choices_from(kObjectiveNames)},
      {"--start",
       "ID|any",
       kReading,
       "Where the tour starts: a row from 0, a name, or id:X for the file's own id",
       [](Options& o, Text v) { o.reading.start = same_word(v, "any") ? "any" : v; },
       {{"any"}}},
      {"--end",
       "ID|any",
       kReading,
       "Where an open path ends",
       [](Options& o, Text v) { o.reading.end = same_word(v, "any") ? "any" : v; },
       {{"any"}}},
      {"--depart", "TIME", kReading, "When the tour starts, in place of the opening of its first stop",
       [](Options& o, Text v) { o.reading.depart = v; }},
      {"--late-cost", "W", kReading,
       "Stops other than the start may be late, at a cost of W for each unit of delay",
       [](Options& o, Text v) { o.reading.late_cost = checked_amount(v); }},
      {"--skip-cost", "W", kReading, "Stops that are not required may be skipped, at a cost of W each",
       [](Options& o, Text v) { o.reading.skip_cost = checked_amount(v); }},
      {"--max-cost", "C", kReading, "The costs of the arcs add up to at most C",
       [](Options& o, Text v) { o.reading.max_cost = checked_amount(v); }},
      {"--return-by", "TIME", kReading, "A deadline for the last visit, which is the return of a closed tour",
       [](Options& o, Text v) { o.reading.return_by = v; }},
      {"--finish-by-close", "", kReading, "Service must also end inside its window",
       [](Options& o, Text) { o.reading.finish_by_close = true; }},
      {"--capacity", "Q", kReading, "The load is at most Q; a table's deliveries and pickups are then read",
       [](Options& o, Text v) { o.reading.capacity = checked_amount(v); }},
      {"--break", "LENGTH@WINDOW", kReading,
       "One break that starts inside its window, as in 45min@11:30-13:00",
       [](Options& o, Text v) { o.reading.rest = v; }},
      {"--upper-bound", "Z", kBounding | kVerify, "Only tours of value at most Z count",
       [](Options& o, Text v) {
         parse_upper_bound(v, 0);  // only a check: the scale is not known yet
         o.upper_bound = v;
       }},
  };
}

std::vector<Flag> reading_flags() {
  return {
      {"--format", "NAME", kReading,
       "The layout, in place of the detected one: " + alternatives(layout_names()),
       [](Options& o, Text v) { o.reading.format = layout_names()[parse_name(v, layout_names())]; },
       choices_from(layout_names())},
      {.names = "--column",
       .value = "ROLE=COLUMN",
       .commands = kReading,
       .help =
           "Reads a heading, key or position from 1 as " + alternatives(role_names()) + "; ROLE= reads none",
       .apply = [](Options& o, Text v) { o.reading.columns.push_back(parse_column_choice(v)); },
       .repeatable = true},
      {.names = "--missing",
       .value = "VALUE",
       .commands = kReading,
       .help = "A cost that means \"no arc\", such as -1, 0 or 99999",
       .apply = [](Options& o, Text v) { o.reading.missing.push_back(v); },
       .repeatable = true},
      {"--sheet", "NAME", kReading, "The sheet of a workbook; by default the first that holds data",
       [](Options& o, Text v) { o.reading.sheet = v; }},
      {"--distance", "RULE", kReading, "For coordinates: " + alternatives(kDistanceRuleNames),
       [](Options& o, Text v) { o.reading.distance = parse_choice<DistanceRule>(v, kDistanceRuleNames); },
       choices_from(kDistanceRuleNames)},
      {"--decimals", "N", kReading, "The precision of computed distances",
       [](Options& o, Text v) { o.reading.decimals = parse_whole_number(v, 0, kMaxDecimals); }},
      {"--stops", "FILE.csv", kReading, "Names, windows and service times for a bare matrix",
       [](Options& o, Text v) { o.stops_file = v; }},
      {"--speed", "V", kReading, "Time is distance divided by V; km/h wherever distances have a known unit",
       [](Options& o, Text v) { o.reading.speed = parse_number_above_zero(v); }},
      {"--time-unit", "s|min", kReading, "The unit in which times of day are counted",
       [](Options& o, Text v) { o.reading.time_unit = parse_choice<TimeUnit>(v, kTimeUnitNames); },
       choices_from(kTimeUnitNames)},
      {"--clock", "", kReading, "Plain numbers in windows are times of day, as in 0830, 14.30 or 9",
       [](Options& o, Text) { o.reading.clock = true; }},
  };
}

}  // namespace tspcp
