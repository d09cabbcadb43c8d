// The XML inside a workbook. Changing the bytes of an archive would only break its checksums, so the input
// is the sheet, the shared strings and the styles, with "~" between them, and is packed here.
#include <algorithm>

#include "tests/fuzz/harness.h"
#include "tests/io/readers/packing.h"

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  using namespace tspcp;
  packing::Files files = {
      {"xl/workbook.xml", R"(<workbook><sheets><sheet name="S" r:id="1"/></sheets></workbook>)"},
      {"xl/_rels/workbook.xml.rels", R"(<R><Relationship Id="1" Target="sheet.xml"/></R>)"}};
  std::string_view rest(reinterpret_cast<const char*>(data), size);
  for (const char* name : {"xl/sheet.xml", "xl/sharedStrings.xml", "xl/styles.xml"}) {
    const std::size_t end = std::min(rest.find('~'), rest.size());
    if (end > 0) files.emplace_back(name, rest.substr(0, end));
    rest.remove_prefix(std::min(end + 1, rest.size()));
  }
  try {
    const Source source = decode_source("fuzz", packing::pack(files));
    fuzz::require_valid(read_instance(source, fuzz::options_for(source)));
  } catch (const InputError&) {
  }
  return 0;
}
