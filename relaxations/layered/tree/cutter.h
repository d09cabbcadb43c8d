// Bounds one piece of the search by cutting planes. It solves, separates and prices until the bound tails
// off, and then removes the options and hops whose exact prices the gap cannot pay.
#pragma once

#include <functional>
#include <vector>

#include "core/problem/work.h"
#include "relaxations/layered/cuts/row_finder.h"
#include "relaxations/layered/program/layered_program.h"

namespace tspcp::layered {

// A piece of the search that is being cut.
struct Piece {
  Domains domains;
  proof::Case* proof = nullptr;   // takes its steps, if a certificate is wanted
  Cost lower_bound = -kInfinity;  // of its tours; kInfinity once none is left within the cutoff
  std::vector<double> values;     // of the program, after each round
  bool is_cut = false;            // It has tailed off.
  bool is_solved =
      false;  // The program's solution is its own. Only numerical trouble or a halt prevents that.

  // Raises the bound, and removes what the prices rule out. False if that closes the piece.
  bool filter(const Prices& prices, Cost cutoff);
};

class Cutter {
 public:
  // `on_solution` is called after each solve.
  Cutter(const Graph& graph, Incumbent& incumbent, const Halt& halt, std::uint64_t seed,
         std::function<void(const Cutter&)> on_solution);

  // The root is cut with more patience, and may be cut in several calls of about so much work. Its round with
  // the number `most_rounds` is the last of a call, and leaves the program with its prices.
  void cut_root(Piece& root, Work work, std::size_t most_rounds);
  void cut(Piece& piece, const std::vector<SharedRow>& assumed);
  void restore(const Basis& basis) { finder_.remember(program_.restore(basis)); }

  const Graph& graph() const { return graph_; }
  LayeredProgram& program() { return program_; }
  const LayeredProgram& program() const { return program_; }
  Work work() const { return kProgramTicks.work(program_.ticks() + finder_.ticks()); }

 private:
  void round(Piece& piece, bool is_root, bool with_prices);
  bool solve(Piece& piece, bool with_prices);
  bool filter(Piece& piece) const { return piece.filter(program_.prices(), incumbent_.cutoff()); }
  bool tails_off(const Piece& piece, bool is_root) const;

  const Graph& graph_;
  Incumbent& incumbent_;
  LayeredProgram program_;
  RowFinder finder_;
  std::function<void(const Cutter&)> on_solution_;
};

// The tour that these arcs form round home, which need not use them all. Empty if they form none.
Tour tour_along(const Graph& graph, std::span<const Arc> arcs);

}  // namespace tspcp::layered
