// The ln-path bound (Christofides, Mingozzi and Toth, 1981; Ducomman, Cambazard and Penz, 2016): the
// cheapest walk of exactly n arcs from the depot to the sink that never turns straight back, with
// "each node once" relaxed into the costs. It reads the positions, and filters them and the arcs.
//
// A node's multiplier is paid on entering it and paid back once, which is the paper's (16) with its
// constant added. O(n m) for each step of the ascent.
#pragma once

#include "relaxations/kernels.h"
#include "relaxations/lagrangian_bound.h"

namespace tspcp {

class NPath : public LagrangianBound {
 public:
  explicit NPath(Model& model);

 private:
  // The walks from one end. Layer k is that of position k, and includes the multipliers of its nodes.
  struct Table {
    std::vector<Cost> cells;
    std::vector<Cost> matrix;  // the arcs as a row for each node, while they are dense
    bool has_matrix = false;
  };

  Outlook prepare() override;
  Cost solve() override;
  bool filter(Cost slack, bool at_best) override;

  Layer layer(Table& table, int position) const;
  void fill_matrix(Table& table, bool forward) const;
  void fill(Table& table, bool forward);

  int width_;
  bool dense_ = false;
  std::vector<std::vector<int>> at_position_;
  Table forward_;
  Table backward_;
  Cost walk_cost_ = 0;
  std::vector<int> walk_;
};

}  // namespace tspcp
