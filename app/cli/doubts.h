// Options that are legal but probably not what was meant. They are obeyed, with a warning.
#pragma once

#include <string>
#include <vector>

#include "app/cli/options.h"

namespace tspcp {

std::vector<std::string> doubts_about(const Options& options);

}  // namespace tspcp
