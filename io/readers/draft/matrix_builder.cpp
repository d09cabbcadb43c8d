#include "io/readers/draft/matrix_builder.h"

#include <utility>

#include "io/limits.h"

namespace tspcp::readers {
namespace {

int within_matrix_limit(const Input& input, int size) {
  input.limit_nodes({}, size, kMaxMatrixNodes, "a matrix");
  return size;
}

}  // namespace

MatrixBuilder::MatrixBuilder(const Input& input, const ReadOptions& options, int size)
    : size_(within_matrix_limit(input, size)), entries_(input, options, index(size, 0), size) {}

bool MatrixBuilder::has_one_triangle() const {
  bool below = false;
  bool above = false;
  for (int row = 0; row < size_ && !(below && above); ++row) {
    for (int column = 0; column < row; ++column) {
      below = below || entries_.has(index(row, column));
      above = above || entries_.has(index(column, row));
    }
  }
  return below != above;
}

void MatrixBuilder::mirror() {
  for (int row = 0; row < size_; ++row) {
    for (int column = 0; column < row; ++column) {
      std::size_t given = index(row, column);
      std::size_t image = index(column, row);
      if (!entries_.has(given)) std::swap(given, image);
      entries_.copy(given, image);
    }
  }
}

void MatrixBuilder::store(EntryUse use, Draft& draft) {
  ScaledEntries scaled = entries_.finish(use, draft);
  store_weights(use, Weights::packed_matrix(size_, std::move(scaled.values)), scaled.decimals, draft);
}

}  // namespace tspcp::readers
