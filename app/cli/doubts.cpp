#include "app/cli/doubts.h"

#include <algorithm>
#include <array>

#include "app/cli/option_values.h"
#include "app/cli/route_formats.h"
#include "io/report/wording.h"

namespace tspcp {
namespace {

// Whether the name promises a spreadsheet, a page or a map.
bool suggests_route(const std::string& path) {
  constexpr std::array kKindred = {".tsv", ".xls", ".ods", ".kmz"};
  const auto ends_in = [&](const char* extension) { return has_extension(path, extension); };
  return route_format_of(path) != nullptr || std::ranges::any_of(kKindred, ends_in);
}

std::string route_advice(const std::string& option, const std::string& path, const std::string& content) {
  return option + " writes " + content + ", whatever the name " + path +
         " suggests; for the stops in order, use " +
         (route_format_of(path) != nullptr ? "--route " + path : "--route with " + route_extensions());
}

}  // namespace

std::vector<std::string> doubts_about(const Options& options) {
  std::vector<std::string> doubts;
  const auto gap = options.given.find("--gap");
  if (gap != options.given.end() && !gap->second.ends_with('%') && parse_fraction(gap->second) >= 1) {
    const std::string& typed = gap->second;
    doubts.push_back("--gap " + typed + " is a fraction, and accepts a gap of " +
                     report::percent_text(parse_fraction(typed)) + "; for " + typed +
                     " percent, write --gap " + typed + "%");
  }
  if (suggests_route(options.result_file)) doubts.push_back(route_advice("-o", options.result_file, "JSON"));
  if (suggests_route(options.tour_file)) {
    doubts.push_back(route_advice("--tour-out", options.tour_file, "a TSPLIB tour"));
  }
  return doubts;
}

}  // namespace tspcp
