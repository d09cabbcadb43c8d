// A model as seen by a walk from one of its ends, so that one piece of code serves both directions.
//
// Going backwards, the walk starts at the sink and time is negated: a smaller time is still better.
// A circuit that is not timed stays at time 0.
#pragma once

#include <vector>

#include "core/engine/model.h"

namespace tspcp {

class OneWay {
 public:
  OneWay(const Model& model, bool forward)
      : model_(&model), forward_(forward), timed_(model.circuit().timed()) {}

  const Model& model() const { return *model_; }
  bool forward() const { return forward_; }
  int source() const { return forward_ ? 0 : model_->sink(); }
  int target() const { return model_->sink() - source(); }
  // The position of the node that is reached by so many steps, and the other way round.
  int position(int steps) const { return forward_ ? steps : model_->sink() - steps; }

  int fewest_steps(int node) const {
    return position(forward_ ? model_->first_position(node) : model_->last_position(node));
  }
  int most_steps(int node) const {
    return position(forward_ ? model_->last_position(node) : model_->first_position(node));
  }
  // The arcs by which the walk can leave a node of a directed model.
  std::span<const Link> onward(int node) const {
    return forward_ ? model_->arcs().next(node) : model_->arcs().pred(node);
  }

  // The nodes that the walk must have passed before this one; needs the model's order.
  ConstBits required(int node) const { return forward_ ? model_->before(node) : model_->after(node); }

  Time opens(int node) const {
    return !timed_ ? 0 : forward_ ? model_->earliest(node) : -model_->latest(node);
  }
  Time closes(int node) const {
    return !timed_ ? 0 : forward_ ? model_->latest(node) : -model_->earliest(node);
  }
  Time travel(int from, int to) const {
    return !timed_ ? 0 : forward_ ? model_->circuit().travel(from, to) : model_->circuit().travel(to, from);
  }
  Time least_time(int from, int to) const {
    return forward_ ? model_->least_time(from, to) : model_->least_time(to, from);
  }
  // When service starts after an arrival that is no later than closes(node).
  Time start(int node, Time arrival) const {
    arrival = std::max(arrival, opens(node));
    return model_->circuit().has_several_windows() ? start_in_several(node, arrival) : arrival;
  }
  // The same, with the last moment up to which service could start without a break.
  Window window(int node, Time arrival) const {
    const Time first = start(node, arrival);
    if (!model_->circuit().has_several_windows()) return {first, closes(node)};
    const Window own = model_->circuit().window_at(node, forward_ ? first : -first);
    return {first, std::min(forward_ ? own.close : -own.open, closes(node))};
  }

 private:
  // Kept apart, so that start() stays small enough for the inner loops to inline.
  [[gnu::noinline]] Time start_in_several(int node, Time arrival) const {
    return forward_ ? model_->circuit().first_start(node, arrival)
                    : -model_->circuit().last_start(node, -arrival);
  }

  const Model* model_;
  bool forward_;
  bool timed_;
};

}  // namespace tspcp
