// Detects the layout of a file and reads it. The work is done in io/readers/, where each folder builds on
// those before it:
//   text/        bytes to text, and text to words, cells, JSON, XML, times and degrees
//   draft/       what any reader found, and how that is completed to an Instance
//   benchmarks/  TSPLIB and the time-window layouts
//   tables/      the one interpreter of a planner's stops, arcs and matrices
//   sources/     an adapter for each kind of file that holds such a table, or a routing service's reply
//   tours/       the stops that the words or rows of a tour stand for; see read_tour.h
#pragma once

#include <string_view>
#include <vector>

#include "core/problem/instance.h"
#include "io/read_options.h"
#include "io/source.h"

namespace tspcp {

// What `--format` takes, and the roles of `--column`.
std::vector<std::string_view> layout_names();
std::vector<std::string_view> role_names();

// Throws InputError.
Instance read_instance(const Source& source, const ReadOptions& options = {});

}  // namespace tspcp
