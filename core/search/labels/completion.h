// What the labelling search knows about the part of a tour that is still to come.
#pragma once

#include <memory>
#include <vector>

#include "core/search/labels/tolls.h"

namespace tspcp {

// A relaxation that has been solved from the far end.
class Lookahead {
 public:
  virtual ~Lookahead() = default;

  // A walk from the near end has passed `visited`, and then reached `node` by its last of `steps`.
  struct Walk {
    ConstBits visited;
    int node;
    int steps;
    Time time;  // as in OneWay
  };
  // At most the prices of the remaining arcs; anything above `limit` if that is more. Safe from any thread.
  virtual Cost least_price(bool forward, const Walk& walk, Cost limit) const = 0;
};

// Every wanted tour costs at least (constant + the prices of its arcs) / 2^shift.
struct Completion {
  std::vector<Cost> prices;  // by arc
  Cost constant = 0;
  int shift = 0;
  const Lookahead* lookahead = nullptr;  // without one, no live arc has a negative price
  std::shared_ptr<const Tolls> tolls;    // for one direction; may be null
};

// Takes from the price of each arc of a directed model the least at its tail, and then at its head.
Completion reduced(const ArcDomains& arcs, Completion completion);
Completion reduced_costs(const ArcDomains& arcs);

}  // namespace tspcp
