// The detection and the reader of every layout. The seeds decide which reader gets the attention.
#include "tests/fuzz/harness.h"

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  using namespace tspcp;
  try {
    const Source source = fuzz::source_of(data, size);
    fuzz::require_valid(read_instance(source, fuzz::options_for(source)));
  } catch (const InputError&) {
  }
  return 0;
}
