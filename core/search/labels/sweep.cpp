#include "core/search/labels/sweep.h"

#include <cmath>

#include "core/search/labels/label_goals.h"

namespace tspcp {
namespace {

constexpr std::size_t kLabelsPerShard = 1024;
constexpr std::size_t kFewestLabelsPerThread = 2000;
constexpr std::size_t kLabelsPerSample = 16;

float rounded_down(std::int64_t number) {
  const auto nearest = static_cast<float>(number);
  return static_cast<std::int64_t>(nearest) > number ? std::nextafter(nearest, -HUGE_VALF) : nearest;
}

int threads_for(std::size_t labels, const Crew& crew) {
  return static_cast<int>(std::clamp<std::size_t>(labels / kFewestLabelsPerThread, 1, crew.size()));
}

template <class Label>
std::size_t count_labels(const LabelLayer<Label>& layer) {
  return layer.back().offset + layer.back().labels.size();
}

}  // namespace

double bytes_per_width(const Model& model) {
  double bytes = 0;  // from the sink, where labels are largest
  with_labels_for(model.circuit().goal(), false, [&]<class Labels>(Labels) {
    using Label = typename Labels::Label;
    bytes = 1.6 * sizeof(NewLabel<Label>) + 2.0 * (sizeof(Label) + 20 + 8 * words_for(model.sink() + 1));
  });
  return bytes;
}

double bytes_per_label(const Goal& goal, bool will_be_met) {
  return will_be_met ? 23 + (goal.counts_from_departure ? 4 : 0) + (goal.charges_lateness ? 8 : 0) : 8.5;
}

Sweep::Sweep(const Model& model, const Completion& completion, const Options& options, const Sweep* other)
    : options_(options) {
  if (model.circuit().timed()) origin_ = (options.forward ? 1 : -1) * model.circuit().span(0).open;
  const LabelRules rules(model, completion, options.forward);
  with_labels_for(model.circuit().goal(), options.forward,
                  [&]<class Labels>(Labels) { run<Labels>(rules, other); });
}

template <class Labels>
void Sweep::run(const LabelRules& rules, const Sweep* other) {
  const Model& model = rules.model;
  std::vector extenders(options_.threads, LabelExtender<Labels>(rules, options_.ranking));
  Crew crew(options_.threads);
  work_ = 15 * std::ssize(model.arcs().live());
  for (auto layer = first_layer<Labels>(rules); count_labels(layer) > 0;
       layer = next_layer(rules, layer, extenders, crew)) {
    record(layer, crew);
    if (bytes_ + bytes_per_width(model) * static_cast<double>(widest_) > options_.most_bytes) return;
    if (std::ssize(records_) > model.sink()) {
      for (int number = 0; number < std::ssize(records_.back().traces); ++number)
        offer(model, walk_to(model.sink(), number), {});
      break;
    }
    if (other != nullptr) meet(model, *other, crew);
    Record& last = records_.back();
    if (!options_.will_be_met) last = {std::move(last.traces)};
    bytes_ += static_cast<double>(
        last.traces.size() * sizeof(Trace) + (last.ends.size() + last.ramps.size()) * sizeof(End) +
        last.departures.size() * sizeof(float) + last.hashes.size() * (sizeof(std::uint32_t) + sizeof(int)));
  }
  for (const LabelExtender<Labels>& extender : extenders) work_ += extender.work();
  finished_ = !model.stopped();
}

template <class Labels>
LabelLayer<typename Labels::Label> Sweep::first_layer(const LabelRules& rules) {
  using Label = typename Labels::Label;
  const int source = rules.way.source();
  const std::vector<Word> nothing(words_for(rules.model.sink() + 1));
  first_rank_ = rules.completion.constant;
  if (const Lookahead* lookahead = rules.completion.lookahead)
    first_rank_ += lookahead->least_price_ahead(
        {options_.forward, nothing, source, 0, rules.departures[0].open}, kInfinity - 1);
  std::vector<NewLabel<Label>> labels;
  for (const Window& departure : rules.departures) {
    const PathLabel label{
        .time = departure.open, .soon = rules.completion.constant, .node = source, .parent = -1};
    labels.push_back({.label = Labels::first(label, departure),
                      .hash = node_hash(source),
                      .passed = nothing.data(),
                      .safe_until = rules.deadlines.empty() ? kInfinity : -2 * kInfinity});
  }
  const std::span<const NewLabel<Label>> list(labels);
  return {LabelShard<Label>({&list, 1}, static_cast<int>(nothing.size()))};
}

template <class Labels, class Label>
LabelLayer<Label> Sweep::next_layer(const LabelRules& rules, const LabelLayer<Label>& layer,
                                    std::vector<LabelExtender<Labels>>& extenders, Crew& crew) {
  const std::size_t count = count_labels(layer);
  const int threads = threads_for(count, crew);
  const int shard_bits = std::bit_width(count / kLabelsPerShard);
  // A label beyond the reach adds nothing to a proof by halves, whereas a beam is after tours.
  const Cost room = options_.ranking == Ranking::kHalf ? std::min(options_.room, reach_ - 1) : options_.room;
  for (int thread = 0; thread < threads; ++thread)
    extenders[thread].begin_layer(static_cast<int>(records_.size()),
                                  std::max<std::size_t>(options_.width / threads, 1), room, shard_bits);
  crew.share_out(threads, static_cast<int>(layer.size()), [&](int thread, int shard) {
    if (!rules.model.stopped()) extenders[thread].extend(layer[shard]);
  });
  crew.share_out(threads, threads, [&](int, int thread) { extenders[thread].trim(); });

  LabelLayer<Label> next(std::size_t{1} << shard_bits);
  crew.share_out(threads, static_cast<int>(next.size()), [&](int, int shard) {
    std::vector<std::span<const NewLabel<Label>>> lists(threads);
    for (int thread = 0; thread < threads && !rules.model.stopped(); ++thread)
      lists[thread] = extenders[thread].shard(shard);
    next[shard] = LabelShard<Label>(lists, words_for(rules.model.sink() + 1));
  });
  for (int shard = 0, offset = 0; shard < std::ssize(next); ++shard) {
    next[shard].offset = offset;
    offset += static_cast<int>(next[shard].labels.size());
    for (int thread = 0; thread < threads && options_.ranking == Ranking::kHalf; ++thread) {
      const std::span<const NewLabel<Label>> list = extenders[thread].shard(shard);
      for (std::size_t k = 0; k < list.size(); k += kLabelsPerSample) sampled_ranks_.push_back(list[k].rank);
    }
  }
  for (const LabelExtender<Labels>& extender : extenders) reach_ = std::min(reach_, extender.least_dropped());
  if (reach_ < room) reach_steps_ = static_cast<int>(records_.size());
  return next;
}

template <class Label>
void Sweep::record(const LabelLayer<Label>& layer, Crew& crew) {
  constexpr bool kHasDeparture = std::is_same_v<Label, DurationLabels::Label>;
  constexpr bool kHasRamp = std::is_same_v<Label, LatePieceLabels::Label>;
  const std::size_t count = count_labels(layer);
  const bool meets = options_.ranking == Ranking::kHalf;
  Record& record = records_.emplace_back();
  record.shard_bits = std::countr_zero(layer.size());
  record.traces.resize(count);
  std::vector<int> first_group = {0};
  for (const LabelShard<Label>& shard : layer) first_group.push_back(first_group.back() + shard.groups());
  if (meets) {
    record.ends.resize(count);
    if (kHasDeparture) record.departures.resize(count);
    if (kHasRamp) record.ramps.resize(count);
    record.hashes.resize(first_group.back());
    record.first.resize(first_group.back() + 1);
    record.first.back() = static_cast<int>(count);
  }
  crew.share_out(threads_for(count, crew), static_cast<int>(layer.size()), [&](int, int index) {
    const LabelShard<Label>& shard = layer[index];
    for (int number = shard.offset; const Label& label : shard.labels) {
      if (meets) record.ends[number] = {rounded_down(label.time - origin_), rounded_down(label.cost)};
      if constexpr (kHasDeparture) {
        if (meets) record.departures[number] = rounded_down(origin_ - label.departure);
      } else if constexpr (kHasRamp) {
        if (meets)
          record.ramps[number] = {rounded_down(-label.ramp.from - origin_), rounded_down(label.ramp.slope)};
      }
      record.traces[number++] = {label.node, label.parent};
    }
    for (int group = 0; meets && group < shard.groups(); ++group) {
      record.hashes[first_group[index] + group] = shard.hashes[group] >> 32;
      record.first[first_group[index] + group] = shard.offset + shard.first[group];
    }
  });
  labels_ += static_cast<std::int64_t>(count);
  widest_ = std::max(widest_, count);
}

// Whether a label from the depot, an arc and a label from the sink could make a tour within the cutoff.
bool Sweep::may_join(const Model& model, const Record& from_depot, int first, const Record& from_sink,
                     int second) {
  const Circuit& circuit = model.circuit();
  const Arc arc{from_depot.traces[first].node, from_sink.traces[second].node};
  const Cost cost = circuit.cost(arc.from, arc.to);
  if (cost == kInfinity) return false;
  const Cost room = model.cutoff() - static_cast<Cost>(from_depot.ends[first].cost) - cost -
                    static_cast<Cost>(from_sink.ends[second].cost);
  if (room < 0 || !circuit.timed()) return room >= 0;
  const Time arrival = static_cast<Time>(from_depot.ends[first].time) + circuit.travel(arc.from, arc.to);
  if (arrival + static_cast<Time>(from_sink.ends[second].time) > 0) return false;
  if (!from_sink.ramps.empty()) {
    const End ramp = from_sink.ramps[second];
    return Ramp{-static_cast<Time>(ramp.time), static_cast<Cost>(ramp.cost)}.at(arrival) +
               circuit.late_charge(arc.to, circuit.span(0).open + arrival) <=
           room;
  }
  // The one half leaves no later, and the other returns no earlier, than its departure says.
  return from_depot.departures.empty() ||
         static_cast<Time>(from_depot.departures[first]) + static_cast<Time>(from_sink.departures[second]) <=
             model.cutoff();
}

// Joins the last layer, by one arc, to the labels of the other sweep that have visited all the other nodes.
// Sets are compared by their hashes; the incumbent checks each tour, so a false match does no harm.
void Sweep::meet(const Model& model, const Sweep& other, Crew& crew) {
  const int steps = static_cast<int>(records_.size()) - 1;
  const int other_steps = model.sink() - 1 - steps;
  if (other_steps >= std::ssize(other.records_)) return;
  const Record& own = records_.back();
  const Record& theirs = other.records_[other_steps];
  const Record& from_depot = options_.forward ? own : theirs;
  const Record& from_sink = options_.forward ? theirs : own;
  const auto join_labels = [&](int number, int other_number) {
    const auto [first, second] =
        options_.forward ? std::pair(number, other_number) : std::pair(other_number, number);
    if (may_join(model, from_depot, first, from_sink, second))
      offer(model, walk_to(steps, number), other.walk_to(other_steps, other_number));
  };
  const auto join = [&](int group, int other_group) {
    for (int number = own.first[group]; number < own.first[group + 1]; ++number) {
      for (int k = theirs.first[other_group]; k < theirs.first[other_group + 1]; ++k) join_labels(number, k);
    }
  };

  std::uint32_t all = 0;
  for (int node = 0; node <= model.sink(); ++node) all ^= node_hash(node) >> 32;
  // The groups lie in the order of the top bits of their hashes, shard by shard. So each piece of the hashes
  // has a stretch of groups in either sweep, which a table that fits in the cache can match.
  const int bits = std::min(own.shard_bits, theirs.shard_bits);
  const auto top = [bits](std::uint32_t hash) {
    return static_cast<int>(std::uint64_t{hash} >> (32 - bits));
  };
  const auto stretch = [&](const Record& record, int piece) {
    const auto begin = record.hashes.begin();
    return std::pair(static_cast<int>(std::ranges::lower_bound(record.hashes, piece, {}, top) - begin),
                     static_cast<int>(std::ranges::upper_bound(record.hashes, piece, {}, top) - begin));
  };
  crew.share_out(threads_for(own.hashes.size() + theirs.hashes.size(), crew), 1 << bits, [&](int, int piece) {
    if (model.stopped()) return;
    const auto [first, end] = stretch(own, piece);
    std::vector<int> table(std::bit_ceil(3U * (end - first) + 1), -1);  // open addressing
    const std::size_t mask = table.size() - 1;
    for (int group = first; group < end; ++group) {
      std::size_t slot = own.hashes[group] & mask;
      while (table[slot] >= 0) slot = (slot + 1) & mask;
      table[slot] = group;
    }
    const auto [other_first, other_end] = stretch(theirs, piece ^ top(all));
    for (int other_group = other_first; other_group < other_end; ++other_group) {
      const std::uint32_t rest = theirs.hashes[other_group] ^ all;
      for (std::size_t slot = rest & mask; table[slot] >= 0; slot = (slot + 1) & mask) {
        if (own.hashes[table[slot]] == rest) join(table[slot], other_group);
      }
    }
  });
  work_ += 3 * (std::ssize(own.hashes) + std::ssize(theirs.hashes));
}

Tour Sweep::walk_to(int steps, int number) const {
  Tour walk(steps + 1);
  for (; steps >= 0; --steps) {
    walk[steps] = records_[steps].traces[number].node;
    number = records_[steps].traces[number].parent;
  }
  return walk;
}

void Sweep::offer(const Model& model, Tour own, const Tour& other) const {
  own.insert(own.end(), other.rbegin(), other.rend());
  if (!options_.forward) std::ranges::reverse(own);
  own.pop_back();  // the sink
  model.incumbent().offer(std::move(own));
}

std::vector<Tour> Sweep::sample(int count) const {
  const int layers = static_cast<int>(records_.size());
  const int first = std::min(reach_steps_, layers - 1);
  double labels = 0;
  for (int steps = first; steps < layers; ++steps)
    labels += static_cast<double>(records_[steps].traces.size());
  const double stride = std::max(1.0, labels / count);
  std::vector<Tour> walks;
  double next = 0;
  for (int steps = first; steps < layers; ++steps) {
    const auto size = static_cast<double>(records_[steps].traces.size());
    while (next < size) walks.push_back(walk_to(steps, static_cast<int>(std::exchange(next, next + stride))));
    next -= size;
  }
  return walks;
}

double Sweep::labels_up_to(Cost rank) const {
  const auto within = std::ranges::count_if(sampled_ranks_, [rank](Cost sampled) { return sampled <= rank; });
  return static_cast<double>(labels_) * static_cast<double>(within + 1) /
         static_cast<double>(sampled_ranks_.size() + 1);
}

}  // namespace tspcp
