// Coordinates that are more than a plain number.
#pragma once

#include <optional>
#include <string_view>

namespace tspcp::readers {

enum class Axis { kUnstated, kLatitude, kLongitude };

struct Angle {
  double degrees = 0;
  Axis axis = Axis::kUnstated;  // from a letter such as N
};

// "-59.91", "59,91°", "59.91° N", "S 33 51.4" or "59°54'36"N".
std::optional<Angle> parse_angle(std::string_view text);

// Two coordinates in one cell, in the order written.
struct CoordinatePair {
  Angle first;
  Angle second;
  bool is_wkt = false;
};

// "59.91, 10.75", "(59.91 10.75)", "59.91°N 10.75°E" or "POINT (10.75 59.91)".
std::optional<CoordinatePair> parse_coordinate_pair(std::string_view text);

}  // namespace tspcp::readers
