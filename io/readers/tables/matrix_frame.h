// Finds a matrix in a table: under titles and a header, beside an index and names, and short of its totals.
#pragma once

#include <optional>
#include <string_view>

#include "io/readers/text/table.h"

namespace tspcp::readers {

struct MatrixFrame {
  int first_row = 0;
  int first_column = 0;
  int end_row = 0;
  std::optional<int> totals_column;  // or of remarks; nothing from here on counts
  std::optional<int> header_row;
  std::optional<int> name_column;
  std::optional<int> index_column;
  // The header and the index are numbers that could also be a matrix with an empty diagonal.
  bool doubtful = false;
};

enum class Totals { kLeftOut, kStops };

// Looks at so many rows from the top, and at least one. `first_row` may be `end_row`.
MatrixFrame find_matrix_frame(const Table& table, Totals totals, int rows);

// Neither empty, nor an amount, nor something that stands in for one, such as "NA" or a formula.
bool is_text(std::string_view cell);

// Such as "0", "0,00" or "0:00".
bool is_zero(std::string_view cell);

}  // namespace tspcp::readers
