// The table of `--bound`.

#include "app/solver/methods/planner.h"
#include "app/solver/methods/space.h"
#include "relaxations/path/n_path.h"

namespace tspcp {
namespace {

void add_held_karp(Space& space) {
  const Methods& methods = space.methods();
  const bool directed = space.model().directed();
  HeldKarp::Options options;
  if (directed && methods.hk_directed == HkDirected::kInOut) options.shape = TreeGraph::Shape::kPathTree;
  if (methods.hk_filter == HkFilter::kSimpleRelaxed) options.shifts = MultiplierShifts::Policy::kRelaxed;
  if (methods.hk_filter == HkFilter::kSimpleComplete) options.shifts = MultiplierShifts::Policy::kComplete;
  if (methods.hk_filter == HkFilter::kHybrid) options.shifts = MultiplierShifts::Policy::kHybrid;
  space.held_karp = &space.engine().add<HeldKarp>(options);
  space.context().run.record([&](MethodsUsed& used) {
    used.hk_filter = name_of(methods.hk_filter);
    if (directed) used.hk_directed = name_of(methods.hk_directed);
  });
}

void add_assignment(Space& space) {
  const Methods& methods = space.methods();
  space.assignment = &space.engine().add<AssignmentBound>(
      AssignmentBound::Options{methods.ap_filter == ApFilter::kExact, methods.ap_cuts});
  space.context().run.record([&](MethodsUsed& used) {
    used.ap_filter = name_of(methods.ap_filter);
    used.ap_cuts |= methods.ap_cuts;
  });
}

void add_linear_program(Space& space) { space.lp = &space.engine().add<LpBound>(space.take_lp_options()); }

void add_ng_path(Space& space) {
  // The bytes cover three tables, their steps, and room for them to grow. However short memory is, 1e4 walks
  // are allowed, since with too few ng gives up at once.
  constexpr double kBytesPerWalk = 400;
  const Context& context = space.context();
  const double most_walks =
      std::min(std::max(context.run.spare_bytes() / context.settings().threads / kBytesPerWalk, 1e4),
               context.thresholds().most_ng_walks);
  space.ng = &space.engine().add<NgPath>(static_cast<std::size_t>(most_walks));
}

void add_phases(Space& space) {
  const Context& context = space.context();
  layered::LayeredSearch::Options options = layered_options(context);
  options.tree.guide = [planner = std::make_shared<Planner>(context)](int thread) {
    return planner->follower(thread);
  };
  space.phases = &space.engine().add<PhasesBound>(context.halt, context.run.counters(), std::move(options),
                                                  space.methods().phases_branch);
}

constexpr PropagatorRow kBounds[] = {
    {.name = "hk",
     .summary = "The 1-tree of Held and Karp: cheap nodes on symmetric costs",
     .rank = 110,
     .bytes_per_arc = 180,
     .implies_cheapest_arcs = true,
     .add = add_held_karp},
    {.name = "ap",
     .summary = "The assignment of a successor to each node: for strongly asymmetric costs",
     .rank = 100,
     .bytes_per_arc = 30,
     .implies_cheapest_arcs = true,
     .add = add_assignment},
    {.name = "lnp",
     .summary = "The cheapest walk of n arcs: for rules that narrow the positions",
     .rank = 120,
     .bytes_per_arc = 30,
     .bytes_per_pair = 100,
     .reads_positions = true,
     .add = add_plain<NPath>},
    {.name = "lp",
     .summary = "The linear program with cutting planes: few nodes, each of them dear",
     .rank = 130,
     .bytes_per_arc = 30,
     .implies_cheapest_arcs = true,
     .in_all = false,
     .is_certified = true,
     .takes = kAllTraits,
     .add = add_linear_program},
    {.name = "ng",
     .summary = "The walk with time windows and a memory of nearby nodes: for windows",
     .rank = 140,
     .bytes_per_arc = 30,
     .bytes_per_pair = 100,
     .reads_positions = true,
     .in_all = false,
     .add = add_ng_path},
    {.name = "phases",
     .summary = "The linear program with a copy of each stop for each phase of the day: for opening hours",
     .rank = 150,
     .bytes_per_arc = 600,
     .in_all = false,
     .is_certified = true,
     .takes = kAllTraits,
     .add = add_phases},
};

}  // namespace

std::span<const PropagatorRow> bound_table() { return kBounds; }

}  // namespace tspcp
