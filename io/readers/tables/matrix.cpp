#include "io/readers/tables/matrix.h"

#include "io/limits.h"
#include "io/readers/draft/matrix_builder.h"
#include "io/readers/tables/amounts.h"
#include "io/readers/tables/remarks.h"
#include "io/readers/tables/roles.h"
#include "io/readers/text/node_index.h"
#include "io/readers/text/spelling.h"

namespace tspcp::readers {
namespace {

// Most remarks in a title are about the day or the place. One that has a unit is about the numbers.
bool speaks_of_unit(std::string_view remark) {
  return std::ranges::any_of(folded_words(remark), [](const std::string& word) {
    return unit_named(word) != Unit::kUnknown || is_one_of(word, "ms ss hundreds thousands 100 1000");
  });
}

// The unit, from the corner or from a title: "Miles", "Driving time (min)".
Heading read_title(const MatrixShape& shape, Draft& draft) {
  const MatrixFrame& frame = shape.frame();
  const Table& table = shape.table();
  for (int row = frame.header_row.value_or(frame.first_row - 1); row >= 0; --row) {
    const bool is_corner = frame.first_column > 0 && table.width(row) > shape.size();
    if (row == frame.header_row && !is_corner) continue;
    int column = 0;
    while (column + 1 < frame.first_column && table.cell(row, column).empty()) ++column;
    const std::string_view text = table.cell(row, column);
    const Heading heading = read_heading_as(text, Role::kCost);
    if (const std::string_view remark = text.substr(start_of_remark(text));
        heading.has_unread_remark && speaks_of_unit(remark))
      draft.warn(table.input().remark(
          text, "the remark " + excerpt(remark) + " above the matrix is not understood"));
    // One letter at the end of a title, as in "Round M" or "Anna's", is no unit.
    const bool bare_letter =
        !text.empty() && is_letter(text.back()) && (text.size() == 1 || !is_letter(text[text.size() - 2]));
    if (heading.unit != Unit::kUnknown && !bare_letter) return heading;
  }
  return {};
}

void account_for_totals(const MatrixShape& shape, Draft& draft) {
  const MatrixFrame& frame = shape.frame();
  const Table& table = shape.table();
  if (frame.totals_column && frame.header_row) {
    const std::string heading = table.text(*frame.header_row, *frame.totals_column);
    if (heading.empty() && table.cell(frame.first_row, *frame.totals_column).empty()) return;
    draft.instance.read.ignored.push_back(heading.empty() ? std::to_string(*frame.totals_column + 1)
                                                          : heading);
  } else if (frame.end_row < table.rows() && !table.cell(frame.end_row, 0).empty()) {
    draft.instance.read.ignored.push_back(table.text(frame.end_row, 0));
  }
}

// Half a matrix, where the other half is zeros or lies scattered, is most likely meant to be symmetric.
void warn_about_half_matrix(Draft& draft) {
  const Weights& costs = draft.instance.costs;
  bool zero_above = true;
  bool zero_below = true;
  bool one_way = true;
  for (int row = 0; row < costs.size() && (zero_above || zero_below || one_way); ++row) {
    for (int column = 0; column < row; ++column) {
      zero_below = zero_below && costs(row, column) == 0;
      zero_above = zero_above && costs(column, row) == 0;
      one_way = one_way && (costs(row, column) == kInfinity) != (costs(column, row) == kInfinity);
    }
  }
  if (costs.size() < 3) return;
  if (zero_above != zero_below) {
    draft.warn(
        "one triangle of the matrix is all zeros, which count as costs; leave it empty for a symmetric "
        "matrix, "
        "or add --missing 0");
    draft.may_mark_missing_arcs = false;
  } else if (one_way && costs.size() > 3) {
    draft.warn(
        "each pair of stops has a cost in one direction only, so every arc is one-way; fill one triangle for "
        "a "
        "symmetric matrix");
  }
}

}  // namespace

MatrixShape find_matrix(const Table& table) {
  MatrixShape shape(table, find_matrix_frame(table, Totals::kLeftOut, table.rows()));
  if (shape.is_matrix() || (!shape.frame().totals_column && shape.frame().end_row == table.rows()))
    return shape;
  MatrixShape whole(table, find_matrix_frame(table, Totals::kStops, table.rows()));
  return whole.is_matrix() ? whole : shape;
}

void read_matrix_table(const MatrixShape& shape, const ReadOptions& options, Draft& draft) {
  shape.check();
  const Table& table = shape.table();
  table.input().limit_nodes(table.cell(shape.frame().first_row, 0), shape.size(), kMaxMatrixNodes,
                            "a matrix");
  for (const std::string& warning : shape.warnings()) draft.warn(warning);

  Amounts amounts(table, options, read_title(shape, draft));
  shape.for_each_entry([&](int /*from*/, int /*to*/, std::string_view entry) { amounts.observe(entry); });
  MatrixBuilder matrix(table.input(), options, shape.size());
  bool bars_arcs = false;  // "inf" and "X" forbid an arc, where "NA" or "-" may only fill the unused triangle
  shape.for_each_entry([&](int from, int to, std::string_view entry) {
    bars_arcs = bars_arcs ||
                (!is_digit(entry.back()) && from != to && (is_infinity(entry) || plain_name(entry) == "x"));
    if (from != to || !is_amount(entry)) matrix.set(from, to, amounts.plain(entry));
  });
  const bool marked_triangle =
      !shape.is_triangle() && !bars_arcs && shape.size() > 2 && matrix.has_one_triangle();
  if (shape.is_triangle() || marked_triangle) matrix.mirror();
  if (marked_triangle && !options.missing.empty())
    draft.warn("--missing leaves one triangle of the matrix, so it is read as symmetric");
  matrix.store(EntryUse::kCosts, draft);
  amounts.report_doubts(draft);
  draft.cost_unit = amounts.unit();
  draft.may_mark_missing_arcs = true;

  Instance& instance = draft.instance;
  if (!counts_up(shape.labels())) instance.names = shape.labels();
  complete_names(instance.names);
  instance.labels = instance.names.empty() && counts_up(shape.labels()) ? shape.labels() : instance.names;
  account_for_totals(shape, draft);
  warn_about_half_matrix(draft);
}

}  // namespace tspcp::readers
