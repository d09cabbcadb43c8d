// A workbook of one sheet, which libxlsxwriter writes.
//
// That library is loaded when the first workbook is made. Debian has it only as a shared library, which
// brings OpenSSL with it, and linking those would add a fifth to the time of every small solve.
#pragma once

#include <map>
#include <string>
#include <string_view>

#include "io/writers/text_output.h"

struct lxw_format;
struct lxw_workbook;
struct lxw_worksheet;

namespace tspcp {

// Why no workbook can be written on this machine; empty if one can.
std::string why_no_workbook();

// Rows and columns count from 0, and the rows are written in order. Every function throws OutputError.
class WorkbookWriter {
 public:
  explicit WorkbookWriter(const std::string& sheet_name);
  WorkbookWriter(const WorkbookWriter&) = delete;
  WorkbookWriter& operator=(const WorkbookWriter&) = delete;
  ~WorkbookWriter();

  // Goes in row 0, in bold, and stays in view. The width is in characters.
  void write_heading(int column, std::string_view text, int width);
  // Whatever it looks like, the text never becomes a number or a formula.
  void write_text(int row, int column, std::string_view text);
  // `format` is a spreadsheet's code, such as "0.00" or "[h]:mm".
  void write_number(int row, int column, double number, const std::string& format);

  // Ends the work, and passes on the bytes of the file.
  void finish(TextOutput& out);

 private:
  void write_string(int row, int column, std::string_view text, lxw_format* format);

  int file_;  // in memory
  lxw_workbook* workbook_ = nullptr;
  lxw_worksheet* sheet_ = nullptr;
  lxw_format* bold_ = nullptr;
  std::map<std::string, lxw_format*> number_formats_;
};

}  // namespace tspcp
