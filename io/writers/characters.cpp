#include "io/writers/characters.h"

#include <algorithm>
#include <array>

namespace tspcp {
namespace {

struct CodeRange {
  char32_t first = 0;
  char32_t last = 0;
};

// The common blocks only: a character that is missing here costs no more than a crooked column.
constexpr auto kWithoutWidth = std::to_array<CodeRange>({
    {0x0300, 0x036F},  // accents
    {0x200B, 0x200F},  // joiners and marks of direction
    {0xFE00, 0xFE0F},  // variation selectors
});
constexpr auto kOfDoubleWidth = std::to_array<CodeRange>({
    {0x1100, 0x115F},    // Korean letters
    {0x2E80, 0xA4CF},    // Chinese and Japanese
    {0xAC00, 0xD7A3},    // Korean syllables
    {0xF900, 0xFAFF},    // more Chinese
    {0xFF00, 0xFF60},    // full-width forms
    {0x1F300, 0x1FAFF},  // emoji
    {0x20000, 0x3FFFD},  // rare Chinese
});

int character_width(char32_t code) {
  const auto holds = [code](const CodeRange& range) { return range.first <= code && code <= range.last; };
  if (std::ranges::any_of(kWithoutWidth, holds)) return 0;
  return std::ranges::any_of(kOfDoubleWidth, holds) ? 2 : 1;
}

Character first_character(std::string_view text) {
  const auto lead = static_cast<unsigned char>(text.front());
  if (lead < 0x80) return {lead, text.substr(0, 1)};

  const Character broken = {kBrokenCharacter, text.substr(0, 1)};
  const std::size_t length = lead >= 0xF0 ? 4 : lead >= 0xE0 ? 3 : 2;
  if (lead < 0xC0 || lead > 0xF4 || text.size() < length) return broken;
  char32_t code = lead & (0x7F >> length);
  for (std::size_t i = 1; i < length; ++i) {
    if ((text[i] & 0xC0) != 0x80) return broken;
    code = code << 6 | (text[i] & 0x3F);
  }
  constexpr std::array<char32_t, 5> kSmallestOfLength = {0, 0, 0x80, 0x800, 0x10000};
  const bool surrogate = code >= 0xD800 && code <= 0xDFFF;
  if (surrogate || code < kSmallestOfLength[length] || code >= kBrokenCharacter) return broken;
  return {code, text.substr(0, length)};
}

}  // namespace

Character take_character(std::string_view& text) {
  const Character character = first_character(text);
  text.remove_prefix(character.bytes.size());
  return character;
}

int text_width(std::string_view text) {
  int width = 0;
  while (!text.empty()) width += character_width(take_character(text).code);
  return width;
}

std::string shortened(std::string_view text, int width) {
  if (text_width(text) <= width) return std::string(text);
  std::string kept;
  while (!text.empty()) {
    const Character character = take_character(text);
    width -= character_width(character.code);
    if (width < 1) break;
    kept += character.bytes;
  }
  return kept + "…";
}

}  // namespace tspcp
