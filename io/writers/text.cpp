#include "io/writers/text.h"

#include <array>
#include <charconv>
#include <cmath>
#include <cstdlib>

#include "core/problem/decimal.h"

namespace tspcp {
namespace {

template <class... Format>
std::string text_of(double value, Format... format) {
  std::array<char, 400> buffer;  // holds any double without an exponent
  char* const end = std::to_chars(buffer.data(), buffer.data() + buffer.size(), value, format...).ptr;
  return {buffer.data(), end};
}

}  // namespace

std::string shortest_text(double value) { return text_of(value); }

std::string shortest_fixed_text(double value) { return text_of(value, std::chars_format::fixed); }

std::string fixed_text(double value, int decimals) {
  return text_of(value, std::chars_format::fixed, decimals);
}

std::string two_digits(std::int64_t number) {
  if (number >= 100) return std::to_string(number);
  return {static_cast<char>('0' + number / 10), static_cast<char>('0' + number % 10)};
}

double unscaled(std::int64_t scaled, int decimals) {
  return static_cast<double>(scaled) / std::pow(10.0, decimals);
}

std::string value_text(std::optional<Cost> scaled, int decimals) {
  return scaled && std::abs(*scaled) < kInfinity ? format_decimal(*scaled, decimals) : "-";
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

}  // namespace tspcp
