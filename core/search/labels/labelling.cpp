#include "core/search/labels/labelling.h"

#include <cmath>
#include <deque>

#include "core/search/labels/label_extender.h"
#include "core/search/machine/team.h"

namespace tspcp {
namespace {

constexpr int kFewestGroupsPerThread = 2000;
constexpr int kGroupsPerBatch = 256;

// All that is kept of the earlier layers.
struct Trace {
  int node;
  int parent;
};

const std::vector<PathLabel>& extend_layer(const Model& model, const LabelLayer& layer, int steps,
                                           std::deque<LabelExtender>& extenders) {
  std::atomic<int> next_batch = 0;
  const auto extend = [&](LabelExtender& extender) {
    for (int first = 0;
         !model.stopped() && (first = next_batch.fetch_add(kGroupsPerBatch)) < layer.groups();) {
      for (int group = first; group < std::min(first + kGroupsPerBatch, layer.groups()); ++group)
        extender.extend(layer, group, steps);
    }
  };
  const int threads =
      std::clamp<int>(layer.groups() / kFewestGroupsPerThread, 1, static_cast<int>(extenders.size()));
  Team team([] {});
  for (int thread = 1; thread < threads; ++thread) team.add([&, thread] { extend(extenders[thread]); });
  extenders[0].clear();
  extend(extenders[0]);
  team.join();
  for (int thread = 1; thread < threads; ++thread) extenders[0].absorb(extenders[thread]);
  return extenders[0].finish();
}

Tour trace_back(const std::vector<std::vector<Trace>>& traces, int index, bool forward) {
  Tour walk;
  for (auto layer = traces.rbegin(); layer != traces.rend(); ++layer) {
    walk.push_back((*layer)[index].node);
    index = (*layer)[index].parent;
  }
  if (forward) {
    walk.front() = 0;
    std::reverse(walk.begin() + 1, walk.end());
  }
  return walk;
}

}  // namespace

double bytes_per_width(const Model& model, int threads) {
  const double layer = sizeof(PathLabel) + 16.0 * words_for(model.sink() + 1) + 48;
  return static_cast<double>(sizeof(Trace)) * model.nodes() + 2 * layer + 4.0 * sizeof(PathLabel) * threads;
}

LabellingOutcome search_labels(const Model& model, const Completion& completion,
                               const LabellingOptions& options) {
  const LabelRules rules(model, completion, options.forward);
  std::deque<LabelExtender> extenders;
  for (int thread = 0; thread < options.threads; ++thread) extenders.emplace_back(rules, options.width);
  const int source = rules.way.source();
  LabelLayer layer(model.sink() + 1, {rules.way.opens(source), 0, completion.constant, completion.constant,
                                      -kInfinity, source, -1});
  std::vector<std::vector<Trace>> traces;
  LabellingOutcome outcome;
  std::size_t widest = 0;
  while (std::ssize(traces) < model.sink() && !layer.labels().empty()) {
    const std::vector<PathLabel>& labels =
        extend_layer(model, layer, static_cast<int>(traces.size()) + 1, extenders);
    if (model.stopped()) break;
    layer = LabelLayer(layer, labels);
    std::vector<Trace>& trace = traces.emplace_back();
    trace.reserve(labels.size());
    for (const PathLabel& label : layer.labels()) trace.push_back({label.node, label.parent});
    outcome.labels += std::ssize(labels);
    widest = std::max(widest, labels.size());
  }
  outcome.work = extenders[0].work() + 10 * outcome.labels;
  outcome.dropped_labels = extenders[0].least_dropped_bound() < kInfinity;

  Cost open_bound = extenders[0].least_dropped_bound();
  outcome.least_dropped_bound = std::ldexp(open_bound, -completion.shift);
  const bool arrived = std::ssize(traces) == model.sink();
  for (int index = 0; index < std::ssize(layer.labels()); ++index) {
    if (arrived) model.incumbent().offer(trace_back(traces, index, options.forward));
    if (!arrived) open_bound = std::min(open_bound, layer.labels()[index].bound);
  }
  if (!options.forward && model.circuit().makespan()) {
    if (open_bound == kInfinity && layer.labels().empty()) model.incumbent().raise_lower_bound(kInfinity);
  } else if (open_bound > -kInfinity) {
    model.incumbent().raise_lower_bound(open_bound == kInfinity ? kInfinity
                                                                : -(-open_bound >> completion.shift));
  }
  return outcome;
}

}  // namespace tspcp
