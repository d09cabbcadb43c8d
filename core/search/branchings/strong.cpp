#include "core/search/branchings/strong.h"

#include "core/tune.h"

namespace tspcp {
namespace {

constexpr double kWhole = 1e-5;

}  // namespace

void StrongBranching::PseudoCost::learn(const Prober::Probe& probe, float weight) {
  without += weight * static_cast<float>(probe.gain_without / probe.value - without);
  with += weight * static_cast<float>(probe.gain_with / (1 - probe.value) - with);
  ++trials;
}

// The program's solution is a tour that breaks a side constraint, or one that rounding keeps from
// closing the node.
Choice StrongBranching::without_fractions(const std::vector<Prober::Probe>& support) const {
  if (support.empty()) return enforce_first(*std::ranges::find_if(arcs_.live(), [this](int arc) { return arcs_.is_open(arc); }));
  const auto urgency = [this](const Prober::Probe& probe) {
    return model_.circuit().timed() ? model_.earliest(arcs_.ends(probe.arc).from) : -arcs_.cost(probe.arc);
  };
  return enforce_first(std::ranges::min(support, {}, urgency).arc);
}

Choice StrongBranching::decide() {
  const std::vector<Prober::Probe> support = prober_.support();
  std::vector<Prober::Probe> untried;
  std::vector<Prober::Probe> tried;
  const auto is_candidate = [](const Prober::Probe& probe) { return probe.value > kWhole && probe.value < 1 - kWhole; };
  const bool focused = std::ranges::any_of(support, [&](const auto& probe) { return is_candidate(probe) && in_focus(probe.arc); });
  for (const Prober::Probe& probe : support) {
    if (is_candidate(probe) && (!focused || in_focus(probe.arc))) (history_[probe.arc].trials == 0 ? untried : tried).push_back(probe);
  }
  if (untried.empty() && tried.empty()) return without_fractions(support);

  // Of the arcs without a record, long ones near one half tend to matter most.
  const auto promise = [this](const Prober::Probe& probe) {
    return -probe.value * (1 - probe.value) * static_cast<double>(1 + std::abs(arcs_.cost(probe.arc)));
  };
  std::ranges::stable_sort(untried, {}, promise);
  std::ranges::stable_sort(tried, {}, [this](const Prober::Probe& probe) { return -history_[probe.arc].score(probe.value); });
  tried.resize(std::min<std::size_t>(tried.size(), TUNE("TRIED", 4)));
  untried.resize(std::min<std::size_t>(untried.size(), TUNE("PROBES", 10) - tried.size()));
  // Those with a long record go to the end, and are judged by it.
  tried.insert(tried.begin(), untried.begin(), untried.end());
  const auto trusted = std::ranges::stable_partition(tried, [this](const Prober::Probe& probe) { return history_[probe.arc].trials < TUNE("TRUST", 1000); });
  const std::span fresh(tried.begin(), trusted.begin());
  if (!fresh.empty()) prober_.probe(fresh);
  for (const Prober::Probe& probe : fresh) history_[probe.arc].learn(probe, history_[probe.arc].trials == 0 ? 1 : TUNE("LEARN", 0.5));
  for (Prober::Probe& probe : trusted) {
    probe.gain_without = history_[probe.arc].without * probe.value;
    probe.gain_with = history_[probe.arc].with * (1 - probe.value);
  }

  const Prober::Probe best = std::ranges::max(
      tried, {}, [](const Prober::Probe& probe) { return (probe.gain_without + 1e-4) * (probe.gain_with + 1e-4); });
  return best.gain_with <= best.gain_without ? enforce_first(best.arc) : remove_first(best.arc);
}

}  // namespace tspcp
