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
  const long above = table.input().line_of(table.cell(row - 1, 0));
  return table.input().line_of(table.cell(row, 0)) > above + 1;
}

// Whether the row under the frame could not pass for one more of its rows.
bool ends_clearly(const Table& table, const MatrixFrame& frame) {
  const int row = frame.end_row;
  if (row == table.rows() || follows_gap(table, row) ||
      is_total_label(table.cell(row, frame.name_column.value_or(0))))
    return true;
  int amounts = 0;
  const int size = row - frame.first_row;
  for (int k = 0; k < size; ++k) amounts += is_amount(table.cell(row, frame.first_column + k)) ? 1 : 0;
  return 2 * amounts < size;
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

// What lies between the labels and the numbers must not be a stop's costs. It is more labels if it has no
// numbers, if it counts up, or if both sides have it and it does not meet itself in a cell of the diagonal.
bool skips_only_labels(const Table& table, const MatrixFrame& frame, int header_row, int name_column) {
  const int size = frame.end_row - frame.first_row;
  std::vector<Labels> lines;
  for (int row = header_row + 1; row < frame.first_row; ++row)
    lines.push_back(labels_along(table, row, frame.first_column, size));
  for (int column = name_column + 1; column < frame.first_column; ++column)
    lines.push_back(labels_down(table, column, frame.first_row, size));
  if (lines.empty() && is_text(table.cell(header_row, frame.first_column))) return true;
  const std::string_view corner = table.cell(frame.first_row - 1, frame.first_column - 1);
  return !is_amount(corner) && corner != table.cell(frame.first_row, frame.first_column) &&
         std::ranges::all_of(lines, [&lines](const Labels& line) {
           return std::ranges::none_of(line, is_amount) || counts_up(line) ||
                  std::ranges::count(lines, line) > 1;
         });
}

// A frame whose labels begin at this cell, and stand again in a column to the left, a few rows further down.
std::optional<MatrixFrame> frame_with_labels_at(const Table& table, int row, int column) {
  if (is_amount(table.cell(row, column - 1))) return std::nullopt;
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
          skips_only_labels(table, frame, row, names) && ends_clearly(table, frame)) {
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
    const bool is_labelled = shape.frame().header_row && (shape.frame().name_column || shape.warnings().empty());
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
