// The layouts of the research literature, each with a test that recognises it. Readers throw InputError.
#pragma once

#include "io/readers/draft/draft.h"
#include "io/readers/text/input.h"

namespace tspcp::readers {

// TSPLIB and ZIB share this reader, which sets `instance.layout`.
bool is_tsplib(const Input& input);
Draft read_tsplib(const Input& input, const ReadOptions& options);

// Whether the number of nodes stands on a line of its own, above other numbers.
bool starts_with_size(const Input& input);

// That line, then a matrix and the windows.
bool is_window_matrix(const Input& input);
Draft read_window_matrix(const Input& input, const ReadOptions& options);
bool is_langevin(const Input& input);
Draft read_langevin(const Input& input, const ReadOptions& options);

// Orienteering with windows: six numbers, then a line for each node.
bool is_optw(const Input& input);
Draft read_optw(const Input& input, const ReadOptions& options);

// Tables of seven columns, with coordinates and windows.
bool is_dumas(const Input& input);
Draft read_dumas(const Input& input, const ReadOptions& options);
bool is_potvin_bengio(const Input& input);
Draft read_potvin_bengio(const Input& input, const ReadOptions& options);

}  // namespace tspcp::readers
