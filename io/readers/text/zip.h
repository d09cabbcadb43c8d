// The files inside a zip archive, which is what a workbook or a KMZ file is.
#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "io/readers/text/input.h"

namespace tspcp::readers {

bool is_zip(std::string_view bytes);

// Refers to the archive of `source`. Every function throws InputError if that is damaged.
class ZipArchive {
 public:
  explicit ZipArchive(const Source& source);

  const std::vector<std::string>& names() const { return names_; }

  // The text of one file, decoded like any other; empty if there is none of that name. All that is
  // unpacked from one archive is limited to kMaxFileBytes.
  std::optional<Source> text_of(const std::string& name);

 private:
  const Source& source_;
  std::vector<std::string> names_;
  std::size_t unpacked_ = 0;
};

}  // namespace tspcp::readers
