// The cutting-plane bound of Dantzig, Fulkerson and Johnson (1954), as a propagator.
//
// At each node it solves, separates and prices until the bound tails off, and then filters arcs by
// their exact reduced costs. The root's are kept, and filter again at each better tour.
#pragma once

#include <functional>
#include <limits>

#include "core/engine/propagator.h"
#include "core/problem/work.h"
#include "relaxations/lp/cuts/cut_exchange.h"
#include "relaxations/lp/cuts/separator.h"
#include "relaxations/lp/program/branching_sets.h"
#include "relaxations/lp/program/core_program.h"

namespace tspcp {

class LpBound : public Propagator, public Prober {
 public:
  static constexpr int kUnlimitedRounds = std::numeric_limits<int>::max();
  struct Options {
    std::vector<SharedCut> cuts;              // to start from
    std::shared_ptr<const Hint> basis;        // the same, from another model of the circuit
    int most_root_rounds = kUnlimitedRounds;  // of cutting; 0 if those are the root's already
    Separator::Families families;
    bool filters = true;  // if not, the model and the proof are left as they are
    std::uint64_t seed = 1;
    int threads = 1;  // that share the search for order cuts
    // Called after each solve, when solution() can guide a heuristic.
    std::function<void(const LpBound&)> on_solution;
  };

  LpBound(Model& model, Options options);

  bool propagate() override;
  std::vector<Probe> support() const override;
  std::vector<Probe> sets() override { return branching_sets(model_, program_, random_.next()); }
  void probe(std::span<Probe> probes) override;
  std::shared_ptr<const Hint> hint() override { return current_ = program_.basis(); }
  void resume(const std::shared_ptr<const Hint>& hint) override { wanted_ = hint; }

  // Keeps a cut that holds everywhere, in case it is violated.
  void remember(const SharedCut& cut) { separator_.remember(cut); }
  // From now on, trades cuts with other threads: after each node, and each time that the root is priced.
  void trade_through(std::shared_ptr<CutExchange> exchange, int thread) {
    exchange_ = std::move(exchange);
    thread_ = thread;
  }
  // Lets the root be cut for so much more work(), once this is woken. Until this is called, there is no
  // limit.
  void allow(Work more) { allowed_work_ = work() + more; }
  // The root has not tailed off yet.
  bool was_cut_short() const { return !root_values_.empty(); }
  Work work() const { return kProgramTicks.work(program_.ticks() + separator_.ticks()); }

  const CoreProgram& program() const { return program_; }
  const ArcDomains& arcs() const { return arcs_; }

 private:
  bool filter(const Prices& prices);
  bool close();
  bool solution_stands() const;
  int count_ordered_pairs() const;
  bool may_beat_cutoff();
  bool is_over_budget() const;
  bool renew_cuts(const std::vector<double>& values, bool was_priced);
  bool cut_and_price();
  bool tails_off(const std::vector<double>& values) const;
  void offer_if_whole();
  void trade_cuts();

  Options options_;
  Scale scale_;
  Random random_;
  CoreProgram program_;
  Separator separator_;
  SharedCut budget_;  // may be null; a row only while it binds
  Prices root_prices_;
  Cost root_cutoff_ = kInfinity;  // under which they last filtered; trailed
  std::int64_t solved_at_ = -1;   // the visit that the program's solution belongs to
  bool left_root_ = false;
  Work allowed_work_ = kUnlimitedWork;
  std::vector<double> root_values_;      // after each round, while cutting is put off
  int order_when_cut_ = 0;               // pairs of nodes in a known order when the root was last cut
  std::shared_ptr<const Hint> current_;  // the hint that the program still stands at
  std::shared_ptr<const Hint> wanted_;
  std::shared_ptr<CutExchange> exchange_;
  int thread_ = 0;
  std::unordered_set<SharedCut> fresh_cuts_;  // separated since the last trade
};

}  // namespace tspcp
