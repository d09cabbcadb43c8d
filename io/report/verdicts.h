// What the checker found, in a planner's words.
#pragma once

#include <string>

#include "core/problem/checker.h"

namespace tspcp::report {

// Names, the file's own ids and times of day, as far as the instance has them. Refers to the instance.
Vocabulary vocabulary_of(const Instance& instance);

// What a tour of this value saves, as in "the file's own order costs 31.2 km; this tour saves 5.9 km
// (18.9%)". Under prize, it only says how that order fares. Empty if the file's order means nothing.
std::string saving_text(const Instance& instance, Objective objective, Cost value);

}  // namespace tspcp::report
