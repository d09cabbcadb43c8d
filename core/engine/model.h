// The variables that all propagators share: next and pred, pos, start, the precedence bits and the
// objective, after Ducomman, Cambazard and Penz (2016).
//
// Every change returns false when it empties a domain. The model is then of no use until pop().
//
// A propagator may remove whatever no tour of value at most cutoff() needs. In an undirected model both
// orientations of a tour count, so an edge may go as soon as one of its directions is impossible.
#pragma once

#include <cassert>
#include <utility>
#include <vector>

#include "core/engine/arc_domains.h"
#include "core/engine/trail.h"
#include "core/graph/bits.h"
#include "core/problem/halt.h"
#include "core/problem/incumbent.h"
#include "core/problem/part.h"
#include "core/problem/schedule/timeline.h"

namespace tspcp {

// What changed, as a mask.
using Events = unsigned;
inline constexpr Events kArcsChanged = 1;
inline constexpr Events kPositionsChanged = 2;
inline constexpr Events kTimesChanged = 4;
inline constexpr Events kOrderChanged = 8;
inline constexpr Events kCutoffChanged = 16;
inline constexpr Events kCrossingAssumed = 32;
inline constexpr Events kArcBoundRaised = 64;

class Model {
 public:
  Model(const Circuit& circuit, const std::vector<Arc>& arcs, Incumbent& incumbent, const Halt& halt);
  Model(const Model&) = delete;
  Model& operator=(const Model&) = delete;

  const Circuit& circuit() const { return circuit_; }
  int nodes() const { return arcs_.nodes(); }
  int sink() const { return arcs_.sink(); }
  bool directed() const { return arcs_.directed(); }
  // Long loops poll this, and may then return early without a failure.
  bool halted() const { return halt_.requested(); }

  // next and pred
  const ArcDomains& arcs() const { return arcs_; }
  [[nodiscard]] bool remove(int arc);
  [[nodiscard]] bool enforce(int arc);
  // Takes one of the lists of ArcDomains, and removes the arcs in it for which `doomed` is true.
  template <class Predicate>
  [[nodiscard]] bool remove_if(std::span<const Link> links, Predicate doomed);
  template <class Predicate>
  [[nodiscard]] bool remove_if(std::span<const int> arcs, Predicate doomed);

  // What the search has assumed about sets of ports. Only the linear program acts on it.
  std::span<const std::shared_ptr<const Crossing>> crossings() const {
    return std::span(crossings_).first(crossing_count_);
  }
  void assume(std::shared_ptr<const Crossing> crossing);

  // pos, for nodes 0 to n: the depot is at 0 and the sink at n. Exists once a propagator's
  // constructor has asked for it.
  void use_positions();
  bool has_positions() const { return !positions_.empty(); }
  ConstBits positions(int node) const { return positions_[node]; }
  int first_position(int node) const { return first_bit(positions_[node]); }
  int last_position(int node) const { return last_bit(positions_[node]); }
  [[nodiscard]] bool remove_position(int node, int position);
  [[nodiscard]] bool restrict_positions(int node, int first, int last);
  [[nodiscard]] bool keep_positions(int node, ConstBits allowed);

  // start, for nodes 0 to n of a timed circuit. Both bounds always lie inside a window; `latest`
  // is above kInfinity / 2 where there is no deadline.
  Time earliest(int node) const { return spans_[node].open; }
  Time latest(int node) const { return spans_[node].close; }
  Timeline timeline(bool forward) const { return {circuit_, spans_, forward}; }
  [[nodiscard]] bool raise_earliest(int node, Time time);
  [[nodiscard]] bool lower_latest(int node, Time time);
  // At most start[to] - start[from] whenever `from` is visited earlier, with or without the
  // triangle inequality. Zero until set, which is allowed at the root only.
  Time least_time(int from, int to) const {
    return least_times_.empty() ? 0 : least_times_[from * (nodes() + 1) + to];
  }
  void set_least_times(std::vector<Time> table) {
    assert(depth() == 0);
    least_times_ = std::move(table);
  }

