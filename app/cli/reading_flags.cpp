// The options that say what the problem is, and how its file is read.

#include "app/cli/flag_lists.h"
#include "app/cli/option_values.h"
#include "io/limits.h"
#include "io/writers/names.h"

namespace tspcp {

std::vector<Flag> problem_flags() {
  return {
      {"--objective", "NAME", kReading,
       "cost (default), the sum of the arcs; or makespan, the time of the last arrival",
       [](Options& o, Text v) { o.settings.objective = parse_choice<Objective>(v); },
       choices_from(kObjectiveNames)},
      {"--start",
       "ID|any",
       kReading,
       "Where the tour starts",
       [](Options& o, Text v) { o.reading.start = same_word(v, "any") ? "any" : v; },
       {{"any"}}},
      {"--end",
       "ID|any",
       kReading,
       "Where an open path ends",
       [](Options& o, Text v) { o.reading.end = same_word(v, "any") ? "any" : v; },
       {{"any"}}},
      {"--upper-bound", "Z", kBounding, "Only tours of value at most Z count",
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
      {"--distance", "RULE", kReading, "For coordinates: " + alternatives(kDistanceRuleNames),
       [](Options& o, Text v) { o.reading.distance = parse_choice<DistanceRule>(v, kDistanceRuleNames); },
       choices_from(kDistanceRuleNames)},
      {"--decimals", "N", kReading, "The precision of computed distances",
       [](Options& o, Text v) { o.reading.decimals = parse_whole_number(v, 0, kMaxDecimals); }},
      {"--stops", "FILE.csv", kReading, "Names, windows and service times for a bare matrix",
       [](Options& o, Text v) { o.stops_file = v; }},
      {"--speed", "V", kReading, "Time is distance divided by V; km/h for latitude and longitude",
       [](Options& o, Text v) { o.reading.speed = parse_number_above_zero(v); }},
      {"--time-unit", "s|min", kReading, "The unit in which times of day are counted",
       [](Options& o, Text v) { o.reading.time_unit = parse_choice<TimeUnit>(v, kTimeUnitNames); },
       choices_from(kTimeUnitNames)},
  };
}

}  // namespace tspcp
