// What `tspcp bounds` writes.
#pragma once

#include "core/problem/instance.h"
#include "core/problem/result.h"
#include "io/writers/json.h"

namespace tspcp {

Json bounds_json(const Instance& instance, const BoundsReport& report);

}  // namespace tspcp
