#include "relaxations/path/ng_tolerance.h"

#include <cmath>

namespace tspcp {
namespace {

// Each share is followed by the factor by which a refinement changes it. A wider tolerance (more time and
// delay, less memory) makes smaller tables and quicker passes, whose best walk may be further from the true
// best.
constexpr double kTimeShare = 0.8;  // of the mean travel time
constexpr double kTimeShareFactor = 0.8;
constexpr double kDelayShare = 0.8;  // of what a delay costs the best tour
constexpr double kDelayShareFactor = 0.5;
constexpr double kMemoryShare = 0.05;  // of the mean cost of an arc
constexpr double kMemoryShareFactor = 3;

template <class Measure>
double mean_over_arcs(const ArcDomains& arcs, Measure measure) {
  double sum = 0;
  for (const int arc : arcs.live()) sum += std::abs(static_cast<double>(measure(arc)));
  return sum / static_cast<double>(arcs.live().size());
}

// A delay at one position is charged at each late node, up to the next wait.
std::vector<double> delay_prices_of(const Circuit& circuit, Tour walk, double unit) {
  if (walk.empty()) return {};
  walk.push_back(circuit.sink());
  std::vector<Starts> schedule;
  Timeline(circuit).schedule(walk, schedule);
  std::vector<Time> starts(walk.size());
  std::ranges::transform(schedule, starts.begin(), &Starts::soonest);
  const auto arrival = [&](int k) { return starts[k - 1] + circuit.travel(walk[k - 1], walk[k]); };
  std::vector<double> prices(walk.size());
  for (int k = circuit.sink(); k > 0; --k) {
    const Cost rate = starts[k] > circuit.due(walk[k]) ? circuit.late_rate(walk[k]) : 0;
    prices[k - 1] = starts[k] > arrival(k) ? 0 : prices[k] + unit * static_cast<double>(rate);
  }
  return prices;
}

}  // namespace

NgTolerance ng_tolerance(const Model& model, const Scale& scale, int refinements) {
  const ArcDomains& arcs = model.arcs();
  const double travel = mean_over_arcs(
      arcs, [&](int arc) { return model.timeline(true).travel(arcs.ends(arc).from, arcs.ends(arc).to); });
  NgTolerance tolerance{.time =
                            static_cast<Time>(kTimeShare * std::pow(kTimeShareFactor, refinements) * travel)};
  if (!model.circuit().goal().charges_lateness) return tolerance;
  const double cost = mean_over_arcs(arcs, [&](int arc) { return arcs.cost(arc); });
  tolerance.memory = scale.multiplier(kMemoryShare * (std::pow(kMemoryShareFactor, refinements) - 1) * cost);
  const double unit = kDelayShare * std::pow(kDelayShareFactor, refinements) * static_cast<double>(scale(1));
  tolerance.delay_prices = delay_prices_of(model.circuit(), model.incumbent().tour(), unit);
  return tolerance;
}

}  // namespace tspcp
