#include "io/readers/sources/workbook.h"

#include <algorithm>
#include <map>
#include <memory>
#include <utility>

#include "io/limits.h"
#include "io/readers/sources/workbook_cells.h"
#include "io/readers/text/spelling.h"

namespace tspcp::readers {
namespace {

constexpr const char* kWorkbookPart = "xl/workbook.xml";
constexpr std::size_t kMostSheetsToOpen = 100;

// One XML file of the archive. Its root is null if the archive lacks it.
class XmlPart {
 public:
  XmlPart(ZipArchive& archive, const std::string& name) : source_(archive.text_of(name)) {
    if (source_) document_ = std::make_unique<XmlText>(Input(*source_), name);
  }
  XmlPart(const XmlPart&) = delete;
  XmlPart& operator=(const XmlPart&) = delete;

  XmlNode root() const { return document_ ? document_->root() : XmlNode(); }

 private:
  std::optional<Source> source_;
  std::unique_ptr<XmlText> document_;
};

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

// A cell that is merged with those under it shows its value in all of them, but stores it only in the first.
class MergedCells {
 public:
  explicit MergedCells(XmlNode worksheet) {
    for (const XmlNode merge : child_named(worksheet, "mergeCells")) {
      const std::string_view range = attribute_named(merge, "ref");
      const CellAddress first = parse_address(range.substr(0, range.find(':')));
      const CellAddress last = parse_address(range.substr(range.find(':') + 1));
      if (last.row > first.row && last.column == first.column)
        last_rows_[{first.row, first.column}] = last.row;
    }
  }

  // To be called for each row in turn, with the cells that it stores, by column.
  void fill(long row, std::vector<std::pair<int, std::string>>& cells) {
    if (last_rows_.empty() || cells.empty()) return;
    std::erase_if(open_, [row](const auto& merge) { return merge.second.first < row; });
    const std::size_t stored = cells.size();
    for (const auto& [column, merge] : open_) cells.emplace_back(column, merge.second);
    for (std::size_t k = 0; k < stored; ++k) {
      const auto merge = last_rows_.find({row, cells[k].first});
      if (merge != last_rows_.end()) open_[cells[k].first] = {merge->second, cells[k].second};
    }
    std::ranges::stable_sort(cells, {}, &std::pair<int, std::string>::first);
  }

 private:
  std::map<std::pair<long, int>, long> last_rows_;    // by the row and the column of the first cell
  std::map<int, std::pair<long, std::string>> open_;  // by column: the last row, and the value
};

Sheet read_worksheet(const Input& input, XmlNode worksheet, const WorkbookCells& reader) {
  TableBuilder builder(input);
  MergedCells merged(worksheet);
  std::vector<std::pair<int, std::string>> cells;
  long row = 0;
  long first_hidden = 0;
  for (const XmlNode element : child_named(worksheet, "sheetData")) {
    row = std::max(row + 1, parse_address(attribute_named(element, "r")).row);
    cells.clear();
    int column = -1;
    std::size_t bytes = 0;
    for (const XmlNode cell : element) {
      if (local_name(cell) != "c") continue;
      column = std::max(column + 1, parse_address(attribute_named(cell, "r")).column);
      std::string text = reader.text_of(cell);
      limit_table_size(input, bytes += text.size());
      if (!text.empty()) cells.emplace_back(column, std::move(text));
    }
    merged.fill(row, cells);
    if (first_hidden == 0 && !cells.empty() && is_one_of(attribute_named(element, "hidden"), "1 true"))
      first_hidden = row;
    builder.start_row(row);
    for (const auto& [at, text] : cells) builder.set(at, text);
  }
  Sheet sheet{builder.finish()};
  if (first_hidden > 0)
    sheet.warnings.push_back(
        "row " + std::to_string(first_hidden) +
        " is hidden or filtered out, but all rows are read; delete those that should not count");
  return sheet;
}

bool holds_data(XmlNode worksheet) {
  const auto is_value = [](XmlNode node) { return local_name(node) == "v" || local_name(node) == "is"; };
  return !child_named(worksheet, "sheetData").find_node(is_value).empty();
}

class Workbook {
 public:
  Workbook(const Input& input, ZipArchive& archive)
      : input_(input),
        archive_(archive),
        workbook_(archive, kWorkbookPart),
        relations_(archive, "xl/_rels/workbook.xml.rels") {
    for (const XmlNode sheet : descendants_named(child_named(workbook_.root(), "sheets"), "sheet")) {
      names_.emplace_back(attribute_named(sheet, "name"));
      sheets_.push_back(sheet);
    }
  }

