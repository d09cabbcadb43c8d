// Reads a tour for an instance: a result, a route file, a table, a TSPLIB tour, a Concorde solution or a
// list.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "core/problem/decimal.h"
#include "core/problem/instance.h"
#include "io/source.h"

namespace tspcp {

struct TourFile {
  Tour tour;
  std::vector<std::string> warnings;
  // What a result says of its own tour.
  std::optional<Decimal> value;
  std::string objective;
};

// Stops may be repeated or missing, which the checker reports; one that the instance lacks is an InputError.
// A closed tour is turned to begin at the start, and loses a last stop that repeats its first.
TourFile read_tour(const Source& source, const Instance& instance);

}  // namespace tspcp
