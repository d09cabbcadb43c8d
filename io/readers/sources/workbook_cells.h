// Turns the cells of a workbook into the text that a person sees in them.
#pragma once

#include <string>
#include <vector>

#include "io/readers/text/xml_text.h"

namespace tspcp::readers {

// Times and dates are stored as numbers of days; only the format of a cell says that it is one.
enum class CellFormat { kNumber, kPadded, kTime, kDate, kDateAndTime };

class WorkbookCells {
 public:
  // The roots of sharedStrings.xml, styles.xml and workbook.xml. The first two may be null.
  WorkbookCells(XmlNode shared_strings, XmlNode styles, XmlNode workbook);

  // Times come out as in "8:30", and dates as in "2026-03-02 8:30". A formula that has no stored value comes
  // out as "=A1+B1", so that it cannot pass for an empty cell.
  std::string text_of(XmlNode cell) const;

 private:
  std::string number_text(std::string_view value, CellFormat format) const;

  std::vector<std::string> strings_;
  std::vector<CellFormat> formats_;  // of each style
  bool counts_from_1904_;
};

}  // namespace tspcp::readers
