#include "io/readers/text/spelling.h"

#include <algorithm>
#include <cstdlib>

#include "io/readers/text/text.h"
#include "io/spelling.h"

namespace tspcp::readers {
namespace {

constexpr std::size_t kLongestCompared = 64;

// The letter under the accent, for each character from U+00C0 to U+017F.
constexpr unsigned kFirstAccented = 0xC0;
constexpr std::string_view kUnaccented =
    "aaaaaaaceeeeiiiidnooooo ouuuuytsaaaaaaaceeeeiiiidnooooo ouuuuytyaaaaaaccccccccddddeeeeeeeeeegggg"
    "gggghhhhiiiiiiiiiiiijjkkkllllllllllnnnnnnnnnoooooooorrrrrrssssssssttttttuuuuuuuuuuuuwwyyyzzzzzzs";

// One character in lower case and without its accent; a space for punctuation and signs.
std::string fold_character(std::string_view character) {
  const char lead = character.front();
  if (character.size() == 1) return {is_letter(lead) || is_digit(lead) ? lower_case(lead) : ' '};
  if (lead == '\xE2') return " ";  // dashes, quotes, arrows and currencies
  if (character.size() == 3 && lead == '\xEF') {
    // From U+FF01 on stand the full-width forms of ASCII, which East Asian keyboards type.
    const unsigned low = (character[1] & 0x3FU) << 6 | (character[2] & 0x3FU);
    if (low > 0xF00 && low < 0xF5F)
      return fold_character(std::string(1, static_cast<char>(low - 0xF00 + ' ')));
  }
  if (character.size() > 2) return std::string(character);
  unsigned code = (lead & 0x1FU) << 6 | (character[1] & 0x3FU);
  if (code < kFirstAccented) return " ";
  if (code == 0xDF) return "ss";
  if (code < kFirstAccented + kUnaccented.size()) return {kUnaccented[code - kFirstAccented]};
  if (code >= 0x300 && code < 0x370) return "";     // an accent written after its letter
  if (code >= 0x410 && code < 0x430) code += 0x20;  // a Cyrillic capital
  return {static_cast<char>(0xC0 | code >> 6), static_cast<char>(0x80 | (code & 0x3F))};
}

}  // namespace

std::vector<std::string> folded_words(std::string_view text) {
  std::vector<std::string> words;
  bool in_word = false;
  char previous = ' ';
  while (!text.empty()) {
    std::size_t length = 1;
    while (length < text.size() && continues_character(text[length])) ++length;
    const char c = text.front();
    const std::string letters = fold_character(text.substr(0, length));
    text.remove_prefix(length);

    const bool capital_follows = previous >= 'a' && previous <= 'z' && c >= 'A' && c <= 'Z';
    if (letters == " " || capital_follows || is_digit(c) != is_digit(previous)) in_word = false;
    previous = c;
    if (letters == " " || letters.empty()) continue;
    if (!in_word) words.emplace_back();
    in_word = true;
    words.back() += letters;
  }
  return words;
}

std::string folded(std::string_view text) {
  std::string all;
  for (const std::string& word : folded_words(text)) all += word;
  return all;
}

std::string label_key(std::string_view label) {
  if (const std::optional<std::int64_t> whole = parse_integer(label)) return std::to_string(*whole);
  const std::string words = is_number(label) ? "" : folded(label);
  return words.empty() ? std::string(label) : words;
}

std::vector<std::string> label_keys(std::vector<std::string> labels) {
  for (std::string& label : labels) label = label_key(label);
  return labels;
}

bool is_near_miss(std::string_view typed, std::string_view meant) {
  const int allowed = (meant.size() >= 3 ? 1 : 0) + (meant.size() >= 8 ? 1 : 0);
  if (meant.size() > kLongestCompared || std::abs(std::ssize(typed) - std::ssize(meant)) > allowed)
    return false;
  return slips_between(typed, meant) <= allowed;
}

std::string did_you_mean(std::string_view typed, const std::vector<std::string>& candidates) {
  const std::string wanted = folded(typed);
  const std::string* best = nullptr;
  std::size_t fewest = 0;
  for (const std::string& candidate : candidates) {
    const std::string name = folded(candidate);
    const bool abbreviates = wanted.size() >= 3 && name.starts_with(wanted);
    if (!abbreviates && !is_near_miss(wanted, name)) continue;
    const std::size_t slips = abbreviates ? name.size() - wanted.size() : slips_between(wanted, name);
    if (best != nullptr && slips >= fewest) continue;
    best = &candidate;
    fewest = slips;
  }
  return best == nullptr || wanted.empty() ? "" : "; did you mean " + excerpt(*best) + "?";
}

}  // namespace tspcp::readers
