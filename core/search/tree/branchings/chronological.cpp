#include "core/search/tree/branchings/chronological.h"

#include <tuple>

namespace tspcp {

int ChronologicalBranching::end_of_fixed_path() const {
  int node = *forward_ ? 0 : model_.sink();
  for (int came_by = kNoArc;;) {
    const auto links = candidates(node);
    const auto onward = std::ranges::find_if(
        links, [&](Link link) { return arcs_.is_fixed(link.arc) && link.arc != came_by; });
    if (onward == links.end()) return node;
    came_by = onward->arc;
    node = onward->node;
  }
}

Split ChronologicalBranching::decide() {
  if (!forward_) forward_ = arcs_.next(0).size() <= arcs_.pred(model_.sink()).size();
  if (guide_ != nullptr) {
    for (const Guide::Regret& regret : guide_->regrets())
      reduced_cost_[regret.arc] = regret.chosen ? 0 : regret.amount;
  }
  const auto rank = [this](Link link) {
    const Time urgency = !model_.circuit().timed() ? 0
                         : *forward_               ? model_.latest(link.node)
                                                   : -model_.earliest(link.node);
    const bool open = arcs_.is_open(link.arc);
    return std::tuple(!open, guide_ != nullptr && open ? reduced_cost_[link.arc] : 0, urgency,
                      arcs_.cost(link.arc), link.node);
  };
  return enforce_first(std::ranges::min(candidates(end_of_fixed_path()), {}, rank).arc);
}

}  // namespace tspcp
