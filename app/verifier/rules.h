// Rows, and the rules of the page. A rule takes the fields of its line, and a state that has been propagated.
// It throws Failure if the line does not hold, and Closed if it finds that no tour is wanted.
#pragma once

#include "app/verifier/reader.h"
#include "app/verifier/state.h"

namespace tspcp::verifier {

// Each link from one of the tails to one of the heads gains the weight. The sets are of the row's level.
struct Term {
  Bits tails, heads;
  Exact weight = 1;
};

// It says x(tails, heads) ≥ demand. Its sets are of places; the end is no tail, and the depot is no head.
struct View {
  Bits tails, heads;
  Exact demand;
};

struct Row {
  Exact id, limit;
  int level = 0;
  List<Term> terms;
  bool halved = false;   // Each term weighs 1, and their sum is halved and rounded down.
  Exact from, to, unit;  // The unit is 0 unless this is a period, which has no terms.
  List<View> views;      // A crossing of level 0 keeps these and its pairs for the tolls.
  List<int> pairs;

  void set_limit(Exact stated, Exact by_rule) {
    require(stated >= by_rule, "the limit is lower than its rule gives");
    limit = stated;
  }
};

// What the fields SCALE POTENTIALS ROWS MULTIPLIERS make of the links of one level.
struct Prices {
  Exact scale, most;                        // The prices of a wanted tour add up to `most` or less.
  List<std::pair<Exact, const Row*>> uses;  // each with its multiplier
  List<Exact> of;                           // by link
};

// An arc from one of the tails to one of the heads pays this if the nodes before it pass the test.
struct Toll {
  enum Test { kTailComesAfter, kHeadComesBefore, kOnStretch, kOnNoStretch };
  const Bits &tails, &heads;
  Test test;
  std::array<std::int64_t, 2> amount;  // in the forward and the backward way
  std::span<const int> pairs;
  std::uint64_t let_off = 0;  // a bit of its own, if each walk is let off the first time

  bool is_due(const Bits& before) const;
};

void check_grammar(Reader& line);                                                 // grammar.cpp
void apply_row_or_step(State& state, Reader& line);                               // verify.cpp
void begin_first_case(State& state, std::optional<Cost> bound);                   // first_case.cpp
void propagate(State& state);                                                     // propagation.cpp
void read_port_row(const State& state, Reader& line, Row& row);                   // port_rows.cpp
void read_arc_row(const State& state, Reader& line, Row& row);                    // arc_rows.cpp
List<int> places_in_one_cluster(const State& state, int level, const Bits& set);  // arc_rows.cpp
void read_crossing(const State& state, Reader& line, Row& row);                   // crossings.cpp
List<Toll> find_tolls(const State& state, Prices& prices, std::int64_t gap);      // crossings.cpp
Prices read_prices(const State& state, int level, Reader& line);                  // duals.cpp
void step_duals(State& state, Reader& line);                                      // duals.cpp
void step_tree(State& state, Reader& line);                                       // tree.cpp
void settle_starts(const State& state, Graph& graph, bool forward);               // ordered.cpp
void propagate_order(State& state);                                               // ordered.cpp
void step_measure(State& state);                                                  // ordered.cpp
void step_order(State& state, Reader& line);                                      // ordered.cpp
void step_pieces(State& state, Reader& line);                                     // layers.cpp
void step_phases(State& state, Reader& line);                                     // layers.cpp
void step_labels(const State& state, Reader& line);                               // labels.cpp
void enter_side_of_split(State& state, Reader line, bool first);                  // splits.cpp

}  // namespace tspcp::verifier
