// Extends the labels of a layer by one arc, and keeps the best of them.
//
// All walks to one (visited set, last node) come from one group, so dominance is settled within the
// group, without a table. A label goes if a node that it has not visited is out of reach, or if its
// bound exceeds the cutoff.
#pragma once

#include <optional>
#include <vector>

#include "core/search/labels/completion.h"
#include "core/search/labels/label_layer.h"
#include "core/search/labels/one_way.h"

namespace tspcp {

// What does not change during one search; shared by its threads.
struct LabelRules {
  LabelRules(const Model& source, const Completion& bounds, bool forward);

  struct Step {
    int to;
    Time travel;
    Cost cost;
    Cost price;
    Cost base;
  };
  struct Deadline {
    Time leave_by;
    int node;
  };

  const Model& model;
  const Completion& completion;
  OneWay way;
  const Tolls* tolls;
  std::vector<std::vector<Step>> steps;          // by node, least price first
  std::vector<std::vector<Deadline>> deadlines;  // by node: for reaching each other one, soonest first
  std::vector<std::vector<int>> partners;        // across fixed edges
  Cost limit;                                    // on a label's bound
};

class LabelExtender {
 public:
  LabelExtender(const LabelRules& rules, std::size_t width);

  // The new labels take `steps` steps.
  void extend(const LabelLayer& layer, int group, int steps);
  // Takes over the labels of another thread.
  void absorb(LabelExtender& other);
  // At most `width` labels.
  const std::vector<PathLabel>& finish();
  void clear();

  // Of the labels that there was no room for, in any layer; kInfinity if there were none.
  Cost least_dropped_bound() const { return least_dropped_; }
  std::int64_t work() const { return work_; }

 private:
  bool may_enter(ConstBits visited, int node, int steps);
  bool keeps_fixed_edges(ConstBits visited, int from, int to, int steps) const;
  Cost waiting(const PathLabel& label) const;
  void offer(const PathLabel& label);
  void keep(PathLabel label, ConstBits visited, int steps);
  Cost tolls_due(ConstBits visited, int node, int steps);
  void trim();

  const LabelRules& rules_;
  std::size_t width_;
  std::vector<PathLabel> kept_;
  Cost room_ = 0;  // the largest bound that the layer still takes
  Cost least_dropped_ = kInfinity;
  std::int64_t work_ = 0;

  // By node, for the group at hand.
  std::vector<std::vector<PathLabel>> fronts_;
  std::vector<Time> deadline_;
  std::vector<std::int64_t> looked_at_;
  std::int64_t look_ = 0;
  std::vector<int> reached_;
  std::optional<Cost> tolls_due_;
  std::vector<const Toll*> unless_entered_;
};

}  // namespace tspcp
