#include "core/heuristics/selective/plan_search.h"

#include <algorithm>
#include <cmath>

#include "core/heuristics/quick_order.h"

namespace tspcp {
namespace {

// Most ruins are small, since those are quick and are often kept. On orienteering with windows, the tours
// hardly changed with other values for the ruin, the far share, the candidates or the noise.
constexpr int kUsualRuin = 10;
constexpr double kLargeShare = 0.1;
constexpr double kFarShare = 0.3;
constexpr int kCandidatesPerPlace = 10;
constexpr double kMostNoise = 2;
// So often, a node that was taken out may not come back. It would otherwise keep out those that need its
// room.
constexpr double kShunShare = 0.2;
// The first temperatures, in typical arcs or mean prizes. A fresh start must be hot enough to change which
// parts of the town are served. A start from the best tour should now and then leave it, and one from a given
// order keep to that.
constexpr double kHot = 1.5;
constexpr double kWarmer = 0.9;
constexpr double kWarm = 0.3;
constexpr double kGentleHeat = 0.05;
// The last temperature of a run over its first. At a lower one, hardly a step is kept.
constexpr double kLastHeat = 0.05;
// That is a millisecond, or some hundred steps, for each node of the tour.
constexpr std::int64_t kShortRunPerNode = 200'000;
// The fixed price of a step, on top of the ticks that it counts.
constexpr int kTicksOfAStep = 150;

}  // namespace

PlanSearch::PlanSearch(const Circuit& circuit, std::uint64_t seed, const Halt& halt)
    : circuit_(circuit),
      random_(seed),
      plan_(circuit, random_, halt),
      on_walk_(circuit.size() + 1),
      is_candidate_(plan_.jobs().size()) {}

void PlanSearch::consider(int node) {
  const int job = plan_.job_of(node);
  if (job >= 0 && is_candidate_[job] == 0 && !plan_.is_whole(job)) {
    is_candidate_[job] = 1;
    candidates_.push_back({0, job});
  }
}

// Until so many more jobs are candidates.
void PlanSearch::consider_around(int centre, int count) {
  const std::size_t enough = candidates_.size() + count;
  consider(centre);
  for (const int node : plan_.near(centre)) {
    if (candidates_.size() >= enough) break;
    consider(node);
  }
}

// Returns the nodes that are gone.
std::span<const int> PlanSearch::ruin_around(int centre) {
  centres_.assign(1, centre);
  centres_.insert(centres_.end(), plan_.near(centre).begin(), plan_.near(centre).end());
  std::erase_if(centres_, [this](int node) { return on_walk_[node] == 0; });
  // Room that is made in one part of the tour may be best used in another.
  if (centres_.empty() || (plan_.has_choice() && happens(kFarShare)))
    centres_.insert(centres_.begin(), any_visited());
  return plan_.ruin(walk_, centres_, happens(kLargeShare) ? Rebuilder::kMostTakenOut : kUsualRuin);
}

void PlanSearch::list_candidates(int centre, std::span<const int> gone) {
  candidates_.clear();
  for (const int node : gone) consider(node);
  if (plan_.has_choice()) consider_around(centre, random_.between(1, kCandidatesPerPlace));
  // Time that is saved passes along the tour, so under windows a node anywhere may fit now.
  if (plan_.has_choice() && circuit_.timed()) {
    for (int k = 0; k < kCandidatesPerPlace; ++k) consider(random_.below(circuit_.size()));
    if (!gone.empty()) consider_around(gone[random_.below(gone.size())], kCandidatesPerPlace);
  }
  for (int node = 0; has_flaws_ && node < circuit_.size(); ++node) {
    if (plan_.job_of(node) >= 0 && plan_.jobs()[plan_.job_of(node)].required) consider(node);
  }
  for (const Candidate& candidate : candidates_) is_candidate_[candidate.job] = 0;
}

// Required jobs go first, in any order. How much the others' penalties and the noise count differs from step
// to step.
void PlanSearch::rank_candidates() {
  const double noise = kMostNoise * random_.fraction();
  const bool squares = happens(0.5);
  for (auto& [urgency, job] : candidates_) {
    const Plan::Job& own = plan_.jobs()[job];
    const Cost detour = own.required ? 0 : plan_.detour_for(job);
    // A stop that lies right on the way still takes a little.
    const double length = std::max(static_cast<double>(detour), 0.0) + plan_.typical_leg() / 10;
    const double worth = own.penalty * (squares ? own.penalty : 1) / length;
    urgency = own.required          ? 1e300 * (1 + random_.fraction())
              : detour == kInfinity ? -1
                                    : worth * (1 + noise * random_.fraction());
  }
  std::ranges::stable_sort(candidates_, std::greater(), &Candidate::urgency);
}

void PlanSearch::step() {
  const int centre = happens(0.5) ? any_visited() : random_.below(circuit_.size());
  const std::span<const int> gone = ruin_around(centre);
  list_candidates(centre, gone);
  rank_candidates();
  const int shunned =
      !gone.empty() && happens(kShunShare) ? plan_.job_of(gone[random_.below(gone.size())]) : -1;
  // To insert even those that do not pay on their own lets several stops share a detour.
  const bool is_choosy = happens(0.5);
  for (const auto [urgency, job] : candidates_) {
    if (urgency >= 0 && (job != shunned || plan_.jobs()[job].required)) plan_.insert(job, is_choosy);
  }
  plan_.settle();
}

void PlanSearch::anneal(Incumbent& incumbent, double heat, std::int64_t ticks, const Halt& halt) {
  Plan::Score current;
  const auto keep = [&](const Plan::Score& score) {
    for (const int node : walk_) on_walk_[node] = 0;
    walk_.assign(plan_.walk().begin(), plan_.walk().end());
    for (const int node : walk_) on_walk_[node] = 1;
    current = score;
    has_flaws_ = score.flaws > 0;
    // The node at both ends of the walk cannot move, so without a depot each takes its turn there.
    if (circuit_.has_depot()) return;
    std::rotate(walk_.begin(), walk_.begin() + random_.below(walk_.size() - 1), walk_.end() - 1);
    walk_.back() = walk_.front();
  };
  const auto offer = [&](const Plan::Score& score) {
    if (score.flaws == 0 && score.value <= static_cast<double>(incumbent.cutoff()))
      incumbent.offer(plan_.tour());
  };
  keep(plan_.score());
  offer(current);
  const Choices& choices = circuit_.choices();
  const double scale = circuit_.goal().counts_arcs
                           ? plan_.typical_leg()
                           : static_cast<double>(choices.total_penalty()) /
                                 std::max(choices.count() - choices.required_count(), 1);
  for (const std::int64_t start = this->ticks();
       this->ticks() - start < ticks && !halt.requested() && !incumbent.closed();) {
    ticks_ += kTicksOfAStep;
    const double progress = static_cast<double>(this->ticks() - start) / static_cast<double>(ticks);
    const double loss = -scale * heat * std::pow(kLastHeat, progress) * std::log(1 - random_.fraction());
    step();
    const Plan::Score score = plan_.score();
    offer(score);
    if (score.flaws < current.flaws ||
        (score.flaws == current.flaws && score.energy <= current.energy + loss))
      keep(score);
  }
}

// Insertion takes quadratic time, so a large circuit starts from a rough order of all nodes.
void PlanSearch::start_afresh() {
  const bool is_large = circuit_.size() >= circuit_.thresholds().fewest_nodes_for_quick_tour;
  plan_.follow(is_large ? quick_order(circuit_) : Tour());
  plan_.settle();
}

void PlanSearch::improve(Incumbent& incumbent, std::int64_t ticks, const Halt& halt) {
  const std::size_t call = calls_++;
  if (incumbent.value() && call % 2 == 1) {
    plan_.ruin(plan_.walk_of(incumbent.tour()), {}, 1);
    return anneal(incumbent, call % 4 == 1 ? kWarm : kWarmer, ticks, halt);
  }
  // A long run tends to settle on the same rough course each time, so short ones are better where that
  // decides.
  const auto longest = kShortRunPerNode * (std::ssize(plan_.walk()) + 1);
  const std::int64_t runs = call % 4 == 0 ? 1 : ticks / longest + 1;
  for (std::int64_t run = 0; run < runs && !halt.requested() && !incumbent.closed(); ++run) {
    start_afresh();
    anneal(incumbent, kHot, ticks / runs, halt);
  }
}

void PlanSearch::improve_from(std::span<const int> order, Incumbent& incumbent, std::int64_t ticks,
                              const Halt& halt) {
  plan_.follow(order);
  plan_.settle();
  anneal(incumbent, kGentleHeat, ticks, halt);
}

}  // namespace tspcp
