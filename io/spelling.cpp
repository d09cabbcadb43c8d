#include "io/spelling.h"

#include <algorithm>
#include <cctype>
#include <cstdlib>
#include <numeric>
#include <vector>

namespace tspcp {
namespace {

constexpr std::size_t kLettersForEachSlip = 3;
constexpr std::size_t kMostSlips = 3;

bool same_letter(unsigned char a, unsigned char b) { return std::tolower(a) == std::tolower(b); }

}  // namespace

// The edit distance with swaps. row[j] is that between the first i letters of `a` and the first j of `b`.
std::size_t slips_between(std::string_view a, std::string_view b) {
  std::vector<std::size_t> row(b.size() + 1);
  std::iota(row.begin(), row.end(), 0);
  std::vector<std::size_t> above = row;
  std::vector<std::size_t> two_above = row;
  for (std::size_t i = 1; i <= a.size(); ++i) {
    two_above.swap(above);
    above.swap(row);
    row[0] = i;
    for (std::size_t j = 1; j <= b.size(); ++j) {
      row[j] =
          std::min({above[j] + 1, row[j - 1] + 1, above[j - 1] + (same_letter(a[i - 1], b[j - 1]) ? 0 : 1)});
      const bool swapped =
          i > 1 && j > 1 && same_letter(a[i - 1], b[j - 2]) && same_letter(a[i - 2], b[j - 1]);
      if (swapped) row[j] = std::min(row[j], two_above[j - 2] + 1);
    }
  }
  return row.back();
}

std::string_view nearest_word(std::string_view typed, std::span<const std::string_view> words) {
  std::string_view nearest;
  std::size_t too_many = std::min(typed.size() / kLettersForEachSlip, kMostSlips) + 1;
  for (const std::string_view word : words) {
    if (std::abs(std::ssize(word) - std::ssize(typed)) >= too_many) continue;
    if (const std::size_t slips = slips_between(typed, word); slips < too_many) {
      nearest = word;
      too_many = slips;
    }
  }
  return nearest;
}

std::string did_you_mean(const std::vector<std::string>& words) {
  std::string question;
  for (const std::string& word : words)
    question.append(question.empty() ? "; did you mean '" : "' or '").append(word);
  return question.empty() ? "" : question + "'?";
}

std::string did_you_mean(std::string_view word) {
  return word.empty() ? "" : did_you_mean(std::vector{std::string(word)});
}

}  // namespace tspcp
