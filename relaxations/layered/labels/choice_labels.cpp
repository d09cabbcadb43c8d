#include "relaxations/layered/labels/choice_labels.h"

#include <algorithm>
#include <map>

#include "core/graph/random.h"
#include "core/problem/schedule/resource.h"

namespace tspcp::layered {
namespace {

// A layer may grow to so many times its width before it is trimmed. Less would trim it too often.
constexpr std::size_t kSurplus = 3;

// The domains and their prices by node, with the least of all copies.
struct PricedArcs {
  struct Step {
    int to;
    Wide waste;  // with the excess of the head
  };

  PricedArcs(const Domains& domains, const Prices& prices)
      : steps(domains.graph().circuit().size()), closes(domains.graph().choices().count(), -kInfinity) {
    const Graph& graph = domains.graph();
    std::map<Arc, Wide> least;
    const auto add = [&](int from, int to, int hop) {
      const Wide waste = prices.waste(graph, hop) + prices.option_excess(to);
      Wide& own = least.try_emplace({graph.copy(from).node, graph.copy(to).node}, waste).first->second;
      own = std::min(own, waste);
      Time& close = closes[graph.copy(to).cluster];
      close = std::max(close, graph.copy(to).starts.close);
    };
    for_each_bit(domains.hops(), [&](int hop) {
      add(graph.hop(hop).from, graph.hop(hop).to, hop);
      if (!graph.directed()) add(graph.hop(hop).to, graph.hop(hop).from, hop);
    });
    for (const auto& [arc, waste] : least) steps[arc.from].push_back({arc.to, waste});
    for (std::vector<Step>& own : steps) std::ranges::stable_sort(own, {}, &Step::waste);
    for (int cluster = 0; cluster < graph.choices().count(); ++cluster) {
      const int skip = domains.skip_of(cluster);
      skips.push_back(domains.has_option(skip) ? std::optional(prices.option_excess(skip)) : std::nullopt);
    }
  }

  std::vector<std::vector<Step>> steps;    // by node, least waste first
  std::vector<Time> closes;                // by cluster, as is the next
  std::vector<std::optional<Wide>> skips;  // the excess of skipping it, if that is an option
};

template <class Resource>
class ChoiceSweep {
 public:
  ChoiceSweep(const Domains& domains, const Prices& prices, std::size_t width, Incumbent& incumbent)
      : circuit_(domains.graph().circuit()),
        choices_(circuit_.choices()),
        line_(circuit_),
        prices_(prices),
        arcs_(domains, prices),
        fixed_edges_(circuit_.directed() ? circuit_.fixed_edges() : domains.taken()),
        width_(width),
        incumbent_(incumbent),
        visited_(circuit_.size()),
        covered_(choices_.count()) {}

  Swept run(const Halt& halt) {
    const Loads& loads = circuit_.loads();
    const Amount at_depot = loads.bind() ? std::max(loads.from_depot(), loads.delivery(0)) : 0;
    for (const int home : choices_[choices_.home()].nodes) {
      Resource::start(line_, line_.opens(0), [&](State state) {
        next_.push_back({.state = state, .peak = at_depot, .hash = scramble(home), .trace = {home, -1}});
      });
    }
    while (!next_.empty()) {
      trim();
      const std::vector<Label> layer = std::exchange(next_, {});
      std::vector<Trace>& traces = traces_.emplace_back();
      for (const Label& label : layer) traces.push_back(label.trace);
      swept_.labels += std::ssize(layer);
      for (int index = 0; index < std::ssize(layer); ++index) {
        if (halt.requested()) return swept_;
        extend(layer[index], index);
        if (next_.size() > kSurplus * width_) trim();
      }
    }
    swept_.bound = least_dropped_ ? Prices::round_up(circuit_, prices_.bound() + *least_dropped_) : kInfinity;
    swept_.real_bound = least_dropped_ ? Prices::to_real(prices_.bound() + *least_dropped_) : kInfinity;
    return swept_;
  }

 private:
  using State = typename Resource::State;
  struct Trace {
    int node;
    int parent;  // in the layer before
  };
  struct Label {
    State state;
    Wide waste;
    Cost distance;       // 0 unless it has a limit
    Amount peak;         // of the load, without the deliveries
    std::uint64_t hash;  // of its set
    Trace trace;
    Wide rank = 0;  // its waste, with the excess of the clusters that it is too late for
  };

  // From home, for a label that has taken so many steps.
  void list_walk(Trace trace, std::size_t steps, std::vector<int>& walk) const {
    walk.assign(1, trace.node);
    for (; trace.parent >= 0; walk.push_back(trace.node)) trace = traces_[--steps][trace.parent];
    std::ranges::reverse(walk);
  }

  // Equal hashes hardly ever mislead, but a proof must not rest on that.
  bool have_same_set(const Label& a, const Label& b) {
    list_walk(a.trace, traces_.size(), one_);
    list_walk(b.trace, traces_.size(), other_);
    swept_.ticks += 3 * std::ssize(one_);
    if (one_.front() != other_.front()) return false;
    std::ranges::sort(one_);
    std::ranges::sort(other_);
    return one_ == other_;
  }

  bool dominates(const Label& a, const Label& b) {
    return Resource::dominates(a.state, b.state) && a.distance <= b.distance && a.peak <= b.peak &&
           have_same_set(a, b);
  }

  void note_dropped(Wide rank) { least_dropped_ = std::min(rank, least_dropped_.value_or(rank)); }

