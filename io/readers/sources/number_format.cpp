#include "io/readers/sources/number_format.h"

#include <algorithm>

#include "io/readers/text/input.h"
#include "io/readers/text/text.h"

namespace tspcp::readers {
namespace {

// Removes one sign of a code, or a piece that belongs together: "text", [Red], \x, or the padding _x and *x.
std::string_view take_piece(std::string_view& code) {
  std::size_t length = 1;
  if (code.front() == '"' || code.front() == '[') {
    length = std::min(code.find(code.front() == '"' ? '"' : ']', 1), code.size() - 1) + 1;
  } else if (contains("\\_*", code.front()) && code.size() > 1) {
    length = 2;
  }
  for (const std::string_view word : {"general", "standard"}) {
    if (lower_case(code.substr(0, word.size())) == word) length = word.size();
  }
  while (length < code.size() && continues_character(code[length])) ++length;
  const std::string_view piece = code.substr(0, length);
  code.remove_prefix(length);
  return piece;
}

bool meets(double number, std::string_view condition) {
  const std::string_view signs = take_while(condition, [](char c) { return contains("<=>", c); });
  const double limit = to_double(parse_decimal(trim(condition)).value_or(Decimal{}));
  return contains(signs, number < limit ? '<' : number > limit ? '>' : '=');
}

}  // namespace

FormatSection::FormatSection(std::string_view code) {
  bool in_fraction = false;
  bool after_digit = false;
  std::string letters;  // those that stand for the parts of a date or a time
  while (!code.empty()) {
    const std::string_view piece = take_piece(code);
    const char c = lower_case(piece.front());
    const std::string_view inside = piece.substr(1, piece.size() - 2);
    const bool is_digits = contains("0#?", c) || (is_letter(c) && piece.size() > 1);
    if (is_digits && in_fraction) {
      decimals += c == '0' ? 1 : 0;
    } else if (is_digits) {
      texts.emplace_back();
    } else if (c == ',' && after_digit) {
      if (code.empty() || !contains("0#?", code.front())) divisor *= 1000;
    } else if (c == '.') {
      in_fraction = true;
    } else if (c == 'e' && (code.starts_with('+') || code.starts_with('-'))) {
      code.remove_prefix(std::min(code.find_first_not_of("0#", 1), code.size()));  // the exponent
    } else if (c == '[') {
      if (!inside.empty() && contains("<=>", inside.front())) condition = inside;
      if (is_one_of(lower_case(inside), "h hh m mm s ss")) letters += 'h';  // elapsed time
    } else if (c == '"' || c == '\\') {
      texts.back() += c == '"' ? inside : piece.substr(1);
    } else if (contains("ydhs", c)) {
      letters += c;
    } else if (!contains("_*@", c)) {
      texts.back() += piece;
    }
    after_digit = is_digits || (c == ',' && after_digit);
  }
  has_seconds = contains(letters, 's');
  has_time = has_seconds || contains(letters, 'h');
  // Beside a time and without a year, as in "d hh:mm", the days are more likely elapsed.
  has_date = contains(letters, 'y') || (contains(letters, 'd') && !has_time);
}

std::string FormatSection::with_text(std::string_view number) const {
  std::string shown(number);
  if (decimals > 0 && !contains(shown, '.')) shown += '.';
  const std::size_t point = std::min(shown.find('.'), shown.size());
  if (decimals > 0) shown.resize(std::max(shown.size(), point + 1 + decimals), '0');

  // The whole part fills the digits of the format from the right.
  std::size_t after = shown.size() - point;
  for (std::size_t k = texts.size() - 1; k-- > 1;) {
    if (++after >= shown.size() && !texts[k].empty()) shown.insert(0, after + 1 - shown.size(), '0');
    if (texts[k].empty()) continue;
    shown.insert(shown.size() - after, texts[k]);
    after += texts[k].size();
  }
  return texts.size() == 1 ? texts.front() : texts.front() + shown + texts.back();
}

std::string FormatSection::text() const {
  std::string all;
  for (const std::string& text : texts) all += trim(text);
  return all;
}

NumberFormat::NumberFormat(std::string_view code) : code_(code) {
  constexpr std::size_t kLongestCode = 255;  // as in Excel
  code = code.substr(0, kLongestCode);
  do {
    const std::string_view rest = code;
    while (!code.empty() && code.front() != ';') take_piece(code);
    const FormatSection& section = sections_.emplace_back(rest.substr(0, rest.size() - code.size()));
    is_plain_ =
        is_plain_ && !section.has_date && !section.has_time && section.divisor == 1 && section.text().empty();
    if (!code.empty()) code.remove_prefix(1);
  } while (!code.empty());
}

// Those from 27 to 36 and from 50 to 58 are East Asian, and those from 71 to 81 are Thai.
NumberFormat NumberFormat::built_in(std::int64_t id) {
  const auto is_in = [id](int first, int last) { return id >= first && id <= last; };
  const std::string name = std::to_string(id);
  if (is_one_of(name, "18 20 32 75")) return NumberFormat("h:mm");
  if (is_one_of(name, "19 21 33 45 46 47 76 78 79 80")) return NumberFormat("h:mm:ss");
  if (id == 22 || id == 77) return NumberFormat("yyyy-mm-dd h:mm");
  const bool is_date = is_in(14, 17) || is_in(27, 36) || is_in(50, 58) || is_in(71, 81);
  return NumberFormat(is_date ? "yyyy-mm-dd" : "General");
}

// Without conditions, the sections are for positive numbers, negative ones and 0.
const FormatSection& NumberFormat::section_for(double number) const {
  if (sections_.front().condition.empty()) {
    const std::size_t wanted = number < 0 ? 1 : number == 0 ? 2 : 0;
    const bool shows_digits = wanted < sections_.size() && sections_[wanted].texts.size() > 1;
    return sections_[shows_digits ? wanted : 0];
  }
  const auto found = std::ranges::find_if(sections_, [number](const FormatSection& section) {
    return section.condition.empty() || meets(number, section.condition);
  });
  return found == sections_.end() ? sections_.back() : *found;
}

}  // namespace tspcp::readers
