// The command-line options that change how a file is read.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "core/problem/instance.h"
#include "io/source.h"

namespace tspcp {

enum class DistanceRule { kExact, kRound, kFloor, kCeil, kDumas, kHaversine, kMaximum, kManhattan };
enum class TimeUnit { kSeconds, kMinutes };

// One `--column ROLE=COLUMN`.
struct ColumnChoice {
  std::string role;    // one of role_names()
  std::string column;  // a heading, a key, a position from 1, or empty for none
};

// An empty text means that the option was not given.
struct ReadOptions {
  std::string format;  // one of layout_names()
  std::optional<int> decimals;
  std::optional<DistanceRule> distance;
  std::optional<Source> stops;
  std::optional<double> speed;
  std::optional<TimeUnit> time_unit;
  std::string start;  // a number, a name, "id:" and the file's own id, or "any"
  std::string end;
  std::string depart;                 // a time, written as in a window
  std::string late_cost;              // a number, for the stops that have none of their own
  std::vector<ColumnChoice> columns;  // of two for one role, the last counts
  std::vector<std::string> missing;   // costs that mean "no arc"
  std::string sheet;
  bool clock = false;     // plain numbers in windows are times of day
  std::string capacity;   // a number
  std::string rest;       // the break, as in "45min@11:30-13:00"
  std::string return_by;  // a time, written as in a window
  bool finish_by_close = false;
  std::string skip_cost;  // a number, for the stops that could be skipped and have none of their own
  std::string max_cost;   // a number
  std::optional<Objective> objective;  // if empty, the layout's own: see objective_of()
};

// The one that the options name, or else the layout's own: prize for those of orienteering, and else cost.
inline Objective objective_of(const Instance& instance, const ReadOptions& options) {
  if (options.objective) return *options.objective;
  return instance.type == "op" || instance.type == "optw" ? Objective::kPrize : Objective::kCost;
}

}  // namespace tspcp
