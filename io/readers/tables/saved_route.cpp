#include "io/readers/tables/saved_route.h"

#include <initializer_list>

#include "io/readers/text/units.h"

namespace tspcp::readers {
namespace {

// "route_total_km" gives "total". The prefix is there if the input had a column of that name.
std::string_view bare_heading(std::string_view heading) {
  constexpr std::string_view kPrefix = "route_";
  while (heading.starts_with(kPrefix)) heading.remove_prefix(kPrefix.size());
  const std::size_t suffix = heading.rfind('_');
  const bool has_unit =
      suffix != std::string_view::npos && unit_named(heading.substr(suffix + 1)) != Unit::kUnknown;
  return has_unit ? heading.substr(0, suffix) : heading;
}

}  // namespace

std::vector<int> route_columns_in(const Table& table, int header_row) {
  std::vector<int> columns;
  const auto take = [&](int first, std::initializer_list<std::string_view> headings) {
    int end = first;
    for (const std::string_view heading : headings) {
      if (bare_heading(table.cell(header_row, end++)) != heading) return false;
    }
    for (int column = first; column < end; ++column) columns.push_back(column);
    return true;
  };
  // In KML, the name and the description of a placemark come before its data.
  if (!take(0, {"visit"}) && !take(1, {"description", "visit"})) return {};
  for (int column = table.width(header_row) - 2; column > 0; --column) {
    if (!take(column, {"leg", "total"})) continue;
    take(column + 2, {"arrival", "wait", "start", "departure"});
    for (const std::string_view heading : {"late", "break_start", "load"})
      take(columns.back() + 1, {heading});
    return columns;
  }
  return {};
}

}  // namespace tspcp::readers
