// Detects the layout of a text and reads it.
#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "core/problem/instance.h"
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

std::vector<std::string_view> layout_names();

// Throws InputError.
Instance read_instance(const Source& source, const ReadOptions& options = {});

// Reads a result, a TSPLIB tour, a Concorde .sol file or a list of ids. Ids may be repeated or
// missing, which the checker reports; one that the instance lacks is an InputError. A closed tour is
// turned to begin at the start, and loses a last id that repeats its first.
Tour read_tour(const Source& source, const Instance& instance);

}  // namespace tspcp
