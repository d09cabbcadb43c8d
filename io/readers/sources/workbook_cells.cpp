#include "io/readers/sources/workbook_cells.h"

#include <algorithm>
#include <array>
#include <charconv>
#include <chrono>
#include <cmath>
#include <map>

#include "io/readers/text/text.h"

namespace tspcp::readers {
namespace {

constexpr int kShownDigits = 15;  // a spreadsheet stores 17, of which the last two are noise
constexpr std::int64_t kSecondsPerDay = 86'400;
constexpr double kLastDay = 2'958'465;  // 31 December 9999

// The text of a string that may have runs in several fonts. Its phonetic hints are left out.
std::string rich_text(XmlNode string) {
  std::string text;
  for (const XmlNode child : string) {
    if (local_name(child) == "t") text += text_in(child);
    if (local_name(child) == "r") text += text_in(child_named(child, "t"));
  }
  constexpr std::string_view kCarriageReturn = "_x000D_";
  if (!contains(text, kCarriageReturn) && !contains(text, "\xC2\xA0")) return text;
  std::string cleaned;
  for (std::string_view rest = text; !rest.empty();) {
    const std::size_t skipped = rest.starts_with(kCarriageReturn) ? kCarriageReturn.size()
                                : rest.starts_with("\xC2\xA0")    ? 2
                                                                  : 1;
    if (skipped <= 2) cleaned += skipped == 2 ? ' ' : rest.front();
    rest.remove_prefix(skipped);
  }
  return cleaned;
}

CellFormat built_in_format(std::int64_t id) {
  if (id >= 14 && id <= 17) return CellFormat::kDate;
  if ((id >= 18 && id <= 21) || (id >= 45 && id <= 47)) return CellFormat::kTime;
  return id == 22 ? CellFormat::kDateAndTime : CellFormat::kNumber;
}

// From a code such as "[$-409]h:mm AM/PM", "dd.mm.yyyy" or "0.0 \"min\"".
CellFormat custom_format(std::string_view code) {
  if (code == "0000") return CellFormat::kPadded;
  std::string letters;
  for (std::size_t at = 0; at < code.size() && code[at] != ';'; ++at) {
    const char c = code[at];
    if (c == '"' || c == '[') {
      const std::size_t end = std::min(code.find(c == '"' ? '"' : ']', at + 1), code.size());
      const std::string inside = lower_case(code.substr(at + 1, end - at - 1));
      if (c == '[' && is_one_of(inside, "h hh m mm s ss")) letters += 'h';  // elapsed time
      at = end;
    } else if (c == '\\' || c == '_' || c == '*') {
      ++at;
    } else {
      letters += lower_case(c);
    }
  }
  const bool has_time = contains(letters, 'h') || contains(letters, 's');
  const bool has_date = contains(letters, 'y') || contains(letters, 'd');
  if (contains(letters, "standard") || (!has_time && !has_date)) return CellFormat::kNumber;
  if (!has_date) return CellFormat::kTime;
  return has_time ? CellFormat::kDateAndTime : CellFormat::kDate;
}

std::string two_digits(std::int64_t number) { return (number < 10 ? "0" : "") + std::to_string(number); }

std::string clock_of(std::int64_t seconds) {
  return std::to_string(seconds / 3600) + ":" + two_digits(seconds / 60 % 60) +
         (seconds % 60 == 0 ? "" : ":" + two_digits(seconds % 60));
}

}  // namespace

WorkbookCells::WorkbookCells(XmlNode shared_strings, XmlNode styles, XmlNode workbook)
    : counts_from_1904_(
          is_one_of(attribute_named(child_named(workbook, "workbookPr"), "date1904"), "1 true")) {
  for (const XmlNode string : shared_strings) {
    if (local_name(string) == "si") strings_.push_back(rich_text(string));
  }
  std::map<std::string_view, CellFormat> customs;
  for (const XmlNode format : child_named(styles, "numFmts"))
    customs[attribute_named(format, "numFmtId")] = custom_format(attribute_named(format, "formatCode"));
  for (const XmlNode style : descendants_named(child_named(styles, "cellXfs"), "xf")) {
    const std::string_view id = attribute_named(style, "numFmtId");
    const auto custom = customs.find(id);
    formats_.push_back(custom != customs.end() ? custom->second
                                               : built_in_format(parse_digits(id).value_or(0)));
  }
}

std::string WorkbookCells::number_text(std::string_view value, CellFormat format) const {
  if (format == CellFormat::kPadded && parse_digits(value) && value.size() < 4)
    return std::string(4 - value.size(), '0') += value;
  const bool is_plain = format == CellFormat::kNumber || format == CellFormat::kPadded;
  if (is_plain && (value.size() <= kShownDigits || parse_digits(value))) return std::string(value);
  double number = 0;
  if (!is_number(value) ||
      std::from_chars(value.data(), value.data() + value.size(), number).ec != std::errc())
    return std::string(value);
  if (is_plain || number < 0 || number > kLastDay) {
    std::array<char, 32> digits{};
    return {digits.data(), std::to_chars(digits.data(), digits.data() + digits.size(), number,
                                         std::chars_format::general, kShownDigits)
                               .ptr};
  }
  // A time may hide a date, and a date a time. Up to two months, the number counts hours.
  const std::int64_t seconds = std::llround(number * kSecondsPerDay);
  if (number < 60) return clock_of(seconds);
  using std::chrono::year;
  const std::chrono::sys_days origin = counts_from_1904_ ? year(1904) / 1 / 1 : year(1899) / 12 / 30;
  const std::chrono::year_month_day day(origin + std::chrono::days(seconds / kSecondsPerDay));
  const std::string date = std::to_string(static_cast<int>(day.year())) + "-" +
                           two_digits(static_cast<unsigned>(day.month())) + "-" +
                           two_digits(static_cast<unsigned>(day.day()));
  const bool has_time = format != CellFormat::kDate || seconds % kSecondsPerDay != 0;
  return has_time ? date + " " + clock_of(seconds % kSecondsPerDay) : date;
}

std::string WorkbookCells::text_of(XmlNode cell) const {
  const std::string_view type = attribute_named(cell, "t");
  if (type == "inlineStr") return rich_text(child_named(cell, "is"));
  const std::string_view value = trim(child_named(cell, "v").child_value());
  if (value.empty()) {
    const XmlNode formula = child_named(cell, "f");
    return formula && type != "str" ? "=" + text_in(formula) : "";
  }
  if (type == "s") {
    const std::int64_t index = parse_digits(value).value_or(std::ssize(strings_));
    return index < std::ssize(strings_) ? strings_[index] : "#REF!";
  }
  if (type == "b") return value == "0" ? "FALSE" : "TRUE";
  if (!type.empty() && type != "n") return std::string(value);
  const std::int64_t style = parse_digits(attribute_named(cell, "s")).value_or(0);
  return number_text(value, style < std::ssize(formats_) ? formats_[style] : CellFormat::kNumber);
}

}  // namespace tspcp::readers
