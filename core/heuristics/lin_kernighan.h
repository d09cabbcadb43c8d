// Chained Lin-Kernighan (Lin and Kernighan, 1973; Martin, Otto and Felten, 1991).
//
// A chain is made of sequential 3-opt moves, as Helsgaun (2000) proposes. These include the move of a
// segment without reversal, so on the ports of a directed circuit the same code is Or-opt of variable
// depth. Each kick is a double bridge between vertices that lie near each other.
#pragma once

#include <array>
#include <vector>

#include "core/graph/random.h"
#include "core/heuristics/candidates.h"
#include "core/heuristics/draft_tour.h"
#include "core/problem/halt.h"

namespace tspcp {

class LinKernighan {
 public:
  // Starts from an order of the ports.
  LinKernighan(PortCosts costs, Candidates candidates, std::vector<int> order, std::uint64_t seed);

  // Runs chains until none improves.
  void descend(const Halt& halt);
  // Kicks and descends, and keeps the result if it is no worse. True if the tour has improved.
  bool kick(std::int64_t times, const Halt& halt);

  void restart_from(std::vector<int> order);
  Tour tour() const { return costs_.to_tour(tour_.order()); }
  const PortCosts& costs() const { return costs_; }

 private:
  // Removes t1-t2, t3-t4 and t5-t6, and adds t2-t3, t4-t5 and t6-t1.
  struct Move {
    enum Kind { kNone, kTwoOpt, kTwoReversals, kReverseBoth, kSwapSegments } kind = kNone;
    int t3 = 0;
    int t4 = 0;
    int t5 = 0;
    int t6 = 0;
    Cost open_gain = 0;  // before t6-t1 is added
    bool improves = false;
  };

  struct Remembered {
    std::uint64_t edge = 0;
    Cost cost = 0;
  };

  Cost cost(int u, int v) const;
  Move best_move(int t1, int t2, Cost gain) const;
  void make(int t1, int t2, const Move& move);
  bool may_remove(int u, int v) const;
  Cost chain(int t1, int t2);
  Cost drain(const Halt& halt);
  void wake(int vertex);
  bool double_bridge(Cost& loss);

  PortCosts costs_;
  Candidates candidates_;
  DraftTour tour_;
  Random random_;
  int longest_chain_;  // in moves
  std::vector<int> queue_;
  std::vector<char> queued_;
  std::vector<std::array<int, 2>> added_;  // by the current chain
  std::vector<int> touched_;
  mutable std::vector<Remembered> remembered_;
};

}  // namespace tspcp
