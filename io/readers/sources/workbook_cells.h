// Turns the cells of a workbook into the text that a person sees in them.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "io/readers/sources/number_format.h"
#include "io/readers/text/xml_text.h"

namespace tspcp::readers {

struct CellText {
  std::string text;
  // Null, unless the format adds something that is not understood. The text is then the bare number.
  const NumberFormat* unread_format = nullptr;
};

class WorkbookCells {
 public:
  // Each is the root of its part. The first two may be null, and the last must outlive this.
  WorkbookCells(XmlNode shared_strings, XmlNode styles, XmlNode workbook, XmlNode worksheet);

  // Times come out as in "8:30", and dates as in "2026-03-02 8:30". A formula that has no stored value comes
  // out as "=A1+B1", so that it cannot pass for an empty cell.
  CellText text_of(XmlNode cell);

 private:
  const NumberFormat& format_of(XmlNode cell) const;
  std::string moment_text(double days, const FormatSection& section);
  bool has_date_before_calendar();

  std::vector<std::string> strings_;
  std::vector<NumberFormat> formats_;  // of each style, and then of a cell with an unknown one
  bool counts_from_1904_;
  XmlNode worksheet_;
  std::optional<bool> has_date_before_calendar_;
};

}  // namespace tspcp::readers
