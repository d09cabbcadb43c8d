#include "io/readers/text/csv_table.h"

#include <algorithm>
#include <array>

#include "io/limits.h"
#include "io/readers/text/text.h"

namespace tspcp::readers {
namespace {

// Commas come last, for they also occur in numbers and in prose.
constexpr std::array<char, 4> kDelimiters = {'\t', ';', '|', ','};
constexpr int kRowsToDetect = 50;
constexpr std::size_t kBytesToDetect = 1000;  // of each line
constexpr int kSpareRows = 1000;              // for titles, beyond the limit on nodes
constexpr int kMostColumns = 100'000;

// Outside quotes. A tab that follows another delimiter is only padding.
bool has_delimiter(std::string_view line, char delimiter) {
  bool quoted = false;
  char previous = ' ';
  for (const char c : line.substr(0, kBytesToDetect)) {
    if (c == '"') quoted = !quoted;
    const bool padding = c == '\t' && (previous == ',' || previous == ';');
    if (c == delimiter && !quoted && !padding) return true;
    if (!is_space(c)) previous = c;
  }
  return false;
}

// Excel's way to state the delimiter.
bool states_delimiter(std::string_view line) {
  return line.size() == 5 && (line.starts_with("sep=") || line.starts_with("SEP="));
}

}  // namespace

std::vector<char> likely_delimiters(std::string_view text) {
  Lines lines(text);
  std::vector<std::string_view> sample;
  for (std::string_view line = lines.next(); !line.empty() && sample.size() < kRowsToDetect;
       line = lines.next()) {
    if (states_delimiter(line)) return {line.back()};
    if (!line.starts_with("# ")) sample.push_back(line);
  }
  std::vector<char> common;
  std::vector<char> rare;
  for (const char delimiter : kDelimiters) {
    const std::size_t count = std::ranges::count_if(
        sample, [delimiter](std::string_view line) { return has_delimiter(line, delimiter); });
    if (count > 0) (2 * count >= sample.size() ? common : rare).push_back(delimiter);
  }
  // A delimiter that is rare may still be the one, under many title rows: then the last line has it.
  for (const char delimiter : rare) {
    if (has_delimiter(sample.back(), delimiter)) common.push_back(delimiter);
  }
  common.push_back(kWhiteSpace);
  return common;
}

bool is_total_label(std::string_view cell) {
  return is_one_of(plain_name(cell), "total totals grandtotal sum summe gesamt somme totale totaal");
}

CsvTable::CsvTable(const Input& input, char delimiter, int most_rows)
    : input_(input), text_(input.text()), delimiter_(delimiter) {
  if (most_rows == kAllRows && delimiter != kWhiteSpace) {
    cells_.reserve(1 +
                   std::ranges::count_if(text_, [delimiter](char c) { return c == delimiter || c == '\n'; }));
  }
  while (at_ < text_.size() && rows() < most_rows) read_row();
}

std::string CsvTable::name(int row, int column) const {
  const std::string_view written = cell(row, column);
  std::string name;
  for (std::size_t k = 0; k < written.size(); ++k) {
    name += written[k];
    if (written.substr(k, 2) == "\"\"") ++k;
  }
  return name;
}

void CsvTable::skip_padding() {
  while (at_ < text_.size() && (text_[at_] == ' ' || (text_[at_] == '\t' && delimiter_ != '\t'))) ++at_;
}

// Empty, and nothing is consumed, if the cell only starts with a quote, as in: "Old Mill" car park
std::string_view CsvTable::read_quoted_cell() {
  const std::size_t start = at_;
  std::size_t quote = text_.find('"', start + 1);
  while (quote != std::string_view::npos && text_.substr(quote, 2) == "\"\"")
    quote = text_.find('"', quote + 2);
  if (quote == std::string_view::npos)
    input_.fail(text_.substr(start), "a quote opens here and is never closed");
  at_ = quote + 1;
  if (delimiter_ != kWhiteSpace) skip_padding();
  if (at_ == text_.size() || ends_cell(text_[at_])) return trim(text_.substr(start + 1, quote - start - 1));
  at_ = start;
  return {};
}

// Stops at the delimiter or the line end.
std::string_view CsvTable::read_cell() {
  skip_padding();
  const std::size_t start = at_;
  if (start < text_.size() && text_[start] == '"') {
    const std::string_view quoted = read_quoted_cell();
    if (at_ != start) return quoted;
  }
  std::size_t end = start;
  while (end < text_.size() && !ends_cell(text_[end])) ++end;
  at_ = end;
  return trim(text_.substr(start, end - start));
}

void CsvTable::read_row() {
  Row row{static_cast<std::uint32_t>(cells_.size()), 0, 0};
  for (bool more = true; more; ++at_) {
    const std::string_view content = read_cell();
    more = at_ < text_.size() && text_[at_] != '\n';
    if (content.empty() && !more && delimiter_ == kWhiteSpace) continue;
    cells_.push_back({static_cast<std::uint32_t>(content.data() - text_.data()),
                      static_cast<std::uint32_t>(content.size())});
    if (++row.written_width > kMostColumns) {
      input_.fail(content, "the row has too many cells: the limit is " + std::to_string(kMostColumns));
    }
    if (!content.empty()) row.width = row.written_width;
  }
  rows_.push_back(row);
  if (row.width == 0 || is_decoration(rows() - 1)) {
    rows_.pop_back();
    row.width = 0;
  }
  cells_.resize(row.first_cell + row.width);
  if (rows() > kMaxNodes + kSpareRows) {
    input_.fail(cell(rows() - 1, 0), "too many rows: the limit is " + counted(kMaxNodes, "node"));
  }
}

// "#12" may be a name and "#" a heading, so only a cell that stands alone is a comment.
bool CsvTable::is_decoration(int row) const {
  const std::string_view first = cell(row, 0);
  const bool alone = width(row) == 1 || delimiter_ == kWhiteSpace;
  if (alone && (first.starts_with('#') || first.starts_with("```") || first == "sep=" || first == "SEP="))
    return true;
  for (int column = 0; column < width(row); ++column) {
    const std::string_view content = cell(row, column);
    const bool rule = content.size() >= 3 && content.find_first_not_of("-=:_*") == std::string_view::npos;
    if (!content.empty() && !rule) return false;
  }
  return true;
}

}  // namespace tspcp::readers