  Sheet read_named(const std::string& name) {
    auto found = std::ranges::find(names_, name);
    if (found == names_.end() && !folded(name).empty())
      found = std::ranges::find(names_, folded(name), folded);
    if (found == names_.end())
      input_.fail("--sheet " + excerpt(name) + " names no sheet; they are " + excerpts(names_) +
                  did_you_mean(name, names_));
    const XmlPart part(archive_, path_of(sheets_[found - names_.begin()]));
    if (!holds_data(part.root())) input_.fail("the sheet " + excerpt(*found) + " is empty");
    return read(part.root());
  }

  Sheet read_first() {
    std::optional<Sheet> sheet;
    std::vector<std::string> filled;
    for (std::size_t k = 0; k < std::min(sheets_.size(), kMostSheetsToOpen); ++k) {
      if (is_one_of(attribute_named(sheets_[k], "state"), "hidden veryHidden")) continue;
      const XmlPart part(archive_, path_of(sheets_[k]));
      if (!holds_data(part.root())) continue;
      filled.push_back(names_[k]);
      if (!sheet) sheet = read(part.root());
    }
    if (!sheet) input_.fail("the workbook has no visible sheet that holds data");
    if (filled.size() > 1) {
      sheet->other_choice = "the sheet " + excerpt(filled.front()) + " is read, and not " +
                            excerpts({filled.begin() + 1, filled.end()}) + "; --sheet NAME chooses one";
    }
    return std::move(*sheet);
  }

 private:
  // The file that the workbook refers to, by the relation's id or by the end of its type.
  std::string find_target(std::string_view attribute, std::string_view value) const {
    for (const XmlNode relation : relations_.root()) {
      const std::string_view found = attribute_named(relation, attribute);
      if (attribute == "Type" ? !found.ends_with(value) : found != value) continue;
      const std::string target(attribute_named(relation, "Target"));
      return target.starts_with('/') ? target.substr(1) : "xl/" + target;
    }
    return "";
  }

  std::string path_of(XmlNode sheet) const {
    const std::string path = find_target("Id", attribute_named(sheet, "id"));
    const auto is_it = [wanted = lower_case(path)](const std::string& name) {
      return lower_case(name) == wanted;
    };
    if (std::ranges::none_of(archive_.names(), is_it))
      input_.fail("the workbook is damaged: it lacks the sheet " + excerpt(attribute_named(sheet, "name")));
    return path;
  }

  Sheet read(XmlNode worksheet) {
    const std::string strings = find_target("Type", "/sharedStrings");
    const std::string styles = find_target("Type", "/styles");
    const WorkbookCells cells(XmlPart(archive_, strings.empty() ? "xl/sharedStrings.xml" : strings).root(),
                              XmlPart(archive_, styles.empty() ? "xl/styles.xml" : styles).root(),
                              workbook_.root());
    return read_worksheet(input_, worksheet, cells);
  }

  const Input& input_;
  ZipArchive& archive_;
  XmlPart workbook_;
  XmlPart relations_;
  std::vector<std::string> names_;
  std::vector<XmlNode> sheets_;
};

}  // namespace

bool is_workbook(const ZipArchive& archive) { return std::ranges::count(archive.names(), kWorkbookPart) > 0; }

Sheet workbook_sheet(const Input& input, ZipArchive& archive, const std::string& name) {
  Workbook workbook(input, archive);
  return name.empty() ? workbook.read_first() : workbook.read_named(name);
}

}  // namespace tspcp::readers
