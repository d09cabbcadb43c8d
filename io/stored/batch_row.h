// The rows of a batch, from the documents that its runs stored. The caller adds the file, the configuration,
// the seed and the best known value. Both readers throw InputError.
#pragma once

#include <string>
#include <vector>

#include "io/writers/batch_summary.h"

namespace tspcp {

// One row for the result of a solve.
std::vector<BatchRow> read_solve_rows(const std::string& path);

// A row for each bound in what `tspcp bounds` writes.
std::vector<BatchRow> read_bounds_rows(const std::string& path);

// Whether the run went on to its end or its limit, so that there is no need to repeat it.
bool is_finished(const BatchRow& row);

}  // namespace tspcp
