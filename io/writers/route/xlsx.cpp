// The route as a workbook: the table of the CSV, with numbers and times that a spreadsheet can calculate
// with.
//
// A column of the input becomes numbers or times only if each of its cells is then shown as it was typed. So
// "007", "+33 6 12" and "=A1" stay text, and so do the other cells of their columns.

#include <algorithm>
#include <cstdlib>
#include <optional>

#include "io/writers/characters.h"
#include "io/writers/route/columns.h"
#include "io/writers/route/route_file.h"
#include "io/writers/route/workbook_writer.h"
#include "io/writers/text.h"

namespace tspcp {
namespace {

constexpr int kWidestColumn = 40;  // in characters; a long note should not push the times off the screen
constexpr std::size_t kExactDigits = 15;  // a spreadsheet rounds away any more

struct CellValue {
  double number = 0;
  std::string format;
};

bool is_digits(std::string_view text) {
  return !text.empty() && text.find_first_not_of("0123456789") == std::string_view::npos;
}

// "-12.50" gives -12.5, to be shown with two decimals.
std::optional<CellValue> number_in(std::string text, char decimal_mark) {
  const std::vector<std::string_view> parts =
      pieces(std::string_view(text).substr(text.starts_with('-') ? 1 : 0), decimal_mark);
  if (parts.size() > 2 || !std::ranges::all_of(parts, is_digits)) return std::nullopt;
  if (parts[0].size() > 1 && parts[0].starts_with('0')) return std::nullopt;
  const std::string format = parts.size() == 1 ? "0" : "0." + std::string(parts[1].size(), '0');
  std::ranges::replace(text, decimal_mark, '.');
  return CellValue{std::strtod(text.c_str(), nullptr), format};
}

// "7:30" or "25:10:00", in days. The brackets let the hours run on past midnight.
std::optional<CellValue> clock_in(const std::string& text) {
  const std::vector<std::string_view> parts = pieces(text, ':');
  if (parts.size() < 2 || parts.size() > 3 || !std::ranges::all_of(parts, is_digits)) return std::nullopt;
  double seconds = 0;
  for (std::size_t i = 0; i < 3; ++i) {
    const double part = i < parts.size() ? std::strtod(parts[i].data(), nullptr) : 0;
    if (i > 0 && i < parts.size() && (parts[i].size() != 2 || part >= 60)) return std::nullopt;
    seconds = 60 * seconds + part;
  }
  const std::string hours = parts[0].starts_with('0') ? "[hh]" : "[h]";
  return CellValue{seconds / 86400, hours + (parts.size() == 2 ? ":mm" : ":mm:ss")};
}

// Empty if the cell is text.
std::optional<CellValue> value_in(const std::string& cell, const RouteColumn& column, char decimal_mark) {
  using enum RouteColumn::Kind;
  if (column.kind == kNumber) return number_in(cell, '.');
  if (column.kind == kClock) return clock_in(cell);
  if (column.kind == kText || column.role == "name") return std::nullopt;

  // Elsewhere than in a window, "5:00" may be five minutes, or no time at all.
  const bool in_window = column.role.starts_with("earliest") || column.role.starts_with("latest");
  if (in_window && cell.find(':') != std::string::npos) return clock_in(cell);
  // The ids 1.1 and 1.10 differ, and a long code needs its last digits, unlike a coordinate.
  if (column.role == "id" && !is_digits(cell)) return std::nullopt;
  if ((column.role.empty() || column.role == "id") && cell.size() > kExactDigits) return std::nullopt;
  return number_in(cell, decimal_mark);
}

}  // namespace

void write_route_xlsx(TextOutput& out, const Itinerary& itinerary) {
  const std::vector<RouteColumn> columns = route_columns(itinerary);
  const TextTable* const table = itinerary.instance.stop_table.get();
  const char decimal_mark = table != nullptr ? table->notation().decimal_mark : '.';

  WorkbookWriter workbook("Route");
  std::vector<bool> holds_text(columns.size());
  for (int i = 0; i < std::ssize(columns); ++i) {
    int width = text_width(columns[i].heading);
    itinerary.for_each_row([&](const Step& step) {
      const std::string cell = columns[i].cell(step);
      width = std::max(width, text_width(cell));
      if (!holds_text[i] && !cell.empty() && columns[i].kind == RouteColumn::Kind::kInput)
        holds_text[i] = !value_in(cell, columns[i], decimal_mark);
    });
    workbook.write_heading(i, columns[i].heading, std::min(width, kWidestColumn) + 2);
  }
  int row = 0;
  itinerary.for_each_row([&](const Step& step) {
    ++row;
    for (int i = 0; i < std::ssize(columns); ++i) {
      const std::string cell = columns[i].cell(step);
      if (const auto value = holds_text[i] ? std::nullopt : value_in(cell, columns[i], decimal_mark)) {
        workbook.write_number(row, i, value->number, value->format);
      } else {
        workbook.write_text(row, i, cell);
      }
    }
  });
  workbook.finish(out);
}

}  // namespace tspcp
