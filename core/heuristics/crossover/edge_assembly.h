// Edge assembly crossover (Nagata and Kobayashi, 2013).
//
// A child is its mother with the father's edges along some AB-cycles. That may leave subtours, which are
// joined, the smallest first, by the cheapest exchange of two edges. The time for a child grows with its
// changes and its smaller subtours, and not with the whole tour.
#pragma once

#include <span>
#include <vector>

#include "core/heuristics/candidates.h"
#include "core/heuristics/crossover/ab_cycles.h"

namespace tspcp {

class EdgeAssembly {
 public:
  enum class Reach {
    kLocal,   // one cycle for each child
    kGlobal,  // a block of cycles
  };

  // Subtours are joined along the candidates.
  EdgeAssembly(const PortCosts& costs, const Candidates& candidates)
      : costs_(costs), candidates_(candidates), marks_(costs.size()) {}

  // Of up to `count` children, those that cost less than the mother.
  std::vector<EdgeSwap> better_children(const LinkedTour& mother, const LinkedTour& father, Reach reach,
                                        int count, Random& random);

 private:
  struct Subtour {
    int size;  // 0 once it is part of another
    int port;
  };
  // Removes a-b and c-d, and adds a-c and b-d.
  struct Exchange {
    int a = -1;
    int b = -1;
    int c = -1;
    int d = -1;
    Cost loss = kInfinity;
  };

  bool assemble(const LinkedTour& mother, std::span<const int> cycles);
  void remove(int u, int v);
  void add(int u, int v);
  int segment_of(const LinkedTour& mother, int port) const;
  bool join_subtours(const LinkedTour& mother);
  void list_subtour(int first);
  Exchange cheapest_way_out();
  void try_exchanges(int a, int c, Cost cost, Exchange& best) const;

  const PortCosts& costs_;
  const Candidates& candidates_;
  AbCycles cycles_;
  Links child_;
  EdgeSwap swap_;
  // The removed edges cut the mother into segments. Each ends at one of these, given by rank and by port.
  std::vector<std::pair<int, int>> ends_;
  std::vector<Subtour> subtours_;  // by the segment that stands for them
  std::vector<int> listed_;        // the ports of one subtour
  std::vector<char> marks_;        // the same, by port
};

}  // namespace tspcp
