#include "io/writers/route/workbook_writer.h"

#include <dlfcn.h>
#include <sys/mman.h>
#include <unistd.h>
#include <xlsxwriter.h>

#include <array>
#include <utility>

#include "io/writers/characters.h"
#include "io/writers/output_file.h"

// The library's function of this name, with the type that its header declares.
#define XLSXWRITER(function) reinterpret_cast<decltype(&(function))>(xlsxwriter_function(#function))

namespace tspcp {
namespace {

constexpr const char* kXlsxwriterFile = "libxlsxwriter.so." LXW_SOVERSION;

void* xlsxwriter_library() {
  static void* const library = dlopen(kXlsxwriterFile, RTLD_NOW);
  return library;
}

[[noreturn]] void fail_on_workbook(const std::string& cause) { throw OutputError("the workbook", cause); }

void* xlsxwriter_function(const char* name) {
  if (xlsxwriter_library() == nullptr) fail_on_workbook(why_no_workbook());
  void* const function = dlsym(xlsxwriter_library(), name);
  if (function == nullptr) fail_on_workbook(std::string(kXlsxwriterFile) + " lacks " + name);
  return function;
}

void require_success(lxw_error error) {
  if (error == LXW_ERROR_WORKSHEET_INDEX_OUT_OF_RANGE || error == LXW_ERROR_MAX_STRING_LENGTH_EXCEEDED) {
    fail_on_workbook(
        "a sheet holds 1,048,576 rows, 16,384 columns and 32,767 characters in a cell; a .csv route has no "
        "limit");
  }
  if (error != LXW_NO_ERROR) fail_on_workbook(XLSXWRITER(lxw_strerror)(error));
}

// The library escapes control characters, but passes on the others that XML forbids. It also leaves a
// literal "_x0041_" as it is, which a spreadsheet would show as "A".
std::string workbook_text(std::string_view text) {
  std::string safe;
  while (!text.empty()) {
    const bool like_escape =
        text.starts_with("_x") && text.find_first_not_of("0123456789abcdefABCDEF", 2) == 6 && text[6] == '_';
    const Character character = take_character(text);
    const char32_t code = character.code;
    const bool forbidden = code == 0 || code == 0xFFFE || code == 0xFFFF || code == kBrokenCharacter;
    safe += like_escape ? "_x005F_" : forbidden ? "\uFFFD" : character.bytes;
  }
  return safe;
}

}  // namespace

std::string why_no_workbook() {
  if (xlsxwriter_library() != nullptr) return "";
  return std::string("the library ") + kXlsxwriterFile + " is not installed; a .csv route needs none";
}

// The library writes only to a file that it opens by name, so it is given the name of one in memory.
WorkbookWriter::WorkbookWriter(const std::string& sheet_name) {
  const auto open_workbook = XLSXWRITER(workbook_new);
  file_ = memfd_create("workbook", MFD_CLOEXEC);
  if (file_ >= 0) workbook_ = open_workbook(("/proc/self/fd/" + std::to_string(file_)).c_str());
  if (workbook_ == nullptr) fail_on_workbook("there is no room for it in memory");
  sheet_ = XLSXWRITER(workbook_add_worksheet)(workbook_, sheet_name.c_str());
  bold_ = XLSXWRITER(workbook_add_format)(workbook_);
  XLSXWRITER(format_set_bold)(bold_);
  XLSXWRITER(worksheet_freeze_panes)(sheet_, 1, 0);
}

WorkbookWriter::~WorkbookWriter() {
  if (workbook_ != nullptr) XLSXWRITER(lxw_workbook_free)(workbook_);
  close(file_);
}

void WorkbookWriter::write_heading(int column, std::string_view text, int width) {
  write_string(0, column, text, bold_);
  require_success(XLSXWRITER(worksheet_set_column)(sheet_, column, column, width, nullptr));
}

void WorkbookWriter::write_text(int row, int column, std::string_view text) {
  write_string(row, column, text, nullptr);
}

void WorkbookWriter::write_string(int row, int column, std::string_view text, lxw_format* format) {
  static const auto write = XLSXWRITER(worksheet_write_string);
  require_success(write(sheet_, row, column, workbook_text(text).c_str(), format));
}

void WorkbookWriter::write_number(int row, int column, double number, const std::string& format) {
  static const auto write = XLSXWRITER(worksheet_write_number);
  lxw_format*& style = number_formats_[format];
  if (style == nullptr) {
    style = XLSXWRITER(workbook_add_format)(workbook_);
    XLSXWRITER(format_set_num_format)(style, format.c_str());
  }
  require_success(write(sheet_, row, column, number, style));
}

void WorkbookWriter::finish(TextOutput& out) {
  require_success(XLSXWRITER(workbook_close)(std::exchange(workbook_, nullptr)));
  std::array<char, 1 << 16> block;
  for (ssize_t count = 0; (count = read(file_, block.data(), block.size())) != 0;) {
    if (count < 0) fail_on_workbook("it cannot be read back from memory");
    out << std::string_view(block.data(), count);
  }
}

}  // namespace tspcp

#undef XLSXWRITER
