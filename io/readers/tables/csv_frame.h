// Finds a matrix in a table: under titles and a header, and beside an index and names.
#pragma once

#include <optional>

#include "io/readers/text/csv_table.h"
#include "io/readers/text/text.h"

namespace tspcp::readers {

struct MatrixFrame {
  int first_row = 0;
  int first_column = 0;
  std::optional<int> header_row;
  std::optional<int> name_column;
  // The header and the index are numbers that could also be a matrix with an empty diagonal.
  bool doubtful = false;
};

// The table has at least one row. `first_row` may be past the last.
MatrixFrame find_matrix_frame(const CsvTable& table);

// Neither empty, nor a number, nor something that stands in for one.
bool is_text(std::string_view cell);

// Whether cell(0), cell(1), ... count up from 0 or from 1.
template <class CellAt>
bool counts_up(int length, const CellAt& cell) {
  const std::int64_t first = length > 0 ? parse_digits(cell(0)).value_or(-1) : -1;
  if (first != 0 && first != 1) return false;
  for (int k = 1; k < length; ++k) {
    if (parse_digits(cell(k)) != first + k) return false;
  }
  return true;
}

}  // namespace tspcp::readers
