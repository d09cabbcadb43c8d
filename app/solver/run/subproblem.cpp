#include "app/solver/run/subproblem.h"

namespace tspcp {
namespace {

// Empty if there is none to watch. Once the cutoff has passed it, the outer search was free to drop it.
Tour known_tour_within(const Context& outer, const Subproblem& subproblem) {
  if (outer.known_tour.empty()) return {};
  const Cost outer_value = outer.circuit.value(outer.known_tour).value();
  Tour tour = outer_value <= outer.incumbent.cutoff() ? subproblem.inner_tour(outer.known_tour) : Tour();
  if (tour.empty()) return {};
  const std::optional<Cost> value = subproblem.circuit.value(tour);
  if (!value || subproblem.outer_bound(*value) > outer_value)
    throw std::logic_error(std::string(subproblem.name) +
                           " rules out the known tour, or values it too highly");
  return tour;
}

}  // namespace

void require_bound_below_known_tour(const Context& context, std::string_view name) {
  if (context.known_tour.empty() ||
      context.incumbent.lower_bound() <= context.circuit.value(context.known_tour).value())
    return;
  throw std::logic_error("the lower bound of " + std::string(name) +
                         " has passed the value of the known tour");
}

void solve_subproblem(const Context& outer, const Subproblem& subproblem, const Solve& solve) {
  Incumbent incumbent(subproblem.circuit, subproblem.cutoff, subproblem.proof);
  Halt halt(&outer.halt);
  std::atomic<Cost> passed_on = incumbent.cutoff();
  incumbent.on_change([&] {
    // The bound is read first, so that the tour which it rests on has been passed on before it.
    const Cost bound = std::min(incumbent.lower_bound(), kInfinity);
    if (passed_on.load() != incumbent.cutoff()) {
      const Cost cutoff = incumbent.cutoff();
      for (Tour& tour : subproblem.outer_tours(incumbent.tour())) outer.incumbent.offer(std::move(tour));
      passed_on = cutoff;
      if (subproblem.ends_at_first_tour) halt.request();
    }
    if (bound > -kInfinity)
      outer.incumbent.raise_lower_bound(subproblem.outer_bound(bound), subproblem.proof);
    if (incumbent.closed()) halt.request();
  });
  Context context{outer.run, subproblem.circuit, incumbent, halt, known_tour_within(outer, subproblem),
                  false};
  context.note_root_bound = [&] { outer.note_root_bound(); };
  if (subproblem.circuit.contradictory()) return incumbent.raise_lower_bound(kInfinity);
  try {
    solve(context);
  } catch (const Halted&) {
    return;
  }
  require_bound_below_known_tour(context, subproblem.name);
}

}  // namespace tspcp
