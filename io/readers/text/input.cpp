#include "io/readers/text/input.h"

#include <algorithm>
#include <charconv>
#include <cmath>
#include <functional>

#include "io/limits.h"
#include "io/readers/text/text.h"

namespace tspcp::readers {

long Input::line_of(std::string_view place) const {
  const char* first = text().data();
  const char* last = first + text().size();
  const std::less<const char*> before;
  if (before(place.data(), first) || before(last, place.data())) return 0;
  auto offset = static_cast<std::uint32_t>(place.data() - first);
  if (lines_ != nullptr) {
    const auto next = std::ranges::upper_bound(*lines_, offset, {}, &LineMark::offset);
    return next == lines_->begin() ? 0 : next[-1].line;
  }
  // A place in the trailing white space belongs to the last line that holds something.
  if (std::all_of(place.data(), last, is_space)) {
    while (offset > 0 && is_space(first[offset - 1])) --offset;
  }
  if (offset < last_counted_.offset) last_counted_ = {0, 1};
  last_counted_.line += std::count(first + last_counted_.offset, first + offset, '\n');
  last_counted_.offset = offset;
  return last_counted_.line;
}

InputError Input::error(std::string_view place, const std::string& cause) const {
  return {file(), line_of(place), cause};
}

void Input::fail(std::string_view place, const std::string& cause) const { throw error(place, cause); }

void Input::fail(const std::string& cause) const { throw InputError(file(), 0, cause); }

std::string Input::remark(std::string_view place, const std::string& message) const {
  const long line = line_of(place);
  return line > 0 ? "line " + std::to_string(line) + ": " + message : message;
}

void Input::refuse_formula(Token token, std::string_view what) const {
  if (!token.text.starts_with('=')) return;
  fail(token.place,
       std::string(what) + " " + excerpt(token.place) +
           " is a formula without its value; open the file in a spreadsheet program and save it");
}

void Input::fail_on_number(Token token, std::string_view what) const {
  if (token.text.empty()) fail(token.place, std::string(what) + " is missing");
  refuse_formula(token, what);
  fail(token.place, std::string(what) + " " + excerpt(token.place) +
                        (is_number(token.text) ? " is too large" : " is not a number"));
}

Decimal Input::number(Token token, std::string_view what) const {
  const std::optional<Decimal> value = parse_decimal(token.text);
  if (!value) fail_on_number(token, what);
  return *value;
}

std::int64_t Input::integer(std::string_view word, std::string_view what) const {
  const Decimal value = number(word, what);
  if (value.decimals > 0) fail(word, std::string(what) + " " + excerpt(word) + " is not a whole number");
  return value.digits;
}

double Input::coordinate(Token token) const {
  std::string_view word = token.text;
  if (word.starts_with('+') && !word.starts_with("+-")) word.remove_prefix(1);
  double value = 0;
  const char* end = word.data() + word.size();
  const std::from_chars_result parsed = std::from_chars(word.data(), end, value);
  const bool in_range = parsed.ec == std::errc() && std::abs(value) <= kMaxCoordinate;
  if (parsed.ptr != end || !in_range) fail_on_number(token, "the coordinate");
  return value;
}

int Input::node_count(std::string_view word, std::string_view what) const {
  const std::int64_t count = integer(word, what);
  if (count < 1) fail(word, std::string(what) + " must be at least 1, not " + std::to_string(count));
  limit_nodes(word, count, kMaxNodes, "an instance");
  return static_cast<int>(count);
}

void Input::limit_nodes(std::string_view place, std::int64_t nodes, int limit, std::string_view what) const {
  if (nodes <= limit) return;
  fail(place, std::to_string(nodes) + " nodes are too many: the limit for " + std::string(what) + " is " +
                  std::to_string(limit));
}

double to_double(Decimal number) {
  return static_cast<double>(number.digits) / std::pow(10.0, number.decimals);
}

}  // namespace tspcp::readers
