// What `tspcp bounds` writes: a document for programs and a table for people.
#pragma once

#include <string>

#include "core/problem/instance.h"
#include "core/problem/result.h"
#include "io/writers/json.h"

namespace tspcp {

Json bounds_json(const Instance& instance, const BoundsReport& report);
std::string bounds_table(const Instance& instance, const BoundsReport& report);

}  // namespace tspcp
