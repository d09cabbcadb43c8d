// The files inside a zip archive, which is what a workbook or a KMZ file is.
#pragma once

#include <map>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "io/readers/text/input.h"
#include "io/readers/text/text.h"

namespace tspcp::readers {

bool is_zip(std::string_view bytes);

// The name of the file that a reference in the file `from` leads to, such as "../my%20layers/a.kml".
std::string resolve_part(std::string_view from, std::string_view reference);

// Refers to the archive of `source`. Every function throws InputError if that is damaged.
class ZipArchive {
 public:
  explicit ZipArchive(const Source& source);

  // With "/" between folders, however the archive writes them. A name matches in any letter case.
  const std::vector<std::string>& names() const { return names_; }
  bool has(const std::string& name) const { return stored_names_.contains(lower_case(name)); }

  // The text of one file, decoded like any other; empty if there is none of that name. All that is
  // unpacked from one archive is limited to kMaxFileBytes.
  std::optional<Source> text_of(const std::string& name);

 private:
  const Source& source_;
  std::vector<std::string> names_;
  std::map<std::string, std::string> stored_names_;  // by name in lower case
  std::size_t unpacked_ = 0;
};

}  // namespace tspcp::readers
