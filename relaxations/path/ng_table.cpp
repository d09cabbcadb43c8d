#include "relaxations/path/ng_table.h"

#include <tuple>

namespace tspcp {

void NgTable::use_hops(std::span<const Hop> hops) {
  const int width = model_.sink() + 1;
  const auto step_of = [&](int index) {
    const auto [position, arc, tail, head] = hops[index];
    return way_.forward() ? Step{position + 1, head, tail, arc, index, way_.travel(tail, head)} : Step{position, tail, head, arc, index, way_.travel(head, tail)};
  };
  // A counting sort by bucket, with the buckets as counters.
  const auto counter = [&](const Step& step) -> int& { return buckets_[way_.position(step.position) * width + step.to].first; };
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
  work_ += 4 * std::ssize(hops) + std::ssize(buckets_) / 4;
  refresh_memory();
}

void NgTable::refresh_memory() {
  for (const Step& step : distinct_steps_) {
    masks_[mask_index(step)] = {memory_.shared(step.from, step.to), memory_.barring(step.from, step.to, way_.forward())};
  }
}

// Extends the walks that end at the step's first node, and keeps those that nothing at hand dominates.
void NgTable::gather(int index, Cost price, Meeting* meeting) {
  const Step& step = steps_[index];
  const std::span<const Walk> sources = walks(step.position + (way_.forward() ? -1 : 1), step.from);
  if (sources.empty()) return;
  const std::span<const Walk> rest = meeting != nullptr ? meeting->other->walks(step.position, step.to) : sources;
  if (rest.empty()) return;
  const Masks masks = masks_[mask_index(step)];
  const std::vector<int>& chain = memory_.chain();
  const int length = static_cast<int>(chain.size());
  const int fewest = way_.forward() ? memory_.chain_before(step.to) : memory_.chain_after(step.to);
  const int most = length - (way_.forward() ? memory_.chain_after(step.to) : memory_.chain_before(step.to)) - (memory_.on_chain(step.to) ? 1 : 0);
  const Time leave_by = way_.closes(step.to) - step.travel;
  work_ += std::ssize(sources);
  for (const Walk& source : sources) {
    if (meeting != nullptr && source.price + price + rest[0].price > meeting->limit) break;
    if (source.time > leave_by || (source.memory & masks.barring) != 0 || source.stage < fewest || source.stage > most) continue;
    const Walk walk{way_.start(step.to, source.time + step.travel), source.price + price, (source.memory & masks.kept) | memory_.bit(step.to),
                    static_cast<int>(&source - walks_.data()), index, source.stage + (memory_.on_chain(step.to) ? 1 : 0)};
    if (walk.stage < length) {
      const int due = chain[way_.forward() ? walk.stage : length - 1 - walk.stage];
      if (walk.time + way_.least_time(step.to, due) > way_.closes(due)) continue;
    }
    if (meeting != nullptr) {
      const Cost room = meeting->limit - walk.price;
      const auto partner = std::ranges::find_if(rest, [&](const Walk& other) { return other.price > room || fit(other, walk, step.to); });
      work_ += (partner - rest.begin()) / 4;
      if (partner == rest.end() || partner->price > room) continue;
      meeting->least[step.hop] = std::min(meeting->least[step.hop], walk.price + partner->price);
    }
    gathered_.push_back(walk);
  }
}

// A walk is dominated by one at the same stage that is no dearer, no later and remembers no more.
void NgTable::settle(const Step& step) {
  std::ranges::sort(gathered_, [](const Walk& a, const Walk& b) { return a.price != b.price ? a.price < b.price : a.time < b.time; });
  const std::size_t first = walks_.size();
  for (const Walk& walk : gathered_) {
    const bool dominated = std::any_of(walks_.rbegin(), walks_.rend() - static_cast<std::ptrdiff_t>(first), [&](const Walk& kept) {
      return ((kept.memory & ~walk.memory) | static_cast<Word>(kept.stage ^ walk.stage) | static_cast<Word>(kept.time > walk.time)) == 0;
    });
    if (!dominated) walks_.push_back(walk);
  }
  work_ += std::ssize(gathered_) * (4 + static_cast<std::int64_t>(walks_.size() - first) / 16);
  gathered_.clear();
  buckets_[step.position * (model_.sink() + 1) + step.to] = {static_cast<int>(first), static_cast<int>(walks_.size())};
}

bool NgTable::fill(std::span<const Cost> prices, std::size_t most_walks, Meeting* meeting) {
  const int source = way_.source();
  walks_.assign(1, {way_.opens(source), 0, memory_.bit(source), -1, -1, 0});
  buckets_[source * (model_.sink() + 1) + source] = {0, 1};
  for (int index = 0; index < std::ssize(steps_); ++index) {
    const Step& step = steps_[index];
    gather(index, prices[step.arc], meeting);
    if (index + 1 < std::ssize(steps_) && steps_[index + 1].to == step.to && steps_[index + 1].position == step.position) continue;
    settle(step);
    if (walks_.size() > most_walks || model_.stopped()) return false;
  }
  work_ += std::ssize(steps_);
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
