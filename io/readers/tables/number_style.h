// Numbers as spreadsheets write them: "1234,5", "1.234,5", "1,234.5", "1 234" or "1'234".
#pragma once

#include <array>
#include <string>
#include <string_view>

#include "io/readers/draft/draft.h"
#include "io/readers/text/input.h"
#include "io/readers/text/text.h"

namespace tspcp::readers {

// Digits and at most one point: the quick way out for ordinary files.
inline bool is_simple_number(std::string_view cell) {
  int points = 0;
  for (const char c : cell) {
    if (!is_digit(c) && (c != '.' || ++points > 1)) return false;
  }
  return true;
}

// Whether the cell is a number in any of these styles.
bool is_styled_number(std::string_view cell);

// Most numbers show their own style. One such as "1,234" does not, so the others of its file decide.
class NumberStyle {
 public:
  NumberStyle(const Input& input, char delimiter) : input_(input), delimiter_(delimiter) {}

  // To be called for every number of the file, before the first call of plain().
  void observe(std::string_view cell);
  void observe_whole(std::int64_t number) { has_whole_numbers_ = has_whole_numbers_ || number > 0; }
  // For numbers too small to have thousands, such as degrees.
  void observe_small(std::string_view cell);

  // The number with a decimal point and no grouping, valid until the second call after this one.
  // Anything else is returned as it is. Fails if the file leaves the number's meaning open.
  Token plain(std::string_view cell) {
    const bool is_plain = point_is_decimal_ ? is_simple_number(cell) : parse_digits(cell).has_value();
    return is_plain ? cell : restyle(cell);
  }

  // The notation in which the spreadsheet that saved this file would open another.
  CsvNotation notation() const {
    return delimiter_ == ';' ? CsvNotation{';', point_is_decimal_ ? '.' : ','} : CsvNotation();
  }

  // Warns if a point was taken as decimal in a file of a kind where it often groups thousands.
  void report_doubts(Draft& draft) const;

 private:
  Token restyle(std::string_view cell);
  char decimal_mark_of_ambiguous(std::string_view cell, char mark);

  const Input& input_;
  char delimiter_;
  bool point_is_decimal_ = false;
  bool comma_is_decimal_ = false;
  bool has_whole_numbers_ = false;  // other than 0
  std::string_view first_doubt_;
  std::array<std::string, 2> buffers_;
  std::size_t turn_ = 0;
};

}  // namespace tspcp::readers
