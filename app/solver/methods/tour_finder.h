// Drives the heuristics of one thread: Lin-Kernighan, or Or-opt under side constraints.
#pragma once

#include <optional>
#include <span>

#include "app/solver/run/context.h"
#include "core/heuristics/lin_kernighan.h"
#include "core/heuristics/or_opt.h"
#include "relaxations/lp/lp_bound.h"

namespace tspcp {

// With `--no-heuristic`, every call does nothing.
class TourFinder {
 public:
  // What Lin-Kernighan works with. The arcs are sorted by rank.
  struct Guidance {
    std::vector<RankedArc> arcs;
    std::vector<double> potentials;  // by port; may be empty
    std::vector<RankedArc> extra;
  };

  TourFinder(const Context& context, int thread);

  // Takes new candidates, and goes on from the best tour or, with `afresh`, from their greedy tour.
  void guide(Guidance guidance, bool afresh);
  void share_potentials(const TourFinder& other) { guidance_.potentials = other.guidance_.potentials; }
  const Guidance& guidance() const { return guidance_; }
  bool can_improve() const {
    return context_.settings().heuristic && (context_.circuit.has_side_constraints() || lin_kernighan_);
  }

  // Lin-Kernighan needs guide() first.
  void improve(std::int64_t kicks) { improve(kicks, context_.stop); }
  void improve(std::int64_t kicks, const Stop& stop);
  // A short search from a tour that another method has just found.
  void polish() { improve(context_.circuit.size()); }

  // Builds tours from the solution of the linear program, for a fixed share of the work that the
  // program has done. So effort grows with the difficulty seen.
  void follow(const LpBound& lp);

 private:
  void kick(LinKernighan& search, std::int64_t kicks, const Stop& stop);
  void catch_up();
  void build_from(const LpBound& lp, std::int64_t kicks);

  const Context& context_;
  Random random_;
  Guidance guidance_;
  std::optional<LinKernighan> lin_kernighan_;
  std::optional<OrOpt> or_opt_;
  double work_matched_ = 0;
  int follows_ = 0;
};

}  // namespace tspcp
