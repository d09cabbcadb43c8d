// The rows and columns of a model's linear program: a degree equation for each port and a row for each
// cut, over a small *core* of the arcs.
#pragma once

#include <functional>
#include <vector>

#include "core/engine/model.h"
#include "core/search/tree/advice.h"
#include "relaxations/lp/program/row_writer.h"
#include "relaxations/simplex/linear_program.h"

namespace tspcp {

// The rows and the basis of a solved program, in terms that every model of the circuit shares.
struct Basis : Hint {
  using Standing = LinearProgram::Standing;
  std::vector<SharedCut> tight_cuts;
  std::vector<std::pair<int, Standing>> artificials;             // the basic ones, by port
  std::vector<std::pair<std::array<int, 2>, Standing>> columns;  // those that are basic or not zero, by ends
};

struct CutCrossing : Crossing {
  SharedCut cut;
};

class CoreMatrix {
 public:
  explicit CoreMatrix(const Model& model);

  const std::vector<int>& core() const { return arc_of_; }
  const std::vector<SharedCut>& cuts() const { return cuts_; }

  // False if `cuts` is empty.
  bool add_cuts(const std::vector<SharedCut>& cuts);
  // Replaces the local cuts, which state the crossings that the search has assumed, by these.
  void assume(std::vector<SharedCut> cuts);
  // Drops the cuts that have been slack for `age` solves, and returns them.
  std::vector<SharedCut> drop_old_cuts(int age);

  // For a directed model: from now on, forces so much flow through each open arc, and so much slack into each
  // of the present cuts. Its value then bounds nothing, but its duals still do.
  void push(std::vector<double> flows, std::span<const double> slacks);

  std::shared_ptr<const Basis> basis() const;
  // Returns to a saved basis. The cuts that are not tight in it are dropped, and returned.
  std::vector<SharedCut> restore(const Basis& basis);

 protected:
  // Costs are scaled so that a port's cheapest arcs typically differ by about this. Much less would bring
  // differences near the simplex method's tolerances, and much more would lift rounding errors above them.
  static constexpr double kTypicalCost = 1000;

  struct Row {
    std::vector<Shift> shifts;
    double limit;
    double factor;
    int age = 0;
  };

  void add_arcs(const std::vector<int>& arcs);
  // Drops the arcs for which `is_idle` is true, unless the last solution needs them.
  void drop_arcs(const std::function<bool(int)>& is_idle);
  void follow_domains();
  void probe(std::span<Prober::Probe> probes, int pivots, double limit);

  const Model& model_;
  const ArcDomains& arcs_;
  LinearProgram lp_;
  CutTags tags_;
  // The program sees (cost - the offsets of the two ports) / unit, which keeps its numbers small.
  std::vector<double> port_offsets_;
  double offset_ = 0;
  double unit_ = 1;
  std::vector<int> arc_of_;     // by column
  std::vector<int> column_of_;  // by arc; -1 outside the core
  std::vector<SharedCut> cuts_;
  std::vector<Row> rows_;

 private:
  void choose_first_core();
  Row add_row(const Cut& cut);

  std::vector<std::vector<CoreLink>> core_at_;  // by port
  RowWriter writer_;
  std::vector<double> pushed_;  // by arc; empty unless pushed
};

}  // namespace tspcp
