// Builds the tour from one end, as Focacci, Lodi and Milano (2002) do: of the arcs with the least
// reduced cost, take the one to the most urgent node.
#pragma once

#include <optional>
#include <vector>

#include "core/search/tree/advice.h"
#include "core/search/tree/branching.h"

namespace tspcp {

class ChronologicalBranching : public Branching {
 public:
  // Without a direction, it starts from the end that has fewer candidates. `guide` may be null.
  ChronologicalBranching(const Model& model, Guide* guide, std::optional<bool> forward)
      : Branching(model),
        guide_(guide),
        forward_(forward),
        reduced_cost_(guide != nullptr ? arcs_.count() : 0) {}

 private:
  Split decide() override;
  std::span<const Link> candidates(int node) const { return *forward_ ? arcs_.next(node) : arcs_.pred(node); }
  int end_of_fixed_path() const;

  Guide* guide_;
  std::optional<bool> forward_;
  std::vector<Cost> reduced_cost_;
};

}  // namespace tspcp
