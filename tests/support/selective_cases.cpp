#include "tests/support/selective_cases.h"

#include <array>

#include "core/problem/checker.h"
#include "tests/support/seeded_instances.h"

namespace tspcp {
namespace {

class SelectiveMaker {
 public:
  explicit SelectiveMaker(std::uint64_t seed) : random_(~seed) {}

  Circuit make() {
    for (;;) {
      start_afresh();
      if (instance_.size() + (instance_.closed() ? 0 : 1) > 7) continue;
      if (one_in(3)) add_groups();
      add_worths();
      if (one_in(objective_ == Objective::kPrize && !instance_.timed() ? 1 : 4)) add_max_cost();
      if (objective_ == Objective::kPrize || !instance_.skip_costs.empty()) tighten();
      if (Circuit circuit(instance_, objective_); circuit.is_selective()) return circuit;
    }
  }

 private:
  bool one_in(int cases) { return random_.below(cases) == 0; }
  bool is_end(int stop) const { return stop == instance_.start || stop == instance_.end; }

  // The plain instances have every arc, and so give fractional solutions more often than the awkward ones.
  void start_afresh() {
    const Kind kind = kAllKinds[random_.below(kAllKinds.size())];
    const std::uint64_t seed = random_.below(1'000'000);
    instance_ = one_in(3) ? seeded_instance(kind, 6, seed) : random_circuit(kind, seed).instance();
    objective_ = kind == Kind::kTimed && one_in(2) ? Objective::kMakespan : objective_for(kind);
    if (kind != Kind::kLate && one_in(3)) objective_ = Objective::kPrize;
    grouped_.assign(instance_.size(), 0);
    may_start_in_group_ = kind <= Kind::kDirected && instance_.closed() && instance_.size() < 7;
  }

  void add_groups() {
    instance_.starts_in_group = may_start_in_group_ && !one_in(3);
    if (instance_.starts_in_group) instance_.start = instance_.end = kAnyNode;
    std::vector<int> free;
    for (int stop = 0; stop < instance_.size(); ++stop) {
      const auto names = [stop](const Shipment& own) { return own.from == stop || own.to == stop; };
      if (!is_end(stop) && std::ranges::none_of(instance_.shipments, names)) free.push_back(stop);
    }
    random_.shuffle(free);
    while (!free.empty() && (instance_.groups.empty() || one_in(2))) {
      std::vector<int>& group = instance_.groups.emplace_back();
      for (int count = one_in(2) ? 2 : random_.between(1, 3); count > 0 && !free.empty(); --count) {
        group.push_back(free.back());
        grouped_[free.back()] = 1;
        free.pop_back();
      }
    }
  }

  // Of an arc that is present, unless there are hardly any.
  Cost some_cost() {
    for (int attempt = 0; attempt < 20; ++attempt) {
      const int from = random_.below(instance_.size());
      const int to = random_.below(instance_.size());
      if (from != to && instance_.costs(from, to) != kInfinity) return instance_.costs(from, to);
    }
    return 0;
  }

