#include "app/solver/stages/first_tours.h"

#include "app/solver/methods/choices.h"
#include "app/solver/methods/space.h"
#include "app/solver/run/subproblem.h"
#include "app/solver/stages/side_threads.h"
#include "core/problem/rules.h"
#include "relaxations/one_tree/first_pass.h"

namespace tspcp {
namespace {

constexpr int kNearby = 6;
constexpr double kFirstPassBytes = 1100;  // a generous guess at its peak, for each port

// False if that would not fit in memory.
bool start_on_nearby_arcs(const Context& context, TourFinder& finder) {
  if (!fits_for_each_port(context, TourFinder::kBytesPerPort)) return false;
  finder.guide({nearby_arcs(context.circuit, kNearby, context.halt)},
               context.settings().initial_tour.empty());
  return true;
}

void improve_at_first(const Context& context, TourFinder& finder) {
  const std::int64_t kicks = first_kicks(context.circuit);
  if (context.circuit.size() < context.thresholds().fewest_nodes_to_breed_first || !finder.can_improve())
    return finder.improve(kicks);
  with_heuristics_beside(context, finder, [&] {
    finder.improve(kicks);
    finder.search_at_length();
  });
}

// Stands in for the cost of a tour while there is none.
double guess_cost(const Context& context, const std::vector<RankedArc>& arcs) {
  if (context.incumbent.cutoff() < context.circuit.largest_total())
    return static_cast<double>(context.incumbent.cutoff() + 1);
  const Tour tour = greedy_tour(PortCosts(context.circuit), arcs, context.halt);
  double cost = 1;
  for (std::size_t k = 0; k < tour.size(); ++k)
    cost += static_cast<double>(
        std::min(context.circuit.cost(tour[k], tour[(k + 1) % tour.size()]), context.circuit.magnitude()));
  return cost;
}

double few_arcs(const Context& context, double most_arcs) {
  const Thresholds& thresholds = context.thresholds();
  return std::min(most_arcs,
                  std::max(thresholds.few_arcs, thresholds.few_arcs_per_node * context.circuit.size()));
}

std::optional<Opening> open_by_cuts(const Context& context, TourFinder& finder, double most_arcs) {
  if (context.over() || !fits_for_each_port(context, WorkingProgram::kBytesPerPort)) return std::nullopt;
  context.run.phase("cutting on a working set of arcs");
  return cut_and_sieve(context, finder, few_arcs(context, most_arcs), most_arcs);
}

std::optional<Opening> open_undirected(const Context& context, TourFinder& finder, bool with_bound,
                                       double most_arcs) {
  if (!start_on_nearby_arcs(context, finder) || context.over() ||
      !fits_for_each_port(context, kFirstPassBytes))
    return std::nullopt;
  const std::vector<RankedArc>& arcs = finder.guidance().arcs;
  const double started = context.run.limits().elapsed();
  FirstPass pass(context.circuit, arcs, context.halt);
  const bool bounded = pass.climb(guess_cost(context, arcs));
  if (with_bound && bounded) {
    if (proof::Case* const proof = context.incumbent.proof())
      proof->add({pass.multipliers(), pass.lower_bound(), true});
    context.incumbent.raise_lower_bound(pass.lower_bound());
    context.note_root_bound();
    context.run.record([](MethodsUsed& used) { used.bounds = {"hk"}; });
    context.run.add_stats({{.name = "hk", .calls = 1, .seconds = context.run.limits().elapsed() - started}});
  }
  if (!bounded || pass.lower_bound() == kInfinity || context.over()) return std::nullopt;
  finder.guide({pass.ranked_edges(), {}, bridging_arcs(context.circuit, context.halt)}, true);
  improve_at_first(context, finder);
  if (!with_bound || context.over()) return std::nullopt;
  std::optional<std::vector<Arc>> kept =
      pass.sieve(context.incumbent.cutoff(), static_cast<std::size_t>(few_arcs(context, most_arcs)));
  if (!kept) return open_by_cuts(context, finder, most_arcs);
  context.run.add_stats(
      {{.name = "hk",
        .removals = static_cast<std::int64_t>(count_arcs(context.circuit)) - std::ssize(*kept)}});
  return Opening{std::move(*kept)};
}

// The assignment's arcs, patched together, are the first tour, and its reduced costs rank the others.
TourFinder::Guidance guidance_from(const AssignmentBound& bound, const ArcDomains& arcs,
                                   const Context& context) {
  Random random(context.settings().seed);
  constexpr int kArcsPerPort = 8;
  TourFinder::Guidance guidance{{}, bound.duals()};
  for (double& potential : guidance.potentials) potential = -potential;
  std::vector<RankedArc> row;
  for (int port = 0; port < arcs.ports(); ++port) {
    row.clear();
    for (const Link link : arcs.links(port)) {
      const double reduced = static_cast<double>(arcs.cost(link.arc)) + guidance.potentials[port] +
                             guidance.potentials[arcs.other_port(port, link)];
      row.push_back({arcs.ends(link.arc), bound.uses(link.arc) ? -1 : reduced + 0.5 * random.fraction()});
    }
    const auto last = row.begin() + std::min<std::ptrdiff_t>(std::ssize(row), kArcsPerPort);
    std::ranges::partial_sort(row, last, {}, &RankedArc::rank);
    guidance.arcs.insert(guidance.arcs.end(), row.begin(), last);
  }
  sort_by_rank(guidance.arcs, context.halt);
  return guidance;
}

// A small model is built sooner than a tour is improved, and helps to find the next. A large one takes
// seconds, so the search goes on at doubling length for as long as it gains or has no tour, up to the work of
// that model.
void search_before_model(const Context& context, TourFinder& finder) {
  constexpr double kWorthDoubling = 0.002;  // of the value; a smaller gain can wait for the turns
  const Circuit& circuit = context.circuit;
  finder.improve(circuit.size());
  if (!proof_is_unlikely(circuit) || !finder.can_improve()) return;
  const double most_kicks = kKickTicks.ticks(kModelTicks.work(count_arcs(circuit) * circuit.size()));
  for (std::int64_t kicks = 2 * circuit.size(); static_cast<double>(kicks) < most_kicks && !context.over();
       kicks *= 2) {
    const auto before = static_cast<double>(context.incumbent.cutoff());
    finder.improve(kicks);
    if (context.incumbent.value() &&
        static_cast<double>(context.incumbent.cutoff()) > before - kWorthDoubling * std::abs(before))
      return;
  }
}

// Where lateness is allowed, a poor order is late everywhere, and no one move shows a way out. So the search
// begins under hard windows. If it finds no tour there, it ends with an order that is seldom late.
void search_on_time(const Context& context) {
  const Instance& instance = context.circuit.instance();
  const Circuit strict(restricted(instance, traits_of(instance) - Traits{Trait::kLateCosts}),
                       Objective::kCost, true, context.thresholds());
  const Subproblem on_time{.name = "the instance with hard windows",
                           .circuit = strict,
                           .cutoff = kInfinity,
                           .outer_bound = no_outer_bound,
                           .inner_tour = [](const Tour&) { return Tour(); }};
  solve_subproblem(context, on_time, [&](const Context& within) {
    TourFinder finder(within, 0);
    search_before_model(within, finder);
    context.incumbent.offer(finder.order_at_hand());
  });
}

}  // namespace

void find_tours_under_rules(const Context& context, TourFinder& finder) {
  if (context.circuit.goal().charges_lateness && finder.can_improve()) search_on_time(context);
  search_before_model(context, finder);
}

double count_arcs(const Circuit& circuit) {
  const double n = circuit.size();
  const Weights& costs = circuit.instance().costs;
  double arcs = costs.is_sparse() ? 2 * n : n * (n - 1);
  for (int stop = 0; costs.is_sparse() && stop < costs.size(); ++stop)
    arcs += static_cast<double>(costs.arcs_from(stop).size());
  return circuit.directed() ? arcs : arcs / 2;
}

void find_first_tours(const Context& context, TourFinder& finder) {
  if (!context.settings().heuristic) return;
  if (!context.circuit.directed()) {
    open_undirected(context, finder, false, 0);
    return;
  }
  if (context.circuit.has_side_constraints()) {
    find_tours_under_rules(context, finder);
  } else {
    start_on_nearby_arcs(context, finder);
  }
  finder.improve(10 * context.circuit.size());
}

std::optional<Opening> find_tours_and_sieve(const Context& context, TourFinder& finder, double most_arcs) {
  if (!context.circuit.directed()) return open_undirected(context, finder, true, most_arcs);
  if (count_arcs(context.circuit) > std::min(most_arcs, context.thresholds().most_assigned_arcs)) {
    if (!start_on_nearby_arcs(context, finder)) return std::nullopt;
    improve_at_first(context, finder);
    return open_by_cuts(context, finder, most_arcs);
  }
  Space space(context, {.bounds = {"ap"}, .ap_filter = ApFilter::kLp},
              all_arcs(context.circuit, context.halt));
  if (!space.propagate_root()) return std::nullopt;
  if (context.halt.requested()) return std::nullopt;
  finder.guide(guidance_from(*space.assignment, space.model().arcs(), context), true);
  improve_at_first(context, finder);
  if (context.over() || !space.propagate_root()) return std::nullopt;
  return Opening{space.live_arcs()};
}

}  // namespace tspcp
