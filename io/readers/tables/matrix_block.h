// Finds a matrix on a sheet that holds more: workings below or beside it, or several rows of labels.
#pragma once

#include <optional>

#include "io/readers/tables/matrix_shape.h"

namespace tspcp::readers {

// Empty unless it fits better than `whole`, the shape of the entire table. The shape warns of what it leaves
// out. A matrix that only lacks a row or a column is not found, for its last column or row is no workings.
std::optional<MatrixShape> find_matrix_block(const MatrixShape& whole);

}  // namespace tspcp::readers
