#include "relaxations/lp/cut_tolls.h"

namespace tspcp {
namespace {

// By the degree equations, a limit on the arcs inside a set of ports is a demand for arcs that lead out of
// it; or, with `from_outside`, into it.
Toll crossing_toll(const OneWay& way, const CutLabels& labels, Cost dual, bool from_outside) {
  const ArcDomains& arcs = way.model().arcs();
  const std::vector<Word> none(words_for(arcs.sink() + 1));
  Toll toll{Toll::Kind::kCrossing, dual, -labels.limit_without_twins(arcs), none, none};
  for (int node = 0; node < arcs.sink(); ++node) {
    const bool leaves = !labels[node].empty();
    const bool enters = !labels[arcs.in_port(node + 1)].empty();
    if (leaves != from_outside) set_bit(toll.tails, node);
    if (enters == from_outside) set_bit(toll.heads, node + 1);
    toll.amount += (from_outside ? enters : leaves) ? 1 : 0;
  }
  if (!way.forward()) std::swap(toll.tails, toll.heads);
  // Whatever follows the last tail is a head, if all other nodes must precede a tail.
  std::vector<Word> covered = toll.tails;
  add_bits(covered, toll.heads);
  for_each_bit(toll.tails, [&](int node) { add_bits(covered, way.required(node)); });
  if (toll.amount == 1 && count_bits(covered) == arcs.sink() + 1 && first_bit(toll.tails) >= 0)
    toll.kind = Toll::Kind::kLastExit;
  return toll;
}

}  // namespace

void add_tolls(const OneWay& way, std::span<const std::pair<SharedCut, Cost>> cuts, Completion& completion) {
  const ArcDomains& arcs = way.model().arcs();
  std::vector<Cost> base = completion.prices;
  std::vector<Toll> tolls;
  CutLabels labels(arcs.ports());
  for (const auto& [cut, multiplier] : cuts) {
    const Cost dual = multiplier;
    labels.load(*cut);
    if (std::ranges::all_of(cut->members, [](const Cut::Member& member) { return member.label.sets == 0; })) {
      const auto worth = [](const Toll& toll) {
        return std::pair(toll.kind != Toll::Kind::kLastExit, std::abs(toll.amount - 1));
      };
      Toll toll = std::ranges::min(crossing_toll(way, labels, dual, false),
                                   crossing_toll(way, labels, dual, true), {}, worth);
      if (toll.amount < 1) continue;
      for_each_bit(toll.tails, [&](int tail) {
        for (const Link link : way.onward(tail)) base[link.arc] += has_bit(toll.heads, link.node) ? dual : 0;
      });
      tolls.push_back(std::move(toll));
      continue;
    }
    Toll toll{Toll::Kind::kInside, dual, labels.limit_without_twins(arcs),
              std::vector<Word>(words_for(arcs.sink() + 1))};
    std::vector<int> weights(arcs.sink() + 1);
    labels.for_each_arc(arcs, [&](int arc, int coefficient) {
      const int tail = way.forward() ? arcs.ends(arc).from : arcs.ends(arc).to;
      base[arc] -= dual * coefficient;
      set_bit(toll.tails, tail);
      weights[tail] = std::max(weights[tail], coefficient);
    });
    for_each_bit(toll.tails, [&](int tail) { toll.weights.emplace_back(tail, weights[tail]); });
    tolls.push_back(std::move(toll));
  }
  completion.tolls = std::make_shared<const Tolls>(way, std::move(tolls), std::move(base));
}

}  // namespace tspcp
