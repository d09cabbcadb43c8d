// The route as a spreadsheet: a row for each visit, the return included.

#include "io/writers/escapes.h"
#include "io/writers/route/columns.h"
#include "io/writers/route/route_file.h"

namespace tspcp {

void write_route_csv(TextOutput& out, const Itinerary& itinerary) {
  const std::vector<RouteColumn> columns = route_columns(itinerary);
  const auto end_cell = [&](const RouteColumn& column) { out << (&column == &columns.back() ? '\n' : ','); };

  out << "\uFEFF";  // without this mark, Excel takes UTF-8 for the local code page and garbles accents
  for (const RouteColumn& column : columns) {
    out << csv_cell(column.heading);
    end_cell(column);
  }
  itinerary.for_each_step([&](const Step& step) {
    for (const RouteColumn& column : columns) {
      out << (column.kind == RouteColumn::Kind::kNumber ? column.cell(step) : csv_cell(column.cell(step)));
      end_cell(column);
    }
  });
}

}  // namespace tspcp
