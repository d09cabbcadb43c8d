#include "relaxations/path/ng_table.h"

#include <array>

namespace tspcp {

void NgTable::use_hops(std::span<const Hop> hops) {
  const int width = model_.sink() + 1;
  const auto step_of = [&](int index) {
    const auto [position, arc, tail, head] = hops[index];
    return way_.forward() ? Step{position + 1, head, tail, arc, index, way_.travel(tail, head)}
                          : Step{position, tail, head, arc, index, way_.travel(head, tail)};
  };
  // A counting sort by bucket, with the buckets as counters.
  const auto counter = [&](const Step& step) -> int& {
    return buckets_[way_.position(step.position) * width + step.to].first;
  };
  buckets_.assign(std::size_t{1} * width * width, {});
  for (int index = 0; index < std::ssize(hops); ++index) ++counter(step_of(index));
  for (int sum = 0; Bucket & bucket : buckets_) sum += std::exchange(bucket.first, sum);
  steps_.resize(hops.size());
  distinct_steps_.clear();
  masks_.assign(2 * model_.arcs().count(), {});
  for (int index = 0; index < std::ssize(hops); ++index) {
    const Step step = step_of(index);
    steps_[counter(step)++] = step;
    if (std::exchange(masks_[mask_index(step)].kept, 1) == 0) distinct_steps_.push_back(step);
  }
  std::ranges::fill(buckets_, Bucket{});
  ticks_ += 4 * std::ssize(hops) + std::ssize(buckets_) / 4;
  refresh_memory();
}

void NgTable::refresh_memory() {
  for (const Step& step : distinct_steps_) {
    masks_[mask_index(step)] = {memory_.shared(step.from, step.to),
                                memory_.barring(step.from, step.to, way_.forward())};
  }
}

NgTable::Entrance NgTable::entrance(int index, Cost price) const {
  const Step& step = steps_[index];
  const int behind = way_.forward() ? memory_.chain_before(step.to) : memory_.chain_after(step.to);
  const int ahead = way_.forward() ? memory_.chain_after(step.to) : memory_.chain_before(step.to);
  const int on_chain = memory_.on_chain(step.to) ? 1 : 0;
  const Circuit& circuit = model_.circuit();
  return {.step = index,
          .travel = step.travel,
          .price = price,
          .open = span(step.position, step.to),
          .charges = late_ ? Ramp{circuit.due(step.to), unit_ * circuit.late_rate(step.to)} : Ramp{},
          .masks = masks_[mask_index(step)],
          .own_bit = memory_.bit(step.to),
          .on_chain = on_chain,
          .fewest_chained = behind,
          .most_chained = static_cast<int>(memory_.chain().size()) - ahead - on_chain};
}

// Extends the walks that end at the step's first node, into the bench. Most passes have no meeting and one
// window for each node, and their loop has no branch that is hard to predict.
void NgTable::gather(int index, Cost price, Meeting* meeting, Bench& bench) const {
  const Step& step = steps_[index];
  const std::span<const Walk> sources = walks(step.position + (way_.forward() ? -1 : 1), step.from);
  if (sources.empty() || (meeting != nullptr && meeting->other->walks(step.position, step.to).empty()))
    return;
  const Entrance way_in = entrance(index, price);
  if (way_in.open.open > way_in.open.close) return;
  bench.ticks += std::ssize(sources);
  if (bench.gathered.size() < bench.count + sources.size())
    bench.gathered.resize(2 * (bench.count + sources.size()));
  if (meeting != nullptr || model_.circuit().has_several_windows())
    return gather_with_care(way_in, sources, meeting, bench);
  Walk* out = &bench.gathered[bench.count];
  for (const Walk& source : sources) {
    *out = way_in.arrival(source, static_cast<int>(&source - walks_.data()));
    way_in.charge(*out);
    out += way_in.admits(source) ? 1 : 0;
  }
  bench.count = out - bench.gathered.data();
}

// The same where a walk may have to wait between two windows, or needs a partner from the other end.
void NgTable::gather_with_care(const Entrance& way_in, std::span<const Walk> sources, Meeting* meeting,
                               Bench& bench) const {
  const Step& step = steps_[way_in.step];
  const auto partners =
      meeting != nullptr ? meeting->other->walks(step.position, step.to) : std::span<const Walk>();
  for (const Walk& source : sources) {
    Walk walk = way_in.arrival(source, static_cast<int>(&source - walks_.data()));
    if (meeting != nullptr && walk.price + partners[0].price > meeting->limit) break;
    if (!way_in.admits(source)) continue;
    walk.time = way_.start(step.to, walk.time);
    way_in.charge(walk);
    if (meeting != nullptr) {
      const Cost most_price = meeting->limit - walk.price;
      const auto partner = std::ranges::find_if(
          partners, [&](const Walk& other) { return other.price > most_price || fit(other, walk, step.to); });
      bench.ticks += (partner - partners.begin()) / 4;
      if (partner == partners.end() || partner->price > most_price) continue;
      meeting->usable[step.hop] = 1;
    }
    bench.gathered[bench.count++] = walk;
  }
}

// Finds the cheapest walk in each span of time, and drops the walks that those dominate. That is most of
// them, so the sort has less to do. More spans drop more, but take longer to set up.
void NgTable::thin_out(Bench& bench) const {
  constexpr std::size_t kFewestSpans = 32;
  constexpr std::size_t kMostSpans = 512;
  const int spans = static_cast<int>(std::clamp(bench.count / 32, kFewestSpans, kMostSpans));
  const std::span<Walk> walks(bench.gathered.data(), bench.count);
  const auto [earliest, latest] = std::ranges::minmax(walks, {}, &Walk::time);
  const Time first = earliest.time;
  const double per_time = spans / (1.001 * static_cast<double>(latest.time - first) + 1);
  const auto span_of = [&](const Walk& walk) {
    return static_cast<int>(static_cast<double>(walk.time - first) * per_time);
  };
  const Walk none{.price = 4 * kInfinity, .chained = -1};
  std::array<const Walk*, kMostSpans> best;
  std::fill_n(best.begin(), spans, &none);
  for (const Walk& walk : walks) {
    const Walk*& rival = best[span_of(walk)];
    rival = walk.price < rival->price ? &walk : rival;
  }
  std::array<Walk, kMostSpans> kept;
  std::array<Walk, kMostSpans> sooner;  // the cheapest in the spans before
  for (int span = 0; span < spans; ++span) {
    kept[span] = *best[span];
    sooner[span] = span == 0                                       ? none
                   : kept[span - 1].price < sooner[span - 1].price ? kept[span - 1]
                                                                   : sooner[span - 1];
  }
  bench.count = 0;
  for (const Walk walk : walks) {
    const int span = span_of(walk);
    bench.gathered[bench.count] = walk;
    bench.count +=
        (dominates(sooner[span], walk) | (dominates(kept[span], walk) & (kept[span].parent != walk.parent)))
            ? 0
            : 1;
  }
}

void NgTable::settle(const Step& step, Bench& bench, std::vector<Walk>& kept) const {
  // A walk must be in time for the next node of the chain.
  const std::vector<int>& chain = memory_.chain();
  const auto is_late = [&](const Walk& walk) {
    if (walk.chained >= std::ssize(chain)) return false;
    const int due = chain[way_.forward() ? walk.chained : chain.size() - 1 - walk.chained];
    return walk.time + way_.least_time(step.to, due) > way_.closes(due);
  };
  if (!chain.empty() && model_.circuit().timed())
    bench.count = std::remove_if(bench.gathered.data(), bench.gathered.data() + bench.count, is_late) -
                  bench.gathered.data();
  bench.ticks += static_cast<std::int64_t>(bench.count);
  // While they are compared, their prices include the guess at what their delay will cost.
  const double slope = tolerance_.delay_prices.empty() ? 0 : tolerance_.delay_prices[step.position];
  const Time origin = way_.opens(step.to);
  const auto lean = [&](std::span<Walk> walks, int sign) {
    for (Walk& walk : walks)
      walk.price +=
          sign * static_cast<Cost>(std::min(slope * static_cast<double>(walk.time - origin), 0x1p58));
  };
  if (slope > 0) lean({bench.gathered.data(), bench.count}, 1);
  if (bench.count > 24) thin_out(bench);
  const std::span<Walk> walks(bench.gathered.data(), std::exchange(bench.count, 0));
  // Under a tolerance, the earliest must come first: losing a little time at every step adds up to a dead
  // end.
  std::ranges::sort(walks, [](const Walk& a, const Walk& b) {
    return a.time != b.time ? a.time < b.time : a.price < b.price;
  });
  kept.clear();
  for (const Walk& walk : walks) {
    if (std::any_of(kept.rbegin(), kept.rend(), [&](const Walk& other) { return dominates(other, walk); }))
      continue;
    while (kept.size() > 1 && dominates(walk, kept.back())) kept.pop_back();
    kept.push_back(walk);
  }
  if (slope > 0) lean(kept, -1);
  std::ranges::sort(kept, {}, &Walk::price);
  bench.ticks += std::ssize(walks) * (12 + std::min<std::int64_t>(std::ssize(kept) / 8, 20));
}

bool NgTable::fill(std::span<const Cost> prices, std::size_t most_walks, Crew& crew, Meeting* meeting) {
  // Threads share a position only if the one before has so many walks. On fewer, waking them costs more than
  // it saves.
  constexpr std::size_t kFewestWalksToShare = 500;
  const int source = way_.source();
  const int width = model_.sink() + 1;
  benches_.resize(crew.size());
  arrivals_.resize(width);
  walks_.assign(1, {way_.opens(source), 0, memory_.bit(source), -1, -1, 0});
  ramps_.assign(has_ramps() ? 1 : 0, {});
  buckets_[source * width + source] = {0, 1};
  std::size_t walks_before = 0;
  for (int index = 0; index < std::ssize(steps_);) {
    const int position = steps_[index].position;
    int nodes = 0;
    for (; index < std::ssize(steps_) && steps_[index].position == position; ++index) {
      if (nodes == 0 || steps_[index].to != steps_[index - 1].to) arrivals_[nodes++].first_step = index;
      arrivals_[nodes - 1].end_step = index + 1;
    }
    const bool shared = walks_.size() - std::exchange(walks_before, walks_.size()) >= kFewestWalksToShare;
    crew.share_out(shared ? crew.size() : 1, nodes, [&](int thread, int k) {
      Arrivals& arrivals = arrivals_[k];
      Bench& bench = benches_[thread];
      const Step& first = steps_[arrivals.first_step];
      if (has_ramps()) list_front(meeting->other->walks(position, first.to), bench);
      for (int step = arrivals.first_step; step < arrivals.end_step; ++step) {
        const Cost price = prices[steps_[step].arc];
        has_ramps() ? gather_pieces(step, price, *meeting, bench) : gather(step, price, meeting, bench);
      }
      has_ramps() ? settle_pieces(first, *meeting, bench, arrivals) : settle(first, bench, arrivals.kept);
    });
    for (const Arrivals& arrivals : std::span(arrivals_).first(nodes)) {
      const int first = static_cast<int>(walks_.size());
      walks_.insert(walks_.end(), arrivals.kept.begin(), arrivals.kept.end());
      ramps_.insert(ramps_.end(), arrivals.ramps.begin(), arrivals.ramps.end());
      buckets_[position * width + steps_[arrivals.first_step].to] = {first, static_cast<int>(walks_.size())};
    }
    for (Bench& bench : benches_) ticks_ += std::exchange(bench.ticks, 0);
    if (walks_.size() > most_walks || model_.halted()) return false;
  }
  ticks_ += std::ssize(steps_);
  return true;
}

void NgTable::trace(const Walk& walk, std::vector<int>& arcs, std::vector<int>& nodes) const {
  arcs.clear();
  nodes.clear();
  for (const Walk* at = &walk; at->parent >= 0; at = &walks_[at->parent]) {
    arcs.push_back(steps_[at->step].arc);
    nodes.push_back(steps_[at->step].to);
  }
}

}  // namespace tspcp
