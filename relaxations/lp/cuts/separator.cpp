#include "relaxations/lp/cuts/separator.h"

#include <cmath>

#include "core/graph/hash_set.h"
#include "relaxations/lp/cuts/blossom_cuts.h"
#include "relaxations/lp/cuts/coarse_graphs.h"
#include "relaxations/lp/cuts/comb.h"
#include "relaxations/lp/cuts/cycle_cuts.h"
#include "relaxations/lp/cuts/order/order_cuts.h"
#include "relaxations/lp/cuts/order/order_sets.h"
#include "relaxations/lp/cuts/order/path_cuts.h"
#include "relaxations/lp/cuts/parity_cuts.h"
#include "relaxations/lp/cuts/star.h"
#include "relaxations/lp/cuts/subtour_cuts.h"

namespace tspcp {
namespace {

// A cut is added if it is violated by more than rounding errors could explain. A tightened copy of an old cut
// must be violated by more, or near copies would fill the program.
constexpr double kLeastViolation = 1e-4;
constexpr double kWorthTightening = 0.02;
// *Spares* are cuts that were found but not picked. Enough for so many rounds are kept, while they stay
// violated by kWorthKeeping. They save searches for combs, but each is measured again in every round.
constexpr std::size_t kSpareRounds = 8;
constexpr double kWorthKeeping = 0.05;
// A thread with fewer nodes to search from would not repay the cost of handing it the job.
constexpr int kFewestNodesPerSlice = 15;
// The ticks that a search for subtours, and one for combs, counts for each edge of the support.
constexpr double kSubtourTicks = 400;
constexpr double kCombTicks = 3000;
constexpr int kFewestVertices = 6;  // A comb has three teeth of two vertices or more.
// The search on coarse graphs pays if its cuts fill this share of a round. Each time that they do not, it
// rests for about twice as long, but never for more than so many searches, since the clusters can begin to
// matter late. Searching in every round cost 5 to 10% where the stops lie evenly.
constexpr double kCoarseShare = 0.15;
constexpr int kLongestCoarseRest = 15;
// The search for order sets is dear, but runs at least once in so many rounds, since the cheaper families can
// find plenty of cuts and gain little.
constexpr int kRoundsPerSetSearch = 4;

// The weight of a cut's violation in pick(). It favours the simple families, whose rows are cheap to keep,
// over combs, and combs over stars. A family with too low a weight would hardly ever be picked.
double worth_of(Cut::Reason reason) {
  switch (reason) {
    case Cut::Reason::kStar:
      return 0.7;
    case Cut::Reason::kParity:
    case Cut::Reason::kLiftedCycle:
      return 1;
    default:
      return 3;
  }
}

void append(std::vector<Cut>& cuts, std::vector<Cut> more) {
  std::ranges::move(more, std::back_inserter(cuts));
}

}  // namespace

std::vector<Cut> Separator::in_slices(OrderFamily family, const SupportGraph& support) {
  const int count = std::clamp(model_.nodes() / kFewestNodesPerSlice, 1, crew_.size());
  std::vector<Slice> slices(count);
  for (int index = 0; index < count; ++index) slices[index] = {index, count, Random(random_.next())};
  std::vector<std::vector<Cut>> found(count);
  crew_.share_out(count, count,
                  [&](int, int index) { found[index] = family(support, *rules_, slices[index]); });
  std::vector<Cut> cuts;
  for (int index = 0; index < count; ++index) {
    append(cuts, std::move(found[index]));
    ticks_ += slices[index].ticks;
  }
  return cuts;
}

// The cuts that are held or nearly violated are tightened, and they and the new combs grow into stars.
std::vector<Cut> Separator::combs_and_stars(const SupportGraph& support, std::span<const SharedCut> held,
                                            std::span<const SharedCut> near) {
  const SupportGraph shrunk = support.shrunk();
  if (shrunk.size() < kFewestVertices) return {};
  ticks_ += kCombTicks * static_cast<double>(shrunk.edges().size());
  std::vector<const Cut*> seeds;
  for (const auto list : {held, near}) {
    for (const SharedCut& old : list) seeds.push_back(old.get());
  }
  std::vector<Cut> cuts;
  Comb comb(shrunk);
  for (const Cut* old : seeds) {
    if (old->reason != Cut::Reason::kParity || !comb.project(*old) || comb.tighten() < kWorthTightening)
      continue;
    if (std::optional<Cut> cut = comb.lift()) cuts.push_back(std::move(*cut));
  }
  append(cuts, parity_cuts(shrunk, held, random_));
  if (cuts.empty()) append(cuts, blossom_cuts(support));
  for (const Cut& cut : cuts) seeds.push_back(&cut);
  append(cuts, star_cuts(shrunk, seeds));
  return cuts;
}

// For an undirected model. On road matrices this search cost more time than it saved.
std::vector<Cut> Separator::coarse_combs_and_stars(const SupportGraph& support,
                                                   std::span<const SharedCut> held) {
  std::vector<Cost> lengths;
  for (const auto& [a, b, x] : support.edges()) lengths.push_back(model_.circuit().cost(a, b));
  std::vector<Cut> cuts;
  for (const SupportGraph& coarse : coarse_graphs(support, lengths)) {
    if (coarse.size() < kFewestVertices) break;
    ticks_ += kCombTicks * static_cast<double>(coarse.edges().size());
    std::vector<Cut> combs = parity_cuts(coarse, held, random_);
    std::vector<const Cut*> seeds;
    for (const SharedCut& cut : held) seeds.push_back(cut.get());
    for (const Cut& cut : combs) seeds.push_back(&cut);
    append(cuts, star_cuts(coarse, seeds));
    append(cuts, std::move(combs));
  }
  coarse_finds_.resize(cuts.size());
  std::ranges::transform(cuts, coarse_finds_.begin(), &Cut::hash);
  std::ranges::sort(coarse_finds_);
  return cuts;
}

// The last search is judged when the next is in question, since by then the program has taken its spares too.
bool Separator::coarse_graphs_are_due(std::span<const SharedCut> held) {
  if (coarse_rested_ == 0) {
    const auto taken = std::ranges::count_if(held, [this](const SharedCut& cut) {
      return std::ranges::binary_search(coarse_finds_, cut->hash());
    });
    const bool has_paid = static_cast<double>(taken) >= kCoarseShare * static_cast<double>(cuts_per_round());
    coarse_rest_ = has_paid ? 0 : std::min(2 * coarse_rest_ + 1, kLongestCoarseRest);
  }
  coarse_rested_ = coarse_rested_ < coarse_rest_ ? coarse_rested_ + 1 : 0;
  return coarse_rested_ == 0;
}

// More cuts in a round make each solve slower, and fewer need more rounds.
std::size_t Separator::cuts_per_round() const { return 14 + model_.nodes() / 10; }

// Prefers the cuts that are violated most for their size. The next best are kept as spares.
std::vector<SharedCut> Separator::pick(const SupportGraph& support, std::vector<Cut> cuts) {
  std::vector<std::pair<double, int>> ranked;
  HashSet seen(cuts.size());
  for (int k = 0; k < static_cast<int>(cuts.size()); ++k) {
    if (!seen.insert(cuts[k].hash())) continue;
    const double violation = support.violation(cuts[k], tags_);
    if (violation < kLeastViolation) continue;
    ranked.emplace_back(-violation * worth_of(cuts[k].reason) / std::sqrt(cuts[k].members.size() + 10), k);
  }
  std::ranges::sort(ranked);
  std::vector<SharedCut> picked;
  for (const auto& [rank, k] : ranked) {
    if (picked.size() < cuts_per_round()) {
      picked.push_back(std::make_shared<const Cut>(std::move(cuts[k])));
    } else if (cuts[k].has_teeth() && spares_.size() < kSpareRounds * cuts_per_round()) {
      spares_.push_back(std::move(cuts[k]));
    }
  }
  return picked;
}

void Separator::read_root() {
  if (model_.has_order()) rules_.emplace(model_);
}

std::vector<SharedCut> Separator::separate(const SupportGraph& support, std::span<const SharedCut> held) {
  if (model_.depth() == 0) read_root();
  ticks_ += kSubtourTicks * static_cast<double>(support.edges().size());
  std::vector<Cut> cuts = subtour_cuts(support);
  // The dearer families wait while the cheaper ones still find plenty.
  const bool many_subtours = cuts.size() > 2 + model_.nodes() / 50;
  std::vector<SharedCut> near;
  append(cuts, pool_.take_violated(support, tags_, near));
  const std::size_t enough = 5 + model_.nodes() / 10;
  if (rules_) append(cuts, in_slices(pi_and_sigma_cuts, support));
  if (rules_ && families_.sets && cuts.size() < enough) append(cuts, in_slices(pair_cuts, support));
  if (rules_ && families_.sets && (cuts.size() < enough || ++rounds_ % kRoundsPerSetSearch == 0))
    append(cuts, in_slices(order_set_cuts, support));
  // A certificate has no rule for infeasible paths.
  if (rules_ && families_.paths && model_.incumbent().proof() == nullptr)
    append(cuts, path_cuts(support, *rules_));
  std::vector<Cut> spares = std::exchange(spares_, {});
  std::erase_if(spares, [&](const Cut& cut) { return support.violation(cut, tags_) < kWorthKeeping; });
  const bool many_spares = 5 * spares.size() >= 2 * cuts_per_round();
  if (families_.combs && !many_subtours && !many_spares && (!rules_ || cuts.size() < enough)) {
    append(cuts, combs_and_stars(support, held, near));
    if (model_.directed()) {
      // Where both directions cost much the same, the strong cuts are those that ignore direction.
      append(cuts, combs_and_stars(support.undirected(), held, near));
      append(cuts, cycle_cuts(support));
    } else if (coarse_graphs_are_due(held)) {
      append(cuts, coarse_combs_and_stars(support, held));
    }
  }
  append(cuts, std::move(spares));
  return pick(support, std::move(cuts));
}

}  // namespace tspcp
