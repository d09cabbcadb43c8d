// The assignment bound: every node gets a successor, and subtours are allowed.
//
// It removes arcs by their reduced costs, raised by the least that the displaced row and column must
// pay (Focacci, Lodi and Milano, 2002), in O(m); or by their exact costs. An undirected model is
// bounded on both directions of its edges. Under a certificate the model is directed, and only the plain
// reduced costs count.
#pragma once

#include <optional>

#include "core/engine/propagator.h"
#include "core/engine/warm_start.h"
#include "core/search/tree/advice.h"
#include "relaxations/assignment/exact_costs.h"
#include "relaxations/assignment/relaxed_cuts.h"

namespace tspcp {

class AssignmentBound : public Propagator, public Guide {
 public:
  struct Options {
    bool exact = true;
    bool cuts = false;
  };

  AssignmentBound(Model& model, const Options& options);

  bool propagate() override;
  std::span<const Regret> regrets() override;
  bool uses(int arc) const { return assignment_.of_row(arcs_.ends(arc).from).arc == arc; }
  // The duals of the last assignment, by port, in the unit of the costs.
  std::vector<double> duals() const;

 private:
  // The two least reduced costs among the unassigned arcs of a row or a column.
  struct Minima {
    Cost least = kInfinity;
    Cost second = kInfinity;
    int at = -1;

    void see(Cost value, int where);
    Cost without(int where) const { return where == at ? second : least; }
  };

  bool fail();
  bool filter();
  proof::Duals scaled_duals() const;
  void find_minima();
  Cost least_rise(int arc, int row, int column) const;

  Scale scale_;
  std::vector<Cost> costs_;
  Assignment assignment_;
  WarmStart<Assignment::State> warm_;
  std::optional<ExactCosts> exact_;
  std::optional<RelaxedCuts> cuts_;
  bool cuts_separated_ = false;
  std::vector<Minima> rows_;
  std::vector<Minima> columns_;
  std::vector<int> solution_;
  std::vector<Regret> regrets_;
};

}  // namespace tspcp
