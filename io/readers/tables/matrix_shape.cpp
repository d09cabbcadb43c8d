#include "io/readers/tables/matrix_shape.h"

#include <cstdlib>
#include <numeric>
#include <utility>

#include "io/readers/tables/amounts.h"
#include "io/readers/tables/totals.h"
#include "io/readers/text/node_index.h"
#include "io/readers/text/spelling.h"

namespace tspcp::readers {

MatrixShape::MatrixShape(const Table& table, const MatrixFrame& frame)
    : table_(&table), frame_(frame), rows_(frame_.end_row - frame_.first_row) {
  if (rows_ == 0) {
    note_fault(0, "it has no numbers");
    return;
  }
  read_labels();
  find_triangle();
  check_widths();
  if (fault_) return;
  match_labels();
  if (frame_.doubtful)
    warnings_.emplace_back("the first row and the first column are read as labels, not as costs");
  if (size_ == rows_ && std::ranges::is_sorted(column_nodes_) && !diagonal_is_void() &&
      !diagonal_is_uniform()) {
    warnings_.emplace_back(
        "the table is read as a matrix, and the numbers on its diagonal are ignored; a list of stops needs "
        "a header with x and y, or with lat and lon, and --format csv-arcs reads a row for each arc");
  }
}

bool MatrixShape::is_nearly_square() const {
  int widest = 0;
  for (int row = 0; row < rows_; ++row) widest = std::max(widest, width(row));
  const bool has_numbers = !all_rows([&](int row) { return !is_amount(cell(row, width(row) / 2)); });
  return has_numbers && widest >= 2 && std::abs(rows_ - widest) <= 1 + rows_ / 10;
}

void MatrixShape::note_fault(int row, const std::string& cause) {
  fault_ = table_->input().error(place(row), "this is not a square matrix: " + cause);
}

void MatrixShape::read_labels() {
  for (int row = 0; frame_.name_column && row < rows_; ++row)
    side_labels_.push_back(table_->text(frame_.first_row + row, *frame_.name_column));
  if (!frame_.header_row) return;
  const int row = *frame_.header_row;
  const int end = within_frame(table_->width(row));
  // Some writers leave out the cell above the side's names, and an upper triangle may have
  // nothing under the first name.
  const bool nothing_below = !frame_.name_column && place(0).empty();
  const bool no_corner = !table_->cell(row, 0).empty() && (end == rows_ || nothing_below);
  for (int column = no_corner ? 0 : frame_.first_column; column < end; ++column)
    top_labels_.push_back(table_->text(row, column));

  // A label along the top that the side spells a little differently takes the side's spelling.
  const std::vector<std::string> side_keys = label_keys(side_labels_);
  const NameIndex side(side_keys);
  for (std::string& label : top_labels_) {
    if (const std::optional<int> twin = side.find(label_key(label))) label = side_labels_[*twin];
  }
}

void MatrixShape::find_triangle() {
  const bool ragged = written_width(rows_ - 1) < rows_;
  flush_left_ = rows_ > 1 &&
                (ragged || (rows_ > 2 && all_rows([&](int row) { return is_zero(cell(row, 0)); }))) &&
                all_rows([&](int row) { return width(row) == rows_ - row; });
  lower_only_ = all_rows([&](int row) { return width(row) <= row + 1; });
  upper_only_ = flush_left_ || all_rows([&](int row) {
                  for (int column = 0; column < std::min(row, width(row)); ++column) {
                    if (!cell(row, column).empty()) return false;
                  }
                  return true;
                });
  size_ = rows_;
  int first_column_node = 0;
  const bool shifted = labels_are_shifted();
  if (shifted || lacks_diagonal()) {
    ++size_;
    (lower_only_ && !upper_only_ ? first_row_node_ : first_column_node) = 1;
  }
  if (shifted) {
    labels_ = first_row_node_ == 1 ? top_labels_ : side_labels_;
    labels_.push_back(first_row_node_ == 1 ? side_labels_.back() : top_labels_.back());
    top_labels_ = labels_;
  } else if (size_ > rows_) {
    warnings_.push_back("the triangle has no diagonal of zeros, so its " + counted(rows_, "row") +
                        " are read as " + counted(size_, "node"));
  }
  column_nodes_.resize(rows_);
  std::iota(column_nodes_.begin(), column_nodes_.end(), first_column_node);
}

// A lower triangle without its diagonal has no row for the first stop and no column for the last. An upper
// one has it the other way round.
bool MatrixShape::labels_are_shifted() const {
  if (rows_ < 2 || lower_only_ == upper_only_ || top_labels_.size() != rows_ || side_labels_.empty())
    return false;
  const std::vector<std::string>& earlier = lower_only_ ? top_labels_ : side_labels_;
  const std::vector<std::string>& later = lower_only_ ? side_labels_ : top_labels_;
  return earlier.front() != later.back() && std::equal(earlier.begin() + 1, earlier.end(), later.begin()) &&
         earlier != later;
}

// A triangle without its diagonal has one row fewer than it has nodes.
bool MatrixShape::lacks_diagonal() const {
  if (rows_ < 2 || lower_only_ == upper_only_ || top_labels_.size() == rows_) return false;
  if (frame_.name_column && !frame_.header_row) return false;
  return !diagonal_is_void() && !diagonal_is_barrier();
}

bool MatrixShape::diagonal_is_void() const {
  return all_rows([&](int row) { return is_zero(diagonal(row)) || !is_amount(diagonal(row)); });
}

bool MatrixShape::diagonal_is_uniform() const {
  return all_rows([&](int row) { return diagonal(row) == diagonal(0); });
}

// One large number throughout, such as 9999: larger than the triangle's far corner.
bool MatrixShape::diagonal_is_barrier() const {
  const std::optional<Decimal> barrier = parse_decimal(diagonal(0));
  const std::optional<Decimal> corner = parse_decimal(lower_only_ ? cell(rows_ - 1, 0) : cell(0, rows_ - 1));
  return barrier && corner && to_double(*barrier) > to_double(*corner) && diagonal_is_uniform();
}

// Also makes sure that the file is as long as the matrix is large.
void MatrixShape::check_widths() {
  for (int row = 0; row < rows_; ++row) {
    const int least = lower_only_ && !upper_only_ ? row : rows_ - indent(row) - (row + 1 == rows_ ? 1 : 0);
    if (width(row) <= rows_ && written_width(row) >= least) continue;
    const int found = width(row) > rows_ ? width(row) : std::max(0, written_width(row));
    return note_fault(row,
                      "it has " + counted(rows_, "row") + ", and this one has " + counted(found, "column"));
  }
  for (int column = 0; column < rows_ && rows_ > 2; ++column) {
    if (all_rows([&](int row) { return is_text(cell(row, column)) && !is_placeholder(cell(row, column)); }))
      return note_fault(0, "the column of " + excerpt(cell(0, column)) + " holds only words");
  }
  if (!top_labels_.empty() && top_labels_.size() != size_) {
    fault_ = table_->input().error(table_->cell(frame_.header_row.value_or(0), 0),
                                   "the header names " + counted(top_labels_.size(), "column") +
                                       ", but the matrix has " + counted(size_, "row"));
  } else if (size_ == 1 && !is_zero(cell(0, 0)) && !is_placeholder(cell(0, 0))) {
    note_fault(0, "it has one cell, which is not 0");
  }
}

// Columns that have the labels of the rows in another order are put in the order of the rows.
void MatrixShape::match_labels() {
  if (!labels_.empty()) return;
  labels_ = size_ == rows_ && !side_labels_.empty() ? side_labels_ : top_labels_;
  for (int row = 0; labels_.size() == row && row < rows_ && size_ == rows_ && frame_.index_column; ++row)
    labels_.emplace_back(table_->cell(frame_.first_row + row, *frame_.index_column));
  if (!labels_.empty() && is_total_label(labels_.back()))
    warnings_.emplace_back("the last row and column look like totals, but are read as a stop");
  if (top_labels_.empty() || labels_ == top_labels_) return;

  if (std::vector<int> nodes = match_names(top_labels_, labels_); !nodes.empty()) {
    column_nodes_ = std::move(nodes);
    lower_only_ = upper_only_ = false;
    return;
  }
  if (counts_up(top_labels_) && !std::ranges::all_of(labels_, is_number)) return;
  // In order, a label that both sides have must be at the same place on both.
  const NameIndex side(labels_);
  for (int column = 0; column < size_; ++column) {
    if (side.find(top_labels_[column]).value_or(column) == column || counts_up(top_labels_)) continue;
    const auto stray =
        std::ranges::find_if(top_labels_, [&side](const std::string& label) { return !side.find(label); });
    fault_ = table_->input().error(
        table_->cell(frame_.header_row.value_or(0), 0),
        "the labels along the top are in another order than those along the side, and " +
            (stray == top_labels_.end() ? "one is repeated" : excerpt(*stray) + " has no row"));
    return;
  }
  warnings_.emplace_back(
      "the names along the top differ from those along the side; the columns are taken in order");
}

}  // namespace tspcp::readers
