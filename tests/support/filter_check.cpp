#include "tests/support/filter_check.h"

#include <gtest/gtest.h>

#include <string>

#include "core/graph/random.h"
#include "tests/support/brute_force.h"

namespace tspcp {
namespace {

// None, the optimum, just under it, or the value of any tour.
Cost random_upper_bound(const std::vector<PricedTour>& tours, Random& random) {
  const int choice = random.below(8);
  if (tours.empty() || choice < 3) return kInfinity;
  if (choice < 5) return tours.front().value;
  return choice == 5 ? tours.front().value - random.below(2) : tours[random.below(tours.size())].value;
}

class Dives {
 public:
  Dives(const Circuit& circuit, Keeps keeps, std::uint64_t seed)
      : random_(seed), tours_(all_tours(circuit)), bench_(circuit, random_upper_bound(tours_, random_)) {
    Level root;
    for (int k = 0; k < tours_.size() && tours_[k].value <= bench_.model.cutoff(); ++k) {
      if (keeps == Keeps::kOptimalTours && tours_[k].value > tours_.front().value) break;
      known_.emplace_back(bench_.model, tours_[k].tour);
      root.tours.push_back(k);
    }
    levels_.push_back(root);
  }

  Workbench& bench() { return bench_; }

  // False once a tour is lost.
  bool run(int decisions) {
    bool alive = bench_.engine.propagate();
    if (!verify(alive)) return false;
    for (int made = 0; made < decisions; ++made) {
      const bool stuck = !alive || open_arcs().empty();
      if (stuck && levels_.size() == 1) break;
      if (stuck || (levels_.size() > 1 && random_.below(12) == 0)) back_up();
      if (random_.below(100) == 0) lower_cutoff();
      alive = decide() && bench_.engine.propagate();
      if (!verify(alive)) return false;
    }
    return true;
  }

 private:
  struct Level {
    std::string decision;
    std::vector<int> tours;  // those that agree with all decisions so far
  };

  std::vector<int> open_arcs() const {
    std::vector<int> open;
    for (const int arc : bench_.model.arcs().live()) {
      if (bench_.model.arcs().is_open(arc)) open.push_back(arc);
    }
    return open;
  }

  bool uses(int tour, Arc arc) const {
    const int nodes = bench_.model.nodes();
    const int* order = tours_[tour].tour.data();
    int place = 0;
    while (order[place] != arc.from) ++place;
    return order[(place + 1) % nodes] == arc.to % nodes ||
           (!bench_.model.directed() && order[(place + nodes - 1) % nodes] == arc.to);
  }

  // Mostly sides with one of the tours that are left, as nothing can be lost once they are gone.
  bool decide() {
    const std::vector<int> open = open_arcs();
    const int arc = open[random_.below(open.size())];
    const Arc ends = bench_.model.arcs().ends(arc);
    const std::vector<int>& left = levels_.back().tours;
    const bool guided = !left.empty() && random_.below(5) != 0;
    const bool used = guided ? uses(left[random_.below(left.size())], ends) : random_.below(2) == 0;
    Level level = {std::to_string(ends.from) + (used ? "->" : "-/>") + std::to_string(ends.to), {}};
    for (const int tour : left) {
      if (uses(tour, ends) == used) level.tours.push_back(tour);
    }
    levels_.push_back(std::move(level));
    bench_.model.push();
    return used ? bench_.model.enforce(arc) : bench_.model.remove(arc);
  }

  void back_up() {
    for (int count = 1 + random_.below(levels_.size() - 1); count > 0; --count) {
      bench_.model.pop();
      levels_.pop_back();
    }
  }

  // As when another thread finds a tour.
  void lower_cutoff() {
    if (!tours_.empty()) bench_.incumbent.offer(tours_[random_.below(tours_.size())].tour);
  }

  bool verify(bool alive) const {
    for (const int tour : levels_.back().tours) {
      if (!known_[tour].is_wanted() || (alive && known_[tour].is_possible())) continue;
      std::string decisions;
      for (const Level& level : levels_) decisions += level.decision + " ";
      ADD_FAILURE() << (alive ? "lost the tour " : "failed in spite of the tour ")
                    << testing::PrintToString(tours_[tour].tour) << " of value " << tours_[tour].value
                    << ", with cutoff " << bench_.model.cutoff() << ", after the decisions:" << decisions;
      return false;
    }
    return true;
  }

  Random random_;
  std::vector<PricedTour> tours_;
  Workbench bench_;
  std::vector<KnownTour> known_;  // numbered as `tours_`
  std::vector<Level> levels_;
};

}  // namespace

PropagatorStats check_filter(std::string_view name, const FilterCheck& check, const AddPropagators& add) {
  PropagatorStats total = {std::string(name)};
  for (int seed = 0; seed < check.circuits; ++seed) {
    const Kind kind = check.kinds[seed % check.kinds.size()];
    SCOPED_TRACE(testing::Message() << name_of(kind) << " circuit, seed " << seed);
    Dives dives(random_circuit(kind, seed), check.keeps, seed);
    add(dives.bench().engine, dives.bench().model);
    const bool sound = dives.run(check.decisions);
    for (const PropagatorStats& stats : dives.bench().engine.stats()) {
      if (stats.name != name) continue;
      total.calls += stats.calls;
      total.removals += stats.removals;
      total.fails += stats.fails;
    }
    if (!sound) break;
  }
  EXPECT_GT(total.calls, 0) << "no propagator is called " << name;
  return total;
}

}  // namespace tspcp
