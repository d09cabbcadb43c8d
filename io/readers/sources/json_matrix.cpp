#include "io/readers/sources/json_matrix.h"

#include <string>
#include <vector>

#include "io/limits.h"

namespace tspcp::readers {

MatrixBuilder read_json_matrix(JsonValue matrix, std::string_view key, const ReadOptions& options) {
  const Input& input = matrix.input();
  const std::string name = excerpt(key);
  const std::vector<JsonValue> rows = matrix.elements(name);
  if (rows.empty()) matrix.fail(name + " is empty");
  input.limit_nodes(matrix.place(), rows.size(), kMaxMatrixNodes, "a matrix");
  const int size = static_cast<int>(rows.size());
  const std::string row_name = "each row of " + name;
  const auto check_length = [&](int row) {
    const std::size_t length = rows[row].elements(row_name).size();
    if (length == rows.size()) return;
    rows[row].fail(name + " is not square: it has " + counted(size, "row") + ", and row " +
                   std::to_string(row) + " has " + counted(length, "number"));
  };
  for (int row = 0; row < size; ++row) check_length(row);

  MatrixBuilder builder(input, options, size);
  for (int from = 0; from < size; ++from) {
    const std::vector<JsonValue> entries = rows[from].elements(row_name);
    for (int to = 0; to < size; ++to) {
      if (!entries[to].is_null()) builder.set(from, to, entries[to].word("a matrix entry"));
    }
  }
  return builder;
}

}  // namespace tspcp::readers
