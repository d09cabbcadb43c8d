#include "io/readers/sources/worksheet.h"

#include <algorithm>
#include <map>
#include <set>
#include <utility>

#include "io/limits.h"
#include "io/readers/tables/amounts.h"

namespace tspcp::readers {
namespace {

constexpr const char* kHowToCalculate = "open the workbook in a spreadsheet program, recalculate and save it";

using RowCells = std::vector<std::pair<int, std::string>>;  // by column

struct CellAddress {
  int column = -1;  // from 0
  long row = 0;     // from 1
};

// "B7". Either part may be absent.
CellAddress parse_address(std::string_view text) {
  CellAddress address;
  for (const char letter : take_while(text, is_letter))
    address.column = std::min((address.column + 1) * 26 + lower_case(letter) - 'a', kMaxColumns);
  address.row = std::min<std::int64_t>(parse_digits(text).value_or(0), kMaxRows);
  return address;
}

// Merged cells show one value, which only the first of them stores. It holds for each of their rows. An
// amount among other cells also holds for each column that is in use, but a title or a heading is said once.
class MergedCells {
 public:
  explicit MergedCells(XmlNode worksheet) {
    for (const XmlNode merge : child_named(worksheet, "mergeCells")) {
      const std::string_view range = attribute_named(merge, "ref");
      const CellAddress first = parse_address(range.substr(0, range.find(':')));
      last_cells_[{first.row, first.column}] = parse_address(range.substr(range.find(':') + 1));
    }
  }

  // To be called for each row in turn, with the cells that it stores.
  void fill(long row, RowCells& cells) {
    if (last_cells_.empty() || cells.empty()) return;
    std::erase_if(open_, [row](const auto& merge) { return merge.second.first < row; });
    for (const auto& [column, text] : cells) {
      used_columns_.insert(column);
      const auto merge = last_cells_.find({row, column});
      if (merge == last_cells_.end()) continue;
      const int last = cells.size() > 1 && is_amount(text) ? merge->second.column : column;
      for (auto at = used_columns_.find(column); at != used_columns_.end() && *at <= last; ++at)
        open_[*at] = {merge->second.row, text};
    }
    for (const auto& [column, merge] : open_) cells.emplace_back(column, merge.second);
    std::ranges::stable_sort(cells, {}, &RowCells::value_type::first);
  }

 private:
  std::map<std::pair<long, int>, CellAddress> last_cells_;  // by the row and the column of the first
  std::map<int, std::pair<long, std::string>> open_;        // by column: the last row, and the value
  std::set<int> used_columns_;
};

// A program that writes formulas without calculating them stores no value, or 0 for each.
class Formulas {
 public:
  void observe(XmlNode cell, CellAddress address, std::string_view text) {
    const XmlNode formula = child_named(cell, "f");
    if (!formula) return;
    const auto in_words = [&] {
      return "line " + std::to_string(address.row) + ": the formula " + excerpt("=" + text_in(formula));
    };
    const XmlNode value = child_named(cell, "v");
    if (text.starts_with('=') && value.text().empty()) {
      if (first_without_value_.empty()) first_without_value_ = in_words();
    } else if (parse_integer(value.child_value()) != 0 || attribute_named(cell, "t") == "s") {
      calculated_.insert(address.column);
    } else if (!first_zeros_.contains(address.column)) {
      first_zeros_[address.column] = in_words();
    }
  }

  void report(bool awaits_calculation, Sheet& sheet) const {
    if (!first_without_value_.empty())
      sheet.warnings.push_back(first_without_value_ + " was never calculated; " + kHowToCalculate);
    for (const auto& [column, formula] : first_zeros_) {
      if (awaits_calculation ? calculated_.contains(column) : !calculated_.empty()) continue;
      sheet.doubts.push_back({column, formula +
                                          " is stored as 0, like all in its column, and is read so; if " +
                                          "they were never calculated, " + kHowToCalculate});
    }
  }

 private:
  std::string first_without_value_;
  std::map<int, std::string> first_zeros_;  // by column
  std::set<int> calculated_;                // the columns in which a formula gave something else
};

}  // namespace

bool holds_data(XmlNode worksheet) {
  const auto is_value = [](XmlNode node) { return is_one_of(local_name(node), "v is f"); };
  return !child_named(worksheet, "sheetData").find_node(is_value).empty();
}

Sheet read_worksheet(const Input& input, XmlNode worksheet, WorkbookCells& cells, bool awaits_calculation) {
  TableBuilder builder(input);
  MergedCells merged(worksheet);
  Formulas formulas;
  std::map<int, const NumberFormat*> unread_formats;  // by column
  RowCells texts;
  long row = 0;
  long first_hidden = 0;
  for (const XmlNode element : child_named(worksheet, "sheetData")) {
    row = std::max(row + 1, parse_address(attribute_named(element, "r")).row);
    texts.clear();
    int column = -1;
    std::size_t bytes = 0;
    for (const XmlNode cell : element) {
      if (local_name(cell) != "c") continue;
      column = std::max(column + 1, parse_address(attribute_named(cell, "r")).column);
      auto [text, unread_format] = cells.text_of(cell);
      limit_table_size(input, bytes += text.size());
      formulas.observe(cell, {column, row}, text);
      if (unread_format != nullptr) unread_formats[column] = unread_format;
      if (!text.empty()) texts.emplace_back(column, std::move(text));
    }
    merged.fill(row, texts);
    if (first_hidden == 0 && !texts.empty() && is_true(attribute_named(element, "hidden")))
      first_hidden = row;
    builder.start_row(row);
    for (const auto& [at, text] : texts) builder.set(at, text);
  }

  Sheet sheet{builder.finish()};
  if (first_hidden > 0)
    sheet.warnings.push_back(
        "row " + std::to_string(first_hidden) +
        " is hidden or filtered out, but all rows are read; delete those that should not count");
  formulas.report(awaits_calculation, sheet);
  for (const auto& [column, format] : unread_formats) {
    sheet.doubts.push_back({column, "the number format " + excerpt(format->code()) +
                                        " is not understood, so its cells are read as the bare numbers"});
  }
  return sheet;
}

}  // namespace tspcp::readers
