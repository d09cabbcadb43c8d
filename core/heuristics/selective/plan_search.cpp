#include <algorithm>
#include <cmath>

#include "core/heuristics/quick_order.h"
#include "core/heuristics/selective/plan_search.h"

namespace tspcp {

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
    candidates_.emplace_back(0, job);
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

void PlanSearch::step() {
  const auto any_node = [this] { return random_.below(circuit_.size()); };
  const int centre = random_.fraction() < 0.5 ? walk_[random_.below(walk_.size() - 1)] : any_node();
  centres_.assign(1, centre);
  centres_.insert(centres_.end(), plan_.near(centre).begin(), plan_.near(centre).end());
  std::erase_if(centres_, [this](int node) { return on_walk_[node] == 0; });
  // Room that is made in one part of the tour may be best used in another.
  const bool moves_far = plan_.has_choice() && random_.fraction() < 0.3;
  if (moves_far || centres_.empty())
    centres_.insert(centres_.begin(), walk_[random_.below(walk_.size() - 1)]);
  const std::span<const int> gone =
      plan_.ruin(walk_, centres_, random_.fraction() < 0.1 ? Rebuilder::kMostTakenOut : 10);

  candidates_.clear();
  for (const int node : gone) consider(node);
  if (plan_.has_choice()) {
    consider_around(centre, random_.between(1, 12));
    for (int k = 0; circuit_.timed() && k < 10; ++k) consider(any_node());
    if (circuit_.timed() && !gone.empty()) consider_around(gone[random_.below(gone.size())], 8);
  }
  for (int node = 0; has_flaws_ && node < circuit_.size(); ++node) {
    if (plan_.job_of(node) >= 0 && plan_.jobs()[plan_.job_of(node)].required) consider(node);
  }
  const double noise = 2 * random_.fraction();
  const double power = 1 + random_.below(2);
  for (auto& [rank, job] : candidates_) {
    is_candidate_[job] = 0;
    if (plan_.jobs()[job].required) {
      rank = -1e300 * (1 + random_.fraction());
      continue;
    }
    const Cost detour = plan_.detour_for(job);
    const double penalty = plan_.jobs()[job].penalty;
    rank = detour == kInfinity
               ? 1
               : -(power > 1 ? penalty * penalty : penalty) * (1 + noise * random_.fraction()) /
                     (std::max<double>(static_cast<double>(detour), 0) + typical_leg_ * 0.1);
  }
  std::ranges::sort(candidates_);
  // To insert the worst too lets several stops pay for a detour together, and not to do so lets them go.
  const std::size_t shunned =
      !gone.empty() && random_.fraction() < 0.2 ? plan_.job_of(gone[random_.below(gone.size())]) : SIZE_MAX;
  const bool is_choosy = random_.fraction() < 0.5;
  for (const auto& [rank, job] : candidates_) {
    if (rank > 0 || (job == shunned && !plan_.jobs()[job].required)) continue;
    plan_.insert(job, is_choosy);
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
  typical_leg_ = plan_.typical_leg();
  const Choices& choices = circuit_.choices();
  const double scale = circuit_.goal().counts_arcs
                           ? typical_leg_
                           : static_cast<double>(choices.total_penalty()) /
                                 std::max(choices.count() - choices.required_count(), 1);
  for (const std::int64_t start = this->ticks();
       this->ticks() - start < ticks && !halt.requested() && !incumbent.closed();) {
    ticks_ += 150;
    const double progress = static_cast<double>(this->ticks() - start) / static_cast<double>(ticks);
    const double loss = -scale * heat * std::pow(0.05, progress) * std::log(1 - random_.fraction());
    step();
    const Plan::Score score = plan_.score();
    offer(score);
    if (score.flaws < current.flaws ||
        (score.flaws == current.flaws && score.energy <= current.energy + loss))
      keep(score);
  }
}

// Insertion takes quadratic time, so a large circuit starts from a rough order of all nodes.
void PlanSearch::start_afresh(const Halt& halt) {
  const bool is_large = circuit_.size() >= circuit_.thresholds().fewest_nodes_for_quick_tour;
  plan_.follow(is_large ? quick_order(circuit_) : Tour(), halt);
  plan_.settle();
}

void PlanSearch::improve(Incumbent& incumbent, std::int64_t ticks, const Halt& halt) {
  const std::size_t call = calls_++;
  if (incumbent.value() && call % 2 == 1) {
    plan_.ruin(plan_.walk_of(incumbent.tour()), {}, 1);
    return anneal(incumbent, 0.3 * (call % 4 == 1 ? 1 : 3), ticks, halt);
  }
  // A long run tends to settle on the same rough course each time, so short ones are better where that
  // decides.
  const auto longest = static_cast<std::int64_t>(2e5 * std::ssize(plan_.walk())) + 1;
  const std::int64_t runs = call % 4 == 0 ? 1 : ticks / longest + 1;
  for (std::int64_t run = 0; run < runs && !halt.requested() && !incumbent.closed(); ++run) {
    start_afresh(halt);
    anneal(incumbent, 1.5, ticks / runs, halt);
  }
}

void PlanSearch::improve_from(std::span<const int> order, Incumbent& incumbent, std::int64_t ticks,
                              const Halt& halt) {
  plan_.follow(order, halt);
  plan_.settle();
  anneal(incumbent, 0.1, ticks, halt);
}

}  // namespace tspcp
