#include "core/search/labels/label_rules.h"

#include <cassert>

namespace tspcp {
namespace {

// Where the cutoff is a deadline, a walk from the sink sets out at that moment.
Time departure_of(const OneWay& way) {
  const Model& model = way.model();
  if (way.forward() || !model.circuit().goal().cutoff_is_deadline()) return way.opens(way.source());
  return -model.circuit().last_start(model.sink(), std::min(model.latest(model.sink()), model.cutoff()));
}

// Bounds are only counted up to the largest total. A makespan can exceed that, so until its cutoff lies
// below, a label that is dropped for its waiting could be one of the best tour.
Cost most_surcharge_in(const Model& model) {
  const Circuit& circuit = model.circuit();
  return circuit.goal().cutoff_is_deadline() && !model.has_cutoff() ? 0 : circuit.largest_total();
}

}  // namespace

Cost first_rank(const Model& model, const Completion& completion, bool forward) {
  if (completion.lookahead == nullptr) return completion.constant;
  const OneWay way(model, forward);
  const std::vector<Word> nothing(words_for(model.sink() + 1));
  return completion.constant + completion.lookahead->least_price_ahead(
                                   {forward, nothing, way.source(), 0, departure_of(way)}, kInfinity - 1);
}

LabelRules::LabelRules(const Model& source, const Completion& bounds, bool forward)
    : model(source),
      completion(bounds),
      way(source, forward),
      limit(source.cost_limit() * (Cost{1} << bounds.shift)),
      departure(departure_of(way)),
      most_surcharge(most_surcharge_in(source)),
      steps(source.sink() + 1),
      partners(steps.size()) {
  assert(model.directed() && model.has_positions() && model.has_order() && model.depth() == 0);
  assert(completion.constant >= Completion::kLeastConstant);
  const ArcDomains& arcs = model.arcs();
  std::vector<Time> least_travel(steps.size(), kInfinity);
  std::vector<Time> farthest(steps.size());
  for (int from = 0; from <= model.sink(); ++from) {
    if (from == way.target()) continue;
    for (const auto [arc, to] : way.onward(from)) {
      assert(completion.lookahead != nullptr || completion.prices[arc] >= 0);
      steps[from].push_back({to, way.travel(from, to), arcs.cost(arc), completion.prices[arc]});
      least_travel[to] = std::min(least_travel[to], way.travel(from, to));
    }
    for (int to = 0; model.circuit().timed() && from != way.source() && to <= model.sink(); ++to) {
      if (to != from && !has_bit(way.required(from), to))
        farthest[to] = std::max(farthest[to], way.least_time(from, to));
    }
    std::ranges::sort(steps[from], {}, [](const Step& step) { return std::pair(step.price, step.to); });
  }
  for (int node = 0; model.circuit().timed() && node <= model.sink(); ++node) {
    // The cap keeps the sum of them all from overflowing.
    if (node != way.source())
      deadlines.push_back({node, way.closes(node),
                           std::min(least_travel[node], kInfinity / (model.sink() + 1)), farthest[node]});
  }
  std::ranges::stable_sort(deadlines, {}, &Deadline::closes);
  for (const Arc edge : model.circuit().fixed_edges()) {
    partners[edge.from].push_back(edge.to);
    partners[edge.to].push_back(edge.from);
  }
}

}  // namespace tspcp
