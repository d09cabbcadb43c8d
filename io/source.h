// The one place where bytes become text. The work is done in io/readers/text/.
#pragma once

#include <string>
#include <vector>

namespace tspcp {

// The name of standard input in messages.
inline constexpr const char* kStandardInput = "stdin";

// A file's content as UTF-8 with '\n' line ends and no byte-order mark.
struct Source {
  std::string file;  // as it is named in messages
  std::string text;
  std::vector<std::string> warnings;
  std::string archive;  // the bytes of a workbook or another zip archive, which has no text of its own
};

// Unpacks gzip and decodes UTF-8, UTF-16 or Windows-1252. Throws InputError.
Source decode_source(std::string file, std::string bytes);

// The same for a path; "-" is standard input.
Source load_source(const std::string& path);

}  // namespace tspcp
