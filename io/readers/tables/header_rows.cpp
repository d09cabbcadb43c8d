#include "io/readers/tables/header_rows.h"

#include <algorithm>

#include "io/readers/draft/times.h"
#include "io/readers/tables/amounts.h"
#include "io/readers/tables/remarks.h"
#include "io/readers/text/spelling.h"

namespace tspcp::readers {
namespace {

using RowTexts = std::vector<std::string>;

RowTexts texts_in_row(const Table& table, int row) {
  RowTexts texts(table.width(row));
  for (int column = 0; column < table.width(row); ++column) texts[column] = table.text(row, column);
  return texts;
}

bool has_only_words(const Table& table, int row) {
  for (int column = 0; column < table.width(row); ++column) {
    const std::string_view cell = table.cell(row, column);
    if (is_amount(cell) || is_time_of_day(cell)) return false;
  }
  return true;
}

bool states_unit(std::string_view cell) {
  const Remark remark = read_remark(cell);
  const bool says_one = remark.unit != Unit::kUnknown || remark.notation != Notation::kUnstated;
  const bool has_own_heading = start_of_remark(cell) > 0 && start_of_remark(cell) < cell.size();
  return (says_one && remark.unread.empty() && !has_own_heading) ||
         is_one_of(plain_name(cell), "deg degrees mm hhmmss kg");
}

// Such as "", "deg", "deg", "(min)".
bool holds_only_units(const Table& table, int row) {
  if (table.width(row) < 2 || !has_only_words(table, row)) return false;
  return std::ranges::all_of(texts_in_row(table, row), [](const std::string& cell) {
    return folded(cell).empty() || states_unit(cell) || start_of_remark(cell) == 0;
  });
}

std::string with_unit(const std::string& heading, const std::string& unit) {
  if (folded(unit).empty() || unit == heading) return heading;
  return heading + (start_of_remark(unit) == 0 ? " " + unit : " (" + unit + ")");
}

// A heading that is known by itself takes only the number and the remark of its group.
std::string under_group(const std::string& group, const std::string& own, TableKind kind) {
  if (own.empty() || own == group) return group;
  if (group.empty()) return own;
  const bool group_is_known = read_heading(group, kind).role.has_value();
  if (group_is_known && states_unit(own)) return with_unit(group, own);
  const std::string stem(trim(group.substr(0, start_of_remark(group))));
  const std::string remark = group.substr(start_of_remark(group));
  const std::string both = with_unit(stem + " " + own, remark);
  const Heading together = read_heading(both, kind);
  if (!read_heading(own, kind).role) return together.role || group_is_known ? both : own;
  const std::string numbered = together.ordinal > 1 ? own + " " + std::to_string(together.ordinal) : own;
  return group_is_known || states_unit(remark) ? with_unit(numbered, remark) : numbered;
}

// Whether a row could be a part of the header under it, and no title: a heading takes both rows or only the
// upper one, or a group takes several columns.
bool interlocks(const RowTexts& upper, const RowTexts& lower, const Table& table, int data_row) {
  if (std::ranges::any_of(upper, [](const std::string& text) { return text.ends_with(':'); })) return false;
  for (int column = 0; column < std::ssize(upper); ++column) {
    if (upper[column].empty()) continue;
    const bool fills_gap = lower[column].empty() && !table.cell(data_row, column).empty();
    const bool ends_span = column > 0 && (upper[column - 1].empty() || upper[column - 1] == upper[column]);
    if (fills_gap || ends_span || upper[column] == lower[column]) return true;
  }
  return false;
}

// The headings that this row and the next make together. Empty unless the next has known headings, and this
// one adds to them.
RowTexts join_with_next_row(const Table& table, int row, TableKind kind) {
  if (row < 0 || row + 2 >= table.rows() || table.width(row) < 2 ||
      2 * table.width(row) <= table.width(row + 1) || !has_only_words(table, row + 1) ||
      !has_only_words(table, row)) {
    return {};
  }
  const auto is_known = [kind](const std::string& text) { return read_heading(text, kind).role.has_value(); };
  RowTexts upper = texts_in_row(table, row);
  RowTexts lower = texts_in_row(table, row + 1);
  upper.resize(std::max(upper.size(), lower.size()));
  lower.resize(upper.size());
  if (!interlocks(upper, lower, table, row + 2) || std::ranges::count_if(lower, is_known) < 2) return {};

  RowTexts joined;
  bool adds = std::ranges::count_if(upper, is_known) >= 2;
  std::string group;  // it reaches to the right until the next one, or until a gap under it
  for (std::size_t column = 0; column < upper.size(); ++column) {
    if (!upper[column].empty() || lower[column].empty()) group = upper[column];
    joined.push_back(under_group(group, lower[column], kind));
    adds = adds || (joined.back() != lower[column] && is_known(joined.back()));
    if (lower[column].empty() || lower[column] == group) group.clear();
  }
  return adds ? joined : RowTexts();
}

}  // namespace

bool is_row_of_groups(const Table& table, int row) {
  return !join_with_next_row(table, row, TableKind::kStops).empty() ||
         !join_with_next_row(table, row, TableKind::kArcs).empty();
}

HeaderRows read_header_rows(const Table& table, int row, TableKind kind) {
  HeaderRows header{row - 1, row + 1, join_with_next_row(table, row - 1, kind)};
  if (header.headings.empty()) header = {row, row + 1, texts_in_row(table, row)};
  if (header.end + 1 >= table.rows() || !holds_only_units(table, header.end)) return header;

  for (int column = 0; column < std::ssize(header.headings); ++column) {
    std::string& heading = header.headings[column];
    if (!heading.empty() && read_heading(heading, kind).unit == Unit::kUnknown)
      heading = with_unit(heading, table.text(header.end, column));
  }
  ++header.end;
  return header;
}

}  // namespace tspcp::readers
