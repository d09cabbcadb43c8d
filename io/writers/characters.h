// The characters of UTF-8 text, and the room that they take.
#pragma once

#include <string>
#include <string_view>

namespace tspcp {

// Stands for a byte that begins no valid character.
inline constexpr char32_t kBrokenCharacter = 0x110000;

struct Character {
  char32_t code = 0;
  std::string_view bytes;
};

// Removes the first character from `text`, which must not be empty.
Character take_character(std::string_view& text);

// The columns that the text takes on a terminal: two for a Chinese character or an emoji, none for an accent
// that joins the letter before it.
int text_width(std::string_view text);

// At most `width` columns, the last an ellipsis if the text was wider.
std::string shortened(std::string_view text, int width);

}  // namespace tspcp