  void trim() {
    const auto key = [](const Label& label) { return std::pair(label.hash, label.trace.node); };
    std::ranges::stable_sort(next_, {}, [&](const Label& label) {
      return std::tuple(key(label), label.state.time, label.state.cost);
    });
    swept_.ticks += 40 * std::ssize(next_);
    auto end = next_.begin();
    for (auto run = end, label = end; label != next_.end(); ++label) {
      if (run != end && key(*run) != key(*label)) run = end;
      if (std::none_of(run, end, [&](const Label& kept) { return dominates(kept, *label); })) *end++ = *label;
    }
    next_.erase(end, next_.end());
    if (next_.size() <= width_) return;
    std::ranges::nth_element(next_, next_.begin() + static_cast<std::ptrdiff_t>(width_), {}, &Label::rank);
    note_dropped(next_[width_].rank);
    next_.resize(width_);
  }

  // A precedence or a fixed edge is checked when its second node is entered. An edge at home may be the last
  // arc too.
  bool may_enter(int to) const {
    const int home = walk_.front();
    const int from = walk_.back();
    const auto is_reversed = [&](Arc rule) { return rule.from == to && visited_[rule.to] != 0; };
    const auto is_parted = [&](Arc edge) {
      const auto partner_of = [edge](int node) {
        return edge.from == node ? edge.to : edge.to == node ? edge.from : -1;
      };
      const int partner = partner_of(to);
      return (partner >= 0 && partner != from && partner != home && visited_[partner] != 0) ||
             (partner_of(from) == home && walk_.size() > 2);
    };
    return covered_[choices_.cluster_of(to)] == 0 &&
           std::ranges::none_of(circuit_.precedences(), is_reversed) &&
           std::ranges::none_of(fixed_edges_, is_parted);
  }

  // The excess of skipping the clusters that are not covered and close before a time; empty if one may not be
  // skipped.
  std::optional<Wide> excess_of_missed(Time time, int entered) {
    Wide sum = 0;
    swept_.ticks += choices_.count() / 2;
    for (int cluster = 0; cluster < choices_.count(); ++cluster) {
      if (covered_[cluster] != 0 || cluster == entered || arcs_.closes[cluster] >= time) continue;
      if (!arcs_.skips[cluster]) return std::nullopt;
      sum += *arcs_.skips[cluster];
    }
    return sum;
  }

  void close(Wide waste, Wide slack) {
    const std::optional<Wide> missed = excess_of_missed(2 * kInfinity, -1);
    if (!missed || waste + *missed > slack) return;
    swept_.ticks += 20 * std::ssize(walk_);
    incumbent_.offer(circuit_.tour_round(walk_));
  }

  void extend(const Label& label, int index) {
    for (const int node : walk_) visited_[node] = covered_[choices_.cluster_of(node)] = 0;
    list_walk(label.trace, traces_.size() - 1, walk_);
    const Loads& loads = circuit_.loads();
    Amount load = loads.from_depot();
    Amount delivered = 0;
    for (const int node : walk_) {
      visited_[node] = covered_[choices_.cluster_of(node)] = 1;
      load += loads.bind() && node != 0 ? loads.change(node) : 0;
      delivered += loads.bind() && node != 0 ? loads.delivery(node) : 0;
    }
    swept_.ticks += 5 * std::ssize(walk_);

    const Wide slack = prices_.slack(circuit_, incumbent_.cutoff());
    for (const auto& [to, waste] : arcs_.steps[walk_.back()]) {
      Label next{.waste = label.waste + waste, .hash = label.hash ^ scramble(to), .trace = {to, index}};
      ++swept_.ticks;
      if (next.waste > slack) break;
      if (to == walk_.front()) close(next.waste, slack);
      const Leg leg = line_.leg(walk_.back(), to);
      if (!may_enter(to) || label.state.time + leg.travel > line_.closes(to)) continue;
      if (circuit_.max_cost() < kInfinity) next.distance = label.distance + circuit_.distance(leg.from, to);
      if (loads.bind()) next.peak = std::max(label.peak, load + loads.change(to));
      if (loads.bind() && delivered + loads.delivery(to) + next.peak > loads.capacity()) continue;
      Resource::extend(line_, label.state, leg, kInfinity, [&](State state, Cost /*surcharge*/) {
        const std::optional<Wide> missed = excess_of_missed(state.time, choices_.cluster_of(next.trace.node));
        if (!missed || next.waste + *missed > slack) return;
        next.state = state;
        next.rank = next.waste + *missed;
        // Under prize the cost only matters as the distance.
        if (!circuit_.goal().counts_arcs) next.state.cost = 0;
        if (!least_dropped_ || next.rank < *least_dropped_ || next_.size() < width_) next_.push_back(next);
      });
    }
  }

  const Circuit& circuit_;
  const Choices& choices_;
  Timeline line_;
  const Prices& prices_;
  PricedArcs arcs_;
  // A taken edge keeps its rivals, so a label that has passed it by must not dominate one that took it.
  const std::vector<Arc>& fixed_edges_;
  std::size_t width_;
  Incumbent& incumbent_;
  std::vector<std::vector<Trace>> traces_;  // by layer
  std::vector<Label> next_;
  std::optional<Wide> least_dropped_;
  std::vector<int> walk_;  // of the label at hand, with its nodes and its clusters
  std::vector<char> visited_;
  std::vector<char> covered_;
  std::vector<int> one_;
  std::vector<int> other_;
  Swept swept_;
};

}  // namespace

// Labels of about 100 bytes wait in a layer that is sorted, and each layer leaves its traces.
double bytes_per_label(const Circuit& circuit) {
  return 100.0 * (2 * kSurplus + 3) + 8.0 * circuit.choices().count();
}

Swept sweep_choices(const Domains& domains, const Prices& prices, std::size_t width, Incumbent& incumbent,
                    const Halt& halt) {
  return with_resources(domains.graph().circuit(), [&]<class Outward>(Outward, auto) {
    return ChoiceSweep<Outward>(domains, prices, width, incumbent).run(halt);
  });
}

}  // namespace tspcp::layered
