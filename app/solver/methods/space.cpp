#include "app/solver/methods/space.h"

#include "propagators/circuit/capacity.h"
#include "propagators/circuit/degree.h"
#include "propagators/circuit/fixed_edges.h"
#include "propagators/circuit/no_subtour.h"
#include "propagators/circuit/position_channel.h"
#include "propagators/time/break_on_path.h"
#include "propagators/time/order.h"
#include "propagators/time/schedule.h"
#include "propagators/time/time_value.h"
#include "relaxations/assignment/cheapest_arcs.h"
#include "relaxations/path/cumulated_distance.h"

namespace tspcp {

double space_bytes(const Circuit& circuit, const Methods& methods, double arcs) {
  double per_arc = 70;
  double per_pair = circuit.timed() ? 20 : circuit.directed() ? 1 : 0;
  for (const PropagatorRow* row : methods.rows()) {
    per_arc += row->bytes_per_arc;
    per_pair += row->bytes_per_pair;
  }
  return arcs * per_arc + per_pair * circuit.size() * circuit.size();
}

layered::LayeredSearch::Options layered_options(const Context& context) {
  // That covers a hop with its passage and its prices on two levels, and more for each further thread.
  const double bytes_per_hop = 100 + 30.0 * context.settings().threads;
  return {.tree = {.threads = context.settings().threads,
                   .seed = context.settings().seed,
                   .may_go_on = [&run = context.run] { return run.may_add_node(); }},
          .most_hops = std::min(context.thresholds().most_hops, context.run.spare_bytes() / bytes_per_hop)};
}

Space::Space(const Context& context, Methods methods, const std::vector<Arc>& arcs,
             LpBound::Options lp_options)
    : context_(context),
      methods_(std::move(methods)),
      lp_options_(std::move(lp_options)),
      model_(context.circuit, arcs, context.incumbent, context.halt),
      engine_(model_) {
  add_model_constraints();
  for (const PropagatorRow* row : methods_.rows()) add(*row);
  const bool may_drop_it =
      !context.known_tour_is_optimal && std::ranges::any_of(methods_.rows(), &PropagatorRow::is_dominance);
  if (!context.known_tour.empty() && !may_drop_it) engine_.watch(context.known_tour);
}

Space::~Space() { context_.run.add_stats(engine_.stats()); }

// Constraints (1) to (14) of Ducomman, Cambazard and Penz. Variables that nothing would read are left out.
void Space::add_model_constraints() {
  const Circuit& circuit = context_.circuit;
  const std::vector<const PropagatorRow*> rows = methods_.rows();
  engine_.add<Degree>();
  engine_.add<NoSubtour>();
  if (!circuit.fixed_edges().empty()) engine_.add<FixedEdges>();
  if (!circuit.goal().is_sum_of_arcs()) engine_.add<TimeValue>();
  if (circuit.timed()) engine_.add<Schedule>();
  if (circuit.has_side_constraints()) engine_.add<Order>();
  if (circuit.rest()) engine_.add<BreakOnPath>();
  if (circuit.loads().bind()) engine_.add<Capacity>();
  // The rest only adds strength, and a certificate cannot follow it.
  if (context_.settings().certify) {
    if (methods_.positions) model_.use_positions();
    return;
  }
  if (methods_.positions || std::ranges::any_of(rows, &PropagatorRow::reads_positions))
    engine_.add<PositionChannel>();
  if (std::ranges::any_of(rows, &PropagatorRow::implies_cheapest_arcs)) return;
  engine_.add<CheapestArcs>();
  if (circuit.directed()) engine_.add<CumulatedDistance>();
}

void Space::add(const PropagatorRow& row) {
  row.add(*this);
  const bool is_bound = std::ranges::count(bound_table(), row.name, &PropagatorRow::name) > 0;
  context_.run.record([&](MethodsUsed& used) {
    MethodNames& names = is_bound ? used.bounds : used.propagators;
    if (std::ranges::count(names, row.name) == 0) names.emplace_back(row.name);
  });
}

bool Space::learn_from(const Space& other) {
  const std::vector<Arc> arcs = other.live_arcs();
  const Model& known = other.model_;
  const ArcDomains& own = model_.arcs();
  bool alive =
      model_.remove_if(own.live(), [&](int arc) { return !std::ranges::binary_search(arcs, own.ends(arc)); });
  for (int node = 0; node <= model_.sink(); ++node) {
    if (context_.circuit.timed())
      alive = alive && model_.raise_earliest(node, known.earliest(node)) &&
              model_.lower_latest(node, known.latest(node));
    if (model_.has_order() && known.has_order())
      for_each_bit(known.after(node), [&](int later) { alive = alive && model_.order(node, later); });
  }
  if (!alive) context_.incumbent.raise_lower_bound(kInfinity);
  return alive;
}

bool Space::propagate_root() {
  const bool alive = engine_.propagate();
  if (!alive) context_.incumbent.raise_lower_bound(kInfinity);
  context_.note_root_bound();
  return alive;
}

Branching& Space::branching() {
  if (branching_) return *branching_;
  branching_ = branching_row(methods_.branching).make(*this);
  if (methods_.lc_first) branching_->use_last_conflict();
  context_.run.record([this](MethodsUsed& used) {
    used.branching = methods_.branching;
    used.lc_first = methods_.lc_first;
  });
  return *branching_;
}

std::vector<SharedCut> Space::cuts() const {
  std::vector<SharedCut> cuts = lp != nullptr ? lp->program().cuts() : std::vector<SharedCut>();
  std::erase_if(cuts, [](const SharedCut& cut) { return cut->is_local() || cut->is_budget(); });
  return cuts;
}

std::vector<Arc> Space::live_arcs() const {
  std::vector<Arc> live;
  for (const int arc : model_.arcs().live()) live.push_back(model_.arcs().ends(arc));
  std::ranges::sort(live);
  return live;
}

}  // namespace tspcp
