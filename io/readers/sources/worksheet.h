// One sheet of a workbook as a table.
#pragma once

#include "io/readers/sources/workbook_cells.h"
#include "io/readers/tables/tables.h"

namespace tspcp::readers {

bool holds_data(XmlNode worksheet);

// `awaits_calculation` says that the workbook asks for its formulas to be calculated when it is opened.
Sheet read_worksheet(const Input& input, XmlNode worksheet, WorkbookCells& cells, bool awaits_calculation);

}  // namespace tspcp::readers
