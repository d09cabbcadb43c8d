#include "app/solver/certificate/line.h"

#include <algorithm>
#include <array>
#include <charconv>

namespace tspcp::certificate {

// The standard library writes only 64 bits, so a larger number goes out in two parts.
void Line::append(Wide number) {
  constexpr std::int64_t kLowPart = 1'000'000'000'000'000'000;
  constexpr std::ptrdiff_t kLowDigits = 18;
  if (number < 0) text_ += '-';
  const Wide magnitude = number < 0 ? -number : number;
  const bool has_two_parts = magnitude >= kLowPart;
  if (has_two_parts) append(magnitude / kLowPart);
  std::array<char, kLowDigits> digits{};
  const auto low = static_cast<std::int64_t>(has_two_parts ? magnitude % kLowPart : magnitude);
  char* const end = std::to_chars(digits.begin(), digits.end(), low).ptr;
  if (has_two_parts) text_.append(digits.end() - end, '0');
  text_.append(digits.begin(), end);
}

Line& Line::word(std::string_view word) {
  text_.append(" ").append(word);
  return *this;
}

Line& Line::number(Wide number) {
  text_ += ' ';
  append(number);
  return *this;
}

Line& Line::set(std::vector<int> members) {
  if (members.empty()) return word(".");
  std::ranges::sort(members);
  for (std::size_t first = 0, last = 0; first < members.size(); first = ++last) {
    while (last + 1 < members.size() && members[last + 1] == members[last] + 1) ++last;
    text_ += first == 0 ? ' ' : ',';
    append(members[first]);
    if (last == first) continue;
    text_ += '-';
    append(members[last]);
  }
  return *this;
}

}  // namespace tspcp::certificate
