// The reader of each layout, and the tests that tell the layouts apart. Readers throw InputError.
#pragma once

#include "io/read_instance.h"
#include "io/readers/draft.h"
#include "io/readers/input.h"

namespace tspcp::readers {

// Two layouts share each of these readers, which set `instance.layout`: TSPLIB and ZIB, JSON and OSRM.
bool is_tsplib(const Input& input);
Draft read_tsplib(const Input& input, const ReadOptions& options);
bool is_json(const Input& input);
Draft read_json(const Input& input, const ReadOptions& options);

// The number of nodes on a line of its own, then a matrix and the windows.
bool is_window_matrix(const Input& input);
Draft read_window_matrix(const Input& input, const ReadOptions& options);
bool is_langevin(const Input& input);
Draft read_langevin(const Input& input, const ReadOptions& options);

// Tables of seven columns, with coordinates and windows.
bool is_dumas(const Input& input);
Draft read_dumas(const Input& input, const ReadOptions& options);
bool is_potvin_bengio(const Input& input);
Draft read_potvin_bengio(const Input& input, const ReadOptions& options);

bool is_csv_stops(const Input& input);
Draft read_csv_stops(const Input& input, const ReadOptions& options);
Draft read_csv_matrix(const Input& input, const ReadOptions& options);

// Adds the names, places and times of `--stops` to a draft that has its costs.
void add_stops(const Source& stops, const ReadOptions& options, Draft& draft);

}  // namespace tspcp::readers