  // The precedence bits of a directed model, for nodes 0 to n, closed under transitivity. They
  // start with the depot first and the sink last, and exist once asked for.
  void use_order();
  bool has_order() const { return !before_.empty(); }
  ConstBits before(int node) const { return before_[node]; }  // the nodes visited earlier
  ConstBits after(int node) const { return after_[node]; }
  bool precedes(int first, int second) const { return has_bit(after_[first], second); }
  [[nodiscard]] bool order(int first, int second);

  // The objective. The costs of a tour's arcs add up to no more than its value. Where the
  // length of the day limits the value, that is a cutoff even before there is a tour.
  Cost cutoff() const { return std::min(incumbent_.cutoff(), circuit_.largest_value()); }
  // The most that the arcs of a tour within the cutoff can cost; finite even while the cutoff is not.
  Cost cost_limit() const { return circuit_.cost_limit(cutoff()); }
  bool has_cutoff() const { return cutoff() < circuit_.largest_total(); }
  Cost lower_bound() const { return lower_bound_; }
  [[nodiscard]] bool raise_lower_bound(Cost bound);
  // The same for a bound on the costs of the arcs alone. Where lateness is charged, it is also kept apart,
  // since the charges come on top of it.
  [[nodiscard]] bool raise_arc_bound(Cost bound);
  Cost arc_bound() const { return arc_bound_; }
  Incumbent& incumbent() const { return incumbent_; }
  // Offers a relaxation's solution, which need not be a tour, to the incumbent.
  bool offer(std::span<const int> arcs);

  // Where the steps of this search node go; null unless a certificate is wanted.
  proof::Case* proof() const { return depth() == 0 ? incumbent_.proof() : node_proof_; }
  void prove_node_in(proof::Case* proof) { node_proof_ = proof; }
  // Returns filter(), which narrows the model. If that did anything, reason() becomes a step of the proof.
  template <class Filter, class Reason>
  [[nodiscard]] bool with_proof(Filter filter, Reason reason);

  // Backtracking. Propagators keep their own reversible state on the trail.
  Trail& trail() { return trail_; }
  int depth() const { return trail_.depth(); }
  void push();
  void pop();
  // Differs after every push and pop: tells a propagator whether it has run at this node already.
  std::int64_t visit() const { return visit_; }

  // For the engine.
  Events take_events() { return std::exchange(events_, 0); }
  std::int64_t changes() const { return changes_; }

 private:
  void note(Events events, int changes = 1) {
    events_ |= events;
    changes_ += changes;
  }
  void keep_word(Word& word, Word allowed);

  const Circuit& circuit_;
  Incumbent& incumbent_;
  const Halt& halt_;
  proof::Case* node_proof_ = nullptr;
  Trail trail_;
  ArcDomains arcs_;
  std::vector<Window> spans_;  // by node: its earliest and its latest start
  std::vector<std::pair<std::size_t, std::size_t>> arc_marks_;
  std::vector<std::shared_ptr<const Crossing>> crossings_;
  int crossing_count_ = 0;
  BitMatrix positions_;
  BitMatrix before_;
  BitMatrix after_;
  BitMatrix scratch_;
  std::vector<Time> least_times_;
  Cost lower_bound_ = -kInfinity;
  Cost arc_bound_ = -kInfinity;
  Events events_ = 0;
  std::int64_t changes_ = 0;
  std::int64_t visit_ = 0;
};

template <class Filter, class Reason>
bool Model::with_proof(Filter filter, Reason reason) {
  const std::int64_t changes = changes_;
  const Cost bound = lower_bound_;
  const bool alive = filter();
  const Cost shown = !alive ? kInfinity : lower_bound_ > bound ? lower_bound_ : -kInfinity;
  if (proof() != nullptr && (shown > -kInfinity || changes_ != changes))
    proof()->add({reason(), shown, changes_ != changes});
  return alive;
}

template <class Predicate>
bool Model::remove_if(std::span<const Link> links, Predicate doomed) {
  for (std::size_t k = links.size(); k-- > 0;) {
    if (const Link link = links[k]; doomed(link) && !remove(link.arc)) return false;
  }
  return true;
}

template <class Predicate>
bool Model::remove_if(std::span<const int> arcs, Predicate doomed) {
  for (std::size_t k = arcs.size(); k-- > 0;) {
    if (const int arc = arcs[k]; doomed(arc) && !remove(arc)) return false;
  }
  return true;
}

}  // namespace tspcp
