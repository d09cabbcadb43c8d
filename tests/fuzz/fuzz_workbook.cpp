// The XML inside a workbook. Changing the bytes of an archive would only break its checksums, so the input
// is the sheet, the shared strings and the styles, with "~" between them, and is packed here.
#include <zlib.h>

#include <algorithm>
#include <utility>
#include <vector>

#include "tests/fuzz/harness.h"

namespace {

// The number in `size` bytes, the lowest first.
std::string field(std::uint64_t number, int size) {
  std::string bytes;
  for (int k = 0; k < size; ++k, number >>= 8) bytes += static_cast<char>(number & 0xFF);
  return bytes;
}

// A zip archive without compression.
std::string pack(const std::vector<std::pair<std::string, std::string>>& files) {
  std::string body;
  std::string directory;
  for (const auto& [name, text] : files) {
    const uLong checksum = crc32(0, reinterpret_cast<const Bytef*>(text.data()), text.size());
    const std::string entry = field(20, 2) + field(0, 8) + field(checksum, 4) + field(text.size(), 4) +
                              field(text.size(), 4) + field(name.size(), 2) + field(0, 2);
    directory.append("PK\x01\x02").append(field(20, 2)).append(entry).append(field(0, 10));
    directory.append(field(body.size(), 4)).append(name);
    body.append("PK\x03\x04").append(entry).append(name).append(text);
  }
  return body + directory + "PK\x05\x06" + field(0, 4) + field(files.size(), 2) + field(files.size(), 2) +
         field(directory.size(), 4) + field(body.size(), 4) + field(0, 2);
}

}  // namespace

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  using namespace tspcp;
  std::vector<std::pair<std::string, std::string>> files = {
      {"xl/workbook.xml", R"(<workbook><sheets><sheet name="S" r:id="1"/></sheets></workbook>)"},
      {"xl/_rels/workbook.xml.rels", R"(<R><Relationship Id="1" Target="sheet.xml"/></R>)"}};
  std::string_view rest(reinterpret_cast<const char*>(data), size);
  for (const char* name : {"xl/sheet.xml", "xl/sharedStrings.xml", "xl/styles.xml"}) {
    const std::size_t end = std::min(rest.find('~'), rest.size());
    if (end > 0) files.emplace_back(name, rest.substr(0, end));
    rest.remove_prefix(std::min(end + 1, rest.size()));
  }
  try {
    const Source source = decode_source("fuzz", pack(files));
    fuzz::require_valid(read_instance(source, fuzz::options_for(source)));
  } catch (const InputError&) {
  }
  return 0;
}
