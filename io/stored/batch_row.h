#pragma once

#include <string>

#include "io/writers/batch_summary.h"

namespace tspcp {

// Fills a row's status, values, gap, times and nodes from a stored result. The caller adds the file, the
// configuration and the best known value. Throws InputError.
BatchRow read_batch_row(const std::string& result_path);

// Whether the solve ran to its proof or its limit, so that there is no need to repeat it.
bool is_finished(const BatchRow& row);

}  // namespace tspcp
