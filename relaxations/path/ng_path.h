// The ng-path bound: the n-path relaxation with time windows, ng memories and the precedence chain
// (after Baldacci, Mingozzi and Roberti, 2012). It filters arcs, positions and start times, and gives
// the labelling search its completion bounds.
//
// The root works in rounds of ascent, growth and filtering, between which the cheaper propagators run.
#pragma once

#include <memory>

#include "core/problem/work.h"
#include "core/search/labels/completion.h"
#include "relaxations/lagrangian_bound.h"
#include "relaxations/path/ng_table.h"

namespace tspcp {

class NgPath : public LagrangianBound, public Lookahead {
 public:
  // It gives up on a pass of more than `most_walks`.
  explicit NgPath(Model& model, std::size_t most_walks = 1'000'000);

  // The threads share the nodes of each position. The result is the same with any number.
  void use_threads(int threads);

  bool propagate() override;
  bool wants_more() const override;
  // At the root: the bound has not stalled, and the tables are not too large.
  bool can_climb() const;
  // The bound can climb, and its last two rounds have closed a good part of the gap, or it has had at most
  // two.
  bool is_rising_fast() const;
  // Lets the root go on for so much more work(). Until this is called, it goes on until the bound stalls.
  void allow(Work more) { allowed_work_ = work() + more; }
  Work work() const { return kNgTicks.work(static_cast<double>(forward_.ticks() + backward_.ticks())); }

  double root_bound() const { return bounds_.empty() ? -static_cast<double>(kInfinity) : bounds_.back(); }
  // The last exact passes from both ends, at the root, ran to their end, so completion() may be used.
  bool has_completion() const { return tables_agree_; }
  Completion completion() const { return {prices_, constant_, scale_.shift(), this}; }
  Cost least_price_ahead(const Walk& walk, Cost limit) const override;
  Cost least_price_behind(const Walk& walk) const override;
  int ticks_per_answer() const override;

 private:
  Outlook prepare() override;
  Cost solve() override;
  bool filter(Cost slack, bool at_best) override;
  bool report(Cost bound) override { return model_.raise_lower_bound(bound); }  // it includes the lateness

  std::vector<double> first_multipliers() const;
  NgTable::Walk relaxed(const Walk& walk) const;
  Cost least_price_behind_ramp(const Walk& walk) const;
  void set_prices();
  bool filter_nodes();
  bool is_out_of_work() const { return work() >= allowed_work_; }
  bool run_round();
  bool refine(int most);
  void climb_and_grow();

  std::size_t most_walks_;
  std::vector<Cost> prices_;
  Cost constant_ = 0;

  std::unique_ptr<Crew> crew_ = std::make_unique<Crew>(1);
  NgMemory memory_;
  std::vector<Hop> root_hops_;
  std::vector<Hop> hops_;
  std::vector<Window> starts_;  // by position and node, as the root has narrowed them; empty until it has
  NgTable forward_;
  NgTable backward_;
  std::vector<int> walk_;
  bool tables_agree_ = false;

  Ascent ascent_;
  std::vector<double> bounds_;   // after each round
  int refinements_ = 0;          // of the tolerance
  std::size_t exact_walks_ = 0;  // in the last exact pass
  Work allowed_work_ = kUnlimitedWork;
  bool gave_up_ = false;
  bool left_root_ = false;
};

}  // namespace tspcp
