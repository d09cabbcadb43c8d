#include "io/readers/text/csv.h"

#include <algorithm>
#include <string>

namespace tspcp::readers {
namespace {

// Commas come last, for they also occur in numbers and in prose.
constexpr std::string_view kDelimiters = "\t;|,";
constexpr int kRowsToDetect = 50;

// Where the quoted text that opens at `start` closes; npos if it never does.
std::size_t closing_quote(std::string_view text, std::size_t start) {
  std::size_t quote = text.find('"', start + 1);
  while (quote != std::string_view::npos && text.substr(quote, 2) == "\"\"")
    quote = text.find('"', quote + 2);
  return quote;
}

// Removes one row, which may hold line breaks inside quotes, and returns the delimiters outside them.
// A tab that follows another delimiter is only padding.
std::string take_delimiters_of_row(std::string_view& text) {
  std::string found;
  char previous = ' ';  // the last character that is not white space
  std::size_t at = 0;
  for (; at < text.size() && text[at] != '\n'; ++at) {
    const char c = text[at];
    if (c == '"' && (at == 0 || is_space(text[at - 1]) || contains(kDelimiters, text[at - 1]))) {
      if (const std::size_t quote = closing_quote(text, at); quote != std::string_view::npos) at = quote;
    }
    const bool padding = c == '\t' && (previous == ',' || previous == ';');
    if (!is_digit(c) && contains(kDelimiters, c) && !padding && !contains(found, c)) found += c;
    if (!is_space(c)) previous = c;
  }
  text.remove_prefix(at);
  return found;
}

// Excel's way to state the delimiter.
bool states_delimiter(std::string_view line) {
  return line.size() == 5 && (line.starts_with("sep=") || line.starts_with("SEP="));
}

class CsvSplitter {
 public:
  CsvSplitter(const Input& input, char delimiter)
      : text_(input.text()), delimiter_(delimiter), table_(input, delimiter) {}

  Table split(int most_rows) {
    if (most_rows == kAllRows && delimiter_ != kWhiteSpace) {
      table_.reserve(2 + std::ranges::count(text_, delimiter_) + 2 * std::ranges::count(text_, '\n'));
    }
    while (at_ < text_.size() && table_.rows() < most_rows) read_row();
    return std::move(table_);
  }

 private:
  bool ends_cell(char c) const {
    return c == delimiter_ || c == '\n' || (c == '\t' && delimiter_ == kWhiteSpace);
  }
  bool at_line_end() const { return at_ == text_.size() || text_[at_] == '\n'; }

  void skip_padding() {
    while (at_ < text_.size() && (text_[at_] == ' ' || (text_[at_] == '\t' && delimiter_ != '\t'))) ++at_;
  }

  // False, and nothing is skipped, if the cell only starts with a quote, as in: "Old Mill" car park
  bool skip_quoted_cell() {
    const std::size_t start = at_;
    const std::size_t quote = closing_quote(text_, start);
    if (quote == std::string_view::npos)
      table_.input().fail(text_.substr(start), "a quote opens here and is never closed");
    at_ = quote + 1;
    if (delimiter_ != kWhiteSpace) skip_padding();
    if (at_ == text_.size() || ends_cell(text_[at_])) return true;
    at_ = start;
    return false;
  }

  // Stops at the delimiter or the line end.
  void read_cell() {
    const std::size_t start = at_;
    skip_padding();
    if (delimiter_ == kWhiteSpace && at_line_end()) return;
    const bool quoted = at_ < text_.size() && text_[at_] == '"' && skip_quoted_cell();
    std::size_t end = at_;
    while (end < text_.size() && !ends_cell(text_[end])) ++end;
    at_ = end;
    table_.add_cell(start, quoted);
  }

  void read_row() {
    for (bool more = true; more; ++at_) {
      read_cell();
      more = !at_line_end();
    }
    const int row = table_.rows();
    table_.end_row(at_);
    if (table_.rows() > row && is_decoration(row)) table_.drop_last_row();
  }

  // "#12" may be a name and "#" a heading, so only a cell that stands alone is a comment.
  bool is_decoration(int row) const {
    const std::string_view first = table_.cell(row, 0);
    const bool alone = table_.width(row) == 1 || delimiter_ == kWhiteSpace;
    if (alone && (first.starts_with('#') || first.starts_with("```") || first == "sep=" || first == "SEP="))
      return true;
    for (int column = 0; column < table_.width(row); ++column) {
      const std::string_view content = table_.cell(row, column);
      const bool rule = content.size() >= 3 && content.find_first_not_of("-=:_*") == std::string_view::npos;
      if (!content.empty() && !rule) return false;
    }
    return true;
  }

  std::string_view text_;
  char delimiter_;
  std::size_t at_ = 0;
  Table table_;
};

}  // namespace

std::vector<char> likely_delimiters(std::string_view text) {
  std::vector<std::string> sample;  // the delimiters of each row
  for (text = trim(text); !text.empty() && sample.size() < kRowsToDetect; text = trim(text)) {
    const std::string_view line = Lines(text).next();
    if (states_delimiter(line)) return {line.back()};
    if (line.starts_with("# ")) {
      text.remove_prefix(line.size());
    } else {
      sample.push_back(take_delimiters_of_row(text));
    }
  }
  std::vector<char> common;
  std::vector<char> rare;
  for (const char delimiter : kDelimiters) {
    const std::size_t count = std::ranges::count_if(
        sample, [delimiter](const std::string& row) { return contains(row, delimiter); });
    if (count > 0) (2 * count >= sample.size() ? common : rare).push_back(delimiter);
  }
  // A delimiter that is rare may still be the one, under many title rows: then the last row has it.
  for (const char delimiter : rare) {
    if (contains(sample.back(), delimiter)) common.push_back(delimiter);
  }
  common.push_back(kWhiteSpace);
  return common;
}

Table split_csv(const Input& input, char delimiter, int most_rows) {
  return CsvSplitter(input, delimiter).split(most_rows);
}

}  // namespace tspcp::readers
