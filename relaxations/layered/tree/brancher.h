// Splits a piece of the search in two, by strong branching as in core/search/tree/branchings/strong.h.
//
// A decision says whether a node is visited, whether it is visited by some moment, or whether an arc is
// taken.
#pragma once

#include <optional>
#include <unordered_map>

#include "core/search/tree/branching.h"
#include "relaxations/layered/tree/cutter.h"

namespace tspcp::layered {

class Brancher {
 public:
  // Without `on_phases`, the decisions name only nodes and arcs, and so mean the same on any graph of the
  // circuit.
  Brancher(Cutter& cutter, bool on_phases)
      : program_(cutter.program()), graph_(cutter.graph()), on_phases_(on_phases) {}

  // For the piece that was last cut. The more promising side comes first. Empty if it has no arc left to
  // decide.
  std::optional<Split> choose(const Piece& piece);

 private:
  // One of `copies` is visited or, if there are none, the arc is taken.
  struct Decision {
    Arc arc;
    std::span<const int> copies;
    double value;
    double promise = 0;

    std::uint64_t key() const;
  };
  // Gain for each unit by which the value had to move.
  struct Record {
    double with = 0;
    double without = 0;
  };

  std::vector<Decision> on_visits() const;
  std::vector<Decision> on_arcs() const;
  void shortlist(std::vector<Decision> candidates, std::size_t count, std::vector<Decision>& chosen) const;
  Row sum_of(const Decision& decision) const;
  Split split_on(const Decision& decision) const;
  std::optional<Split> without_fractions(const Piece& piece) const;

  LayeredProgram& program_;
  const Graph& graph_;
  bool on_phases_;
  std::unordered_map<std::uint64_t, Record> history_;
};

}  // namespace tspcp::layered
