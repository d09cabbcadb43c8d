// The linear program of a model: a degree equation for each port and a row for each cut, over a
// small *core* of the arcs. The others stay at zero until their reduced cost calls them in.
#pragma once

#include <functional>
#include <vector>

#include "core/search/advice.h"
#include "relaxations/lp/linear_program.h"
#include "relaxations/lp/pricing.h"
#include "relaxations/lp/support_graph.h"

namespace tspcp {

// The rows and the basis of a solved program, in terms that every model of the circuit shares.
struct Basis : Hint {
  struct Column {
    std::array<int, 2> ports;
    float value;
    bool basic;
  };
  std::vector<SharedCut> tight_cuts;
  std::vector<int> slack_ports;
  std::vector<Column> columns;  // those that are basic or not zero
};

struct CutCrossing : Crossing {
  SharedCut cut;
};

class CoreProgram {
 public:
  enum class Outcome {
    kSolved,
    kClosed,  // proved: no tour is left within the cutoff
    kFailed,  // nothing is known
  };

  explicit CoreProgram(const Model& model);

  // Solves over the core, within the current domains.
  Outcome solve();
  // Prices all live arcs. True if some have joined the core, which then needs solving again.
  bool price();
  Outcome solve_and_price();

  // False if there are none.
  bool add_cuts(const std::vector<SharedCut>& cuts);
  // Makes these the local cuts.
  void assume(std::vector<SharedCut> cuts);
  // Drops the cuts that have been slack for `age` solves, and returns them.
  std::vector<SharedCut> drop_old_cuts(int age);
  // At the root, after price(): drops the arcs that are removed or far from being used.
  void drop_idle_arcs();

  // About the last solve.
  double value() const { return lp_.value() * unit_ + offset_; }
  struct Used {
    int arc;
    double value;
  };
  const std::vector<Used>& solution() const { return solution_; }  // the arcs with a positive value
  const std::vector<int>& core() const { return arc_of_; }
  SupportGraph support() const;
  const std::vector<SharedCut>& cuts() const { return cuts_; }
  Duals duals() const { return duals(lp_.duals(), unit_, true); }
  const Prices& prices() const { return prices_; }
  void probe(std::span<Prober::Probe> probes, int pivots);

  std::shared_ptr<const Basis> basis() const;
  // Returns the cuts that it drops to get there.
  std::vector<SharedCut> restore(const Basis& basis);

  double work() const { return lp_.work(); }

 private:
  // A cut is written on the edges inside it or, with the degree equations taken off, on those that
  // cross it: whichever are fewer.
  struct Row {
    bool crossing = false;
    int age = 0;
  };

  bool add_row(const Cut& cut, LinearProgram::Batch& batch);
  void choose_first_core();
  void add_arcs(const std::vector<int>& arcs);
  bool add_most_negative();
  void follow_domains();
  int entry(const Row& row, int u, int v) const;
  double limit() const;
  Duals duals(std::span<const double> multipliers, double unit, bool costs) const;
  bool ray_closes();

  const Model& model_;
  const ArcDomains& arcs_;
  Scale scale_;
  LinearProgram lp_;
  CutLabels labels_;
  // The program sees (cost - the offsets of the two ports) / unit, which keeps its numbers small.
  std::vector<double> port_offsets_;
  double offset_ = 0;
  double unit_ = 1;

  std::vector<int> arc_of_;                                // by column
  std::vector<int> column_of_;                             // by arc; -1 outside the core
  std::vector<std::vector<std::pair<int, int>>> core_at_;  // by port: column and other port
  std::vector<SharedCut> cuts_;
  std::vector<Row> rows_;
  std::vector<Used> solution_;
  Prices prices_;
};

}  // namespace tspcp
