// The kinds of file that `--route` writes.
#pragma once

#include <string>
#include <string_view>

#include "io/writers/itinerary.h"
#include "io/writers/text_output.h"

namespace tspcp {

struct RouteFormat {
  std::string_view extension;
  void (*write)(TextOutput&, const Itinerary&) = nullptr;
  // If set, says why the file cannot be written for the instance, or nothing if it can.
  std::string (*obstacle)(const Instance&) = nullptr;
};

// The format that the name's extension stands for; null if there is none.
const RouteFormat* route_format_of(const std::string& path);

// ".csv, .xlsx, ... or .geojson"
std::string route_extensions();

}  // namespace tspcp
