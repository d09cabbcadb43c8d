// Collects the entries of a matrix as they are written, and scales them to common decimals.
#pragma once

#include <cstdint>
#include <string_view>
#include <vector>

#include "io/readers/draft/draft.h"
#include "io/readers/text/input.h"
#include "io/readers/text/text.h"

namespace tspcp::readers {

// "inf", "Infinity" or the sign for it.
bool is_infinity(std::string_view word);

// What people put on a diagonal in place of a number: "-", "x", "NaN", "inf" and the like.
bool is_placeholder(std::string_view word);

// An arc whose entry is never set is missing. The caller makes sure that the file is long enough to
// hold the matrix, for the constructor takes its memory.
class MatrixBuilder {
 public:
  MatrixBuilder(const Input& input, int size);

  void set(int from, int to, Token token) {
    const std::optional<std::int64_t> whole = parse_digits(token.text);
    if (whole && *whole <= largest_allowed_) {
      if (from != to) cells_.set(index(from, to), *whole);
    } else {
      set_unusual(from, to, token);
    }
  }

  // For a matrix of which one triangle was set: copies each entry to its mirror image.
  void mirror();

  // Either one ends the builder's use. The times come after the costs.
  void store_as_costs(const ReadOptions& options, Draft& draft);
  void store_as_times(const ReadOptions& options, Draft& draft);

 private:
  std::size_t index(int from, int to) const { return static_cast<std::size_t>(from) * size_ + to; }
  void set_unusual(int from, int to, Token token);
  int choose_decimals(const ReadOptions& options) const;
  int scale(const ReadOptions& options, std::string_view what, Draft& draft);

  const Input& input_;
  int size_;
  std::int64_t largest_allowed_;
  PackedIntegers cells_;                // the digits of each entry
  std::vector<std::uint8_t> decimals_;  // of each entry; empty while all are whole
  std::string_view first_negative_;
};

}  // namespace tspcp::readers
