// The graph on which a linear program chooses both the nodes of a tour and their times.
//
// A node has a *copy* for each *phase* in which it may be visited, and a *hop* is an arc between two copies
// whose times allow it. A tour is a cycle through at most one copy of each cluster (core/problem/choices.h).
// That is a layered graph (Gouveia, Leitner and Ruthmair, 2019), like the time buckets of Dash, Günlük, Lodi
// and Tramontani (2012).
//
// A phase is bounded by what the tour has done and has still to do, and not by the clock. Some moments are
// chosen as *openings*, and some as *closings*. The phase of a visit begins at the latest opening that this
// visit or an earlier one had to wait for, as its window opens no sooner. It ends at the earliest closing
// that this visit or a later one has to meet. So each tour has just one cycle, which spares the linear
// program many equal solutions.
//
// With a break, there are copies for a tour that still owes it, and for one that is rested. A circuit that is
// not timed has one copy of each node, and if it is undirected a hop stands for both directions.
//
// Take any tour of three nodes or more that keeps to the layout. With any departure and any leg for its
// break, and with no needless waiting, it is such a cycle. Its hops and its penalties then cost no more than
// its value.
#pragma once

#include <algorithm>
#include <array>
#include <functional>
#include <span>
#include <vector>

#include "core/problem/circuit.h"
#include "core/problem/halt.h"

namespace tspcp::layered {

struct Copy {
  int node;
  int cluster;
  int piece = 0;       // of the node's windows; see Layout
  bool rested = true;  // as is every tour of a circuit without a break
  Window phase{0, 0};
  Window starts{0, 0};  // lie within the piece and the phase
};

// What a graph is made of.
struct Layout {
  int level = 1;  // one more than that of the layout which it refines
  // By node up to the sink, if the circuit is timed: the pieces of its windows, in rising order, and all
  // finite. The depot and the sink have one each.
  std::vector<std::vector<Window>> pieces;
  // Both rise. The first opening lies before every piece, and the last closing after.
  std::vector<Time> openings;
  std::vector<Time> closings;
  // Whether a wanted tour may go from one copy to another. The node of the second may be the sink.
  std::function<bool(const Copy&, const Copy&)> allows = [](const Copy&, const Copy&) { return true; };

  // From the last opening up to a period to the first closing from its end on.
  Window phase_around(Window period) const {
    return {*std::prev(std::ranges::upper_bound(openings, period.open)),
            *std::ranges::lower_bound(closings, period.close)};
  }
};

struct Hop {
  int from;
  int to;
  Cost cost;
};

// The time that a hop keeps a tour busy, from the start of service at its tail to that at its head. The tour
// is busy at least as long as either of these two stretches, which lie as early and as late as they can.
struct Passage {
  Window early;
  Window late;

  // However it is placed, it takes up this much of a period.
  Time least_within(Window period) const {
    const auto overlap = [period](Window busy) {
      return std::min(busy.close, period.close) - std::max(busy.open, period.open);
    };
    return std::max<Time>(std::min(overlap(early), overlap(late)), 0);
  }
};

// Where one phase gives way to the next, or the break is taken. Apart from the depot, a tour visits its early
// copies first.
struct Turnover {
  std::function<bool(const Copy&)> is_early;
  bool is_at_tail;  // The last early visit brings it about, and not the first of the others.
};

class Graph {
 public:
  // Throws Halted.
  Graph(const Circuit& circuit, const Layout& layout, const Halt& halt);

  const Circuit& circuit() const { return circuit_; }
  const Choices& choices() const { return circuit_.choices(); }
  int level() const { return level_; }
  bool directed() const { return circuit_.directed(); }

  // The copies of a node have consecutive numbers, and those that owe the break come first, by rising phase.
  // The depot has one, for both ends.
  int copies() const { return static_cast<int>(copies_.size()); }
  const Copy& copy(int index) const { return copies_[index]; }
  std::span<const int> copies_of(int node) const { return of_node_[node]; }
  std::span<const int> copies_in(int cluster) const { return of_cluster_[cluster]; }

  // Hops are numbered by rising tail. That of an undirected one is its lower end.
  int hops() const { return static_cast<int>(hops_.size()); }
  const Hop& hop(int index) const { return hops_[index]; }
  const Passage& passage(int index) const { return passages_[index]; }  // needs a timed circuit
  // The nodes that it joins, with 0 for the depot at either end.
  Arc arc_of(int hop) const { return {copies_[hops_[hop].from].node, copies_[hops_[hop].to].node}; }
  // All hops that stand for an arc, which is named in that way.
  std::vector<int> hops_of(Arc arc) const;
  // From the first departure to the last finish.
  Window day() const { return day_; }
  std::vector<Turnover> turnovers() const;
  const std::vector<Time>& openings() const { return openings_; }
  const std::vector<Time>& closings() const { return closings_; }

  // As in core/engine/arc_domains.h, but each copy has its own ports.
  int ports() const { return directed() ? 2 * copies() : copies(); }
  int hops_per_port() const { return directed() ? 1 : 2; }
  int in_port(int copy) const { return directed() ? copies() + copy : copy; }
  std::array<int, 2> ports_of(int hop) const { return {hops_[hop].from, in_port(hops_[hop].to)}; }

 private:
  void add_copy(const Copy& copy);
  void lay_out_untimed(const Layout& layout, Poll& poll);
  void lay_out_timed(const Layout& layout, Poll& poll);

  const Circuit& circuit_;
  int level_;
  std::vector<Copy> copies_;
  std::vector<std::vector<int>> of_node_;
  std::vector<std::vector<int>> of_cluster_;
  std::vector<Hop> hops_;
  std::vector<Passage> passages_;
  Window day_{0, 0};
  std::vector<Time> openings_;
  std::vector<Time> closings_;
};

}  // namespace tspcp::layered
