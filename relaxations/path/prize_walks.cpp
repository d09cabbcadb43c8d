#include "relaxations/path/prize_walks.h"

#include <algorithm>

namespace tspcp {
namespace {

// The memories grow along the cycles of so many of a pass's best walks. With fewer, it takes more passes.
constexpr std::size_t kWalksPerPass = 100;
// The least times between all nodes take cubic time, which is a tenth of a second here.
constexpr int kMostNodesForWalks = 500;
// A day of more of the shortest arcs would give walks too many labels, and prices that could overflow.
constexpr Time kMostArcsInDay = 1 << 16;

template <class Memory>
bool are_disjoint(const Memory& a, const Memory& b) {
  return ((a[0] & b[0]) | (a[1] & b[1]) | (a[2] & b[2])) == 0;
}

}  // namespace

bool PrizeWalks::suits(const Circuit& circuit) {
  if (!circuit.timed() || circuit.latest_finish() == kInfinity || circuit.size() > kMostNodesForWalks ||
      circuit.largest_total() > kInfinity / kMostArcsInDay / 4)
    return false;
  const Time shortest = (circuit.latest_finish() - circuit.span(0).open) / kMostArcsInDay + 1;
  for (int from = 1; from < circuit.size(); ++from) {
    for (int to = 1; to < circuit.size(); ++to) {
      if (circuit.cost(from, to) != kInfinity && circuit.travel(from, to) < shortest) return false;
    }
  }
  return true;
}

PrizeWalks::PrizeWalks(const Circuit& circuit, Incumbent& incumbent)
    : circuit_(circuit),
      incumbent_(incumbent),
      penalties_(circuit.size() + 1),
      spans_(circuit.spans().begin(), circuit.spans().end()),
      arcs_(circuit.size() + 1, circuit.size() + 1),
      bit_of_(circuit.size() + 1, -1),
      memories_(circuit.size() + 1),
      line_(circuit, spans_, true) {
  const int n = circuit.size();
  const Choices& choices = circuit.choices();
  const auto is_barred = [&](int node) { return choices.cluster_of(node % n) == Choices::kNoCluster; };
  least_times_.assign((n + 1) * (n + 1), kInfinity);
  // An open path ends at the dummy, which never closes.
  spans_[n].close = circuit.latest_finish();
  spans_[0].close = std::min(spans_[0].close, spans_[n].close);
  const Time day = std::max<Time>(spans_[n].close - spans_[0].open, 0);
  Time shortest = day + 1;
  for (int from = 0; from < n; ++from) {
    if (is_barred(from)) continue;
    penalties_[from] = choices[choices.cluster_of(from)].penalty;
    if (from > 0)
      spans_[from] = {circuit.first_start(from, spans_[0].open),
                      circuit.last_start(from, circuit.latest_finish())};
    for (int to = 1; to <= n; ++to) {
      if (circuit.cost(from, to) == kInfinity || is_barred(to)) continue;
      set_bit(arcs_[from], to);
      least_times_[from * (n + 1) + to] = circuit.travel(from, to);
      if (from > 0 && to < n) shortest = std::min(shortest, circuit.travel(from, to));
    }
  }
  bucket_shift_ = std::bit_width(static_cast<std::uint64_t>(shortest)) - 1;
  buckets_.resize((day >> bucket_shift_) + 1);
  for (int via = 1; via < n; ++via) {
    for (int from = 0; from < n; ++from) {
      Time* const own = &least_times_[from * (n + 1)];
      for (int to = 1; to <= n; ++to)
        own[to] = std::min(own[to], own[via] + least_times_[via * (n + 1) + to]);
    }
  }
  ticks_ += n * n * n / 4;
  incumbent.offer({0});
  begin_pass();
}

// On the price of a whole walk.
Cost PrizeWalks::limit() const {
  const Choices& choices = circuit_.choices();
  const Cost cutoff = std::min(incumbent_.cutoff(), kMaxValue);
  return cutoff - choices.total_penalty();
}

void PrizeWalks::list_horizons() {
  const int width = circuit_.size() + 1;
  horizons_.assign(width, {});
  std::vector<std::pair<Time, int>> closings;
  for (int node = 0; node < width; ++node) {
    closings.clear();
    for_each_bit(memories_[node], [&](int bit) {
      const int other = remembered_[bit];
      const Time away =
          line_.forward() ? least_times_[node * width + other] : least_times_[other * width + node];
      closings.emplace_back(line_.closes(other) - away + 1, bit);
    });
    std::ranges::sort(closings);
    Memory unreachable{};
    for (const auto& [time, bit] : closings) {
      set_bit(unreachable, bit);
      horizons_[node].push_back({time, unreachable});
    }
  }
}

void PrizeWalks::begin_pass() {
  const int width = circuit_.size() + 1;
  steps_.assign(width, {});
  for (int from = 0; from < circuit_.size(); ++from) {
    for_each_bit(arcs_[from], [&](int to) {
      if (spans_[from].open + circuit_.travel(from, to) > spans_[to].close ||
          spans_[to].open > spans_[to].close || spans_[from].open > spans_[from].close)
        return;
      const Cost cost = circuit_.goal().counts_arcs ? circuit_.cost(from, to) : 0;
      steps_[line_.forward() ? from : to].push_back(
          {line_.forward() ? to : from, circuit_.travel(from, to), cost});
      ticks_ += 5;
    });
  }
  list_horizons();
  fronts_.assign(width, {});
  used_arcs_.reset(width, width);
  finished_.clear();
  pool_.clear();
  last_dominant_.assign(width, {kInfinity});
  bucket_ = 0;
  settle({line_.opens(line_.source()), 0, line_.source(), -1, {}});
}

// The two labels meet at their node, and neither has counted its penalty. Its own bit is in neither memory.
bool PrizeWalks::can_complete(const Label& label) {
  if (label.node == line_.target()) return label.price <= limit_;
  if (opposite_.empty()) return true;
  const Cost most = limit_ - label.price + penalty(label.node);
  const Front& front = opposite_[label.node];
  auto entry = front.begin();
  for (; entry != front.end() && entry->price <= most; ++entry) {
    if (label.time + entry->time <= 0 && are_disjoint(entry->memory, label.memory)) break;
  }
  ticks_ += 2 + (entry - front.begin()) / 2;
  return entry != front.end() && entry->price <= most;
}

// Labels are settled by rising time, so those of the front are no later. The one that has dominated last
// often does again.
bool PrizeWalks::is_dominated(const Label& label) {
  Memory open;
  for (std::size_t w = 0; w < open.size(); ++w) open[w] = ~label.memory[w];
  Entry& last = last_dominant_[label.node];
  if (last.price <= label.price && are_disjoint(last.memory, open)) return true;
  const std::vector<Horizon>& horizons = horizons_[label.node];
  const auto passed = std::ranges::upper_bound(horizons, label.time, {}, &Horizon::time);
  for (std::size_t w = 0; passed != horizons.begin() && w < open.size(); ++w)
    open[w] &= ~std::prev(passed)->unreachable[w];
  const Front& front = fronts_[label.node];
  auto entry = front.begin();
  while (entry != front.end() && entry->price <= label.price && !are_disjoint(entry->memory, open)) ++entry;
  ticks_ += 8 + (entry - front.begin()) / 2;
  if (entry == front.end() || entry->price > label.price) return false;
  last = *entry;
  return true;
}

void PrizeWalks::settle(const Label& label) {
  const int index = static_cast<int>(pool_.size());
  pool_.push_back(label);
  if (label.node == line_.target()) return finished_.push_back(index);
  ++labels_;
  Front& front = fronts_[label.node];
  front.insert(std::ranges::upper_bound(front, label.price, {}, &Entry::price),
               {label.price, label.time, label.memory});
  const std::vector<Step>& steps = steps_[label.node];
  const Time first = line_.opens(line_.source());
  for (int step = 0; step < std::ssize(steps); ++step) {
    const auto [to, travel, cost] = steps[step];
    if (label.time + travel > line_.closes(to) || (bit_of_[to] >= 0 && has_bit(label.memory, bit_of_[to])))
      continue;
    buckets_[(line_.start(to, label.time + travel) - first) >> bucket_shift_].push_back({index, step});
    ++waiting_;
  }
  ticks_ += 50 + std::ssize(steps) + std::ssize(front) / 4;
}

void PrizeWalks::empty_bucket() {
  const std::vector<Extension> extensions = std::exchange(buckets_[bucket_], {});
  waiting_ -= extensions.size();
  ticks_ += 6 * std::ssize(extensions);
  arrivals_.clear();
  for (const auto [index, step] : extensions) {
    const Label& label = pool_[index];
    const auto [to, travel, cost] = steps_[label.node][step];
    Label next{line_.start(to, label.time + travel), label.price + cost - penalty(label.node), to, index,
               label.memory};
    if (bit_of_[label.node] >= 0) set_bit(next.memory, bit_of_[label.node]);
    const Label unforgetting = next;
    for (std::size_t w = 0; w < next.memory.size(); ++w) next.memory[w] &= memories_[to][w];
    // The test of a completion is the dearer one, but it has to come first until the arc is known to be of
    // use.
    const Arc arc = line_.forward() ? Arc{label.node, to} : Arc{to, label.node};
    const bool is_used = has_bit(used_arcs_[arc.from], arc.to);
    if ((is_used && is_dominated(next)) || !can_complete(unforgetting)) continue;
    set_bit(used_arcs_[arc.from], arc.to);
    arrivals_.push_back(next);
  }
  std::ranges::stable_sort(arrivals_, {},
                           [](const Label& label) { return std::pair(label.time, label.price); });
  ticks_ += 30 * std::ssize(arrivals_);
  for (const Label& label : arrivals_) {
    if (!is_dominated(label)) settle(label);
  }
}

// From the depot, and without the sink.
std::vector<int> PrizeWalks::walk_to(int index) const {
  std::vector<int> walk;
  for (; index >= 0; index = pool_[index].parent) walk.push_back(pool_[index].node);
  if (line_.forward()) std::ranges::reverse(walk);
  walk.pop_back();
  return walk;
}

// False if no memory has grown.
bool PrizeWalks::forbid_cycles(std::span<const int> walk) {
  bool has_grown = false;
  for (auto first = walk.begin(); first != walk.end(); ++first) {
    const auto again = std::find(first + 1, walk.end(), *first);
    if (again == walk.end()) continue;
    if (bit_of_[*first] < 0 && remembered_.size() < 64 * std::tuple_size_v<Memory>) {
      bit_of_[*first] = static_cast<int>(remembered_.size());
      remembered_.push_back(*first);
    }
    for (auto inner = first + 1; bit_of_[*first] >= 0 && inner != again; ++inner) {
      has_grown |= !has_bit(memories_[*inner], bit_of_[*first]);
      set_bit(memories_[*inner], bit_of_[*first]);
    }
  }
  return has_grown;
}

void PrizeWalks::end_pass() {
  std::ranges::stable_sort(finished_, {}, [this](int index) { return pool_[index].price; });
  bound_ = finished_.empty() ? kInfinity : circuit_.choices().total_penalty() + pool_[finished_[0]].price;
  bool has_grown = false;
  for (std::size_t k = 0; k < std::min<std::size_t>(finished_.size(), kWalksPerPass); ++k) {
    std::vector<int> walk = walk_to(finished_[k]);
    has_grown |= forbid_cycles(walk);
    if (k == 0) is_done_ = !has_grown;
    std::vector<char> seen(circuit_.size());
    std::erase_if(walk, [&](int node) { return std::exchange(seen[node], 1) != 0; });
    if (k == 0) best_.push_back(walk);
    incumbent_.offer(std::move(walk));
  }
  incumbent_.raise_lower_bound(bound_);
  is_done_ |= finished_.empty();

  // What a wanted tour begins with is dominated by some label, which then took the tour's next arc too.
  std::swap(arcs_, used_arcs_);
  for (int node = 1; node < circuit_.size(); ++node) {
    const Time soonest =
        fronts_[node].empty() ? kInfinity : std::ranges::min(fronts_[node], {}, &Entry::time).time;
    (line_.forward() ? spans_[node].open : spans_[node].close) = line_.forward() ? soonest : -soonest;
  }
  opposite_ = std::move(fronts_);
  line_ = Timeline(circuit_, spans_, !line_.forward());
  if (!is_done_) begin_pass();
}

void PrizeWalks::advance(std::int64_t ticks, double most_bytes, const Halt& halt) {
  for (const std::int64_t end = ticks_ + ticks; !is_done_ && ticks_ < end && !halt.requested();) {
    limit_ = limit();
    while (waiting_ > 0 && buckets_[bucket_].empty()) ++bucket_;
    waiting_ > 0 ? empty_bucket() : end_pass();
    is_done_ |= static_cast<double>(2 * (sizeof(Label) + 2 * sizeof(Entry)) * pool_.size() +
                                    2 * sizeof(Extension) * waiting_) > most_bytes;
  }
  if (!is_done_) return;
  pool_ = std::vector<Label>();
  buckets_.clear();
  fronts_ = opposite_ = std::vector<Front>();
}

}  // namespace tspcp
