#include "core/search/labels/sweep.h"

#include <cassert>

namespace tspcp {
namespace {

constexpr std::size_t kLabelsPerSample = 16;

// Whether a label from the depot, an arc and a label from the sink could make a tour within the cutoff.
bool may_join(const Model& model, const LayerRecord::End& from_depot, const LayerRecord::End& from_sink) {
  const Circuit& circuit = model.circuit();
  const Leg leg = Timeline(circuit).leg(from_depot.node, from_sink.node);
  return leg.cost < kInfinity &&
         with_resources(circuit, [&]<class Outward, class Homeward>(Outward, Homeward) {
           return Homeward::may_join(circuit, from_depot.state<typename Outward::State>(), leg,
                                     from_sink.state<typename Homeward::State>(), model.cutoff());
         });
}

}  // namespace

// The labels from the sink are the larger ones.
double bytes_per_width(const Model& model) {
  return with_resources(model.circuit(), [&]<class Homeward>(auto, Homeward) {
    return 1.6 * sizeof(NewLabel<typename Homeward::State>) + 2.0 * (20 + 8 * words_for(model.sink() + 1));
  });
}

Sweep::Sweep(const Model& model, const Completion& completion, const Options& options, const Sweep* other)
    : options_(options), first_rank_(tspcp::first_rank(model, completion, options.forward)) {
  assert(other == nullptr || (other->can_be_met() && other->options_.forward != options.forward));
  const LabelRules rules(model, completion, options.forward);
  const auto run_with = [&]<class Resource>(Resource) { run<Resource>(rules, other); };
  with_resources(model.circuit(), [&](auto outward, auto homeward) {
    options.forward ? run_with(outward) : run_with(homeward);
  });
}

template <class Resource>
void Sweep::run(const LabelRules& rules, const Sweep* other) {
  const Model& model = rules.model;
  std::vector extenders(options_.threads, LabelExtender<Resource>(rules, options_.ranking));
  Crew crew(options_.threads);
  ticks_ = 15 * std::ssize(model.arcs().live());
  for (auto layer = first_layer<Resource>(rules); count_labels(layer) > 0;
       layer = next_layer(rules, std::move(layer), extenders, crew)) {
    LayerRecord& record = records_.emplace_back(layer, options_.ranking == Ranking::kHalf, crew);
    labels_ += record.labels();
    widest_ = std::max(widest_, count_labels(layer));
    if (bytes() + bytes_per_width(model) * static_cast<double>(widest_) > options_.most_bytes) return;
    if (std::ssize(records_) > model.sink()) {
      for (int number = 0; number < record.labels(); ++number)
        offer(model, walk_to(model.sink(), number), {});
      break;
    }
    if (other != nullptr) meet(model, *other, crew);
    trace_bytes_ += record.trace_bytes();
    end_bytes_ += record.end_bytes();
    if (!options_.will_be_met) record.drop_ends();
  }
  for (const LabelExtender<Resource>& extender : extenders) ticks_ += extender.ticks();
  finished_ = !model.halted();
}

template <class Resource>
LabelLayer<typename Resource::State> Sweep::first_layer(const LabelRules& rules) {
  using State = typename Resource::State;
  const int source = rules.way.source();
  const std::vector<Word> nothing(words_for(rules.model.sink() + 1));
  NewLabels<State> labels;
  Resource::start(rules.way, rules.departure, [&](State state) {
    labels.push_back({.label = {state, rules.completion.constant, 0, 0, source, -1},
                      .hash = node_hash(source),
                      .passed = nothing.data(),
                      .safe_until = rules.deadlines.empty() ? kInfinity : -2 * kInfinity});
  });
  return {LabelShard<State>({&labels, 1}, static_cast<int>(nothing.size()))};
}

template <class Resource, class State>
LabelLayer<State> Sweep::next_layer(const LabelRules& rules, LabelLayer<State> layer,
                                    std::vector<LabelExtender<Resource>>& extenders, Crew& crew) {
  const std::size_t count = count_labels(layer);
  const int threads = std::min(threads_for(count), crew.size());
  const int shard_bits = std::bit_width(count / rules.model.circuit().thresholds().labels_per_shard);
  // A label beyond the reach adds nothing to a proof by halves, whereas a beam is after tours.
  const Cost most_rank =
      options_.ranking == Ranking::kHalf ? std::min(options_.most_rank, reach_ - 1) : options_.most_rank;
  for (int thread = 0; thread < threads; ++thread)
    extenders[thread].begin_layer(static_cast<int>(records_.size()),
                                  std::max<std::size_t>(options_.width / threads, 1), most_rank, shard_bits);
  crew.share_out(threads, static_cast<int>(layer.size()), [&](int thread, int shard) {
    if (!rules.model.halted()) extenders[thread].extend(layer[shard]);
    layer[shard].labels = std::vector<Label<State>>();  // frees them; the new labels still point to the sets
  });
  crew.share_out(threads, threads, [&](int, int thread) { extenders[thread].trim(); });
  for (int thread = 0; thread < threads && options_.ranking == Ranking::kHalf; ++thread)
    extenders[thread].sample_ranks(kLabelsPerSample, sampled_ranks_);

  LabelLayer<State> next(std::size_t{1} << shard_bits);
  crew.share_out(threads, static_cast<int>(next.size()), [&](int, int shard) {
    std::vector<NewLabels<State>> lists(threads);
    for (int thread = 0; thread < threads && !rules.model.halted(); ++thread)
      lists[thread] = extenders[thread].take_shard(shard);
    next[shard] = LabelShard<State>(lists, words_for(rules.model.sink() + 1));
  });
  for (int shard = 0, offset = 0; shard < std::ssize(next); ++shard) {
    next[shard].offset = offset;
    offset += static_cast<int>(next[shard].labels.size());
  }
  for (const LabelExtender<Resource>& extender : extenders)
    reach_ = std::min(reach_, extender.least_dropped());
  if (reach_ < most_rank) reach_steps_ = static_cast<int>(records_.size());
  return next;
}

// Joins the last layer, by one arc, to the labels of the other sweep that have visited all the other nodes.
// The incumbent checks each tour, so a false match does no harm.
void Sweep::meet(const Model& model, const Sweep& other, Crew& crew) {
  const int steps = static_cast<int>(records_.size()) - 1;
  const int other_steps = model.sink() - 1 - steps;
  if (other_steps >= std::ssize(other.records_)) return;
  const LayerRecord& theirs = other.records_[other_steps];
  records_.back().match(theirs, model, crew, [&](const LayerRecord::End& own, const LayerRecord::End& rest) {
    if (options_.forward ? may_join(model, own, rest) : may_join(model, rest, own))
      offer(model, walk_to(steps, own.number), other.walk_to(other_steps, rest.number));
  });
  ticks_ += 3 * (std::int64_t{records_.back().groups()} + theirs.groups());
}

Tour Sweep::walk_to(int steps, int number) const {
  Tour walk(steps + 1);
  for (; steps >= 0; --steps) {
    const LayerRecord::Trace trace = records_[steps].trace(number);
    walk[steps] = trace.node;
    number = trace.parent;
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
  for (int steps = first; steps < layers; ++steps) labels += records_[steps].labels();
  const double stride = std::max(1.0, labels / count);
  std::vector<Tour> walks;
  double next = 0;
  for (int steps = first; steps < layers; ++steps) {
    const double size = records_[steps].labels();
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
