#include "relaxations/lagrangian_bound.h"

#include <cmath>

namespace tspcp {
namespace {

// The weights in measure_typical_gap(). Steps are in proportion to the gap, so too large a guess makes the
// ascent overshoot, and too small a one makes it creep.
constexpr double kTypicalShare = 0.2;
constexpr double kShareBeyondArcs = 0.08;

}  // namespace

LagrangianBound::LagrangianBound(Model& model, std::string_view name, Events wakes_on, int multipliers,
                                 const Plan& plan)
    : Propagator(model, name, wakes_on),
      scale_(model.circuit()),
      multipliers_(multipliers),
      excess_(multipliers),
      plan_(plan),
      warm_(model.trail(), std::vector<double>(multipliers)) {}

void LagrangianBound::use_multipliers(const std::vector<double>& values) {
  for (std::size_t k = 0; k < values.size(); ++k) multipliers_[k] = scale_.multiplier(values[k]);
}

// Stands in for the distance to the optimum while no good tour is known: a share of what the
// average arc costs more than the cheapest one beside it.
void LagrangianBound::measure_typical_gap(double beyond_arcs) {
  double gap = 0;
  for (int node = 0; node < model_.nodes(); ++node) {
    Cost least = kInfinity;
    double sum = 0;
    for (const Link link : arcs_.next(node)) {
      least = std::min(least, arcs_.cost(link.arc));
      sum += static_cast<double>(arcs_.cost(link.arc));
    }
    if (least < kInfinity)
      gap += sum / static_cast<double>(arcs_.next(node).size()) - static_cast<double>(least);
  }
  typical_gap_ = 1 + kTypicalShare * gap / std::sqrt(model_.nodes()) + kShareBeyondArcs * beyond_arcs;
}

bool LagrangianBound::solution_stands() const {
  return std::ranges::all_of(solution_, [this](int arc) { return arcs_.is_live(arc); }) &&
         std::ranges::all_of(arcs_.fixed().subspan(last_fixed_), [this](int arc) {
           return std::ranges::find(solution_, arc) != solution_.end();
         });
}

Cost LagrangianBound::evaluate(const std::vector<double>& values) {
  use_multipliers(values);
  return solve();
}

bool LagrangianBound::tighten(Cost bound, bool at_best) {
  if (bound == kUnfinished) return true;
  if (bound > scale_(model_.cost_limit()) || !report(scale_.round_up(bound))) return false;
  return !model_.has_cutoff() || filter(scale_(model_.cost_limit()) - bound, at_best);
}

bool LagrangianBound::climb(const Effort& effort) {
  ascent_.start(warm_.load(), effort.pace);
  Outlook outlook = prepare();
  for (int steps = 1; outlook == Outlook::kOpen; ++steps) {
    const Cost bound = evaluate(ascent_.multipliers());
    if (bound > scale_(model_.cost_limit())) return false;
    if (bound == kUnfinished) break;
    if (std::ranges::all_of(excess_, [](int excess) { return excess == 0; })) {
      // The relaxation has found a tour, and no multipliers can do better.
      std::vector<int> tour = solution_;
      if (static_cast<int>(tour.size()) < model_.nodes())
        tour.insert(tour.end(), arcs_.fixed().begin(), arcs_.fixed().end());
      model_.offer(tour);
      warm_.save(ascent_.multipliers());
      return tighten(bound, true);
    }
    if (!report(scale_.round_up(bound))) return false;
    const double value = scale_.to_real(bound);
    ascent_.step(value, excess_, target(std::max(value, ascent_.best_value())));
    if (steps >= effort.most_steps || ascent_.stalled() || model_.halted()) {
      warm_.save(ascent_.best());
      return tighten(value == ascent_.best_value() ? bound : evaluate(ascent_.best()), true);
    }
    if (steps % effort.steps_between_filters == 0) {
      const std::int64_t changes = model_.changes();
      if (!tighten(bound, false)) return false;
      if (changes != model_.changes()) outlook = prepare();
    }
  }
  solution_.clear();
  return outlook != Outlook::kInfeasible;
}

bool LagrangianBound::propagate() {
  const bool first_call = typical_gap_ == 0;
  if (first_call) measure_typical_gap();
  if (std::exchange(last_visit_, model_.visit()) != model_.visit() || last_cutoff_ != model_.cutoff()) {
    calls_at_node_ = 0;
  } else if (model_.depth() > 0 && (calls_at_node_ >= plan_.most_calls_per_node || solution_stands())) {
    return true;
  }
  ++calls_at_node_;
  last_cutoff_ = model_.cutoff();
  const bool alive = climb(first_call ? plan_.first : plan_.later);
  last_fixed_ = arcs_.fixed().size();
  return alive;
}

}  // namespace tspcp
