// A model as seen by a walk from one of its ends, so that one piece of code serves both directions.
#pragma once

#include <vector>

#include "core/engine/model.h"

namespace tspcp {

class OneWay : public Timeline {
 public:
  OneWay(const Model& model, bool forward) : Timeline(model.timeline(forward)), model_(&model) {}

  const Model& model() const { return *model_; }
  // The position of the node that is reached by so many steps, and the other way round.
  int position(int steps) const { return forward() ? steps : model_->sink() - steps; }

  int fewest_steps(int node) const {
    return position(forward() ? model_->first_position(node) : model_->last_position(node));
  }
  int most_steps(int node) const {
    return position(forward() ? model_->last_position(node) : model_->first_position(node));
  }
  // The arcs by which the walk can leave a node of a directed model.
  std::span<const Link> onward(int node) const {
    return forward() ? model_->arcs().next(node) : model_->arcs().pred(node);
  }
  // The nodes that the walk must have passed before this one; needs the model's order.
  ConstBits required(int node) const { return forward() ? model_->before(node) : model_->after(node); }
  Time least_time(int from, int to) const {
    return forward() ? model_->least_time(from, to) : model_->least_time(to, from);
  }

 private:
  const Model* model_;
};

}  // namespace tspcp
