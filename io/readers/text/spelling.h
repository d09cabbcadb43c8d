// Compares words as people type them: in any letter case, with or without accents, and with slips.
#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace tspcp::readers {

// In lower case and without accents: "Längengrad_WGS84" gives "langengrad", "wgs" and "84". A word ends at
// punctuation, between a letter and a digit, and before the capital in "cityId".
std::vector<std::string> folded_words(std::string_view text);

// The same words in one.
std::string folded(std::string_view text);

// The same for all spellings of one label, such as "Mill" and "MILL.", or "7" and "7.0".
std::string label_key(std::string_view label);
std::vector<std::string> label_keys(std::vector<std::string> labels);

// Whether a slip or two of the hand could turn one folded word into the other. Longer words allow more.
bool is_near_miss(std::string_view typed, std::string_view meant);

// For the end of a message: `; did you mean "Bakery"?`, or nothing if no candidate is near.
std::string did_you_mean(std::string_view typed, const std::vector<std::string>& candidates);

}  // namespace tspcp::readers
