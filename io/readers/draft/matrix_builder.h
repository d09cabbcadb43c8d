// The entries of a square matrix.
#pragma once

#include "io/readers/draft/entries.h"

namespace tspcp::readers {

// The caller makes sure that the file is long enough to hold the matrix, for the constructor takes its
// memory.
class MatrixBuilder {
 public:
  MatrixBuilder(const Input& input, const ReadOptions& options, int size);

  void set(int from, int to, Token token) {
    if (from == to) {
      entries_.skip(token);
      has_filled_diagonal_ =
          has_filled_diagonal_ || parse_decimal(token.text).value_or(Decimal{}).digits != 0;
    } else {
      entries_.set(index(from, to), token);
    }
  }

  // Whether the diagonal has a number other than 0.
  bool has_filled_diagonal() const { return has_filled_diagonal_; }
  // Whether all entries lie above the diagonal, or all below it.
  bool has_one_triangle() const;
  // For a matrix of which one triangle was set: copies each entry to its mirror image.
  void mirror();

  // Ends the builder's use. The times come after the costs.
  void store(EntryUse use, Draft& draft);

 private:
  std::size_t index(int from, int to) const { return static_cast<std::size_t>(from) * size_ + to; }

  int size_;
  Entries entries_;
  bool has_filled_diagonal_ = false;
};

}  // namespace tspcp::readers
