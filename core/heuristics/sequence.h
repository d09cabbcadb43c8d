// A tour under windows and precedences, with its schedule, for local search to change piece by piece.
//
// Precedences always hold. A late visit counts as if it had begun when its last window closes, and
// the difference is added to the *lateness*, as is a large amount for each missing arc.
#pragma once

#include <span>
#include <vector>

#include "core/problem/circuit.h"

namespace tspcp {

class Sequence {
 public:
  // Starts with the nodes by deadline, as far as the precedences allow.
  explicit Sequence(const Circuit& circuit);

  // False if the precedences form a cycle; nothing else may then be called.
  bool exists() const { return static_cast<int>(nodes_.size()) > circuit_->size(); }

  int operator[](int position) const { return nodes_[position]; }  // the sink is at n
  int position(int node) const { return positions_[node]; }
  Time lateness() const { return visits_.back().lateness; }
  Time lateness(int position) const { return visits_[position].lateness; }  // up to there
  Time start(int position) const { return visits_[position].start; }
  Cost cost() const { return visits_.back().cost; }
  Tour tour() const { return {nodes_.begin(), nodes_.end() - 1}; }
  void assign(const Tour& tour);

  // A change reorders the positions after `before`. These propose one, unless it breaks a precedence.
  // The segments (before, middle] and (middle, last] change places.
  bool propose_swap(int before, int middle, int last);
  bool propose_reversal(int before, int last);

  // The lateness after the proposal, or at least `limit` if it is more. With `hold_makespan`, a later return
  // counts as lateness too.
  Time proposed_lateness(Time limit, bool hold_makespan = false) const;
  Cost proposed_cost_change() const;
  void accept();

 private:
  struct Visit {
    Time start = 0;
    Time lateness = 0;
    Cost cost = 0;
  };

  Visit step(const Visit& visit, int from, int to) const;
  bool follows_one_of(int node, int first, int last) const;
  void reschedule(int first);

  const Circuit* circuit_;
  Time missing_arc_;
  std::vector<std::vector<int>> required_;  // the nodes that must come before each, less implied ones
  std::vector<int> nodes_;
  std::vector<int> positions_;
  std::vector<Visit> visits_;
  int before_ = 0;
  std::vector<int> proposal_;
};

}  // namespace tspcp
