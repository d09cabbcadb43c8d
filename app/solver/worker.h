// One thread's model, with the propagators and the branching of a plan.
#pragma once

#include <memory>
#include <string_view>

#include "app/solver/plan.h"
#include "app/solver/run.h"
#include "core/engine/engine.h"
#include "core/search/tree/branching.h"
#include "relaxations/assignment/assignment_bound.h"
#include "relaxations/lp/lp_bound.h"
#include "relaxations/one_tree/held_karp.h"
#include "relaxations/path/ng_path.h"

namespace tspcp {

// A generous guess, to be checked against the memory limit before a worker is built.
double worker_bytes(const Circuit& circuit, const Plan& plan, double arcs);

class Worker {
 public:
  Worker(const Job& job, const Plan& plan, const std::vector<Arc>& arcs, LpBound::Options lp_options = {});
  // Adds the counters of its propagators to the run.
  ~Worker();

  // Propagates at the root. False, with the incumbent closed, if no better tour is left.
  bool propagate_root();
  // Removes the other arcs at the root, and returns the same. `arcs` are sorted, as by live_arcs().
  bool keep_only(const std::vector<Arc>& arcs);
  void add_ng();

  Model& model() { return model_; }
  Engine& engine() { return engine_; }
  Branching& branching();
  std::vector<Arc> live_arcs() const;
  // Those of the linear program that hold everywhere.
  std::vector<SharedCut> cuts() const;

  // Null unless the plan has them.
  AssignmentBound* assignment() const { return assignment_; }
  LpBound* lp() const { return lp_; }
  NgPath* ng() const { return ng_; }

 private:
  Guide* guide(bool tree_first) const;
  void add_model_constraints();
  void add_bound(Bound bound, LpBound::Options lp_options);

  const Job& job_;
  Plan plan_;
  Model model_;
  Engine engine_;
  std::unique_ptr<Branching> branching_;
  HeldKarp* tree_guide_ = nullptr;
  AssignmentBound* assignment_ = nullptr;
  LpBound* lp_ = nullptr;
  NgPath* ng_ = nullptr;
};

}  // namespace tspcp
