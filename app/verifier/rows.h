// Rows, and the prices that they give to links.
#pragma once

#include "app/verifier/state.h"
#include "app/verifier/text.h"

namespace tspcp::verifier {

// Each link from one of the tails to one of the heads gains the weight. The sets are numbered as in the
// certificate on the row's level, so 0 is the depot among the tails and the end among the heads.
struct Term {
  Bits tails, heads;
  Exact weight = 1;
};

// One view of a crossing says x(tails, heads) ≥ demand. Its sets are of places, which on level 0 are the
// nodes. The end is no tail, and the depot is no head.
struct View {
  Bits tails, heads;
  Exact demand;
};

struct Row {
  struct Period {
    Exact from, to, unit;
  };

  Exact id;
  int level = 0;
  Exact limit;
  List<Term> terms;
  bool halved = false;           // A link weighs half of what the terms give it, rounded down. Each gives 1.
  std::optional<Period> period;  // Such a row has no terms.
  List<View> views;              // A crossing of level 0 keeps these and its pairs for the tolls.
  List<int> pairs;
};

// Each reads a line from its second field on, and fails unless the row holds for every wanted tour.
Row read_port_row(const State& state, Line& line);
Row read_arc_row(const State& state, Line& line);
Row read_crossing(const State& state, Line& line);

// Takes the limit that a line states, which may not be below the one that its rule gives.
inline void set_limit(Row& row, Exact stated, Exact by_rule) {
  require(stated >= by_rule, "the limit is lower than its rule gives");
  row.limit = stated;
}

// The places that are left in a set, without the end. It fails unless they belong to one cluster.
List<int> places_in_one_cluster(const Problem& problem, const Numbering& numbering, const Bits& set);

// The conditions of three rules of crossings, whatever the demand.
bool has_last_exit(const State& state, const View& view);
bool has_first_entry(const State& state, const View& view);
bool has_stretches(const State& state, const Network& network, const View& view, const List<int>& pairs);

// What the fields SCALE POTENTIALS ROWS MULTIPLIERS make of the links of one level.
struct Prices {
  struct Use {
    const Row* row;
    Exact multiplier;
  };

  Exact scale;
  List<Use> uses;
  List<Exact> of;  // by link
  Exact most;      // for all the prices of a wanted tour: C, less 2 Σ π on the undirected graph
};

// The rows are those that the case may use, by rising number.
Prices read_prices(const State& state, const List<Row>& rows, int level, Line& line);

}  // namespace tspcp::verifier
