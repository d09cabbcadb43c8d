#include "io/report/markup.h"

#include <array>
#include <charconv>
#include <utility>

namespace tspcp::report {
namespace {

// The bytes of the character that `text` begins with, or 0 if it is none that XML allows.
std::size_t character_length(std::string_view text) {
  const auto lead = static_cast<unsigned char>(text.front());
  if (lead < 0x80) return lead >= ' ' || lead == '\n' || lead == '\t' ? 1 : 0;
  const std::size_t length = lead >= 0xF0 ? 4 : lead >= 0xE0 ? 3 : 2;
  if (lead < 0xC0 || lead > 0xF4 || text.size() < length) return 0;

  char32_t code = lead & (0x7F >> length);
  for (std::size_t i = 1; i < length; ++i) {
    if ((text[i] & 0xC0) != 0x80) return 0;
    code = code << 6 | (text[i] & 0x3F);
  }
  constexpr std::array<char32_t, 5> kSmallestOfLength = {0, 0, 0x80, 0x800, 0x10000};
  const bool surrogate = code >= 0xD800 && code <= 0xDFFF;
  const bool forbidden = surrogate || code == 0xFFFE || code == 0xFFFF || code > 0x10FFFF;
  return forbidden || code < kSmallestOfLength[length] ? 0 : length;
}

std::string_view escaped(std::string_view character) {
  if (character.empty()) return "\xEF\xBF\xBD";
  if (character == "&") return "&amp;";
  if (character == "<") return "&lt;";
  if (character == ">") return "&gt;";
  if (character == "\"") return "&quot;";
  return character;
}

}  // namespace

Markup::Markup(const std::string& text) {
  for (std::string_view rest = text; !rest.empty();) {
    const std::size_t length = character_length(rest);
    markup_ += escaped(rest.substr(0, length));
    rest.remove_prefix(length > 0 ? length : 1);
  }
}

Markup Markup::raw(std::string markup) {
  Markup result;
  result.markup_ = std::move(markup);
  return result;
}

Attribute::Attribute(std::string_view key, double number) : Attribute(key, rounded(number, 2)) {}

Markup tag(const std::string& name, std::initializer_list<Attribute> attributes, const Markup& content) {
  std::string element = "<";
  element += name;
  for (const Attribute& attribute : attributes) {
    element.append(" ").append(attribute.name).append("=\"").append(attribute.value.str()).append("\"");
  }
  element.append(">").append(content.str()).append("</").append(name).append(">");
  return Markup::raw(std::move(element));
}

std::string rounded(double number, int decimals) {
  std::array<char, 400> buffer{};  // holds the largest double
  char* const begin = buffer.data();
  std::string text(
      begin, std::to_chars(begin, begin + buffer.size(), number, std::chars_format::fixed, decimals).ptr);
  if (text.find('.') != std::string::npos) {
    text.erase(text.find_last_not_of('0') + 1);
    if (text.back() == '.') text.pop_back();
  }
  return text == "-0" ? "0" : text;
}

}  // namespace tspcp::report
