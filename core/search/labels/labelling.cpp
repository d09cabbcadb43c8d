#include "core/search/labels/labelling.h"

#include <cmath>
#include <limits>

namespace tspcp {
namespace {

// Each sweep repeats the labels of the one before. With this many times as many, the repeats are under a
// third of the work, and the last sweep seldom goes far beyond what the proof needs.
constexpr double kDeepening = 4.5;
// A sweep that grows by less gains too little reach for its repeats.
constexpr double kLeastDeepening = 1.7;
// A sweep that is expected to end the proof may grow by this much, which is nearly two ordinary steps.
constexpr double kLongestFinish = 16;
constexpr double kNever = std::numeric_limits<double>::infinity();

// From the last stretch of ranks over which the labels at least doubled.
double growth_of(const Sweep& sweep) {
  if (sweep.reach() >= kInfinity) return 0;
  const double all = sweep.labels_up_to(sweep.reach() - 1);
  const Cost span = sweep.reach() - sweep.first_rank();
  for (Cost back = span / 32 + 1; back <= span; back += back / 2 + 1) {
    const double fewer = sweep.labels_up_to(sweep.reach() - 1 - back);
    if (fewer < all / 2) return std::log(all / fewer) / static_cast<double>(back);
  }
  return 0;
}

}  // namespace

void LabelSearch::count(const Sweep& sweep) {
  labels_ += sweep.labels();
  ticks_ += sweep.ticks();
}

// For a checker to repeat the proof, it is enough to know the reach from one end.
void LabelSearch::raise_bound(Cost scaled, bool forward, Cost reach) {
  const Cost bound = scaled >= kInfinity ? kInfinity : -(-scaled >> completion_->shift);
  if (model_.proof() != nullptr)
    model_.proof()->add({proof::Labels{completion_->duals, forward, reach - completion_->constant}, bound});
  model_.incumbent().raise_lower_bound(bound);
}

// The checker stores the half whose reach it is told, so that is the smaller. A half that has dropped nothing
// needs no other.
void LabelSearch::raise_bound_by_halves(Cost scaled) {
  for (const bool forward : {true, false}) {
    if (reach(forward) >= kInfinity) return raise_bound(scaled, !forward, completion_->constant);
  }
  const bool forward = labels_of(true) <= labels_of(false);
  raise_bound(scaled, forward, reach(forward));
}

void LabelSearch::beam(bool forward, std::size_t width) {
  const Cost cutoff = model_.cutoff();
  const Sweep sweep(model_, *completion_, {.forward = forward, .width = width, .threads = threads_});
  count(sweep);
  const bool minimises = forward || !goal_.cutoff_is_deadline();
  if (sweep.finished() && (minimises || (sweep.reach() == kInfinity && model_.cutoff() == cutoff)))
    raise_bound(sweep.reach(), !forward, completion_->constant);
}

// A half that has not been swept has kept no label, so it reaches as far as its own first one.
Cost LabelSearch::reach(bool forward) const {
  const std::unique_ptr<Sweep>& sweep = halves_[forward ? 1 : 0].sweep;
  return sweep ? sweep->reach() : first_rank(model_, *completion_, forward);
}

double LabelSearch::labels_of(bool forward) const {
  const std::unique_ptr<Sweep>& sweep = halves_[forward ? 1 : 0].sweep;
  return sweep ? static_cast<double>(sweep->labels()) : 0;
}

double LabelSearch::bound() const { return std::ldexp(reach(true) + reach(false), -completion_->shift - 1); }

double LabelSearch::bytes() const {
  double bytes = 0;
  for (const Half& half : halves_) bytes += half.sweep ? half.sweep->bytes() : 0;
  return bytes;
}

// Each half is taken to grow exponentially with its reach. For two reaches with a given sum, the labels in
// all are fewest when labels times growth is the same for both; the formula solves for that common value.
double LabelSearch::labels_to_prove() const {
  double exponent = static_cast<double>(reach_to_prove() - reach(true) - reach(false));
  double spread = 0;
  for (const Half& half : halves_) {
    if (half.growth <= 0) return kNever;
    exponent += std::log(half.growth * static_cast<double>(half.sweep->labels())) / half.growth;
    spread += 1 / half.growth;
  }
  return spread * std::exp(exponent / spread);
}

// Applies (2) of labelling.h. Where the cutoff is a deadline, the labels from the sink count their waiting
// back from it. Their reach then tells nothing about a sooner finish, and only whether that cutoff can be
// met.
void LabelSearch::conclude() {
  const auto halved = [](Cost one, Cost other) {
    return std::max(one, other) >= kInfinity ? kInfinity : (one + other + 1) >> 1;
  };
  const bool deadline = goal_.cutoff_is_deadline();
  raise_bound_by_halves(
      halved(reach(true), deadline ? first_rank(model_, *completion_, false) : reach(false)));
  if ((!deadline || model_.cutoff() == cutoff_) && reach(true) + reach(false) >= reach_to_prove())
    raise_bound_by_halves(kInfinity);
}

bool LabelSearch::deepen(double most_bytes) {
  if (goal_.cutoff_is_deadline() && std::exchange(cutoff_, model_.cutoff()) != model_.cutoff()) halves_ = {};
  // The half that gains more reach for its work goes next.
  const auto dearness = [](const Half& half) {
    return half.sweep ? static_cast<double>(half.sweep->ticks()) * half.growth : -1;
  };
  const bool known = halves_[0].growth > 0 && halves_[1].growth > 0;
  const bool forward =
      known ? dearness(halves_[1]) <= dearness(halves_[0]) : labels_of(true) <= labels_of(false);
  for (const bool will_be_met : {true, false}) {
    for (const bool side : {forward, !forward}) {
      if (const std::optional<Sweep::Options> options = plan(side, will_be_met, most_bytes))
        return sweep(*options);
    }
  }
  return false;
}

// A few times as many as before; or the half's part of the whole proof, once that is in sight.
double LabelSearch::labels_to_aim_at(bool forward) const {
  const Half& half = halves_[forward ? 1 : 0];
  const double before = labels_of(forward);
  if (const double all = labels_to_prove(); all < kNever) {
    const double part = all * (1 - half.growth / (halves_[0].growth + halves_[1].growth));
    if (part < kLongestFinish * before) return std::max(part, kLeastDeepening * before);
  }
  return std::max(model_.circuit().thresholds().first_labels_per_node * model_.nodes(), kDeepening * before);
}

// The labels of a half for each label of its widest layer, as in its last sweep.
double LabelSearch::spread(bool forward) const {
  const Sweep* last = halves_[forward ? 1 : 0].sweep.get();
  return last != nullptr ? labels_of(forward) / static_cast<double>(last->widest()) : model_.nodes() / 2.0;
}

double LabelSearch::labels_that_fit(bool forward, bool will_be_met, double bytes) const {
  const Sweep* last = halves_[forward ? 1 : 0].sweep.get();
  const double kept = will_be_met && last != nullptr ? last->bytes_per_label_to_meet() : kBytesPerTrace;
  return bytes / (kept + bytes_per_width(model_) / spread(forward));
}

// The next sweep of a half; empty if that half can go no further.
//
// A sweep that no later one has to be joined to takes less memory, but the other half is then stuck. So that
// is for the last sweep of a proof, or, with `will_be_met` false, for when nothing else fits.
std::optional<Sweep::Options> LabelSearch::plan(bool forward, bool will_be_met, double most_bytes) const {
  const Sweep* other = halves_[forward ? 0 : 1].sweep.get();
  if (overflowed_ || (other != nullptr && !other->can_be_met())) return std::nullopt;
  const double bytes = most_bytes - (other != nullptr ? other->bytes() : 0);
  const double growth = halves_[forward ? 1 : 0].growth;
  const double before = labels_of(forward);

  // A sweep up to this rank would end the proof.
  Sweep::Options options{.forward = forward,
                         .ranking = Ranking::kHalf,
                         .most_rank = reach_to_prove() - 1 - reach(!forward),
                         .most_bytes = bytes,
                         .threads = threads_,
                         .will_be_met = will_be_met};
  const double to_finish =
      growth > 0 ? before * std::exp(growth * static_cast<double>(options.most_rank - reach(forward)))
                 : kNever;
  const bool finishes = to_finish < std::min(kLongestFinish * before, labels_that_fit(forward, false, bytes));
  if (finishes) options.will_be_met = to_finish < labels_that_fit(forward, true, bytes) / 2;
  const double most = labels_that_fit(forward, options.will_be_met, bytes);
  if (!finishes && most < kLeastDeepening * before + 1) return std::nullopt;

  // Otherwise it ends at the rank where the growth so far expects the labels that it aims at.
  const double labels =
      finishes ? std::max(to_finish, before) : std::min(labels_to_aim_at(forward), 0.9 * most);
  if (growth > 0 && labels < to_finish)
    options.most_rank = reach(forward) + static_cast<Cost>(std::log(labels / before) / growth);
  // The width only guards against a growth that is steeper than it looked.
  options.width = static_cast<std::size_t>(std::min(2 * labels, most) / spread(forward)) + 1;
  return options;
}

bool LabelSearch::sweep(const Sweep::Options& options) {
  Half& half = halves_[options.forward ? 1 : 0];
  const Sweep* other = halves_[options.forward ? 0 : 1].sweep.get();
  half = {};
  auto sweep = std::make_unique<Sweep>(model_, *completion_, options, other);
  count(*sweep);
  if (!sweep->finished()) {
    overflowed_ = true;
    return model_.halted();
  }
  half.growth = growth_of(*sweep);
  half.sweep = std::move(sweep);
  conclude();
  return true;
}

}  // namespace tspcp
