#include "io/writers/text.h"

#include <algorithm>
#include <array>
#include <charconv>
#include <cstdlib>

#include "core/problem/decimal.h"
#include "io/report/wording.h"

namespace tspcp {
namespace {

template <class... Format>
std::string text_of(double value, Format... format) {
  std::array<char, 400> buffer{};  // holds the largest double without an exponent
  char* const end = std::to_chars(buffer.data(), buffer.data() + buffer.size(), value, format...).ptr;
  return {buffer.data(), end};
}

}  // namespace

std::string shortest_text(double value) { return text_of(value); }

std::string fixed_text(double value, int decimals) {
  return text_of(value, std::chars_format::fixed, decimals);
}

std::string value_text(std::optional<Cost> scaled, int decimals) {
  return scaled && std::abs(*scaled) < kInfinity ? format_decimal(*scaled, decimals) : "-";
}

std::string gap_text(std::optional<double> fraction) {
  return fraction ? report::percent_text(*fraction) : "-";
}

std::vector<std::string_view> pieces(std::string_view text, char separator) {
  std::vector<std::string_view> list;
  for (std::size_t begin = 0; begin <= text.size(); begin += list.back().size() + 1) {
    list.push_back(text.substr(begin, text.find(separator, begin) - begin));
  }
  return list;
}

std::string joined(const std::vector<std::string>& items, const std::string& separator) {
  std::string text;
  for (std::size_t i = 0; i < items.size(); ++i) {
    if (i > 0) text += separator;
    text += items[i];
  }
  return text;
}

std::string aligned_table(const std::vector<std::vector<std::string>>& rows) {
  std::vector<std::size_t> widths(rows.front().size());
  for (const auto& row : rows) {
    for (std::size_t i = 0; i < row.size(); ++i) widths[i] = std::max(widths[i], row[i].size());
  }
  std::vector<std::string> lines;
  for (std::vector<std::string> cells : rows) {
    cells[0].resize(widths[0], ' ');
    for (std::size_t i = 1; i < cells.size(); ++i) cells[i].insert(0, widths[i] - cells[i].size(), ' ');
    lines.push_back(joined(cells, "  "));
  }
  return joined(lines, "\n");
}

}  // namespace tspcp
