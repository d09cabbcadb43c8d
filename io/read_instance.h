// Detects the layout of a text and reads it.
#pragma once

#include <string_view>
#include <vector>

#include "core/problem/instance.h"
#include "io/read_options.h"
#include "io/source.h"

namespace tspcp {

std::vector<std::string_view> layout_names();

// Throws InputError.
Instance read_instance(const Source& source, const ReadOptions& options = {});

// Reads a result, a TSPLIB tour, a Concorde .sol file or a list of ids. Ids may be repeated or
// missing, which the checker reports; one that the instance lacks is an InputError. A closed tour is
// turned to begin at the start, and loses a last id that repeats its first.
Tour read_tour(const Source& source, const Instance& instance);

}  // namespace tspcp
