// Gathers records, whose keys may differ and come in any order, into a table with a column for each key.
#pragma once

#include <string>
#include <string_view>
#include <unordered_map>
#include <vector>

#include "io/readers/tables/tables.h"

namespace tspcp::readers {

class Records {
 public:
  explicit Records(const Input& input) : input_(input) {}

  bool empty() const { return lines_.empty(); }

  // `place` is where the record stands in the text of the input.
  void start(std::string_view place) { start(input_.line_of(place)); }
  void start(long line);
  // Of two values for one key, the first counts.
  void set(const std::string& key, std::string_view value);
  // The place of a point on a map. It has the last word over any other columns of coordinates.
  void set_place(std::string_view latitude, std::string_view longitude);
  // The same for a point in a plane.
  void set_plane_place(std::string_view x, std::string_view y);

  Sheet finish();

 private:
  struct Value {
    int column;
    std::uint32_t offset;
    std::uint32_t length;
  };

  int column_of(const std::string& key);
  void set_coordinate(const std::string& role, std::string_view value);

  const Input& input_;
  std::vector<std::string> keys_;
  std::unordered_map<std::string, int> columns_;  // by key in lower case
  std::vector<ColumnChoice> choices_;
  std::string text_;
  std::vector<Value> values_;
  std::vector<std::size_t> starts_;  // of each record, in `values_`
  std::vector<long> lines_;
};

}  // namespace tspcp::readers
