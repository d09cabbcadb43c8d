#include "io/readers/sources/workbook_cells.h"

#include <algorithm>
#include <array>
#include <charconv>
#include <chrono>
#include <cmath>
#include <map>

#include "io/readers/tables/amounts.h"
#include "io/readers/text/clock.h"
#include "io/readers/text/degrees.h"
#include "io/readers/text/spelling.h"
#include "io/readers/text/text.h"

namespace tspcp::readers {
namespace {

constexpr int kShownDigits = 15;  // a spreadsheet stores 17, of which the last two are noise
constexpr std::int64_t kSecondsPerDay = 86'400;
constexpr double kLastDay = 2'958'465;  // 31 December 9999
constexpr double kLeapDayOf1900 = 60;   // which did not exist, but is counted

// A workbook writes a control character as "_x000D_", and a true "_x" as "_x005F_x".
std::string without_escapes(std::string text) {
  if (!contains(text, "_x00") && !contains(text, "\xC2\xA0")) return text;
  std::string cleaned;
  for (std::string_view rest = text; !rest.empty();) {
    unsigned char code = 0;
    const char* const end = rest.data() + std::min<std::size_t>(rest.size(), 6);
    if (rest.starts_with("_x00") && rest.size() > 6 && *end == '_' &&
        std::from_chars(rest.data() + 4, end, code, 16).ptr == end && code < 0x80) {
      if (code != '\r' && code != 0) cleaned += static_cast<char>(code);
      rest.remove_prefix(7);
    } else {
      const bool is_no_break_space = rest.starts_with("\xC2\xA0");
      cleaned += is_no_break_space ? ' ' : rest.front();
      rest.remove_prefix(is_no_break_space ? 2 : 1);
    }
  }
  return cleaned;
}

// The text of a string that may have runs in several fonts. Its phonetic hints are left out.
std::string rich_text(XmlNode string) {
  std::string text;
  for (const XmlNode child : string) {
    if (local_name(child) == "t") text += text_in(child);
    if (local_name(child) == "r") text += text_in(child_named(child, "t"));
  }
  return without_escapes(std::move(text));
}

std::string two_digits(std::int64_t number) { return (number < 10 ? "0" : "") + std::to_string(number); }

std::string clock_of(std::int64_t seconds, bool with_seconds) {
  return std::to_string(seconds / 3600) + ":" + two_digits(seconds / 60 % 60) +
         (with_seconds || seconds % 60 != 0 ? ":" + two_digits(seconds % 60) : "");
}

std::string shown_digits(double number) {
  std::array<char, 32> digits{};
  char* const end = digits.data() + digits.size();
  return {digits.data(),
          std::to_chars(digits.data(), end, number, std::chars_format::general, kShownDigits).ptr};
}

// The text of a format stays with the number if the two make a quantity, a time or an angle.
CellText with_format_text(std::string bare, double number, const NumberFormat& format) {
  const FormatSection& section = format.section_for(number);
  const std::string added = section.text();
  const bool is_decoration = folded(added).empty() || is_currency(added);
  const std::string shown(trim(section.with_text(shown_digits(std::abs(number) / section.divisor))));
  if (contains(added, "°") || is_one_of(added, "N S E W")) {
    if (parse_angle(shown)) return {number < 0 ? bare : shown};
  } else if (!is_decoration || added.starts_with(':')) {
    if (is_amount(shown) || parse_clock(shown) || parse_duration(shown))
      return {number < 0 ? "-" + shown : shown};
  }
  return {std::move(bare), is_decoration && section.divisor == 1 ? nullptr : &format};
}

}  // namespace

WorkbookCells::WorkbookCells(XmlNode shared_strings, XmlNode styles, XmlNode workbook, XmlNode worksheet)
    : counts_from_1904_(is_true(attribute_named(child_named(workbook, "workbookPr"), "date1904"))),
      worksheet_(worksheet) {
  for (const XmlNode string : shared_strings) {
    if (local_name(string) == "si") strings_.push_back(rich_text(string));
  }
  std::map<std::string_view, std::string_view> codes;
  for (const XmlNode format : child_named(styles, "numFmts"))
    codes[attribute_named(format, "numFmtId")] = attribute_named(format, "formatCode");
  for (const XmlNode style : descendants_named(child_named(styles, "cellXfs"), "xf")) {
    const std::string_view id = attribute_named(style, "numFmtId");
    formats_.push_back(codes.contains(id) ? NumberFormat(codes[id])
                                          : NumberFormat::built_in(parse_digits(id).value_or(0)));
  }
  formats_.push_back(NumberFormat::built_in(0));
}

const NumberFormat& WorkbookCells::format_of(XmlNode cell) const {
  return formats_[std::min(parse_digits(attribute_named(cell, "s")).value_or(0), std::ssize(formats_) - 1)];
}

// Whether some cell is formatted as a date, but holds only a time.
bool WorkbookCells::has_date_before_calendar() {
  const auto is_one = [this](XmlNode node) {
    const double days = node.text().as_double();
    return local_name(node) == "v" && days > 0 && days < 1 &&
           format_of(node.parent()).section_for(days).has_date;
  };
  if (!has_date_before_calendar_) has_date_before_calendar_ = !worksheet_.find_node(is_one).empty();
  return *has_date_before_calendar_;
}

// A time may hide a date, and a date a time. A small number counts hours, as in 25:30. Shown as a date, it is
// one, for programs put a bare time on 1 January 1900, unless other such cells have counted up to it from 0.
std::string WorkbookCells::moment_text(double days, const FormatSection& section) {
  const std::int64_t seconds = std::llround(days * kSecondsPerDay);
  const bool is_early = days < kLeapDayOf1900;
  if (days < 1 || (is_early && (!section.has_date || has_date_before_calendar())))
    return clock_of(seconds, section.has_seconds);
  using std::chrono::year;
  const std::chrono::sys_days origin =
      counts_from_1904_ ? year(1904) / 1 / 1 : year(1899) / 12 / (is_early ? 31 : 30);
  const std::chrono::year_month_day day(origin + std::chrono::days(seconds / kSecondsPerDay));
  const std::string date = std::to_string(static_cast<int>(day.year())) + "-" +
                           two_digits(static_cast<unsigned>(day.month())) + "-" +
                           two_digits(static_cast<unsigned>(day.day()));
  const bool has_time = section.has_time || seconds % kSecondsPerDay != 0;
  return has_time ? date + " " + clock_of(seconds % kSecondsPerDay, false) : date;
}

CellText WorkbookCells::text_of(XmlNode cell) {
  const std::string_view type = attribute_named(cell, "t");
  if (type == "inlineStr") return {rich_text(child_named(cell, "is"))};
  const XmlNode stored = child_named(cell, "v");
  const std::string_view value = trim(stored.child_value());
  if (value.empty()) {
    const XmlNode formula = child_named(cell, "f");
    return {formula && !(stored && type == "str") ? "=" + text_in(formula) : ""};
  }
  if (type == "s") {
    const std::int64_t index = parse_digits(value).value_or(std::ssize(strings_));
    return {index < std::ssize(strings_) ? strings_[index] : "#REF!"};
  }
  if (type == "b") return {value == "0" ? "FALSE" : "TRUE"};
  if (!type.empty() && type != "n") return {without_escapes(std::string(value))};

  const NumberFormat& format = format_of(cell);
  std::string bare(value);
  if (format.code() == "0000" && parse_digits(value) && value.size() < 4)
    bare.insert(0, 4 - value.size(), '0');
  const bool is_short = value.size() <= kShownDigits || parse_digits(value);
  double number = 0;
  if ((format.is_plain() && is_short) || !is_number(value) ||
      std::from_chars(value.data(), value.data() + value.size(), number).ec != std::errc()) {
    return {bare};
  }
  if (!is_short) bare = shown_digits(number);
  if (format.is_plain()) return {bare};
  const FormatSection& section = format.section_for(number);
  if (!section.has_date && !section.has_time) return with_format_text(std::move(bare), number, format);
  return {number < 0 || number > kLastDay ? bare : moment_text(number, section)};
}

}  // namespace tspcp::readers
