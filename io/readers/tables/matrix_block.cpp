#include "io/readers/tables/matrix_block.h"

#include <algorithm>
#include <vector>

#include "io/limits.h"
#include "io/readers/tables/amounts.h"
#include "io/readers/tables/totals.h"
#include "io/readers/text/node_index.h"

namespace tspcp::readers {
namespace {

// How far from the sheet's corner a matrix is looked for, and how many rows or columns of labels it may have.
constexpr int kFarthestStart = 30;
constexpr int kMostLabelLines = 3;
constexpr int kMostGapsToTry = 5;
constexpr int kSmallestBlock = 3;  // two rows of two numbers may be anything

bool follows_gap(const Table& table, int row) {
  const std::string_view last = table.cell(row - 1, table.width(row - 1) - 1);
  const long above = table.input().line_of(last.substr(last.size()));  // a cell may take several lines
  return table.input().line_of(table.cell(row, 0)) > above + 1;
}

using Labels = std::vector<std::string>;

Labels labels_along(const Table& table, int row, int first_column, int count) {
  Labels labels(count);
  for (int k = 0; k < count; ++k) labels[k] = table.cell(row, first_column + k);
  return labels;
}

Labels labels_down(const Table& table, int column, int first_row, int count) {
  Labels labels(count);
  for (int k = 0; k < count; ++k) labels[k] = table.cell(first_row + k, column);
  return labels;
}

bool has_mostly_amounts(const Labels& line) {
  return 2 * std::ranges::count_if(line, is_amount) >= std::ssize(line);
}

// Whether the row under the frame could not pass for one more of its rows. If the header has its label too,
// empty lines only part the matrix into sections.
bool ends_clearly(const Table& table, const MatrixFrame& frame, int header_row, int name_column) {
  const int row = frame.end_row;
  if (row == table.rows() || is_total_label(table.cell(row, name_column))) return true;
  const std::string_view label = table.cell(row, name_column);
  for (int column = frame.first_column; column < table.width(header_row) && !label.empty(); ++column) {
    if (table.cell(header_row, column) == label && table.width(row) > column) return false;
  }
  return follows_gap(table, row) ||
         !has_mostly_amounts(labels_along(table, row, frame.first_column, row - frame.first_row));
}

// No row above the numbers, and no column before them, may be a stop's costs. Up to the labels, a line may be
// a title, and from there on it has words. Numbers are labels too if they count up or the other side has
// them, unless the two sides meet in what could be a cell of the diagonal.
bool skips_only_labels(const Table& table, const MatrixFrame& frame, int header_row, int name_column) {
  const int size = frame.end_row - frame.first_row;
  std::vector<Labels> rows(frame.first_row);
  std::vector<Labels> columns(frame.first_column);
  for (int row = 0; row < frame.first_row; ++row)
    rows[row] = labels_along(table, row, frame.first_column, size);
  for (int column = 0; column < frame.first_column; ++column)
    columns[column] = labels_down(table, column, frame.first_row, size);
  const std::string_view corner = table.cell(frame.first_row - 1, frame.first_column - 1);
  const bool is_off_diagonal =
      !is_amount(corner) && corner != table.cell(frame.first_row, frame.first_column);

  const auto are_labels = [&](const std::vector<Labels>& lines, int first_inner,
                              const std::vector<Labels>& others) {
    for (int k = 0; k < std::ssize(lines); ++k) {
      const Labels& line = lines[k];
      if (k < first_inner ? !has_mostly_amounts(line) : std::ranges::all_of(line, is_text)) continue;
      const auto is_twin = [&line](const Labels& other) {
        return !match_names(label_keys(line), label_keys(other)).empty();
      };
      if (!is_off_diagonal || !(counts_up(line) || std::ranges::any_of(others, is_twin))) return false;
    }
    return true;
  };
  return are_labels(rows, header_row + 1, columns) && are_labels(columns, name_column + 1, rows);
}

// A frame whose labels begin at this cell, and stand again in a column to the left, a few rows further down.
std::optional<MatrixFrame> frame_with_labels_at(const Table& table, int row, int column) {
  if (std::ranges::any_of(labels_along(table, row, 0, column), is_amount)) return std::nullopt;
  const auto is_label = [](std::string_view cell) { return !cell.empty() && !is_total_label(cell); };
  int size = 0;
  while (is_label(table.cell(row, column + size))) ++size;
  if (size < kSmallestBlock) return std::nullopt;
  const Labels top = label_keys(labels_along(table, row, column, size));

  for (int first = row + 1; first <= row + kMostLabelLines && first + size <= table.rows(); ++first) {
    for (int names = std::max(0, column - kMostLabelLines); names < column; ++names) {
      const MatrixFrame frame{first, column, first + size, column + size, row, names};
      if (std::ranges::count(top, label_key(table.cell(first, names))) == 1 &&
          !match_names(top, label_keys(labels_down(table, names, first, size))).empty() &&
          skips_only_labels(table, frame, row, names) && ends_clearly(table, frame, row, names)) {
        return frame;
      }
    }
  }
  return std::nullopt;
}

// Of two sets of labels for one matrix, words make better names than numbers.
std::optional<MatrixFrame> frame_by_labels(const Table& table) {
  std::optional<MatrixFrame> found;
  for (int row = 0; row < (found ? found->first_row : std::min(table.rows(), kFarthestStart)); ++row) {
    for (int column = 1; column < std::min(table.width(row), kFarthestStart); ++column) {
      const std::optional<MatrixFrame> frame = frame_with_labels_at(table, row, column);
      if (frame && is_text(table.cell(row, column))) return frame;
      if (!found) found = frame;
    }
  }
  return found;
}

std::optional<MatrixShape> shape_above_gap(const Table& table) {
  int tries = 0;
  for (int row = kSmallestBlock; row < table.rows() && tries < kMostGapsToTry; ++row) {
    if (!follows_gap(table, row)) continue;
    ++tries;
    const MatrixShape shape(table, find_matrix_frame(table, Totals::kLeftOut, row));
    // Labels vouch for a block. Without them, it must leave no doubt, and the top of any triangle is one too.
    const bool is_labelled =
        shape.frame().header_row && (shape.frame().name_column || shape.warnings().empty());
    const bool is_evident = !shape.is_triangle() && shape.warnings().empty();
    if (shape.is_matrix() && shape.size() >= kSmallestBlock && (is_labelled || is_evident)) return shape;
  }
  return std::nullopt;
}

// The first cell below the matrix or to its right, other than totals. Empty if there is none.
std::string_view first_cell_outside(const Table& table, const MatrixFrame& frame) {
  int right = frame.totals_column.value_or(kMaxColumns);
  if (frame.header_row && is_total_label(table.cell(*frame.header_row, right))) ++right;
  for (int row = frame.header_row.value_or(frame.first_row); row < table.rows(); ++row) {
    if (row == frame.end_row && is_total_label(table.cell(row, frame.name_column.value_or(0)))) continue;
    for (int column = row < frame.end_row ? right : 0; column < table.width(row); ++column) {
      if (!table.cell(row, column).empty()) return table.cell(row, column);
    }
  }
  return {};
}

}  // namespace

std::optional<MatrixShape> find_matrix_block(const MatrixShape& whole) {
  const Table& table = whole.table();
  const std::optional<MatrixFrame> frame = frame_by_labels(table);
  // Two rows and two columns of numbered labels can pass for costs.
  if (whole.is_matrix() && (!frame || frame->first_row <= whole.frame().first_row)) return std::nullopt;
  std::optional<MatrixShape> shape = frame ? MatrixShape(table, *frame) : shape_above_gap(table);
  if (!shape || !shape->is_matrix()) return std::nullopt;
  if (const std::string_view cell = first_cell_outside(table, shape->frame()); !cell.empty()) {
    shape->warn(table.input().remark(cell, "only the matrix of " + counted(shape->size(), "stop") +
                                               " is read, and not what stands below or beside it, from " +
                                               excerpt(cell) + " on"));
  }
  return shape;
}

}  // namespace tspcp::readers
