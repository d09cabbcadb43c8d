#pragma once

#include "core/problem/instance.h"
#include "core/problem/result.h"
#include "io/writers/text_output.h"

namespace tspcp {

// The result's tour as a TSPLIB TOUR file, in the instance's own ids. The result must have a tour.
void write_tsplib_tour(TextOutput& out, const Instance& instance, const Result& result);

}  // namespace tspcp
