// The methods that one model is built with, with nothing left to `auto`.
#pragma once

#include <algorithm>
#include <vector>

#include "app/solver/settings.h"

namespace tspcp {

struct Plan {
  std::vector<Bound> bounds;
  std::vector<Rule> rules;
  BranchingRule branching = BranchingRule::kEnforceSparse;
  bool lc_first = false;
  bool branch_on_sets = true;
  HkFilter hk_filter = HkFilter::kBasic;
  HkDirected hk_directed = HkDirected::kJonkerVolgenant;
  ApFilter ap_filter = ApFilter::kExact;
  bool ap_cuts = false;
  bool positions = false;  // even if no bound or rule asks for them

  bool has(Bound bound) const { return std::ranges::count(bounds, bound) > 0; }
  bool has(Rule rule) const { return std::ranges::count(rules, rule) > 0; }
};

}  // namespace tspcp
