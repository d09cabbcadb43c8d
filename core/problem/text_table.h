// Rows of text under headings, held in one buffer: a million rows cost little more than their characters.
#pragma once

#include <cstddef>
#include <cstdint>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

namespace tspcp {

// How a spreadsheet saved a table. Where decimals are written with a comma, it puts semicolons between cells.
struct CsvNotation {
  char delimiter = ',';
  char decimal_mark = '.';
};

class TextTable {
 public:
  explicit TextTable(std::vector<std::string> headings, CsvNotation notation = {})
      : headings_(std::move(headings)), notation_(notation) {}

  // Fills the table row by row, from left to right. All cells together must stay below 4 GiB.
  void add(std::string_view cell) {
    text_ += cell;
    bounds_.push_back(static_cast<std::uint32_t>(text_.size()));
  }

  const std::vector<std::string>& headings() const { return headings_; }
  CsvNotation notation() const { return notation_; }
  int columns() const { return static_cast<int>(headings_.size()); }
  int rows() const { return headings_.empty() ? 0 : static_cast<int>((bounds_.size() - 1) / columns()); }

  std::string_view cell(int row, int column) const {
    const std::size_t at = static_cast<std::size_t>(row) * columns() + column;
    return std::string_view(text_).substr(bounds_[at], bounds_[at + 1] - bounds_[at]);
  }

 private:
  std::vector<std::string> headings_;
  CsvNotation notation_;
  std::string text_;
  std::vector<std::uint32_t> bounds_ = {0};  // cell k is the text from bounds_[k] to bounds_[k + 1]
};

}  // namespace tspcp
