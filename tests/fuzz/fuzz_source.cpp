// gzip, the text encodings and decimal numbers.
#include "core/problem/decimal.h"
#include "tests/fuzz/harness.h"

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  using namespace tspcp;
  try {
    const Source source = fuzz::source_of(data, size);
    fuzz::require(source.text.find_first_of(std::string("\r\0", 2)) == std::string::npos,
                  "the text is clean");

    const std::optional<Decimal> number = parse_decimal(source.text);
    if (!number) return 0;
    const int decimals = static_cast<int>(size % 19);
    const std::optional<std::int64_t> scaled = rescale(*number, decimals);
    if (!scaled) return 0;
    const std::optional<Decimal> again = parse_decimal(format_decimal(*scaled, decimals));
    fuzz::require(again && rescale(*again, decimals) == scaled, "a formatted number reads back");
  } catch (const InputError&) {
  }
  return 0;
}
