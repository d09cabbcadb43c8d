// A tour under windows and precedences, with its schedule, for local search to change piece by piece. A
// change takes time in proportion to the stretch of the tour that it reorders or delays.
//
// Precedences always hold. A late visit counts as if it had begun when its last window closes, and
// the difference is added to the *time warp*, as are any load above the capacity and a large amount for each
// missing arc. A node with a late cost has no time warp in this sense, but a charge. The schedule leaves as
// early as it can.
#pragma once

#include <optional>
#include <span>
#include <vector>

#include "core/heuristics/precedences.h"
#include "core/problem/schedule/timeline.h"

namespace tspcp {

class Sequence {
 public:
  // Starts with the nodes by deadline, as far as the precedences allow. Ties go by the `preferred` order of
  // all nodes, if there is one.
  explicit Sequence(const Circuit& circuit, const Tour& preferred = {});

  // False if the precedences form a cycle; nothing else may then be called.
  bool exists() const { return static_cast<int>(nodes_.size()) > circuit_->size(); }
  const Precedences& precedences() const { return precedences_; }

  int operator[](int position) const { return nodes_[position]; }  // the sink is at n
  std::span<const int> nodes() const { return nodes_; }
  int position(int node) const { return positions_[node]; }
  Time time_warp() const { return time_warp_; }
  bool is_late(int position) const { return visits_[position].time_warp > 0; }
  Time start(int position) const { return visits_[position].starts.soonest(); }
  Cost cost() const { return cost_; }  // of the arcs
  // The value under the circuit's goal. Needs a sequence without time warp.
  Cost value() const;
  Tour tour() const { return {nodes_.begin(), nodes_.end() - 1}; }
  // Takes the order of these nodes, which begin with the depot and obey the precedences.
  void assign(std::span<const int> nodes);

  // A change reorders the positions after `before`. These propose one, unless it breaks a precedence.
  // The segments (before, middle] and (middle, last] change places.
  bool propose_swap(int before, int middle, int last);
  bool propose_reversal(int before, int last);

  // The time warp after the proposal, or at least `limit` if it is more.
  Time proposed_time_warp(Time limit) const;
  // Needs a proposal without time warp.
  bool proposal_raises_value() const;
  // By how much the proposal changes the cost of the arcs. A missing arc counts as 0.
  Cost proposed_cost_change() const;
  void accept() { rewrite(before_ + 1, proposal_); }

  void checkpoint();
  void roll_back();

  // The visits looked at so far.
  std::int64_t ticks() const { return ticks_; }

 private:
  // The arc into a position, and what happens there.
  struct Visit {
    Starts starts;
    Time time_warp = 0;
    Cost cost = 0;
    Cost charge = 0;
    Amount load = 0;  // on leaving
  };

  Visit step(const Visit& before, int from, int to) const;
  bool visits_tell_value() const;
  Cost value_by_resource(std::span<const int> nodes) const;
  bool follows_one_of(int node, int first, int last) const;
  void rewrite(int first, std::span<const int> nodes);

  const Circuit* circuit_;
  Precedences precedences_;
  Time missing_arc_ = 1;
  Time most_time_warp_;  // of one visit, so that their sum cannot overflow
  std::vector<int> nodes_;
  std::vector<int> positions_;
  std::vector<Visit> visits_;
  Time time_warp_ = 0;
  Cost cost_ = 0;
  Cost charges_ = 0;
  mutable std::optional<Cost> value_;  // once asked for
  int before_ = 0;
  std::vector<int> proposal_;
  mutable std::vector<int> proposed_nodes_;
  // The nodes at the checkpoint, which differ from the present ones only from `first_changed_` up to
  // `end_changed_`.
  std::vector<int> saved_;
  int first_changed_ = 0;
  int end_changed_ = 0;
  mutable std::int64_t ticks_ = 0;
};

}  // namespace tspcp
