// The number format of a workbook's cell (ECMA-376 Part 1, 18.8.30 and 18.8.31). It alone says that a number
// is a time or a date, and it may add text to a number, as `0.00" h"` and `00\:00` do.
#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

namespace tspcp::readers {

// A format has one of these for each range of numbers.
struct FormatSection {
  explicit FormatSection(std::string_view code);

  // The number, which has no sign, with the text around and inside it. It is not rounded.
  std::string with_text(std::string_view number) const;
  // All of that text, without the spaces.
  std::string text() const;

  std::string condition;  // such as "<1000"
  bool has_date = false;
  bool has_time = false;
  bool has_seconds = false;
  double divisor = 1;  // a comma after the digits shows thousands
  int decimals = 0;
  std::vector<std::string> texts = {""};  // before each digit of the whole part, and after the number
};

class NumberFormat {
 public:
  explicit NumberFormat(std::string_view code);
  // The formats that a workbook gives by their number alone.
  static NumberFormat built_in(std::int64_t id);

  const std::string& code() const { return code_; }
  // Whether it leaves every number what it is.
  bool is_plain() const { return is_plain_; }
  const FormatSection& section_for(double number) const;

 private:
  std::string code_;
  std::vector<FormatSection> sections_;
  bool is_plain_ = true;
};

}  // namespace tspcp::readers
