// The file of `--stops`, added to a matrix.
#include "tests/fuzz/harness.h"

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  using namespace tspcp;
  static const Source matrix = decode_source("matrix", ",A,B,C\nA,0,5,7\nB,4,0,2.5\nC,,3,0\n");
  try {
    const Source stops = fuzz::source_of(data, size);
    ReadOptions options = fuzz::options_for(stops);
    options.stops = stops;
    fuzz::require_valid(read_instance(matrix, options));
  } catch (const InputError&) {
  }
  return 0;
}
