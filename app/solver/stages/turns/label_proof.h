// A proof by labels at one root. It sweeps ever deeper (core/search/labels/labelling.h). Each time that its
// work has grown a few times it steers the duals (relaxations/lp/for_labels/steering.h), unless the end is
// near, and starts afresh on those.
#pragma once

#include <optional>

#include "app/solver/stages/turns/root.h"
#include "core/search/labels/labelling.h"
#include "relaxations/lp/for_labels/steering.h"

namespace tspcp {

class LabelProof {
 public:
  explicit LabelProof(Root& root) : root_(root), context_(root.context()) {}

  // Sweeps once more. After a fresh start, it sweeps until it has as many labels as before. False if they do
  // not fit into `most_bytes`. They are then dropped.
  bool advance(double most_bytes);

  double bound() const { return bound_; }
  Work work() const { return work_; }
  // The search on the present duals; null if there is none.
  const LabelSearch* search() const { return search_ ? &*search_ : nullptr; }
  bool is_nearly_done() const;

 private:
  void follow_completion();
  bool sweep(double most_bytes);
  bool should_steer();
  void steer();

  Root& root_;
  const Context& context_;
  std::optional<Steering> steering_;
  std::shared_ptr<const Completion> steered_;
  std::shared_ptr<const Completion> completion_;  // of the search
  std::optional<LabelSearch> search_;
  double bound_ = -static_cast<double>(kInfinity);
  Work work_ = 0;
  std::int64_t dropped_labels_ = 0;  // for want of memory, by the last call
  Work work_before_steering_ = 0;    // of the search that it last interrupted
};

}  // namespace tspcp
