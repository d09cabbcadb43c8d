// Rows of cells, whatever file they came from. The cells are views into one text, at 4 bytes each.
#pragma once

#include <algorithm>
#include <cstdint>
#include <memory>
#include <string>
#include <string_view>
#include <vector>

#include "io/readers/text/input.h"
#include "io/readers/text/text.h"

namespace tspcp::readers {

// As a delimiter, any run of spaces and tabs.
inline constexpr char kWhiteSpace = ' ';

// The delimiter of a table that a TableBuilder made.
inline constexpr char kBuilt = '\n';

// It has no row without content.
class Table {
 public:
  // Empty at first. `delimiter` stands between the cells in the text of `input`.
  Table(const Input& input, char delimiter) : input_(input), delimiter_(delimiter) {}

  // Messages about a cell must go through this, which knows the cell's line in the file.
  const Input& input() const { return input_; }
  char delimiter() const { return delimiter_; }

  int rows() const { return static_cast<int>(rows_.size()); }
  // The number of cells up to the last that has content.
  int width(int row) const { return static_cast<int>(rows_[row].width); }
  // The number of cells, empty ones at the end included.
  int written_width(int row) const {
    return static_cast<int>(std::max(rows_[row].written_width, grid_width_));
  }

  // Trimmed and without its quotes. Past the width of the row it is empty, but has a place in it.
  std::string_view cell(int row, int column) const {
    const Row& entry = rows_[row];
    if (column >= static_cast<int>(entry.width)) return content(entry.first + entry.width - 1).substr(0, 0);
    return content(entry.first + column);
  }
  // The same, with the doubled quotes of a quoted cell made single.
  std::string text(int row, int column) const;

  // To fill it, add the cells of a row in order, and then end the row. A cell ends one character before
  // the next one starts, and `next_start` says where that would be after the last.
  void reserve(std::size_t cells) { starts_.reserve(cells); }
  void add_cell(std::size_t start, bool quoted) { starts_.push_back(start | (quoted ? kQuoted : 0)); }
  void end_row(std::size_t next_start);
  void drop_last_row();

 private:
  friend class TableBuilder;

  static constexpr std::uint32_t kQuoted = std::uint32_t{1} << 31;

  struct Row {
    std::uint32_t first;  // in `starts_`
    std::uint32_t width;
    std::uint32_t written_width;
  };

  std::string_view content(std::size_t at) const {
    const std::uint32_t start = starts_[at] & ~kQuoted;
    const std::uint32_t end = (starts_[at + 1] & ~kQuoted) - 1;
    const std::string_view written = trim({input_.text().data() + start, end - start});
    const std::string_view cell =
        starts_[at] == start ? written : trim(written.substr(1, written.size() - 2));
    // An apostrophe keeps a spreadsheet from taking the rest for a formula, and is no part of the text.
    return cell.size() > 1 && cell[0] == '\'' && contains("=+-@", cell[1]) ? cell.substr(1) : cell;
  }
  std::uint32_t end_of_rows() const {
    return rows_.empty() ? 0 : rows_.back().first + rows_.back().width + 1;
  }

  Input input_;
  char delimiter_;
  std::vector<std::uint32_t> starts_;
  std::vector<Row> rows_;
  std::uint32_t grid_width_ = 0;      // the least written width; a sheet has no ragged rows
  std::shared_ptr<const void> text_;  // keeps alive what `input_` refers to, if the table owns it
};

// Fails beyond kMaxFileBytes. A small file can make a large table, by repeating a long text or by leaving
// many cells empty.
void limit_table_size(const Input& input, std::size_t bytes);

// Makes a table of cells that are not spelt out in the file, such as those of a workbook.
class TableBuilder {
 public:
  // Messages will name the file of `origin`.
  explicit TableBuilder(const Input& origin);

  // `line` is what messages about the row will name.
  void start_row(long line);
  // Columns rise within a row; those that are left out are empty.
  void set(int column, std::string_view cell);
  Table finish();

 private:
  struct Text {
    Source source;
    std::vector<LineMark> lines;
  };

  void end_row();

  std::shared_ptr<Text> text_;
  Table table_;
  int next_column_ = 0;
};

}  // namespace tspcp::readers
