// Splits a piece of the search in two, by strong branching as in core/search/tree/branchings/strong.h.
#pragma once

#include <optional>
#include <unordered_map>

#include "relaxations/layered/tree/cutter.h"
#include "relaxations/layered/tree/decisions.h"

namespace tspcp::layered {

class Brancher {
 public:
  // With `plainly`, it decides only on nodes and arcs.
  Brancher(Cutter& cutter, bool plainly)
      : program_(cutter.program()), graph_(cutter.graph()), plainly_(plainly) {}

  // For the piece that was last cut. The more promising side comes first. Empty if it has no arc left to
  // decide.
  std::optional<Split> choose(const Piece& piece);

 private:
  // Gain for each unit by which the value had to move.
  struct Record {
    double tight = 0;
    double slack = 0;
  };

  std::vector<Decision> candidates();
  void shortlist(std::vector<Decision> candidates, std::size_t count, std::vector<Decision>& chosen) const;
  std::optional<Split> without_fractions(const Piece& piece) const;

  LayeredProgram& program_;
  const Graph& graph_;
  bool plainly_;
  std::unordered_map<std::uint64_t, Record> history_;
};

}  // namespace tspcp::layered
