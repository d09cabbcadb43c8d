// The linear program on the phases of the day, as a propagator of a model's root.
//
// It starts from the arcs and the windows that the model has, and hands back the arcs and the starts that it
// has ruled out. It can also finish the proof in a tree of its own, which branches on the phases too.
#pragma once

#include <optional>

#include "core/engine/model.h"
#include "core/engine/propagator.h"
#include "relaxations/layered/tree/layered_search.h"

namespace tspcp {

class PhasesBound : public Propagator {
 public:
  // The options need no spans and no arcs.
  PhasesBound(Model& model, const Halt& halt, Counters& counters, layered::LayeredSearch::Options options,
              bool branches);

  bool propagate() override;

  // Lets it do so much more work, once it is woken. Until this is called, there is no limit.
  void allow(Work work) { allowed_ = work; }
  Work work() const { return search_ ? search_->work() : 0; }
  // See LayeredSearch.
  bool is_young() const { return !search_ || search_->is_young(); }
  bool can_cut() const { return !search_ || search_->can_cut(); }
  Cost root_bound() const { return search_ ? search_->root_bound() : -kInfinity; }
  double progress() const { return search_ ? search_->progress() : -static_cast<double>(kInfinity); }

 private:
  BitMatrix live_arcs() const;
  bool hand_back();

  const Halt& halt_;
  Counters& counters_;
  layered::LayeredSearch::Options options_;
  bool branches_;
  Work allowed_ = kUnlimitedWork;
  std::optional<layered::LayeredSearch> search_;
};

}  // namespace tspcp
