#include "io/readers/text/text.h"

#include <algorithm>
#include <charconv>

#include "core/problem/decimal.h"

namespace tspcp::readers {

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
    if (is_digit(c)) name += c;
    if (is_letter(c)) name += c < 'a' ? static_cast<char>(c - 'A' + 'a') : c;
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

std::string excerpt(std::string_view text) {
  constexpr std::size_t kLongest = 48;
  std::size_t length = std::min(text.size(), kLongest);

  while (length > 0 && length < text.size() && continues_character(text[length])) --length;
  std::string shown = "\"";
  for (const char c : text.substr(0, length)) shown += is_space(c) ? ' ' : c;
  return shown + (length < text.size() ? "...\"" : "\"");
}

std::string counted(std::int64_t count, std::string_view noun) {
  return std::to_string(count) + " " + std::string(noun) + (count == 1 ? "" : "s");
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
