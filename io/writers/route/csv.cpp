// The route as a spreadsheet: a row for each visit, the return included, and then for each skipped stop. It
// has the notation of the input, so that the spreadsheet which saved that one opens this one in columns, with
// its numbers as numbers.

#include <algorithm>

#include "io/writers/escapes.h"
#include "io/writers/route/columns.h"
#include "io/writers/route/route_file.h"

namespace tspcp {

void write_route_csv(TextOutput& out, const Itinerary& itinerary) {
  const std::vector<RouteColumn> columns = route_columns(itinerary);
  const CsvNotation notation =
      itinerary.instance.stop_table ? itinerary.instance.stop_table->notation() : CsvNotation();
  const auto end_cell = [&](const RouteColumn& column) {
    out << (&column == &columns.back() ? '\n' : notation.delimiter);
  };

  out << "\uFEFF";  // without this mark, Excel takes UTF-8 for the local code page and garbles accents
  for (const RouteColumn& column : columns) {
    out << csv_cell(column.heading);
    end_cell(column);
  }
  itinerary.for_each_row([&](const Step& step) {
    for (const RouteColumn& column : columns) {
      std::string cell = column.cell(step);
      if (column.kind == RouteColumn::Kind::kNumber) std::ranges::replace(cell, '.', notation.decimal_mark);
      out << csv_cell(cell);
      end_cell(column);
    }
  });
}

}  // namespace tspcp
