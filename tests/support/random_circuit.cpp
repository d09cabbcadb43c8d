#include "tests/support/random_circuit.h"

#include <algorithm>
#include <array>
#include <numeric>

#include "core/graph/random.h"
#include "core/problem/rules.h"

namespace tspcp {
namespace {

class Maker {
 public:
  Maker(Kind kind, std::uint64_t seed)
      : kind_(kind),
        random_(4 * seed + static_cast<int>(kind)),
        day_rules_(scramble(seed) + static_cast<int>(kind)) {}

  Circuit make() {
    choose_hidden_tour();
    add_costs();
    add_arc_rules();
    if (kind_ == Kind::kOrdered || (is_timed(kind_) && one_in(4))) add_precedences();
    if (kind_ != Kind::kSymmetric && kind_ != Kind::kDirected && day_rules_.below(4) == 0) add_loads();
    if (!is_timed(kind_)) return {instance_, Objective::kCost, kind_ != Kind::kSymmetric};
    add_times();
    add_windows();
    if (kind_ == Kind::kDuration) add_departures();
    if (kind_ == Kind::kLate) add_late_costs();
    if (day_rules_.below(3) == 0) add_break();
    if (kind_ != Kind::kTimed) return {instance_, objective_for(kind_), true};
    const Circuit by_cost(instance_, Objective::kCost);
    return by_cost.timed() && !one_in(3) ? by_cost : Circuit(instance_, Objective::kMakespan);
  }

 private:
  bool one_in(int cases) { return random_.below(cases) == 0; }
  int size() const { return static_cast<int>(hidden_.size()); }

  Arc hidden_arc() {
    const int k = random_.below(size() - 1);
    return {hidden_[k], hidden_[k + 1]};
  }

  bool is_hidden(int from, int to) const {
    const auto place = std::ranges::find(hidden_, from) - hidden_.begin();
    return hidden_[(place + 1) % size()] == to;
  }

  void choose_hidden_tour() {
    const bool closed = !one_in(3);
    const int fewest = kind_ == Kind::kSymmetric ? 4 : 3;
    const int nodes = one_in(10) ? 8 : random_.between(one_in(4) ? fewest : 6, 7);
    hidden_.resize(closed ? nodes : nodes - 1);
    std::iota(hidden_.begin(), hidden_.end(), 0);
    instance_.ids.assign(hidden_.begin(), hidden_.end());
    random_.shuffle(hidden_);
    instance_.start = closed || one_in(2) ? hidden_.front() : kAnyNode;
    instance_.end = one_in(2) ? hidden_.back() : kAnyNode;
    if (closed) instance_.end = instance_.start;
  }

