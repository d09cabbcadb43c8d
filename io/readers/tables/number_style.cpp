#include "io/readers/tables/number_style.h"

#include <algorithm>
#include <optional>

#include "io/readers/text/table.h"
#include "io/readers/text/text.h"

namespace tspcp::readers {
namespace {

constexpr std::string_view kMarks = ".,' ";

char other_mark(char mark) { return mark == '.' ? ',' : '.'; }

// Whether the text is "1,234,567", with any one mark between the groups.
bool is_grouped(std::string_view whole) {
  const std::size_t lead = whole.find_first_of(kMarks);
  if (lead < 1 || lead > 3 || whole.front() == '0' || (whole.size() - lead) % 4 != 0) return false;
  for (std::size_t k = 0; k < whole.size(); ++k) {
    const bool between_groups = k >= lead && (k - lead) % 4 == 0;
    if (between_groups ? whole[k] != whole[lead] : !is_digit(whole[k])) return false;
  }
  return true;
}

// What a number says about itself.
struct Shape {
  char decimal_mark;  // stated, or implied by the other one grouping thousands
  bool ambiguous;     // it has one mark, which could also group thousands
};

// Empty if the cell has no point or comma, or cannot be a number.
std::optional<Shape> shape_of(std::string_view cell) {
  if (cell.starts_with('-') || cell.starts_with('+')) cell.remove_prefix(1);
  if (cell.empty() || !(is_digit(cell.front()) || cell.front() == '.' || cell.front() == ','))
    return std::nullopt;
  const auto last = std::find_if(cell.rbegin(), cell.rend(), [](char c) { return c == '.' || c == ','; });
  if (last == cell.rend()) return std::nullopt;
  const char mark = *last;
  const std::string_view whole = cell.substr(0, cell.rend() - last - 1);
  const bool whole_is_plain = std::ranges::all_of(whole, is_digit);
  if (last - cell.rbegin() == 3 && is_grouped(cell))
    return whole_is_plain ? Shape{mark, true} : Shape{other_mark(mark), false};
  if (!std::all_of(cell.rbegin(), last, [](char c) { return is_digit(c) || contains("eE+-", c); }))
    return std::nullopt;
  if (whole_is_plain || (is_grouped(whole) && whole.find(mark) == std::string_view::npos))
    return Shape{mark, false};
  return std::nullopt;
}

bool is_grouped_whole_number(std::string_view cell) {
  if (cell.starts_with('-') || cell.starts_with('+')) cell.remove_prefix(1);
  return is_grouped(cell);
}

void rewrite(std::string_view cell, char decimal_mark, std::string& plain) {
  plain.clear();
  bool in_fraction = false;
  for (const char c : cell) {
    const bool groups = !in_fraction && c != decimal_mark && kMarks.find(c) != std::string_view::npos;
    if (!groups) plain += c == decimal_mark ? '.' : c;
    in_fraction = in_fraction || c == decimal_mark;
  }
}

}  // namespace

bool is_styled_number(std::string_view cell) {
  if (parse_digits(cell) || is_number(cell) || is_grouped_whole_number(cell)) return true;
  const std::optional<Shape> shape = shape_of(cell);
  if (!shape) return false;
  std::string plain;
  rewrite(cell, shape->decimal_mark, plain);
  return is_number(plain);
}

void NumberStyle::observe(std::string_view cell) {
  if (const std::optional<std::int64_t> whole = parse_digits(cell)) return observe_whole(*whole);
  if (point_is_decimal_ && is_simple_number(cell)) return;
  const std::optional<Shape> shape = shape_of(cell);
  if (shape && !shape->ambiguous) (shape->decimal_mark == '.' ? point_is_decimal_ : comma_is_decimal_) = true;
}

void NumberStyle::observe_small(std::string_view cell) {
  if (const std::optional<Shape> shape = shape_of(cell))
    (shape->decimal_mark == '.' ? point_is_decimal_ : comma_is_decimal_) = true;
}

char NumberStyle::decimal_mark_of_ambiguous(std::string_view cell, char mark) {
  // In a workbook or in JSON, a true number has a point, whatever the style of those stored as text.
  const bool may_be_true_number =
      delimiter_ == kBuilt && mark == '.' && comma_is_decimal_ && !point_is_decimal_;
  if (point_is_decimal_ != comma_is_decimal_ && !may_be_true_number) return point_is_decimal_ ? '.' : ',';
  if (point_is_decimal_) return mark;
  const bool foreign = mark == (delimiter_ == ';' ? '.' : ',');  // not the one that goes with the delimiter
  if (may_be_true_number || (foreign && (mark == ',' || has_whole_numbers_))) {
    input_.fail(cell, std::string(mark == ',' ? "the comma in " : "the point in ") + excerpt(cell) +
                          " may mark decimals or thousands; save the numbers without thousands separators, "
                          "or with a fourth decimal");
  }
  if (foreign && first_doubt_.empty()) first_doubt_ = cell;
  return mark;
}

Token NumberStyle::restyle(std::string_view cell) {
  char decimal_mark = '.';
  if (const std::optional<Shape> shape = shape_of(cell)) {
    decimal_mark =
        shape->ambiguous ? decimal_mark_of_ambiguous(cell, shape->decimal_mark) : shape->decimal_mark;
  } else if (!is_grouped_whole_number(cell)) {
    return cell;
  }
  const auto needs_rewriting = [](char c) { return c == ',' || c == '\'' || c == ' '; };
  if (decimal_mark == '.' && std::ranges::none_of(cell, needs_rewriting)) return cell;
  std::string& buffer = buffers_[turn_++ % buffers_.size()];
  rewrite(cell, decimal_mark, buffer);
  return {buffer, cell};
}

void NumberStyle::report_doubts(Draft& draft) const {
  if (first_doubt_.empty()) return;
  draft.warn(input_.remark(first_doubt_, "the point in " + excerpt(first_doubt_) +
                                             " is read as a decimal point, not as a thousands separator"));
}

}  // namespace tspcp::readers
