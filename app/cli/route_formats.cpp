#include "app/cli/route_formats.h"

#include <algorithm>
#include <array>

#include "app/cli/option_values.h"
#include "io/report/report.h"
#include "io/writers/route/globe.h"
#include "io/writers/route/route_file.h"
#include "io/writers/route/workbook_writer.h"

namespace tspcp {
namespace {

std::string lacks_places(const Instance& instance) {
  if (on_the_globe(instance)) return "";
  return "needs a latitude and a longitude for each stop, which " + instance.file +
         " does not give; a .csv route needs none";
}

std::string lacks_library(const Instance&) {
  const std::string reason = why_no_workbook();
  return reason.empty() ? "" : "cannot be written: " + reason;
}

constexpr std::array kRouteFormats = {
    RouteFormat{".csv", write_route_csv},
    RouteFormat{".xlsx", write_route_xlsx, lacks_library},
    RouteFormat{".html", write_driver_sheet},
    RouteFormat{".gpx", write_route_gpx, lacks_places},
    RouteFormat{".kml", write_route_kml, lacks_places},
    RouteFormat{".geojson", write_route_geojson, lacks_places},
};

}  // namespace

const RouteFormat* route_format_of(const std::string& path) {
  for (const RouteFormat& format : kRouteFormats) {
    if (has_extension(path, format.extension)) return &format;
  }
  return nullptr;
}

std::string route_extensions() {
  std::array<std::string_view, kRouteFormats.size()> extensions;
  std::ranges::transform(kRouteFormats, extensions.begin(), &RouteFormat::extension);
  return alternatives(extensions);
}

}  // namespace tspcp
