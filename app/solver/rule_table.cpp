#include "app/solver/rule_table.h"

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

std::string_view always(const Circuit&) { return ""; }

std::string_view if_directed(const Circuit& circuit) {
  return circuit.directed() ? "" : "a symmetric instance is searched on undirected edges";
}

std::string_view if_ordered(const Circuit& circuit) {
  return circuit.has_side_constraints() ? "" : "the instance has neither windows nor precedences";
}

std::string_view if_timed(const Circuit& circuit) {
  return circuit.timed() ? "" : "the instance has no deadlines";
}

std::string_view if_free(const Circuit& circuit) {
  return circuit.has_side_constraints() ? "windows and precedences forbid reordering a path" : "";
}

template <class Propagator>
void add(Engine& engine) {
  engine.add<Propagator>();
}

constexpr RuleRow kRules[] = {
    {Rule::kKOpt, Turn::kBeforeBounds, if_free, add<KOpt>},
    {Rule::kPrecedence, Turn::kBeforeBounds, if_ordered, add<Precedence>},
    {Rule::kReducedPath, Turn::kBeforeBounds, if_directed, add<ReducedPath>},
    {Rule::kAllDiff, Turn::kBeforeBounds, always, add<AllDifferent>},
    {Rule::kArb, Turn::kBeforeBounds, if_directed, add<Arborescence>},
    {Rule::kPos, Turn::kBeforeBounds, if_directed, add<PositionBounds>},
    {Rule::kKCutset, Turn::kBeforeBounds, always, add<KCutset>},
    {Rule::kEdgeFinding, Turn::kBeforeBounds, if_timed, add<EdgeFinding>},
    {Rule::kNpathTime, Turn::kBeforeBounds, if_timed, add<NpathTime>},
    {Rule::kBst, Turn::kAfterBounds, if_directed, add<BoundingTree>},
};

}  // namespace

std::span<const RuleRow> rule_table() { return kRules; }

}  // namespace tspcp
