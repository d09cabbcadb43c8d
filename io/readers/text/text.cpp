#include "io/readers/text/text.h"

#include <algorithm>
#include <charconv>

#include "core/problem/decimal.h"
#include "io/limits.h"

namespace tspcp::readers {

std::string lower_case(std::string_view text) {
  std::string lower(text);
  for (char& c : lower) c = lower_case(c);
  return lower;
}

std::optional<std::int64_t> parse_integer(std::string_view word) {
  if (const auto digits = parse_digits(word)) return digits;
  const std::optional<Decimal> number = parse_decimal(word);
  if (!number || number->decimals > 0) return std::nullopt;
  return number->digits;
}

bool is_number(std::string_view word) {
  if (word.starts_with('-') || word.starts_with('+')) word.remove_prefix(1);
  if (word.empty() || !(is_digit(word.front()) || word.front() == '.')) return false;
  double value = 0;
  const char* end = word.data() + word.size();
  return std::from_chars(word.data(), end, value).ptr == end;
}

std::string plain_name(std::string_view text) {
  std::string name;
  for (const char c : text) {
    if (is_digit(c) || is_letter(c)) name += lower_case(c);
  }
  return name;
}

bool is_one_of(std::string_view name, std::string_view names) {
  Words words(names);
  for (std::string_view word = words.next(); !word.empty(); word = words.next()) {
    if (word == name) return true;
  }
  return false;
}

std::string excerpt(std::string_view text, std::size_t longest) {
  std::size_t length = std::min(text.size(), longest);
  while (length > 0 && length < text.size() && continues_character(text[length])) --length;
  std::string shown = "\"";
  for (const char c : text.substr(0, length)) shown += is_space(c) ? ' ' : c;
  return shown + (length < text.size() ? "...\"" : "\"");
}

std::string counted(std::int64_t count, std::string_view noun) {
  return std::to_string(count) + " " + std::string(noun) + (count == 1 ? "" : "s");
}

std::string excerpts(const std::vector<std::string>& texts) {
  constexpr std::size_t kMost = 20;
  std::string list;
  for (std::size_t k = 0; k < std::min(texts.size(), kMost); ++k)
    list += (k > 0 ? ", " : "") + excerpt(texts[k]);
  return texts.size() > kMost ? list + " and " + std::to_string(texts.size() - kMost) + " more" : list;
}

std::string mebibytes(std::size_t bytes) { return std::to_string(bytes / kMebibyte) + " MiB"; }

std::string as_argument(std::string_view text) {
  const auto is_safe = [](char c) { return is_letter(c) || is_digit(c) || contains("_-.:@", c); };
  return std::ranges::all_of(text, is_safe) ? std::string(text) : excerpt(text);
}

const char* Words::end_of_line(const char* at) const { return std::find(at, end_, '\n'); }

std::int64_t count_words(std::string_view text) {
  Words words(text);
  std::int64_t count = 0;
  while (!words.next().empty()) ++count;
  return count;
}

std::vector<std::string_view> first_words(std::string_view text, std::size_t most) {
  Words words(text);
  std::vector<std::string_view> found;
  for (std::string_view word = words.next(); !word.empty() && found.size() < most; word = words.next()) {
    found.push_back(word);
  }
  return found;
}

std::string_view Lines::next() {
  while (!rest_.empty()) {
    const std::size_t length = std::min(rest_.find('\n'), rest_.size() - 1) + 1;
    const std::string_view line = trim(rest_.substr(0, length));
    rest_.remove_prefix(length);
    if (!line.empty()) return line;
  }
  return rest_;
}

std::string_view Lines::next_data() {
  std::string_view line = next();
  while (line.starts_with('#')) line = next();
  return line;
}

}  // namespace tspcp::readers
