#include "relaxations/lp/separator.h"

#include <cmath>

#include "relaxations/lp/blossom_cuts.h"
#include "relaxations/lp/comb.h"
#include "relaxations/lp/order_cuts.h"
#include "relaxations/lp/order_sets.h"
#include "relaxations/lp/parity_cuts.h"
#include "relaxations/lp/path_cuts.h"
#include "relaxations/lp/subtour_cuts.h"

namespace tspcp {
namespace {

constexpr double kLeastViolation = 1e-4;
constexpr double kWorthTightening = 0.02;
constexpr std::size_t kFewCombs = 10;
constexpr double kWorkPerEdge = 2;  // and cut in the pool; the subtour cuts count as 200 of those
constexpr double kPlainCutBonus = 3;
constexpr int kRoundsPerSetSearch =
    4;  // at the least, since the cheaper families can find plenty and gain little

void append(std::vector<Cut>& cuts, std::vector<Cut> more) {
  std::ranges::move(more, std::back_inserter(cuts));
}

}  // namespace

void Separator::add_combs(const SupportGraph& support, std::span<const SharedCut> held,
                          std::span<const SharedCut> near, std::vector<Cut>& cuts) {
  const std::size_t before = cuts.size();
  const SupportGraph shrunk = support.shrunk();
  if (shrunk.size() < 6) return;
  Comb comb(shrunk);
  for (const auto list : {held, near}) {
    for (const SharedCut& old : list) {
      if (!old->is_comb || !comb.project(*old) || comb.tighten() < kWorthTightening) continue;
      if (std::optional<Cut> cut = comb.lift()) cuts.push_back(std::move(*cut));
    }
  }
  append(cuts, parity_cuts(shrunk, held, random_));
  if (cuts.size() < before + kFewCombs) append(cuts, blossom_cuts(shrunk));
  if (cuts.size() == before) append(cuts, blossom_cuts(support));
}

// Prefers the cuts that are violated most for their size.
std::vector<SharedCut> Separator::pick(const SupportGraph& support, std::vector<Cut> cuts) {
  std::vector<std::pair<double, int>> ranked;
  std::unordered_set<std::uint64_t> seen;
  for (int k = 0; k < static_cast<int>(cuts.size()); ++k) {
    if (!seen.insert(cuts[k].hash()).second) continue;
    const double violation = support.violation(cuts[k], labels_);
    if (violation < kLeastViolation) continue;
    ranked.emplace_back(
        -violation * (cuts[k].is_comb ? 1 : kPlainCutBonus) / std::sqrt(cuts[k].members.size() + 10), k);
  }
  std::ranges::sort(ranked);
  const std::size_t most = 20 + model_.nodes() / 10;
  std::vector<SharedCut> picked;
  for (const auto& [rank, k] : ranked) {
    if (picked.size() < most) picked.push_back(std::make_shared<const Cut>(std::move(cuts[k])));
  }
  return picked;
}

void Separator::read_root() {
  if (model_.has_order()) rules_.emplace(model_);
}

std::vector<SharedCut> Separator::separate(const SupportGraph& support, std::span<const SharedCut> held) {
  if (model_.depth() == 0) read_root();
  work_ += kWorkPerEdge * static_cast<double>(support.edges().size() * (pool_.size() + 200));
  std::vector<Cut> cuts = subtour_cuts(support);
  // The dearer families wait while the cheaper ones still find plenty.
  const bool many_subtours = cuts.size() > 2 + model_.nodes() / 50;
  std::vector<SharedCut> near;
  append(cuts, pool_.take_violated(support, labels_, near));
  const std::size_t enough = 5 + model_.nodes() / 10;
  if (rules_) append(cuts, pi_and_sigma_cuts(support, *rules_, random_, work_));
  if (rules_ && families_.sets && cuts.size() < enough)
    append(cuts, pair_cuts(support, *rules_, random_, work_));
  if (rules_ && families_.sets && (cuts.size() < enough || ++rounds_ % kRoundsPerSetSearch == 0))
    append(cuts, order_set_cuts(support, *rules_, random_, work_));
  if (rules_ && families_.paths) append(cuts, path_cuts(support, *rules_));
  if (families_.combs && !many_subtours && (!rules_ || cuts.size() < enough))
    add_combs(support, held, near, cuts);
  return pick(support, std::move(cuts));
}

}  // namespace tspcp
