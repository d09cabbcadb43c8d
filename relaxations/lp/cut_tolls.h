// Restates the cuts behind a completion's prices as tolls for the labelling search.
#pragma once

#include <span>

#include "core/search/labels/completion.h"
#include "relaxations/lp/cut.h"

namespace tspcp {

// `cuts` lists the scaled multiplier with which each cut went into the prices.
void add_tolls(const OneWay& way, std::span<const std::pair<SharedCut, Cost>> cuts, Completion& completion);

}  // namespace tspcp
