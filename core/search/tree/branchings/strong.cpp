#include "core/search/tree/branchings/strong.h"

namespace tspcp {
namespace {

// A record of so many trials is trusted. Fewer would trust noise, and more would spend probes on what is
// known.
constexpr int kReliableTrials = 4;
constexpr double kWhole = 1e-5;
// How many arcs and sets are tried at a node, and after how many decisions sets begin. More probes make the
// tree smaller and each node slower. A tree that ends within a few decisions never pays for sets.
constexpr std::size_t kArcProbes = 6;
constexpr int kDecisionsBeforeSets = 8;
constexpr std::size_t kSetProbes = 4;

}  // namespace

void StrongBranching::learn(const Prober::Probe& probe) {
  const PseudoCost seen{probe.gain_without / probe.value, probe.gain_with / (1 - probe.value)};
  PseudoCost& record = history_.try_emplace(probe.key(), seen).first->second;
  record = {(record.without + seen.without) / 2, (record.with + seen.with) / 2, record.trials + 1};
}

// Branches where no arc is fractional. The relaxation's solution is then a tour that breaks a side
// constraint, or one whose bound falls just short of closing the node through rounding.
Split StrongBranching::without_fractions(const std::vector<Prober::Probe>& support) const {
  if (support.empty())
    return enforce_first(*std::ranges::find_if(arcs_.live(), [this](int arc) { return arcs_.is_open(arc); }));
  const auto urgency = [this](const Prober::Probe& probe) {
    return model_.circuit().timed() ? model_.earliest(arcs_.ends(probe.arc).from) : -arcs_.cost(probe.arc);
  };
  return enforce_first(std::ranges::min(support, {}, urgency).arc);
}

// Appends up to `count` candidates to `chosen`. Up to half are the best by their pseudo-costs. The rest have
// never been tried; of those, long ones with a value near one half tend to matter most.
void StrongBranching::shortlist(std::vector<Prober::Probe> candidates, std::size_t count,
                                std::vector<Prober::Probe>& chosen) const {
  const auto doubt = [](const Prober::Probe& probe) { return probe.value * (1 - probe.value); };
  const auto untried =
      std::stable_partition(candidates.begin(), candidates.end(),
                            [this](const Prober::Probe& probe) { return history_.contains(probe.key()); });
  std::ranges::stable_sort(candidates.begin(), untried, {}, [&](const Prober::Probe& probe) {
    const PseudoCost& record = history_.at(probe.key());
    return -doubt(probe) * record.without * record.with;
  });
  std::ranges::stable_sort(untried, candidates.end(), {}, [&](const Prober::Probe& probe) {
    return -doubt(probe) * (1 + std::abs(probe.length));
  });
  if (untried != candidates.begin() && history_.at(candidates[0].key()).trials >= kReliableTrials)
    count = count / 2 + 1;
  const auto known =
      std::min<std::ptrdiff_t>(untried - candidates.begin(), static_cast<std::ptrdiff_t>(count) / 2);
  chosen.insert(chosen.end(), candidates.begin(), candidates.begin() + known);
  chosen.insert(chosen.end(), untried,
                untried + std::min(candidates.end() - untried, static_cast<std::ptrdiff_t>(count) - known));
}

Split StrongBranching::decide() {
  const std::vector<Prober::Probe> support = prober_.support();
  std::vector<Prober::Probe> arcs;
  for (Prober::Probe probe : support) {
    probe.length = static_cast<double>(arcs_.cost(probe.arc));
    if (probe.value > kWhole && probe.value < 1 - kWhole) arcs.push_back(probe);
  }
  if (arcs.empty()) return without_fractions(support);
  const auto out_of_focus = [this](const Prober::Probe& probe) { return !in_focus(probe.arc); };
  if (!std::ranges::all_of(arcs, out_of_focus)) std::erase_if(arcs, out_of_focus);

  std::vector<Prober::Probe> probes;
  shortlist(std::move(arcs), kArcProbes, probes);
  // Sets cost more to try and to keep, and pay only where arcs have failed to keep the tree small.
  if (on_sets_ && ++decisions_ > kDecisionsBeforeSets) shortlist(prober_.sets(), kSetProbes, probes);
  prober_.probe(probes);
  for (const Prober::Probe& probe : probes) {
    if (probe.tried) learn(probe);
  }

  // A candidate with a closed side is fixed for the price of one node, so it goes before any real split.
  const Prober::Probe best = std::ranges::max(probes, {}, [](const Prober::Probe& probe) {
    return std::pair(probe.closed_sides, (probe.gain_without + 1e-4) * (probe.gain_with + 1e-4));
  });
  Split split = best.arc != kNoArc ? enforce_first(best.arc)
                                   : Split{{.crossings = {best.sides[1]}}, {.crossings = {best.sides[0]}}};
  if (best.gain_with > best.gain_without) std::swap(split.first, split.second);
  return split;
}

}  // namespace tspcp
