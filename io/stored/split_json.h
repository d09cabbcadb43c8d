// What `tspcp split` says about the parts that it wrote.
#pragma once

#include <string>
#include <vector>

#include "core/problem/instance.h"
#include "core/problem/part.h"
#include "io/stored/part_label.h"
#include "io/writers/json.h"

namespace tspcp {

Json split_json(const Instance& instance, const PartLabel& label, const std::vector<Part>& parts,
                const std::vector<std::string>& paths);

}  // namespace tspcp
