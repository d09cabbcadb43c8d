// A square table or one triangle of it, with or without names along the top and the side.
#include <algorithm>
#include <numeric>
#include <utility>

#include "io/limits.h"
#include "io/readers/draft/matrix_builder.h"
#include "io/readers/tables/csv_frame.h"
#include "io/readers/tables/number_style.h"
#include "io/readers/tables/tables.h"
#include "io/readers/text/node_index.h"

namespace tspcp::readers {
namespace {

bool is_zero(std::string_view cell) {
  return !cell.empty() && cell.find_first_not_of("0.,") == std::string_view::npos;
}

class CsvMatrixReader {
 public:
  CsvMatrixReader(const Input& input, const CsvTable& table)
      : input_(input),
        table_(table),
        frame_(find_matrix_frame(table)),
        rows_(table.rows() - frame_.first_row) {}

  Draft read(const ReadOptions& options) {
    if (rows_ == 0) fail_on_shape(0, "it has no numbers");
    read_top_names();
    find_shape();
    input_.limit_nodes(place(0), size_, kMaxMatrixNodes, "a matrix");
    read_side_names();
    if (frame_.doubtful) draft_.warn("the first row and the first column are read as labels, not as costs");

    const bool columns_in_order = size_ == rows_ && std::ranges::is_sorted(column_nodes_);
    if (columns_in_order && !diagonal_is_void() && !diagonal_is_uniform()) {
      draft_.warn(
          "the table is read as a matrix, and the numbers on its diagonal are ignored; a list of stops needs "
          "a header with x and y, or with lat and lon");
    }

    NumberStyle style(input_, table_.delimiter());
    for_each_entry([&](int /*from*/, int /*to*/, std::string_view entry) { style.observe(entry); });
    MatrixBuilder matrix(input_, size_);
    for_each_entry(
        [&](int from, int to, std::string_view entry) { matrix.set(from, to, style.plain(entry)); });
    if (lower_only_ || upper_only_) matrix.mirror();
    matrix.store_as_costs(options, draft_);
    style.report_doubts(draft_);
    warn_about_zero_triangle();
    return std::move(draft_);
  }

 private:
  // Rows and columns count from the corner of the frame.
  std::string_view cell(int row, int column) const {
    return table_.cell(frame_.first_row + row, frame_.first_column + column);
  }
  int width(int row) const { return std::max(0, table_.width(frame_.first_row + row) - frame_.first_column); }
  int written_width(int row) const {
    return table_.written_width(frame_.first_row + row) - frame_.first_column;
  }
  std::string_view place(int row) const {
    return table_.cell(std::min(frame_.first_row + row, table_.rows() - 1), 0);
  }
  // An upper triangle may be written from the left edge, each row shorter than the last.
  int indent(int row) const { return flush_left_ ? row : 0; }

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

  template <class Test>
  bool all_rows(const Test& test) const {
    for (int row = 0; row < rows_; ++row) {
      if (!test(row)) return false;
    }
    return true;
  }

  [[noreturn]] void fail_on_shape(int row, const std::string& fault) const {
    input_.fail(place(row), "this is not a square matrix: " + fault +
                                ". A list of stops needs a header with x and y, or with lat and lon; "
                                "--format names any other layout");
  }

  void read_top_names() {
    if (!frame_.header_row) return;
    const int row = *frame_.header_row;
    // Some writers leave out the cell above the side's names, and an upper triangle may have
    // nothing under the first name.
    const bool nothing_below = !frame_.name_column && place(0).empty();
    const bool no_corner = !table_.cell(row, 0).empty() && (table_.width(row) == rows_ || nothing_below);
    for (int column = no_corner ? 0 : frame_.first_column; column < table_.width(row); ++column) {
      top_names_.push_back(table_.name(row, column));
    }
  }

  void find_shape() {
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
    if (lacks_diagonal()) {
      ++size_;
      (lower_only_ && !upper_only_ ? first_row_node_ : first_column_node) = 1;
      draft_.warn("the triangle has no diagonal of zeros, so its " + counted(rows_, "row") + " are read as " +
                  counted(size_, "node"));
    }
    check_widths();
    column_nodes_.resize(rows_);
    std::iota(column_nodes_.begin(), column_nodes_.end(), first_column_node);
  }

  // A triangle without its diagonal has one row fewer than it has nodes.
  bool lacks_diagonal() const {
    if (rows_ < 2 || lower_only_ == upper_only_ || top_names_.size() == rows_) return false;
    if (frame_.name_column && !frame_.header_row) return false;
    return !diagonal_is_void() && !diagonal_is_barrier();
  }

