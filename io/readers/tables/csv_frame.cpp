#include "io/readers/tables/csv_frame.h"

#include <algorithm>

#include "io/readers/draft/matrix_builder.h"
#include "io/readers/tables/number_style.h"
#include "io/readers/text/text.h"

namespace tspcp::readers {
namespace {

constexpr int kMostTitleRows = 30;
constexpr int kMostLabelColumns = 3;

struct Census {
  int numbers = 0;
  int texts = 0;
};

Census census_of(const CsvTable& table, int row) {
  Census census;
  for (int column = 0; column < table.width(row); ++column) {
    const std::string_view cell = table.cell(row, column);
    census.numbers += is_styled_number(cell) ? 1 : 0;
    census.texts += is_text(cell) ? 1 : 0;
  }
  return census;
}

class FrameFinder {
 public:
  explicit FrameFinder(const CsvTable& table) : table_(table) {}

  MatrixFrame find() {
    skip_titles();
    for (int row = top(); row < table_.rows(); ++row) width_ = std::max(width_, table_.width(row));
    const bool mirrored = top_repeats_side();
    if (mirrored || top_is_header()) frame_.header_row = frame_.first_row++;
    while (frame_.first_column < kMostLabelColumns && rows() > 0) {
      const int column = frame_.first_column;
      if (holds_names(column) || (mirrored && column == 0)) {
        frame_.name_column = column;
      } else if (width_ - column <= rows() || !is_index_or_blank(column)) {
        break;
      }
      ++frame_.first_column;
    }
    return frame_;
  }

 private:
  int top() const { return frame_.first_row; }
  int rows() const { return table_.rows() - top(); }

  // Everything above the last line of words before the numbers is a title, and so is a lone cell.
  void skip_titles() {
    for (int row = 0; row + 1 < std::min(table_.rows(), kMostTitleRows); ++row) {
      const Census census = census_of(table_, row);
      if (census.numbers >= 2) break;
      if (census.numbers == 0 && census.texts >= 2) frame_.first_row = row;
    }
    while (rows() > 1 && is_title(top())) ++frame_.first_row;
  }

  bool is_title(int row) const {
    const Census census = census_of(table_, row);
    const int below = table_.rows() - row - 1;
    if (census.numbers == 0 && census.texts == 1) return below > 1 || table_.width(row) == 1;
    if (census.numbers == 0 && census.texts > 1)
      return table_.delimiter() == kWhiteSpace && census.texts != below && census.texts != below + 1;
    // The number of nodes. As the tip of a triangle, it would have a longer last row under it.
    return table_.width(row) == 1 && parse_digits(table_.cell(row, 0)) == below &&
           table_.width(table_.rows() - 1) <= below;
  }

  bool top_counts_up(int from) const {
    return counts_up(table_.width(top()) - from, [&](int k) { return table_.cell(top(), from + k); });
  }

  // Labels along both sides. A symmetric matrix repeats its top row too, but has its corner filled,
  // or else its whole diagonal empty.
  bool top_repeats_side() {
    const std::string_view corner = table_.cell(top(), 0);
    if (rows() < 2 || table_.width(top()) != rows() || !(corner.empty() || is_text(corner))) return false;
    if (!corner.empty() && corner == table_.cell(top() + 1, 1)) return false;  // a diagonal of "x"
    for (int k = 1; k < rows(); ++k) {
      if (table_.cell(top(), k) != table_.cell(top() + k, 0)) return false;
    }
    if (census_of(table_, top()).texts > 0 || !table_.cell(top() + 1, 1).empty()) return true;
    frame_.doubtful = rows() > 2 && top_counts_up(1);
    return frame_.doubtful;
  }

  bool top_is_header() const {
    const Census census = census_of(table_, top());
    if (census.texts > 0 && census.numbers == 0) return true;
    if (rows() == width_ + 1) return census.texts > 0 || top_counts_up(0);
    const bool names_below = rows() > 1 && is_text(table_.cell(top() + 1, 0));
    return rows() == width_ && names_below && (census.texts > 1 || top_counts_up(1));
  }

  bool holds_names(int column) const {
    int texts = 0;
    for (int row = top(); row < table_.rows(); ++row) texts += is_text(table_.cell(row, column)) ? 1 : 0;
    return 2 * texts > rows() || (texts > 0 && width_ - column == rows() + 1);
  }

  bool is_index_or_blank(int column) const {
    const auto cell = [&](int k) { return table_.cell(top() + k, column); };
    if (counts_up(rows(), cell)) return true;
    for (int k = 0; k < rows(); ++k) {
      if (!cell(k).empty()) return false;
    }
    return true;
  }

  const CsvTable& table_;
  MatrixFrame frame_;
  int width_ = 0;
};

}  // namespace

bool is_text(std::string_view cell) {
  return !cell.empty() && !is_styled_number(cell) && (!is_placeholder(cell) || plain_name(cell) == "x");
}

MatrixFrame find_matrix_frame(const CsvTable& table) { return FrameFinder(table).find(); }

}  // namespace tspcp::readers
