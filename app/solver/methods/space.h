// A model with the propagators and the branching that some Methods name. Each searching thread has its own.
#pragma once

#include <memory>
#include <string_view>

#include "app/solver/methods/methods.h"
#include "app/solver/run/context.h"
#include "core/engine/engine.h"
#include "relaxations/assignment/assignment_bound.h"
#include "relaxations/layered/phases_bound.h"
#include "relaxations/lp/lp_bound.h"
#include "relaxations/one_tree/held_karp.h"
#include "relaxations/path/ng_path.h"

namespace tspcp {

// A generous guess, to be checked against the memory limit before a space is built.
double space_bytes(const Circuit& circuit, const Methods& methods, double arcs);

// Those that follow from the settings and the spare memory.
layered::LayeredSearch::Options layered_options(const Context& context);

class Space {
 public:
  Space(const Context& context, Methods methods, const std::vector<Arc>& arcs,
        LpBound::Options lp_options = {});
  // Adds the counters of its propagators to the run.
  ~Space();

  // Adds a bound or a propagator, at the root. It runs after those that are there already.
  void add(const PropagatorRow& row);
  // Propagates at the root. False, with the incumbent closed, if no better tour is left.
  bool propagate_root();
  // Takes over, at the root, the arcs, windows and order that another space of the circuit has left. False,
  // with the incumbent closed, if no better tour is left.
  bool learn_from(const Space& other);

  const Context& context() const { return context_; }
  const Methods& methods() const { return methods_; }
  Model& model() { return model_; }
  const Model& model() const { return model_; }
  Engine& engine() { return engine_; }
  Branching& branching();
  std::vector<Arc> live_arcs() const;
  // The linear program's cuts that hold at every search node. The budget cut is left out, since each program
  // makes its own.
  std::vector<SharedCut> cuts() const;
  LpBound::Options take_lp_options() { return std::exchange(lp_options_, {}); }

  // The bounds that branchings and stages take advice from. Each is null until its row has added it.
  HeldKarp* held_karp = nullptr;
  AssignmentBound* assignment = nullptr;
  LpBound* lp = nullptr;
  NgPath* ng = nullptr;
  PhasesBound* phases = nullptr;

 private:
  void add_model_constraints();

  const Context& context_;
  Methods methods_;
  LpBound::Options lp_options_;
  Model model_;
  Engine engine_;
  std::unique_ptr<Branching> branching_;
};

// For the row of a propagator that takes no options.
template <class Kind>
void add_plain(Space& space) {
  space.engine().add<Kind>();
}

}  // namespace tspcp
