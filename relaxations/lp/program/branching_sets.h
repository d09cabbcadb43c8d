// Sets of ports that the linear program's solution crosses between two and four times, to branch on.
#pragma once

#include <vector>

#include "relaxations/lp/program/core_program.h"

namespace tspcp {

// The few most promising, from the handles of the program's combs and from sets grown in its support.
std::vector<Prober::Probe> branching_sets(const Model& model, const CoreProgram& program, std::uint64_t seed);

}  // namespace tspcp
