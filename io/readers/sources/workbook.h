// An .xlsx workbook (ECMA-376, SpreadsheetML).
#pragma once

#include <string>

#include "io/readers/tables/tables.h"
#include "io/readers/text/zip.h"

namespace tspcp::readers {

bool is_workbook(ZipArchive& archive);

// The sheet of that name, or else the first visible one that holds data. Messages name a row as its line.
Sheet workbook_sheet(const Input& input, ZipArchive& archive, const std::string& name);

}  // namespace tspcp::readers
