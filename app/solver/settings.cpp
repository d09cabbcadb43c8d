#include "app/solver/settings.h"

#include <algorithm>
#include <string>

namespace tspcp {

void validate(const Settings& settings) {
  const auto leaves_out = [&](Bound bound) {
    return settings.bounds && std::ranges::find(*settings.bounds, bound) == settings.bounds->end();
  };
  if (settings.hk_filter && leaves_out(Bound::kHk)) throw UsageError("--hk-filter needs hk in --bound");
  if (settings.ap_cuts && leaves_out(Bound::kAp)) throw UsageError("--ap-cuts needs ap in --bound");
  if (!settings.branching) return;

  const BranchingRule rule = *settings.branching;
  const std::string option = "--branching " + std::string(name_of(rule));
  if (settings.search == Search::kDp) throw UsageError(option + " needs --search tree: dp does not branch");
  if (rule == BranchingRule::kStrong && leaves_out(Bound::kLp) && leaves_out(Bound::kHk)) {
    throw UsageError(option +
                     " tries arcs on the linear program or the 1-tree, so it needs lp or hk in --bound");
  }
  if (follows_regrets(rule) && leaves_out(Bound::kHk) && leaves_out(Bound::kAp)) {
    throw UsageError(option +
                     " follows the costs of a tree or an assignment, so it needs hk or ap in --bound");
  }
}

}  // namespace tspcp
