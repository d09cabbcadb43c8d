// A square table or one triangle of it, with or without labels along the top and the side.
#pragma once

#include "io/readers/draft/draft.h"
#include "io/readers/tables/matrix_shape.h"

namespace tspcp::readers {

// The table has at least one row. Its totals are left out, if what remains is a matrix.
MatrixShape find_matrix(const Table& table);

// Throws the shape's fault, if it has one.
void read_matrix_table(const MatrixShape& shape, const ReadOptions& options, Draft& draft);

}  // namespace tspcp::readers
