#include "app/solver/stages/turns/shares.h"

#include <algorithm>
#include <cassert>
#include <cmath>
#include <tuple>

namespace tspcp {
namespace {

// Progress is measured since a stage had done this many times less work. That spans about two of its turns.
constexpr double kLookBack = 4;
// Forecasts are logarithms of work, and this one means never.
constexpr double kNoForecast = 60;
// A proof is *in sight* if it is forecast within e^6, or 400, times the work so far. Early forecasts are
// often too high by that much.
constexpr double kInSight = 6;
// A bound can rest for a turn or two before it rises.
constexpr std::size_t kTurnsToJudge = 3;

// The stage with the best forecast has a share of 1. Groundwork gets more, since every proof waits for it.
constexpr double kGroundworkShare = 1.5;
// Forecasts can be wrong, so a stage that is far behind still gets a little, and one that is too young to
// judge more.
constexpr double kLeastShare = 0.03;
constexpr double kUntriedShare = 0.25;
// Tours matter little beside a proof that is in sight, and most where none is.
constexpr double kTourShareBesideProof = 0.2;
constexpr double kTourShareWithoutProof = 2;
// Those two are multiplied by up to the first of these while a stage keeps finding tours, and by as little as
// the second once it has long found none.
constexpr double kMostForFinding = 4;
constexpr double kLeastForFinding = 0.15;

}  // namespace

Shares::Shares(const std::vector<Stage::Aim>& aims, Work first_work) : first_work_(first_work) {
  for (const Stage::Aim aim : aims) accounts_.push_back({.aim = aim, .work_at_last_tour = first_work});
}

void Shares::record(int stage, Work work, bool found_tour, double root_bound, double bound) {
  assert(work >= 0 && std::isfinite(work) && !std::isnan(bound));
  Account& account = accounts_[stage];
  work = std::max(work, first_work_ / 10);
  account.work += work;
  total_work_ += work;
  if (found_tour) account.work_at_last_tour = std::max(account.work, first_work_);
  if (account.aim != Stage::Aim::kProof) return;
  // A first turn counts as progress only in so far as it gets ahead of the other stages.
  if (account.history.empty()) {
    double known = root_bound;
    for (const Account& other : accounts_)
      known = std::max(known, other.history.empty() ? known : other.history.back().bound);
    account.history.push_back({work / kLookBack, known});
  }
  account.history.push_back({account.work, bound});
}

double Shares::forecast(const Account& account, double target) {
  if (account.history.empty()) return kNoForecast;
  const Point now = account.history.back();
  auto then = account.history.rbegin();
  while (std::next(then) != account.history.rend() && then->work > now.work / kLookBack) ++then;
  if (!(now.bound > then->bound)) return kNoForecast;
  const double repeats = std::max(target - now.bound, 0.0) / (now.bound - then->bound);
  return std::min(std::log(now.work) + repeats * std::log(now.work / then->work), kNoForecast);
}

// `distance` is the logarithm of how many times the work so far the best forecast expects a proof to take.
double Shares::share_for_tours(const Account& account, double distance) {
  // This goes from 0 where a proof is in sight to 1 where it is twice as far.
  const double hopelessness = std::clamp(distance / kInSight - 1, 0.0, 1.0);
  const double share = std::lerp(kTourShareBesideProof, kTourShareWithoutProof, hopelessness * hopelessness);
  // The stage has now worked this many times as much as when it last found a tour.
  const double drought = account.work / account.work_at_last_tour;
  const double least = std::lerp(kLeastForFinding, 3 * kLeastForFinding, hopelessness);
  return share * std::clamp(kMostForFinding * kLookBack / (drought * drought), least, kMostForFinding);
}

// `lag` is the logarithm of how many times more work than the best stage this one is forecast to need.
double Shares::share_for_proof(const Account& account, double distance, double lag) {
  // It takes a few turns to see progress. Until then a stage has the benefit of the doubt, unless a proof is
  // near.
  const bool is_judged = account.history.size() > kTurnsToJudge;
  const double doubt = is_judged ? 0 : std::clamp(distance / kInSight, 0.0, 1.0);
  // The further off the best forecast is, the less a difference between two of them means.
  return std::max(std::exp(-lag / std::max(1.0, distance / 3)), std::lerp(kLeastShare, kUntriedShare, doubt));
}

double Shares::share(const Account& account, double target, double best_forecast) const {
  if (account.aim == Stage::Aim::kGroundwork) return kGroundworkShare;
  const double distance = best_forecast - std::log(total_work_ + first_work_);
  if (account.aim == Stage::Aim::kTours) return share_for_tours(account, distance);
  return share_for_proof(account, distance, forecast(account, target) - best_forecast);
}

std::optional<Shares::Turn> Shares::next(double target, std::span<const double> least_turns,
                                         std::span<const double> least_shares) const {
  std::optional<double> best;
  for (std::size_t stage = 0; stage < accounts_.size(); ++stage) {
    if (accounts_[stage].aim != Stage::Aim::kTours && least_turns[stage] < Stage::kNotNow)
      best = std::min(forecast(accounts_[stage], target), best.value_or(kNoForecast));
  }
  if (!best) return std::nullopt;
  // Turns grow with a stage's work, and the one that is furthest behind its share goes next.
  Turn turn{0, 0};
  double soonest = Stage::kNotNow;
  for (int stage = 0; stage < std::ssize(accounts_); ++stage) {
    const Account& account = accounts_[stage];
    const Work work = std::max({first_work_, least_turns[stage], std::min(account.work, total_work_ / 4)});
    const double least_share = least_shares.empty() ? 0 : least_shares[stage];
    const double due = (account.work + work / 2) / std::max(share(account, target, *best), least_share);
    if (due < soonest) std::tie(turn, soonest) = std::pair(Turn{stage, work}, due);
  }
  return turn;
}

}  // namespace tspcp
