// Tells a square from a triangle, and says which arc each cell is.
#pragma once

#include <algorithm>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "io/input_error.h"
#include "io/readers/tables/matrix_frame.h"

namespace tspcp::readers {

// Refers to its table, which has at least one row. Any table may be tried.
class MatrixShape {
 public:
  MatrixShape(const Table& table, const MatrixFrame& frame);

  bool is_matrix() const { return !fault_; }
  // Throws what keeps it from being one.
  void check() const {
    if (fault_) throw InputError(*fault_);
  }
  // Whether a faulty one has about as many rows as columns.
  bool is_nearly_square() const;

  const Table& table() const { return *table_; }
  const MatrixFrame& frame() const { return frame_; }
  int size() const { return size_; }
  bool is_triangle() const { return lower_only_ || upper_only_; }
  // Empty, or one for each node.
  const std::vector<std::string>& labels() const { return labels_; }
  // What was decided and might surprise.
  const std::vector<std::string>& warnings() const { return warnings_; }
  void warn(std::string warning) { warnings_.push_back(std::move(warning)); }

  // Calls visit(from, to, cell) for each cell that is not empty.
  template <class Visit>
  void for_each_entry(const Visit& visit) const {
    for (int row = 0; row < rows_; ++row) {
      const int columns = width(row);
      for (int column = 0; column < columns; ++column) {
        const std::string_view entry = cell(row, column);
        if (!entry.empty()) visit(first_row_node_ + row, column_nodes_[indent(row) + column], entry);
      }
    }
  }

 private:
  // Rows and columns count from the corner of the frame.
  std::string_view cell(int row, int column) const {
    return table_->cell(frame_.first_row + row, frame_.first_column + column);
  }
  int within_frame(int width) const { return std::min(width, frame_.totals_column.value_or(width)); }
  int width(int row) const {
    return std::max(0, within_frame(table_->width(frame_.first_row + row)) - frame_.first_column);
  }
  int written_width(int row) const {
    return within_frame(table_->written_width(frame_.first_row + row)) - frame_.first_column;
  }
  std::string_view place(int row) const {
    return table_->cell(std::min(frame_.first_row + row, table_->rows() - 1), 0);
  }
  // An upper triangle may be written from the left edge, each row shorter than the last.
  int indent(int row) const { return flush_left_ ? row : 0; }
  std::string_view diagonal(int row) const { return cell(row, row - indent(row)); }

  template <class Test>
  bool all_rows(const Test& test) const {
    for (int row = 0; row < rows_; ++row) {
      if (!test(row)) return false;
    }
    return true;
  }

  void read_labels();
  void find_triangle();
  bool labels_are_shifted() const;
  bool lacks_diagonal() const;
  bool diagonal_is_void() const;
  bool diagonal_is_uniform() const;
  bool diagonal_is_barrier() const;
  void check_widths();
  void match_labels();
  void note_fault(int row, const std::string& cause);

  const Table* table_;
  MatrixFrame frame_;
  int rows_;
  int size_ = 0;
  bool lower_only_ = false;
  bool upper_only_ = false;
  bool flush_left_ = false;
  int first_row_node_ = 0;
  std::vector<int> column_nodes_;
  std::vector<std::string> top_labels_;
  std::vector<std::string> side_labels_;
  std::vector<std::string> labels_;
  std::vector<std::string> warnings_;
  std::optional<InputError> fault_;
};

}  // namespace tspcp::readers