  void add_worths() {
    constexpr std::array<Cost, 4> kUnits = {1, 1, 6, 99'999'999'977};
    const Cost unit = kUnits[random_.below(kUnits.size())];
    if (objective_ == Objective::kPrize && !one_in(4)) instance_.prizes.resize(instance_.size());
    if (objective_ == Objective::kCost && !one_in(4)) instance_.skip_costs.resize(instance_.size());
    instance_.required.resize(instance_.size());
    for (int stop = 0; stop < instance_.size(); ++stop) {
      if (is_end(stop) || grouped_[stop] != 0) continue;
      instance_.required[stop] = one_in(8) ? 1 : 0;
      if (!instance_.prizes.empty()) instance_.prizes[stop] = unit * random_.below(10);
      if (!instance_.skip_costs.empty() && !one_in(5))
        instance_.skip_costs[stop] = one_in(8) ? unit * random_.below(2) : std::abs(some_cost());
    }
  }

  void add_max_cost() {
    Cost sum = 0;
    for (int count = random_.between(instance_.size() / 2, instance_.size()); count > 0; --count)
      sum += some_cost();
    instance_.max_cost = sum;
  }

  // The rules were made for a tour of all stops, which should now often be too much.
  void tighten() {
    if (instance_.capacity && one_in(2)) *instance_.capacity -= *instance_.capacity / 3;
    if (instance_.windows.empty() || instance_.end == kAnyNode || one_in(3)) return;
    std::vector<Window>& last = instance_.windows[instance_.end];
    if (last.empty()) last = {{0, 2500}};
    if (Window& window = last.back(); window.close < kInfinity)
      window.close -= (window.close - window.open) / 3;
  }

  Random random_;
  Instance instance_;
  Objective objective_ = Objective::kCost;
  std::vector<char> grouped_;
  bool may_start_in_group_ = false;
};

}  // namespace

Circuit random_selective_circuit(std::uint64_t seed) { return SelectiveMaker(seed).make(); }

std::vector<Tour> all_selections(const Circuit& circuit) {
  std::vector<Tour> tours;
  for (int set = circuit.has_dummy() ? 3 : 1; set < 1 << circuit.size(); set += 2) {
    Tour tour;
    for (int node = 0; node < circuit.size(); ++node) {
      if ((set >> node & 1) != 0) tour.push_back(node);
    }
    do {
      if (circuit.has_depot() || std::ranges::count(circuit.instance().groups[0], circuit.stop(tour[1])) > 0)
        tours.push_back(tour);
    } while (std::next_permutation(tour.data() + 1, tour.data() + tour.size()));
  }
  return tours;
}

SelectiveCase::SelectiveCase(std::string own_name, Circuit own_circuit, std::vector<Tour> lists)
    : name(std::move(own_name)), circuit(std::move(own_circuit)) {
  // Leaving out the lists that lack a stop which no tour skips saves the checker from wording their faults.
  std::vector<char> optional = skippable_stops(instance(), objective());
  for (const std::vector<int>& group : instance().groups) {
    for (const int stop : group) optional[stop] = 1;
  }
  int needed = 0;
  for (int node = 1; node < circuit.size(); ++node)
    needed |= optional[circuit.stop(node)] != 0 ? 0 : 1 << node;
  for (Tour& tour : lists) {
    int missing = needed;
    for (const int node : tour) missing &= ~(1 << node);
    if (missing != 0) continue;
    if (const std::optional<Cost> value = checked_value(circuit, tour))
      tours.push_back({std::move(tour), *value});
  }
  std::ranges::stable_sort(tours, {}, &PricedTour::value);
}

SelectiveCase selective_case(std::uint64_t seed) {
  return {"seed " + std::to_string(seed), random_selective_circuit(seed)};
}

std::vector<SelectiveCase> feasible_selective_cases(std::uint64_t first_seed, std::size_t count) {
  std::vector<SelectiveCase> cases;
  for (std::uint64_t seed = first_seed; cases.size() < count; ++seed) {
    if (SelectiveCase made = selective_case(seed); !made.tours.empty()) cases.push_back(std::move(made));
  }
  return cases;
}

std::vector<Arc> arcs_round(const Circuit& circuit, const Tour& tour) {
  const std::span<const int> cycle = std::span(tour).subspan(circuit.has_depot() ? 0 : 1);
  std::vector<Arc> arcs;
  for (std::size_t k = 0; cycle.size() > 1 && k < cycle.size(); ++k)
    arcs.push_back({cycle[k], cycle[(k + 1) % cycle.size()]});
  return arcs;
}

bool keeps_to_arcs(const Region& region, const Circuit& circuit, const Tour& tour) {
  const std::vector<Arc> arcs = arcs_round(circuit, tour);
  const auto takes = [&](Arc arc) {
    if (arc.from == arc.to) return std::ranges::count(tour, arc.from) == 0;
    return std::ranges::count(arcs, arc) > 0 ||
           (!circuit.directed() && std::ranges::count(arcs, Arc{arc.to, arc.from}) > 0);
  };
  return std::ranges::all_of(region.used, takes) && std::ranges::none_of(region.avoided, takes);
}

}  // namespace tspcp
