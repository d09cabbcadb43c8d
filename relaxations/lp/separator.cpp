#include "relaxations/lp/separator.h"

#include <cmath>

#include "core/tune.h"
#include "relaxations/lp/blossom_cuts.h"
#include "relaxations/lp/comb.h"
#include "relaxations/lp/order_cuts.h"
#include "relaxations/lp/parity_cuts.h"
#include "relaxations/lp/path_cuts.h"
#include "relaxations/lp/subtour_cuts.h"

namespace tspcp {
namespace {

constexpr double kLeastViolation = 1e-4;

void append(std::vector<Cut>& cuts, std::vector<Cut> more) { std::ranges::move(more, std::back_inserter(cuts)); }

}  // namespace

void Separator::add_combs(const SupportGraph& support, std::span<const SharedCut> held, std::span<const SharedCut> near,
                          std::vector<Cut>& cuts) {
  const std::size_t before = cuts.size();
  const SupportGraph shrunk = support.shrunk();
  if (shrunk.size() < 6) return;
  Comb comb(shrunk);
  for (const auto list : {held, near}) {
    for (const SharedCut& old : list) {
      if (TUNE("TIGHTEN", 1) == 0 || !old->is_comb || !comb.project(*old) || comb.tighten() < TUNE("TVIOL", 0.02)) continue;
      if (std::optional<Cut> cut = comb.lift()) cuts.push_back(std::move(*cut));
    }
  }
  const std::size_t tightened = cuts.size();
  append(cuts, parity_cuts(shrunk, held, random_));
  const std::size_t parity = cuts.size();
  if (cuts.size() < before + TUNE("FEW", 10)) append(cuts, blossom_cuts(shrunk));
  if (cuts.size() == before) append(cuts, blossom_cuts(support));
  DBG("    before %zu tightened %zu (near %zu) parity %zu blossoms %zu\n", before, tightened - before, near.size(), parity - tightened, cuts.size() - parity);
}

// Prefers the cuts that are violated most for their size.
std::vector<SharedCut> Separator::pick(const SupportGraph& support, std::vector<Cut> cuts) {
  std::vector<std::pair<double, int>> ranked;
  std::unordered_set<std::uint64_t> seen;
  for (int k = 0; k < static_cast<int>(cuts.size()); ++k) {
    if (!seen.insert(cuts[k].hash()).second) continue;
    const double violation = support.violation(cuts[k], labels_);
    if (violation < kLeastViolation) continue;
    ranked.emplace_back(-violation * (cuts[k].is_comb ? 1 : TUNE("SECW", 3)) / std::pow(cuts[k].members.size() + 10, TUNE("POW", 0.5)), k);
  }
  std::ranges::sort(ranked);
  const std::size_t most = TUNE("ADD", 20) + TUNE("ADDN", 0.1) * model_.nodes();
  std::vector<SharedCut> picked;
  for (const auto& [rank, k] : ranked) {
    SharedCut cut = std::make_shared<const Cut>(std::move(cuts[k]));
    if (picked.size() < most) {
      picked.push_back(std::move(cut));
    } else if (TUNE("SPILL", 0) > 0) {
      pool_.add(cut);
    }
  }
  return picked;
}

std::vector<SharedCut> Separator::separate(const SupportGraph& support, std::span<const SharedCut> held) {
  if (model_.has_order() && model_.depth() == 0) rules_.emplace(model_);
  std::vector<Cut> cuts = subtour_cuts(support);
  const bool many_subtours = cuts.size() > TUNE("MANYSEC", 0.02) * model_.nodes() + 2;
  std::vector<SharedCut> near;
  append(cuts, pool_.take_violated(support, labels_, near));
  const std::size_t enough = TUNE("ENOUGH", 0.1) * model_.nodes() + 5;
  if (rules_) append(cuts, order_cuts(support, *rules_, false));
  if (rules_ && families_.paths && cuts.size() < enough) append(cuts, order_cuts(support, *rules_, true));
  if (rules_ && families_.paths && TUNE("PATHS", 1) > 0) append(cuts, path_cuts(support, *rules_));
  if (families_.combs && !many_subtours && (!rules_ || cuts.size() < enough)) add_combs(support, held, near, cuts);
  return pick(support, std::move(cuts));
}

}  // namespace tspcp
