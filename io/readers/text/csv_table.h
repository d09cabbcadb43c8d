// Delimited text, split into rows and cells. It takes 8 bytes a cell.
#pragma once

#include <cstdint>
#include <limits>
#include <string>
#include <string_view>
#include <vector>

#include "io/readers/text/input.h"

namespace tspcp::readers {

// As a delimiter, any run of spaces and tabs.
inline constexpr char kWhiteSpace = ' ';

// The delimiters that the text may have, the likeliest first. Never empty.
std::vector<char> likely_delimiters(std::string_view text);

// Whether a spreadsheet would label a row of totals with this cell.
bool is_total_label(std::string_view cell);

// Leaves out rows without content, rules ("---"), code fences, comments and a "sep=;" line.
class CsvTable {
 public:
  static constexpr int kAllRows = std::numeric_limits<int>::max();

  CsvTable(const Input& input, char delimiter, int most_rows = kAllRows);

  char delimiter() const { return delimiter_; }
  int rows() const { return static_cast<int>(rows_.size()); }
  // The number of cells up to the last that has content.
  int width(int row) const { return static_cast<int>(rows_[row].width); }
  // The number of cells, empty ones at the end included.
  int written_width(int row) const { return static_cast<int>(rows_[row].written_width); }

  // Trimmed and without its quotes. Past the width of the row it is empty, but has a place in it.
  std::string_view cell(int row, int column) const {
    const Row& entry = rows_[row];
    const bool present = column < static_cast<int>(entry.width);
    const Cell& found = cells_[entry.first_cell + (present ? column : entry.width - 1)];
    return {text_.data() + found.offset, present ? found.length : 0};
  }
  // The same, with doubled quotes made single.
  std::string name(int row, int column) const;

 private:
  struct Cell {
    std::uint32_t offset;
    std::uint32_t length;
  };
  struct Row {
    std::uint32_t first_cell;
    std::uint32_t width;
    std::uint32_t written_width;
  };

  bool ends_cell(char c) const {
    return c == delimiter_ || c == '\n' || (c == '\t' && delimiter_ == kWhiteSpace);
  }
  void skip_padding();
  std::string_view read_cell();
  std::string_view read_quoted_cell();
  void read_row();
  bool is_decoration(int row) const;

  const Input& input_;
  std::string_view text_;
  char delimiter_;
  std::size_t at_ = 0;
  std::vector<Cell> cells_;
  std::vector<Row> rows_;
};

}  // namespace tspcp::readers
