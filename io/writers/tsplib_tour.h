#pragma once

#include <string>

#include "core/problem/instance.h"
#include "core/problem/result.h"

namespace tspcp {

// The result's tour as a TSPLIB TOUR file, in the instance's own ids. The result must have a tour.
std::string tsplib_tour(const Instance& instance, const Result& result);

}  // namespace tspcp
