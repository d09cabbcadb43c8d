#pragma once

#include <optional>
#include <string>

#include "io/source.h"

namespace tspcp {

enum class DistanceRule { kExact, kRound, kFloor, kCeil, kDumas, kHaversine };
enum class TimeUnit { kSeconds, kMinutes };

// The command-line options that change how a file is read.
struct ReadOptions {
  std::string format;  // one of layout_names(), or empty to detect it
  std::optional<int> decimals;
  std::optional<DistanceRule> distance;
  std::optional<Source> stops;
  std::optional<double> speed;
  std::optional<TimeUnit> time_unit;
  std::string start;  // an id of the file, "any", or empty for the file's own
  std::string end;
};

}  // namespace tspcp
