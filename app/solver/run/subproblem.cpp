#include "app/solver/run/subproblem.h"

namespace tspcp {

void solve_subproblem(const Context& outer, const Subproblem& subproblem, const Solve& solve) {
  Incumbent incumbent(subproblem.circuit, subproblem.cutoff);
  Halt halt(&outer.halt);
  std::atomic<Cost> passed_on = incumbent.cutoff();
  incumbent.on_change([&] {
    // The bound is read first, so that the tour which it rests on has been passed on before it.
    const Cost bound = std::min(incumbent.lower_bound(), kInfinity);
    if (passed_on.load() != incumbent.cutoff()) {
      const Cost cutoff = incumbent.cutoff();
      for (Tour& tour : subproblem.outer_tours(incumbent.tour())) outer.incumbent.offer(std::move(tour));
      passed_on = cutoff;
    }
    if (bound > -kInfinity) outer.incumbent.raise_lower_bound(subproblem.outer_bound(bound));
    if (incumbent.closed()) halt.request();
  });
  Context context{outer.run, subproblem.circuit, incumbent, halt, subproblem.known_tour};
  context.note_root_bound = [&] { outer.note_root_bound(); };
  if (subproblem.circuit.contradictory()) return incumbent.raise_lower_bound(kInfinity);
  try {
    solve(context);
  } catch (const Halted&) {
    return;
  }
}

}  // namespace tspcp
