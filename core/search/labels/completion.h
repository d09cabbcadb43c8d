// What the labelling search knows about the part of a tour that a label has not seen.
#pragma once

#include <vector>

#include "core/engine/model.h"
#include "core/problem/schedule/late_piece.h"
#include "core/search/labels/tolls.h"

namespace tspcp {

// A relaxation that has been solved from both ends. Its answers are consistent: along a wanted tour, each
// changes by no more than the price of an arc from one node to the next. Safe from any thread.
class Lookahead {
 public:
  virtual ~Lookahead() = default;

  // A walk from one end has passed `visited`, and then reached `node` by its last of `steps`.
  struct Walk {
    bool forward;
    ConstBits visited;
    int node;
    int steps;
    Time time;  // as on its Timeline
    Cost price = 0;
    Ramp ramp;  // what a walk from the sink pays on top, for being begun late
  };
  // At most the prices of the remaining arcs; anything above `limit` if that is more.
  virtual Cost least_price_ahead(const Walk& walk, Cost limit) const = 0;
  // At most the prices of the walk's own arcs; kInfinity if no wanted tour begins like it.
  virtual Cost least_price_behind(const Walk& walk) const = 0;
  // About what an answer takes, at the rate of kLabelTicks.
  virtual int ticks_per_answer() const = 0;
};

// Every wanted tour costs at least (constant + the prices of its arcs + its tolls) / 2^shift, plus its
// waiting or its late charges beyond those that are `prepaid`.
struct Completion {
  // A rank is about twice a value less the constant, so this keeps all ranks well below kInfinity.
  static constexpr Cost kLeastConstant = -kInfinity / 4;

  std::vector<Cost> prices;  // by arc
  Cost constant = 0;
  int shift = 0;
  const Lookahead* lookahead = nullptr;  // without one, no live arc has a negative price
  std::vector<Toll> tolls;
  std::vector<Cost> prepaid;                  // empty, or by node: late charges that the constant includes
  std::shared_ptr<const proof::Duals> duals;  // that it was made from; null if from the costs alone
};

// Moves the late charges that the model's earliest starts make certain into the constant.
Completion with_certain_charges(const Model& model, Completion completion);

// Takes from the price of each arc of a directed model the least at its tail, and then at its head.
Completion reduced(const ArcDomains& arcs, Completion completion);
Completion reduced_costs(const ArcDomains& arcs);

}  // namespace tspcp
