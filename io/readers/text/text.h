// Scanners over text. They hand out views into it, so every word still knows its place in the file.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace tspcp::readers {

inline bool is_space(char c) { return static_cast<unsigned char>(c) <= ' '; }
inline bool is_digit(char c) { return c >= '0' && c <= '9'; }
inline bool is_letter(char c) { return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z'); }
inline bool continues_character(char c) { return (c & 0xC0) == 0x80; }  // in UTF-8
inline bool contains(std::string_view text, std::string_view part) {
  return text.find(part) != std::string_view::npos;
}
inline bool contains(std::string_view text, char c) { return text.find(c) != std::string_view::npos; }
inline char lower_case(char c) { return c >= 'A' && c <= 'Z' ? static_cast<char>(c - 'A' + 'a') : c; }
std::string lower_case(std::string_view text);

// Removes the leading characters that pass the test, and returns them.
template <class Test>
std::string_view take_while(std::string_view& text, const Test& test) {
  std::size_t length = 0;
  while (length < text.size() && test(text[length])) ++length;
  const std::string_view taken = text.substr(0, length);
  text.remove_prefix(length);
  return taken;
}

inline std::string_view trim(std::string_view text) {
  while (!text.empty() && is_space(text.front())) text.remove_prefix(1);
  while (!text.empty() && is_space(text.back())) text.remove_suffix(1);
  return text;
}

// The value of 1 to 18 digits with nothing around them. Most numbers of most files take this path.
inline std::optional<std::int64_t> parse_digits(std::string_view word) {
  if (word.empty() || word.size() > 18) return std::nullopt;
  std::int64_t value = 0;
  for (const char c : word) {
    if (!is_digit(c)) return std::nullopt;
    value = value * 10 + (c - '0');
  }
  return value;
}

// A whole number in any spelling: "-3", "007", "12.0".
std::optional<std::int64_t> parse_integer(std::string_view word);

// Whether the word is spelt as a number, however large.
bool is_number(std::string_view word);

// Only the ASCII letters and digits, in lower case: "Edge_Weight Type" gives "edgeweighttype".
std::string plain_name(std::string_view text);

// Whether `name` is one of the words of `names`.
bool is_one_of(std::string_view name, std::string_view names);

// For messages: in quotes, cut short, and without control characters.
std::string excerpt(std::string_view text, std::size_t longest = 48);

// For messages: "1 row", "2 rows".
std::string counted(std::int64_t count, std::string_view noun);

// For messages: the excerpts of the first few, with commas between them.
std::string excerpts(const std::vector<std::string>& texts);

// For messages: "512 MiB".
std::string mebibytes(std::size_t bytes);

// For an option in a message: the text as it is, or in quotes if a shell would need them.
std::string as_argument(std::string_view text);

// Words between white space. A '#' at the start of a word comments out the rest of its line.
class Words {
 public:
  explicit Words(std::string_view text) : next_(text.data()), end_(text.data() + text.size()) {}

  // Empty at the end of the text.
  std::string_view next() {
    const char* at = next_;
    while (at != end_ && (is_space(*at) || *at == '#')) at = *at == '#' ? end_of_line(at) : at + 1;
    const char* first = at;
    while (at != end_ && !is_space(*at)) ++at;
    next_ = at;
    return {first, static_cast<std::size_t>(at - first)};
  }

 private:
  const char* end_of_line(const char* at) const;

  const char* next_;
  const char* end_;
};

std::int64_t count_words(std::string_view text);

// The first `most` words.
std::vector<std::string_view> first_words(std::string_view text, std::size_t most);

// Trimmed lines, without the blank ones.
class Lines {
 public:
  explicit Lines(std::string_view text) : rest_(text) {}

  // Empty at the end of the text.
  std::string_view next();
  // The same, and skips comments.
  std::string_view next_data();
  std::string_view rest() const { return rest_; }

 private:
  std::string_view rest_;
};

}  // namespace tspcp::readers
