#include "io/readers/tables/matrix_frame.h"

#include <algorithm>
#include <set>

#include "io/readers/tables/amounts.h"
#include "io/readers/tables/totals.h"
#include "io/readers/text/node_index.h"

namespace tspcp::readers {
namespace {

constexpr int kMostTitleRows = 30;
constexpr int kMostLabelColumns = 3;

struct Census {
  int numbers = 0;
  int texts = 0;
};

class FrameFinder {
 public:
  FrameFinder(const Table& table, int rows) : table_(table) { frame_.end_row = rows; }

  MatrixFrame find(Totals totals) {
    if (totals == Totals::kLeftOut) cut_off_totals();
    const bool mirrored = find_mirrored_header();
    if (!mirrored) skip_titles();
    for (int row = top(); row < frame_.end_row; ++row) width_ = std::max(width_, width(row));
    if (mirrored || top_is_header()) frame_.header_row = frame_.first_row++;
    if (frame_.header_row && top_names_the_side()) ++frame_.first_row;
    while (frame_.first_column < kMostLabelColumns && rows() > 0) {
      const int column = frame_.first_column;
      if (holds_names(column) || (mirrored && column == 0)) {
        if (!frame_.name_column || count_in_header(column) >= count_in_header(*frame_.name_column))
          frame_.name_column = column;
      } else if (width_ - column <= rows() || !(is_index(column) || is_blank(column))) {
        break;
      } else if (is_index(column)) {
        frame_.index_column = column;
      }
      ++frame_.first_column;
    }
    return frame_;
  }

 private:
  int top() const { return frame_.first_row; }
  int rows() const { return frame_.end_row - top(); }
  int width(int row) const {
    return std::min(table_.width(row), frame_.totals_column.value_or(table_.width(row)));
  }

  Census census_of(int row) const {
    Census census;
    for (int column = 0; column < width(row); ++column) {
      const std::string_view cell = table_.cell(row, column);
      census.numbers += is_amount(cell) ? 1 : 0;
      census.texts += is_text(cell) ? 1 : 0;
    }
    return census;
  }

  // A stop may really be called "Total", but then the cost from there to itself is 0 or absent.
  void cut_off_totals() {
    const auto is_total = [](std::string_view cell) { return is_total_label(cell) || cell == "All"; };
    const int last = frame_.end_row - 1;
    std::optional<int> column;
    for (int row = 0; row < std::min(last, kMostTitleRows) && !column; ++row) {
      const int end = table_.width(row) - 1;
      if (end > 1 && is_total(table_.cell(row, end))) column = end;
    }
    const bool has_row = last > 1 && is_total(table_.cell(last, 0));
    if (has_row && column && (is_zero(table_.cell(last, *column)) || !is_amount(table_.cell(last, *column))))
      return;
    frame_.totals_column = column ? column : find_column_of_remarks();
    if (has_row) --frame_.end_row;
  }

  // A last column of words, beside rows that have their names in the first: remarks, or the names again.
  std::optional<int> find_column_of_remarks() const {
    int last = 0;
    for (int row = 0; row < frame_.end_row; ++row) last = std::max(last, table_.width(row) - 1);
    if (last < 4 || !is_text(table_.cell(frame_.end_row - 1, 0))) return std::nullopt;
    int remarks = 0;
    for (int row = 0; row < frame_.end_row; ++row) {
      const std::string_view cell = table_.cell(row, last);
      if (!cell.empty() && (!is_text(cell) || is_placeholder(cell))) return std::nullopt;
      remarks += cell.empty() ? 0 : 1;
    }
    return remarks > 1 ? std::optional(last) : std::nullopt;  // one is the heading of an empty column
  }

  // Everything above the last line of words before the numbers is a title, and so is a lone cell.
  void skip_titles() {
    for (int row = 0; row + 1 < std::min(frame_.end_row, kMostTitleRows); ++row) {
      const Census census = census_of(row);
      if (census.numbers >= 2) break;
      if (census.numbers == 0 && census.texts >= 2) frame_.first_row = row;
    }
    while (rows() > 1 && is_title(top())) ++frame_.first_row;
  }

  bool is_title(int row) const {
    const Census census = census_of(row);
    const int below = frame_.end_row - row - 1;
    if (census.numbers == 0 && census.texts == 1) return below > 1 || width(row) == 1;
    if (census.numbers == 0 && census.texts > 1)
      return table_.delimiter() == kWhiteSpace && census.texts != below && census.texts != below + 1;
    // The number of nodes. As the tip of a triangle, it would have a longer last row under it.
    return width(row) == 1 && parse_digits(table_.cell(row, 0)) == below &&
           width(frame_.end_row - 1) <= below;
  }

