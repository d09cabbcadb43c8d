// The header of a list of stops: which column holds what.
#pragma once

#include <array>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "io/readers/text/csv_table.h"
#include "io/readers/text/input.h"

namespace tspcp::readers {

enum class Field { kName, kX, kY, kLat, kLon, kEarliest, kLatest, kWindows, kService, kCount };

class StopsHeader {
 public:
  StopsHeader(const CsvTable& table, int row);

  char delimiter() const { return delimiter_; }
  int row() const { return row_; }
  bool has(Field field) const { return column(field) >= 0; }
  // -1 if no column holds the field.
  int column(Field field) const { return columns_[static_cast<int>(field)]; }
  bool has_places() const {
    return (has(Field::kX) && has(Field::kY)) || (has(Field::kLat) && has(Field::kLon));
  }
  int count_fields() const;

  // Fails on a heading that is repeated, or that states another unit than the one in use. Returns
  // warnings about ignored columns that look as if they mattered.
  std::vector<std::string> review(const Input& input, const CsvTable& table, int seconds_per_unit) const;

 private:
  char delimiter_;
  int row_;
  std::array<int, static_cast<int>(Field::kCount)> columns_{};
};

// The first row, under any titles, that names coordinates. Unless `needs_places`, the row with the
// most known headings will also do.
std::optional<StopsHeader> find_stops_header(const Input& input, bool needs_places);

}  // namespace tspcp::readers
