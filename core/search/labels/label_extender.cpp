#include "core/search/labels/label_extender.h"

#include <tuple>

namespace tspcp {
namespace {

constexpr Time kClosed = -4 * kInfinity;

}  // namespace

LabelRules::LabelRules(const Model& source, const Completion& bounds, bool forward)
    : model(source),
      completion(bounds),
      way(source, forward),
      tolls(bounds.tolls.get()),
      steps(source.sink() + 1),
      deadlines(steps.size()),
      partners(steps.size()),
      limit(source.cost_limit() * (Cost{1} << bounds.shift)) {
  const ArcDomains& arcs = model.arcs();
  for (const int arc : arcs.live()) {
    const int from = forward ? arcs.ends(arc).from : arcs.ends(arc).to;
    const int to = forward ? arcs.ends(arc).to : arcs.ends(arc).from;
    steps[from].push_back({to, way.travel(from, to), arcs.cost(arc), completion.prices[arc],
                           tolls != nullptr ? tolls->base_price(arc) : 0});
  }
  for (int node = 0; node <= model.sink(); ++node) {
    std::ranges::sort(steps[node], {}, [](const Step& step) { return std::pair(step.price, step.to); });
    for (int other = 0; model.circuit().timed() && other <= model.sink(); ++other) {
      const Time leave_by = way.closes(other) - way.least_time(node, other);
      if (other != node && !has_bit(way.required(node), other) && leave_by < way.closes(node))
        deadlines[node].push_back({leave_by, other});
    }
    std::ranges::sort(deadlines[node], {}, &Deadline::leave_by);
  }
  for (const Arc edge : model.circuit().fixed_edges()) {
    partners[edge.from].push_back(edge.to);
    partners[edge.to].push_back(edge.from);
  }
}

LabelExtender::LabelExtender(const LabelRules& rules, std::size_t width)
    : rules_(rules),
      width_(width),
      room_(rules.limit),
      fronts_(rules.steps.size()),
      deadline_(fronts_.size()),
      looked_at_(fronts_.size()) {}

void LabelExtender::clear() {
  kept_.clear();
  room_ = rules_.limit;
}

// The answer, and the time by which the node must start, are the same for the whole group.
bool LabelExtender::may_enter(ConstBits visited, int node, int steps) {
  if (std::exchange(looked_at_[node], look_) == look_) return deadline_[node] != kClosed;
  const Model& model = rules_.model;
  deadline_[node] = kClosed;
  if (!has_bit(model.positions(node), rules_.way.position(steps)) ||
      !is_subset(rules_.way.required(node), visited))
    return false;
  const auto& deadlines = rules_.deadlines[node];
  const auto soonest = std::ranges::find_if(
      deadlines, [&](const LabelRules::Deadline& d) { return !has_bit(visited, d.node); });
  deadline_[node] = soonest != deadlines.end() ? soonest->leave_by : rules_.way.closes(node);
  reached_.push_back(node);
  return true;
}

// An edge is checked when its second end is entered. The depot's may be used at either end of the tour.
bool LabelExtender::keeps_fixed_edges(ConstBits visited, int from, int to, int steps) const {
  if (to == rules_.way.target()) return true;
  return std::ranges::all_of(rules_.partners[to], [&](int partner) {
    return partner == 0 ? steps == 1 || steps == rules_.model.sink() - 1
                        : partner == from || !has_bit(visited, partner);
  });
}

// Under the makespan objective, time that was spent waiting is lost as surely as time spent travelling.
Cost LabelExtender::waiting(const PathLabel& label) const {
  if (!rules_.model.circuit().makespan() || !rules_.model.has_cutoff()) return 0;
  const Time began = rules_.way.forward() ? 0 : rules_.way.opens(rules_.way.source());
  return std::max<Time>(label.time - began - label.cost, 0) * (Cost{1} << rules_.completion.shift);
}

void LabelExtender::offer(const PathLabel& label) {
  const bool time_alone = rules_.model.circuit().makespan();
  const auto dominates = [time_alone](const PathLabel& a, const PathLabel& b) {
    return time_alone ? std::pair(a.time, a.cost) <= std::pair(b.time, b.cost)
                      : a.time <= b.time && a.cost <= b.cost;
  };
  std::vector<PathLabel>& front = fronts_[label.node];
  for (const PathLabel& other : front) {
    if (dominates(other, label)) return;
  }
  std::erase_if(front, [&](const PathLabel& other) { return dominates(label, other); });
  front.push_back(label);
}

Cost LabelExtender::tolls_due(ConstBits visited, int node, int steps) {
  if (!tolls_due_) {
    tolls_due_ = rules_.tolls->due(visited, steps, unless_entered_);
    work_ += 20;
  }
  Cost due = *tolls_due_;
  for (const Toll* toll : unless_entered_) due -= has_bit(toll->heads, node) ? toll->dual * toll->amount : 0;
  return due;
}

void LabelExtender::keep(PathLabel label, ConstBits visited, int steps) {
  if (rules_.tolls != nullptr)
    label.price = std::max(label.price, label.base + tolls_due(visited, label.node, steps));
  label.bound = label.price + waiting(label);
  if (const Lookahead* ahead = rules_.completion.lookahead) {
    label.bound += ahead->least_price(rules_.way.forward(), {visited, label.node, steps, label.time},
                                      rules_.limit - label.bound);
  }
  if (label.bound > rules_.limit) return;
  if (label.bound > room_) {
    least_dropped_ = std::min(least_dropped_, label.bound);
    return;
  }
  kept_.push_back(label);
  if (kept_.size() >= 2 * width_) trim();
}

void LabelExtender::extend(const LabelLayer& layer, int group, int steps) {
  const ConstBits visited = layer.visited(group);
  const bool prices_add_up = rules_.completion.lookahead == nullptr;
  ++look_;
  tolls_due_.reset();
  for (int index = layer.first(group); index < layer.first(group + 1); ++index) {
    const PathLabel& label = layer.labels()[index];
    for (const LabelRules::Step& step : rules_.steps[label.node]) {
      const Cost price = label.price + step.price;
      ++work_;
      if (prices_add_up && price > room_) {
        if (price <= rules_.limit) least_dropped_ = std::min(least_dropped_, price);
        break;
      }
      if (has_bit(visited, step.to) || !may_enter(visited, step.to, steps) ||
          label.time + step.travel > deadline_[step.to])
        continue;
      const Time time = rules_.way.start(step.to, label.time + step.travel);
      if (time > deadline_[step.to] || !keeps_fixed_edges(visited, label.node, step.to, steps)) continue;
      offer({time, label.cost + step.cost, price, label.base + step.base, 0, step.to, index});
    }
  }
  for (const int node : reached_) {
    for (const PathLabel& label : fronts_[node]) keep(label, visited, steps);
    work_ += 4 * std::ssize(fronts_[node]);
    fronts_[node].clear();
  }
  reached_.clear();
}

void LabelExtender::trim() {
  if (kept_.size() <= width_) return;
  const auto cut = kept_.begin() + static_cast<std::ptrdiff_t>(width_);
  std::ranges::nth_element(kept_, cut, {},
                           [](const PathLabel& label) { return std::pair(label.bound, label.time); });
  room_ = cut->bound;
  least_dropped_ = std::min(least_dropped_, room_);
  kept_.erase(cut, kept_.end());
}

void LabelExtender::absorb(LabelExtender& other) {
  kept_.insert(kept_.end(), other.kept_.begin(), other.kept_.end());
  least_dropped_ = std::min(least_dropped_, other.least_dropped_);
  work_ += std::exchange(other.work_, 0);
  other.clear();
  trim();
}

const std::vector<PathLabel>& LabelExtender::finish() {
  trim();
  return kept_;
}

}  // namespace tspcp