  void add_costs() {
    struct Range {
      int low;
      int high;
      Cost unit;
    };
    constexpr std::array<Range, 5> kRanges = {
        {{0, 2, 1}, {1, 20, 1}, {0, 1000, 1}, {-20, 20, 1}, {-999, 999, 999'999'999'989}}};
    const Range range = kRanges[random_.below(kRanges.size())];
    const int missing_in_six = random_.below(5);
    const bool spare_hidden = !one_in(10);
    const bool symmetric = kind_ == Kind::kSymmetric || one_in(6);
    std::vector<Cost> cells(size() * size(), kInfinity);
    std::vector<WeightedArc> arcs;
    for (int from = 0; from < size(); ++from) {
      for (int to = symmetric ? from + 1 : 0; to < size(); ++to) {
        const bool spared = spare_hidden && (is_hidden(from, to) || (symmetric && is_hidden(to, from)));
        if (!spared && random_.below(6) < missing_in_six) continue;
        const Cost cost = random_.between(range.low, range.high) * range.unit;
        arcs.push_back({{from, to}, cost});
        if (symmetric) arcs.push_back({{to, from}, cost});
      }
    }
    for (const WeightedArc& entry : arcs) cells[entry.arc.from * size() + entry.arc.to] = entry.weight;
    instance_.costs = one_in(4) ? Weights::sparse(size(), arcs) : Weights::matrix(size(), cells);
  }

  void add_arc_rules() {
    while (one_in(4)) instance_.fixed_edges.push_back(hidden_arc());
    if (kind_ == Kind::kSymmetric) return;
    if (one_in(8)) instance_.fixed_arcs.push_back(hidden_arc());
    if (one_in(8)) {
      const Arc arc = hidden_arc();
      instance_.forbidden.push_back({arc.to, arc.from});
    }
  }

  void add_precedences() {
    for (int count = random_.between(1, size()); count > 0; --count) {
      const int first = random_.below(size() - 1);
      instance_.precedences.push_back({hidden_[first], hidden_[random_.between(first + 1, size() - 1)]});
    }
  }

  void add_times() {
    const int shortest = one_in(2) ? 0 : 5;
    const int spread = one_in(4) ? 1 : 8;
    std::vector<Time> cells(size() * size());
    for (Time& cell : cells) cell = one_in(10) ? 30 : shortest + random_.between(0, spread);
    instance_.times = Weights::matrix(size(), cells);
    if (!one_in(3)) return;
    for (int node = 0; node < size(); ++node) instance_.service.push_back(random_.below(4));
  }

  // Cuts holes into a window, but keeps its ends and the moment `kept`.
  std::vector<Window> with_holes(Window whole, Time kept) {
    std::vector<Window> windows = {whole};
    while (one_in(3)) {
      const Time first = windows.back().open + random_.between(1, 10);
      const Time last = first + random_.below(8);
      if (last >= whole.close || (first <= kept && kept <= last)) continue;
      windows.back().close = first - 1;
      windows.push_back({last + 1, whole.close});
    }
    return windows;
  }

  // Windows round the moments at which the hidden tour comes by.
  void add_windows() {
    const int slack = one_in(3) ? 8 : 30;
    const auto deadline = [&](Time moment) { return one_in(6) ? kInfinity : moment + random_.below(slack); };
    const auto travel = [this](int from, int to) {
      return instance_.service_at(from) + instance_.travel_time(from, to);
    };
    instance_.windows.resize(size());
    const Time departure = random_.below(3);
    Time clock = departure;
    for (int k = 0; k < size(); ++k) {
      if (k > 0) clock += travel(hidden_[k - 1], hidden_[k]) + (one_in(4) ? random_.below(6) : 0);
      if (one_in(8)) continue;
      const Time open = std::max<Time>(0, clock - random_.below(slack));
      instance_.windows[hidden_[k]] = with_holes({open, deadline(clock)}, clock);
    }
    if (!instance_.closed()) return;
    clock += travel(hidden_.back(), hidden_.front());
    instance_.windows[hidden_.front()] = with_holes({departure, deadline(clock)}, clock);
  }

  // Everything but the opening of the start moves on, and may thereby be waited for.
  void add_departures() {
    const int shift = random_.below(40);
    for (std::vector<Window>& windows : instance_.windows) {
      for (Window& window : windows) {
        if (&window != instance_.windows[hidden_.front()].data()) window.open += shift;
        if (window.close < kInfinity) window.close += shift;
      }
    }
    const std::vector<Window>& first = instance_.windows[hidden_.front()];
    if (instance_.start != kAnyNode && one_in(5)) instance_.departure = first.empty() ? 0 : first[0].open;
  }

  void add_late_costs() {
    constexpr std::array<Cost, 5> kRates = {0, 1, 1, 7, 1'000'000'007};
    instance_.late_costs.resize(size());
    for (int stop = 0; stop < size(); ++stop) {
      if (instance_.windows[stop].empty() || one_in(4)) continue;
      instance_.late_costs[stop] = kRates[random_.below(kRates.size())];
      Window& last = instance_.windows[stop].back();
      last.close = std::min(last.close, last.open + random_.below(20));
    }
    if (!Circuit(instance_, Objective::kCost).timed()) instance_.windows[hidden_.back()] = {{0, 1000}};
  }

  // The capacity is what the hidden tour needs, or a little more.
  void add_loads() {
    std::vector<Amount> changes(size());
    Amount load = 0;
    for (int stop = 0; stop < size(); ++stop) {
      instance_.deliveries.push_back(day_rules_.below(2) * day_rules_.below(6));
      instance_.pickups.push_back(day_rules_.below(2) * day_rules_.below(6));
      changes[stop] = instance_.pickups[stop] - instance_.deliveries[stop];
      load += instance_.deliveries[stop];
    }
    for (int count = day_rules_.below(3); count > 0; --count) {
      const int first = day_rules_.below(size() - 1);
      const Shipment shipment{hidden_[first], hidden_[day_rules_.between(first + 1, size() - 1)],
                              day_rules_.below(8)};
      instance_.shipments.push_back(shipment);
      changes[shipment.from] += shipment.amount;
      changes[shipment.to] -= shipment.amount;
    }
    Amount peak = load;
    for (const int stop : hidden_) peak = std::max(peak, load += changes[stop]);
    instance_.capacity = peak + day_rules_.below(2);
  }

  // It may close before the tour leaves, or after it ends.
  void add_break() {
    const Time opens = day_rules_.below(50);
    instance_.rest = Break{day_rules_.below(7), {opens, opens + day_rules_.below(2) * day_rules_.below(20)}};
  }

  Kind kind_;
  Random random_;
  Random day_rules_;  // for the load and the break
  Tour hidden_;
  Instance instance_;
};

}  // namespace

const char* name_of(Kind kind) {
  constexpr std::array kNames = {"symmetric", "directed", "ordered", "timed", "duration", "late"};
  return kNames[static_cast<int>(kind)];
}

Circuit random_circuit(Kind kind, std::uint64_t seed) { return Maker(kind, seed).make(); }

Instance random_instance_without_load_and_break(Kind kind, std::uint64_t seed) {
  const Instance whole = random_circuit(kind, seed).instance();
  Instance instance = restricted(whole, traits_of(whole) - Traits{Trait::kLoads, Trait::kBreak});
  instance.shipments.clear();
  return instance;
}

}  // namespace tspcp
