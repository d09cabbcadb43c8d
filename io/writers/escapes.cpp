#include "io/writers/escapes.h"

#include <algorithm>

#include "io/writers/characters.h"

namespace tspcp {
namespace {

constexpr std::string_view kReplacement = "\uFFFD";

// Removes and returns the letters at the front that neither JSON nor XML minds, which is all of most names.
std::string_view take_plain_letters(std::string_view& text) {
  const auto is_special = [](unsigned char letter) {
    return letter < ' ' || letter > '~' || letter == '"' || letter == '\\' || letter == '&' ||
           letter == '<' || letter == '>';
  };
  const std::string_view plain(text.begin(), std::ranges::find_if(text, is_special));
  text.remove_prefix(plain.size());
  return plain;
}

void append_as_json(std::string& out, const Character& character) {
  constexpr std::string_view kWithShortEscape = "\"\\\b\f\n\r\t";
  constexpr std::string_view kShortEscapes = "\"\\bfnrt";
  constexpr std::string_view kHexDigits = "0123456789abcdef";
  const char32_t code = character.code;
  if (code >= ' ' && code != '"' && code != '\\') {
    out += code == kBrokenCharacter ? kReplacement : character.bytes;
  } else if (const auto place = kWithShortEscape.find(character.bytes); place != std::string_view::npos) {
    out += {'\\', kShortEscapes[place]};
  } else {
    out += {'\\', 'u', '0', '0', kHexDigits[code / 16], kHexDigits[code % 16]};
  }
}

std::string_view as_xml(const Character& character) {
  const char32_t code = character.code;
  if (code == '&') return "&amp;";
  if (code == '<') return "&lt;";
  if (code == '>') return "&gt;";
  if (code == '"') return "&quot;";
  if (code == '\r') return "&#13;";
  const bool control = code < ' ' && code != '\n' && code != '\t';
  return control || code == 0xFFFE || code == 0xFFFF || code == kBrokenCharacter ? kReplacement
                                                                                 : character.bytes;
}

bool steers_terminal(char32_t code) {
  const bool control = code < ' ' || (code >= 0x7F && code <= 0x9F);
  const bool breaks_or_turns = (code >= 0x2028 && code <= 0x202E) || (code >= 0x2066 && code <= 0x2069);
  return control || breaks_or_turns || code == kBrokenCharacter;
}

// Such as -3, -0.5, -0,5 or -1e-3.
bool is_negative_number(std::string_view text) {
  if (!text.starts_with('-')) return false;
  const std::size_t end = text.find_first_not_of("0123456789.,", 1);
  if (end == std::string_view::npos) return true;
  if (end == 1 || (text[end] != 'e' && text[end] != 'E')) return false;
  const std::size_t exponent = end + (text.find_first_of("+-", end) == end + 1 ? 2 : 1);
  return exponent < text.size() && text.find_first_not_of("0123456789", exponent) == std::string_view::npos;
}

bool looks_like_formula(std::string_view text) {
  text.remove_prefix(std::min(text.find_first_not_of(' '), text.size()));
  return text.substr(0, 1).find_first_of("=+-@\t\r\n") == 0 && !is_negative_number(text);
}

// Whichever separator a file has, some spreadsheets split at all three.
bool needs_quotes(char letter) {
  return letter == ',' || letter == ';' || letter == '\t' || letter == '"' || letter == '\r' ||
         letter == '\n';
}

}  // namespace

std::string json_literal(std::string_view text) {
  std::string literal = "\"";
  literal += take_plain_letters(text);
  while (!text.empty()) append_as_json(literal, take_character(text));
  literal += '"';
  return literal;
}

std::string xml_text(std::string_view text) {
  std::string escaped(take_plain_letters(text));
  while (!text.empty()) escaped += as_xml(take_character(text));
  return escaped;
}

std::string csv_cell(std::string_view text) {
  const bool quoted = std::ranges::any_of(text, needs_quotes);
  std::string cell;
  if (quoted) cell += '"';
  if (looks_like_formula(text)) cell += '\'';
  for (const char letter : text) {
    cell += letter;
    if (letter == '"') cell += '"';
  }
  if (quoted) cell += '"';
  return cell;
}

std::string printable(std::string_view text) {
  std::string line;
  while (!text.empty()) {
    const Character character = take_character(text);
    line += steers_terminal(character.code) ? "?" : character.bytes;
  }
  return line;
}

}  // namespace tspcp
