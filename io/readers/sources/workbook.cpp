#include "io/readers/sources/workbook.h"

#include <algorithm>
#include <memory>
#include <utility>

#include "io/readers/sources/worksheet.h"
#include "io/readers/text/spelling.h"

namespace tspcp::readers {
namespace {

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

// The files that a file of the package refers to (ECMA-376 Part 2). Their names are the writer's choice.
class Relationships {
 public:
  // Those of the package itself have an empty `part`.
  Relationships(ZipArchive& archive, const std::string& part)
      : part_(part),
        list_(archive, resolve_part(part, "_rels/") + part.substr(part.rfind('/') + 1) + ".rels") {}

  // Empty if there is none.
  std::string with_id(std::string_view id) const {
    return target_of(list_.root().find_child([id](XmlNode one) { return attribute_named(one, "Id") == id; }));
  }
  // The strict and the transitional form of a type end in the same way.
  std::string of_type(std::string_view ending, const std::string& usual) const {
    const XmlNode found = list_.root().find_child(
        [ending](XmlNode one) { return attribute_named(one, "Type").ends_with(ending); });
    return found ? target_of(found) : usual;
  }

 private:
  std::string target_of(XmlNode relationship) const {
    return relationship ? resolve_part(part_, attribute_named(relationship, "Target")) : "";
  }

  std::string part_;
  XmlPart list_;
};

std::string main_part_of(ZipArchive& archive) {
  return Relationships(archive, "").of_type("/officeDocument", "xl/workbook.xml");
}

class Workbook {
 public:
  Workbook(const Input& input, ZipArchive& archive, const std::string& part)
      : input_(input), archive_(archive), workbook_(archive, part), relationships_(archive, part) {
    if (local_name(workbook_.root()) != "workbook")
      input.fail("this is an Office document, but no workbook; save its table as CSV or .xlsx");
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
  std::string path_of(XmlNode sheet) const {
    const std::string path = relationships_.with_id(attribute_named(sheet, "id"));
    if (!archive_.has(path))
      input_.fail("the workbook is damaged: it lacks the sheet " + excerpt(attribute_named(sheet, "name")));
    return path;
  }

  Sheet read(XmlNode worksheet) {
    WorkbookCells cells(
        XmlPart(archive_, relationships_.of_type("/sharedStrings", "xl/sharedStrings.xml")).root(),
        XmlPart(archive_, relationships_.of_type("/styles", "xl/styles.xml")).root(), workbook_.root(),
        worksheet);
    const XmlNode calculation = child_named(workbook_.root(), "calcPr");
    return read_worksheet(input_, worksheet, cells, is_true(attribute_named(calculation, "fullCalcOnLoad")));
  }

  const Input& input_;
  ZipArchive& archive_;
  XmlPart workbook_;
  Relationships relationships_;
  std::vector<std::string> names_;
  std::vector<XmlNode> sheets_;
};

}  // namespace

bool is_workbook(ZipArchive& archive) { return archive.has(main_part_of(archive)); }

Sheet workbook_sheet(const Input& input, ZipArchive& archive, const std::string& name) {
  const std::string part = main_part_of(archive);
  if (part.ends_with(".bin")) input.fail("this is a binary .xlsb workbook; save it as .xlsx or as CSV");
  Workbook workbook(input, archive, part);
  return name.empty() ? workbook.read_first() : workbook.read_named(name);
}

}  // namespace tspcp::readers
