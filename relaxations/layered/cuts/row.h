// Every inequality on a layered graph, in one form.
//
// The variables are x for each hop and y for each copy, and are 1 if the tour takes it. A row says that a
// weighted sum of them is at most `limit`, for every wanted tour of three nodes or more. Where a tour has
// several cycles, for its departures or the legs of its break, this means the one that gives its value.
//
// Where the value is made of times, there is one more variable. A tour's *waiting* is what its value has
// above the costs of its hops and its penalties, so it is never negative. It leaves out the waiting that is
// certain, which is in the costs of the hops.
#pragma once

#include <cstdint>
#include <functional>
#include <memory>
#include <vector>

#include "core/graph/bits.h"
#include "relaxations/layered/graph/solution.h"

namespace tspcp::layered {

using CopySet = std::vector<Word>;

struct Row {
  // No weight of a hop or a copy has a larger magnitude, so each is exact in the simplex method's floats.
  static constexpr int kLargestWeight = 1 << 23;

  // It gives its weight to each hop from a tail to a head. An undirected hop may go either way, and counts
  // once.
  struct Block {
    CopySet tails;
    CopySet heads;
    int weight;
    friend bool operator==(const Block&, const Block&) = default;
  };
  struct Visit {
    int copy;
    int weight;
  };

  // The rule of docs/certificates.md by which it holds, and what its witness lists.
  enum class Reason {
    kNone,      // A certificate cannot have it.
    kExit,      // a node of the cluster inside, and one of home
    kFan,       // a node of the cluster
    kBlossom,   // a node of each end of each tooth
    kCrossing,  // the ends of the stretch
    kLatePath,  // the nodes after the first
    kPeriod,    // its beginning, its end and the unit
  };

  std::vector<Block> blocks;
  // A row without blocks may give each hop a weight of its own.
  std::function<int(const Graph&, int hop)> weight_of;
  std::vector<Visit> visits;  // a copy may be listed more than once
  std::int64_t limit = 0;
  Time waiting_unit = 0;  // If this is positive, the waiting divided by it adds to the limit.
  // A power of two. The simplex method sees the row times this, with weights near to 1.
  float factor = 1;
  bool is_local = false;  // It states a decision, and holds only in the pieces that have made it.
  Reason reason = Reason::kNone;
  std::vector<std::int64_t> witness;

  int weight(const Graph& graph, int index) const {
    const Hop& hop = graph.hop(index);
    if (weight_of) return weight_of(graph, index);
    int sum = 0;
    for (const auto& [tails, heads, weight] : blocks) {
      if ((has_bit(tails, hop.from) && has_bit(heads, hop.to)) ||
          (!graph.directed() && has_bit(tails, hop.to) && has_bit(heads, hop.from)))
        sum += weight;
    }
    return sum;
  }
  // The left side less the limit, times the factor.
  double violation(const Graph& graph, const Solution& solution) const;

  // Adds a weight to the y of each of these copies.
  void add_visits(std::span<const int> copies, int weight);
  // Adds a weight for each hop that leaves the set, in whichever form has fewer entries. An undirected tour
  // counts as leaving each time that it crosses the boundary.
  void add_exits(const Graph& graph, const CopySet& set, int weight);
};

using SharedRow = std::shared_ptr<const Row>;

CopySet set_of(const Graph& graph, std::span<const int> copies);
CopySet complement_of(const Graph& graph, CopySet set);

}  // namespace tspcp::layered
