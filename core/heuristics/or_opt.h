// Iterated local search under windows and precedences. It swaps neighbouring segments of any length
// (Or, 1976; Gambardella and Dorigo, 2000) and reverses short ones. Moves are found by their gain on
// sorted neighbour lists, and only then checked against the rules. A kick swaps a few segments at random,
// makes a chain of swaps along cheap arcs (after Kanellakis and Papadimitriou, 1980), or takes nodes out and
// puts them back (rebuilder.h). Kicks that make the tour a little worse are sometimes kept, as in annealing.
#pragma once

#include <optional>
#include <vector>

#include "core/graph/random.h"
#include "core/heuristics/first_tour.h"
#include "core/heuristics/sequence.h"
#include "core/problem/halt.h"
#include "core/problem/incumbent.h"

namespace tspcp {

class OrOpt {
 public:
  struct Recipe {
    // The temperature at the start, in units of `typical_step_`.
    double first_heat;
    double chain_share;    // of the kicks
    double rebuild_share;  // of the other kicks; each takes about as long as ten swaps
  };

  // The kicks that it may use beside random swaps.
  struct Kicks {
    bool chains;
    bool rebuilds;
  };

  OrOpt(const Circuit& circuit, std::uint64_t seed, Kicks kicks = {true, true});

  // Starts from the incumbent's tour, or from one that it builds, and offers each better tour. It goes on
  // for so many ticks (core/problem/work.h).
  void improve(Incumbent& incumbent, std::int64_t ticks, const Halt& halt);
  // Goes on looking for an order that is in time and takes no missing arc. True once order() is one.
  bool find_first_tour(std::int64_t ticks, const Halt& halt);
  // The order at hand, which may be late; empty if the precedences allow none.
  Tour order() const { return sequence_.exists() ? sequence_.tour() : Tour(); }

 private:
  struct Neighbour {
    int node;
    Cost cost;
  };
  // Three positions in the cyclic order of the tour. The node at each takes the successor of the next.
  struct Swap {
    int a;
    int b;
    int c;
  };

  void list_neighbours(const Halt& halt);
  double value() const;
  Cost cost_after(int position) const { return circuit_.cost(sequence_[position], sequence_[position + 1]); }
  Cost closing_cost(Swap swap) const { return circuit_.cost(sequence_[swap.c], sequence_[swap.a + 1]); }
  template <class Visit>
  bool find_swap(int node, Cost credit, std::size_t breadth, Visit visit);
  bool try_swaps(int node);
  bool try_reversals(int node);
  bool proposal_is_gain() const;
  bool propose(Swap swap);
  bool swap_if_feasible(Swap swap, bool for_gain);
  void descend(const Halt& halt);
  bool swap_at_random();
  bool swap_in_chain(Cost allowed_loss);
  bool rebuild();
  bool kick(Recipe recipe, double allowed_loss);
  void anneal(Incumbent& incumbent, Recipe recipe, std::int64_t ticks, const Halt& halt);
  std::int64_t ticks() const { return ticks_ + sequence_.ticks() + rebuilder_.ticks(); }
  void wake(int position);

  const Circuit& circuit_;
  Kicks kicks_;
  Random random_;
  Sequence sequence_;
  Rebuilder rebuilder_;
  std::optional<FirstTour> first_tour_;
  std::int64_t ticks_ = 0;
  std::size_t calls_ = 0;
  std::vector<int> near_;
  std::vector<int> settled_;  // the nodes that the chain at hand has given their successors
  std::vector<std::vector<Neighbour>> neighbours_;  // cheapest first
  // The scale of the temperature: what a node's sixth neighbour typically costs more than its first.
  double typical_step_ = 0;
  std::vector<int> queue_;
  std::vector<char> queued_;
};

}  // namespace tspcp
