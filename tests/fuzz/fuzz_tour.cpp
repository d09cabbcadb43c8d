// Every form of tour, and the checker behind it.
#include "io/read_tour.h"
#include "tests/fuzz/harness.h"

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  using namespace tspcp;
  static const Instance instance = read_instance(decode_source("instance", R"({
    "costs": [[0, 5, null], [4, 0, 2.5], [7, 3, 0]], "precedences": [[1, 2]], "fixed": [[0, 1]],
    "stops": [{"name": "A"}, {"name": "B", "windows": [[6, 9]], "service": 1}, {"name": "C"}]})"));
  try {
    const Tour tour = read_tour(fuzz::source_of(data, size), instance).tour;
    const bool feasible = check_tour(instance, tour).feasible();
    fuzz::require(feasible == (tour == Tour{0, 1, 2}), "only the one feasible tour passes");
  } catch (const InputError&) {
  }
  return 0;
}
