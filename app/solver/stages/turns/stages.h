// The stages that take turns under side constraints. Each is made by one of these, in the file of its name.
#pragma once

#include <memory>

#include "app/solver/methods/tour_finder.h"
#include "app/solver/stages/turns/root.h"
#include "app/solver/stages/turns/stage.h"

namespace tspcp {

// These two look for tours.
std::unique_ptr<Stage> local_search_stage(const Context& context, TourFinder& finder);
std::unique_ptr<Stage> beam_stage(Root& root, TourFinder& finder);

// These raise the lower bound. The first needs a root with a linear program.
std::unique_ptr<Stage> cuts_stage(Root& root);
std::unique_ptr<Stage> labels_stage(Root& root);
std::unique_ptr<Stage> cases_stage(Root& root, const Methods& methods);
// Needs a goal that counts from the departure.
std::unique_ptr<Stage> departures_stage(Root& root, const Methods& methods, TourFinder& finder);
std::unique_ptr<Stage> ng_stage(Root& root);
std::unique_ptr<Stage> phases_stage(Root& root);
std::unique_ptr<Stage> tree_stage(Root& root, const Methods& methods);

}  // namespace tspcp
