// Filters an edge by moving a few multipliers just for it (Boudreault and Quimper, 2021).
//
// While the tree stays minimal and the edge keeps its partner, the bound with the edge forced is
// linear in the multipliers. SIMPLE moves those of the edge's two ends as far as that holds, in O(n).
// The α-sets go on to move one or two multipliers at a time.
#pragma once

#include <array>
#include <span>
#include <vector>

#include "relaxations/one_tree/exchanges.h"

namespace tspcp {

class MultiplierShifts {
 public:
  enum class Policy {
    kRelaxed,   // SIMPLE, guarding the partner against every edge at the port
    kComplete,  // SIMPLE, guarding it against the edges of the cycle or cut only
    kHybrid,    // the latter, then α-sets
  };

  // `excess` is the tree's degree less the demand, by port. All arguments must outlive the calls below.
  void prepare(const TreeGraph& graph, const Exchanges& exchanges, const std::vector<int>& tree,
               std::span<const int> excess);

  // A lower bound on how much dearer every tour is than the tree, if the edge's role is reversed. Returns as
  // soon as that exceeds `slack`. The edge has a partner.
  Cost regret(int edge, Policy policy, Cost slack);
  // What the last call added to each multiplier.
  const std::vector<Cost>& shifts() const { return shifts_; }

 private:
  struct Move {
    int port = -1;
    int sign = 0;
  };
  using Set = std::array<Move, 2>;
  // How far a set can move, and the constraint "low weighs no more than high" that limits it.
  struct Room {
    Cost amount;
    int low = -1;
    int high = -1;
  };

  bool touches(int edge, int port) const {
    return graph_->edges()[edge].u == port || graph_->edges()[edge].v == port;
  }
  Cost weight(int edge) const;
  int slope(int port) const;
  int rate(int edge, const Set& set) const;
  Cost simple_room(int port, Policy policy) const;
  Room room(const Set& set) const;
  Cost move(const Set& set, Cost amount);
  Cost move_an_alpha_set();

  const TreeGraph* graph_ = nullptr;
  const Exchanges* exchanges_ = nullptr;
  const std::vector<int>* tree_ = nullptr;
  std::span<const int> excess_;
  std::vector<std::vector<int>> edges_at_;  // by port: its tree edges and rivals
  std::vector<Cost> shifts_;
  std::vector<int> shifted_;
  std::vector<int> contenders_;  // the edges that could take the partner's place
  int entering_ = 0;             // of the edge and its partner, the unused one
  int leaving_ = 0;
  bool forcing_in_ = false;
  Cost enough_ = 0;
};

}  // namespace tspcp
