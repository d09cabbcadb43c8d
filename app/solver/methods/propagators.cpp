// The table of `--propagators`.

#include "app/solver/methods/space.h"
#include "propagators/circuit/all_different.h"
#include "propagators/circuit/arborescence.h"
#include "propagators/circuit/k_cutset.h"
#include "propagators/circuit/position_bounds.h"
#include "propagators/circuit/reduced_path.h"
#include "propagators/time/edge_finding.h"
#include "propagators/time/npath_time.h"
#include "propagators/time/precedence.h"
#include "relaxations/one_tree/bounding_tree.h"
#include "relaxations/one_tree/k_opt.h"

namespace tspcp {
namespace {

std::string_view if_directed(const Circuit& circuit) {
  return circuit.directed() ? "" : "a symmetric instance is searched on undirected edges";
}

std::string_view if_ordered(const Circuit& circuit) {
  return circuit.has_side_constraints() ? "" : "the instance has neither windows nor precedences";
}

std::string_view if_timed(const Circuit& circuit) {
  return circuit.timed() ? "" : "the instance has no deadlines";
}

constexpr PropagatorRow kPropagators[] = {
    {.name = "arb",
     .summary = "Each node is within reach of both ends, and no arc leads back to a dominator",
     .rank = 50,
     .why_idle = if_directed,
     .add = add_plain<Arborescence>},
    {.name = "pos",
     .summary = "Breadth-first search and Hall intervals bound each position",
     .rank = 60,
     .why_idle = if_directed,
     .add = add_plain<PositionBounds>},
    {.name = "alldiff",
     .summary = "Each arc lies in a perfect matching of nodes and successors",
     .rank = 40,
     .add = add_plain<AllDifferent>},
    {.name = "reduced-path",
     .summary = "The tour takes the strongly connected components one after the other",
     .rank = 30,
     .why_idle = if_directed,
     .add = add_plain<ReducedPath>},
    {.name = "bst",
     .summary = "A tree in each of those components, and one arc to the next",
     .rank = 200,
     .bytes_per_arc = 170,
     .why_idle = if_directed,
     .add = add_plain<BoundingTree>},
    {.name = "precedence",
     .summary = "An arc goes if a third node must come between its ends",
     .rank = 20,
     .is_certified = true,
     .why_idle = if_ordered,
     .add = add_plain<Precedence>},
    {.name = "edge-finding",
     .summary = "Visits are tasks on one machine",
     .rank = 80,
     .why_idle = if_timed,
     .add = add_plain<EdgeFinding>},
    {.name = "npath-time",
     .summary = "The earliest and latest start of each node at each position",
     .rank = 90,
     .bytes_per_pair = 100,
     .reads_positions = true,
     .why_idle = if_timed,
     .add = add_plain<NpathTime>},
    {.name = "k-cutset",
     .summary = "A tour crosses each cut an even number of times, and at least twice",
     .rank = 70,
     .add = add_plain<KCutset>},
    {.name = "k-opt",
     .summary = "A fixed path that 2-opt or 3-opt shortens is in no optimal tour",
     .rank = 10,
     .is_dominance = true,
     .takes = kArcRules,
     .add = add_plain<KOpt>},
};

}  // namespace

std::span<const PropagatorRow> propagator_table() { return kPropagators; }

}  // namespace tspcp