  std::string_view diagonal(int row) const { return cell(row, row - indent(row)); }

  bool diagonal_is_void() const {
    return all_rows([&](int row) { return is_zero(diagonal(row)) || !is_styled_number(diagonal(row)); });
  }

  bool diagonal_is_uniform() const {
    return all_rows([&](int row) { return diagonal(row) == diagonal(0); });
  }

  // One large number throughout, such as 9999: larger than the triangle's far corner.
  bool diagonal_is_barrier() const {
    const std::optional<Decimal> barrier = parse_decimal(diagonal(0));
    const std::optional<Decimal> corner =
        parse_decimal(lower_only_ ? cell(rows_ - 1, 0) : cell(0, rows_ - 1));
    return barrier && corner && to_double(*barrier) > to_double(*corner) && diagonal_is_uniform();
  }

  // Also makes sure that the file is as long as the matrix is large.
  void check_widths() const {
    for (int row = 0; row < rows_; ++row) {
      const int least = lower_only_ && !upper_only_ ? row : rows_ - indent(row) - (row + 1 == rows_ ? 1 : 0);
      if (width(row) <= rows_ && written_width(row) >= least) continue;
      const int found = width(row) > rows_ ? width(row) : std::max(0, written_width(row));
      fail_on_shape(row,
                    "it has " + counted(rows_, "row") + ", and this one has " + counted(found, "column"));
    }
    if (!top_names_.empty() && top_names_.size() != size_) {
      input_.fail(table_.cell(frame_.header_row.value(), 0),
                  "the header names " + counted(top_names_.size(), "column") + ", but the matrix has " +
                      counted(size_, "row"));
    }
    if (size_ == 1 && !is_zero(cell(0, 0)) && !is_placeholder(cell(0, 0)))
      fail_on_shape(0, "it has one cell, which is not 0");
  }

  // Columns that have the names of the rows in another order are put in the order of the rows.
  void read_side_names() {
    std::vector<std::string> names;
    for (int row = 0; frame_.name_column && size_ == rows_ && row < rows_; ++row) {
      names.push_back(table_.name(frame_.first_row + row, *frame_.name_column));
    }
    const bool top_is_index = is_index(top_names_);
    if (names.empty()) {
      names = top_names_;
    } else if (!top_names_.empty() && !top_is_index && names != top_names_) {
      std::vector<int> nodes = match_names(top_names_, names);
      if (nodes.empty()) {
        draft_.warn(
            "the names along the top differ from those along the side; the columns are taken in order");
      } else {
        column_nodes_ = std::move(nodes);
        lower_only_ = upper_only_ = false;
      }
    }
    if (!names.empty() && is_total_label(names.back())) {
      draft_.warn("the last row and column look like totals, but are read as a stop");
    }
    if (is_index(names)) return;
    complete_names(names);
    draft_.instance.names = std::move(names);
  }

  static bool is_index(const std::vector<std::string>& labels) {
    return counts_up(static_cast<int>(labels.size()),
                     [&labels](int k) { return std::string_view(labels[k]); });
  }

  void warn_about_zero_triangle() {
    const Weights& costs = draft_.instance.costs;
    bool zero_above = true;
    bool zero_below = true;
    for (int row = 0; row < size_ && (zero_above || zero_below); ++row) {
      for (int column = 0; column < row; ++column) {
        zero_below = zero_below && costs(row, column) == 0;
        zero_above = zero_above && costs(column, row) == 0;
      }
    }
    if (size_ < 3 || zero_above == zero_below) return;
    draft_.warn(
        "one triangle of the matrix is all zeros, which count as costs; leave it empty for a symmetric "
        "matrix");
  }

  const Input& input_;
  const CsvTable& table_;
  MatrixFrame frame_;
  int rows_;
  int size_ = 0;
  bool lower_only_ = false;
  bool upper_only_ = false;
  bool flush_left_ = false;
  int first_row_node_ = 0;
  std::vector<int> column_nodes_;
  std::vector<std::string> top_names_;
  Draft draft_;
};

}  // namespace

Draft read_csv_matrix(const Input& input, const ReadOptions& options) {
  const CsvTable table(input, likely_delimiters(input.text()).front());
  if (table.rows() == 0) input.fail("the file is empty but for delimiters and comments");
  return CsvMatrixReader(input, table).read(options);
}

}  // namespace tspcp::readers