  bool row_counts_up(int row, int from) const {
    return counts_up(width(row) - from, [&](int k) { return table_.cell(row, from + k); });
  }

  // A header that has the labels of the side, in any order, is a header even if they are numbers.
  bool find_mirrored_header() {
    for (int row = 0; row < std::min(frame_.end_row, kMostTitleRows); ++row) {
      // pandas puts the name of the side on a row of its own.
      const int side = row + (row + 1 < frame_.end_row && names_the_side(row + 1) ? 2 : 1);
      if (!has_labels_of_side(row, side)) continue;
      if (side == row + 1 && !differs_from_costs(row)) return false;
      frame_.first_row = row;
      return true;
    }
    return false;
  }

  // Most of them will do: in a triangle without its diagonal, each side lacks one label of the other.
  bool has_labels_of_side(int row, int side) const {
    const int count = frame_.end_row - side;
    if (count < 1 || width(row) != count + 1 || is_amount(table_.cell(row, 0))) return false;
    std::multiset<std::string> unmatched;
    for (int k = 0; k < count; ++k) unmatched.insert(label_key(table_.cell(row, 1 + k)));
    for (int k = 0; k < count; ++k) {
      const auto found = unmatched.find(label_key(table_.cell(side + k, 0)));
      if (found != unmatched.end()) unmatched.erase(found);
    }
    return 2 * std::ssize(unmatched) < count;
  }

  // A symmetric matrix repeats its top row along its side too, but then its whole diagonal is like its
  // corner.
  bool differs_from_costs(int row) {
    const std::string_view corner = table_.cell(row, 0);
    if (is_placeholder(corner))
      return corner != table_.cell(row + 1, 1) && (row_counts_up(row, 1) || census_of(row).numbers == 0);
    if (!corner.empty()) return corner != table_.cell(row + 1, 1);
    if (census_of(row).texts > 0) return true;
    for (int k = 1; row + k < frame_.end_row; ++k) {
      if (!table_.cell(row + k, k).empty()) return true;
    }
    frame_.doubtful = frame_.end_row - row > 2 && row_counts_up(row, 1);
    return frame_.doubtful;
  }

  bool names_the_side(int row) const {
    return row > 0 && width(row) == 1 && is_text(table_.cell(row, 0)) &&
           width(row - 1) == frame_.end_row - row;
  }
  bool top_names_the_side() const { return rows() > 2 && names_the_side(top()); }

  bool top_is_header() const {
    const Census census = census_of(top());
    if (census.texts > 0 && census.numbers == 0) return true;
    if (rows() == width_ + 1) return census.texts > 0 || row_counts_up(top(), 0);
    const bool names_below = rows() > 1 && is_text(table_.cell(top() + 1, 0));
    return rows() == width_ && names_below && (census.texts > 1 || row_counts_up(top(), 1));
  }

  bool holds_names(int column) const {
    int texts = 0;
    for (int row = top(); row < frame_.end_row; ++row) texts += is_text(table_.cell(row, column)) ? 1 : 0;
    return 2 * texts > rows() || (texts > 0 && width_ - column == rows() + 1);
  }

  // Of two columns of labels, the one that the header repeats has the names.
  int count_in_header(int column) const {
    if (!frame_.header_row) return 0;
    std::set<std::string_view> labels;
    for (int k = 0; k < width(*frame_.header_row); ++k) labels.insert(table_.cell(*frame_.header_row, k));
    int count = 0;
    for (int row = top(); row < frame_.end_row; ++row)
      count += labels.contains(table_.cell(row, column)) ? 1 : 0;
    return count;
  }

  bool is_index(int column) const {
    return counts_up(rows(), [&](int k) { return table_.cell(top() + k, column); });
  }

  bool is_blank(int column) const {
    for (int row = top(); row < frame_.end_row; ++row) {
      if (!table_.cell(row, column).empty()) return false;
    }
    return true;
  }

  const Table& table_;
  MatrixFrame frame_;
  int width_ = 0;
};

}  // namespace

bool is_text(std::string_view cell) {
  return !cell.empty() && cell.front() != '=' && !is_amount(cell) &&
         (!is_placeholder(cell) || plain_name(cell) == "x");
}

bool is_zero(std::string_view cell) {
  return contains(cell, '0') && cell.find_first_of("123456789") == std::string_view::npos && is_amount(cell);
}

MatrixFrame find_matrix_frame(const Table& table, Totals totals, int rows) {
  return FrameFinder(table, rows).find(totals);
}

}  // namespace tspcp::readers
