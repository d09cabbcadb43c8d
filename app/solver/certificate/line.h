// One line of a certificate, with the kinds of field that docs/certificates.md defines.
#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "core/problem/types.h"

namespace tspcp::certificate {

class Line {
 public:
  Line() = default;
  explicit Line(std::string_view keyword) : text_(keyword) {}

  Line& word(std::string_view word);
  Line& number(Wide number);
  template <class Numbers>
  Line& list(const Numbers& numbers);
  // The members may come in any order.
  Line& set(std::vector<int> members);

  const std::string& text() const { return text_; }

 private:
  void append(Wide number);

  std::string text_;
};

template <class Numbers>
Line& Line::list(const Numbers& numbers) {
  if (std::empty(numbers)) return word(".");
  for (char separator = ' '; const Wide number : numbers) {
    text_ += separator;
    append(number);
    separator = ',';
  }
  return *this;
}

}  // namespace tspcp::certificate
