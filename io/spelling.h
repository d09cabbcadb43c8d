// Finds the word that a user may have meant to type.
#pragma once

#include <span>
#include <string>
#include <string_view>
#include <vector>

namespace tspcp {

// How many slips of the hand turn one word into the other.
std::size_t slips_between(std::string_view a, std::string_view b);

// The first of the words that the fewest slips of the hand would turn into `typed`; empty if even that one is
// too far off. A slip is a letter that is missing, added, wrong or swapped with the next. Case does not
// count.
std::string_view nearest_word(std::string_view typed, std::span<const std::string_view> words);

// "; did you mean 'A' or 'B'?", or nothing without a word.
std::string did_you_mean(const std::vector<std::string>& words);
std::string did_you_mean(std::string_view word);

}  // namespace tspcp
