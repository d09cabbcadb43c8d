// A path that a 2-opt or 3-opt move strictly shortens, its ends staying put, is in no optimal tour
// (Isoart and Régin, 2021).
//
// Such a path of fixed arcs fails, and an open arc that would complete one goes. Only the
// surroundings of newly fixed arcs are looked at, up to kReach nodes to each side. A move may use
// any arc of the circuit, and never breaks one of the instance's fixed edges.
//
// This reasons by dominance: it keeps every optimal tour, but not every tour within the cutoff. It
// is wrong for a circuit with side constraints. It waits until there is a cutoff, as it would
// otherwise reject the poor tours of the first dive and leave the bounds with nothing to filter by.
#pragma once

#include <array>
#include <vector>

#include "core/engine/propagator.h"

namespace tspcp {

class KOpt : public Propagator {
 public:
  explicit KOpt(Model& model);
  bool propagate() override;

 private:
  // A longer reach finds more moves, but the 3-opt moves to try grow with its cube.
  static constexpr int kReach = 6;
  // The arc under test is step number kPivot of the path, from node kPivot to node kPivot + 1.
  static constexpr int kPivot = kReach - 1;

  // One end of the path.
  struct End {
    int place;  // in `path_`
    int port;   // where the chain of fixed arcs could grow; kNoPort if the walk ended before that
  };
  static constexpr int kNoPort = -1;

  End walk(int port, int arc, int place, int direction, int last_node);
  void lay_path(int arc);
  void price_path();
  Cost cost(int from_place, int to_place) const;
  Cost reversal(int first_place, int last_place) const {
    return reversal_[last_place] - reversal_[first_place];
  }
  bool two_opt_gains(int i, int k) const;
  bool three_opt_gains(int i, int j, int k) const;
  bool can_be_shortened(int arc);

  int seen_fixed_ = 0;  // trailed
  std::vector<int> grown_ends_;

  std::array<int, 2 * kReach> path_{};
  End first_{};
  End last_{};
  std::array<Cost, 2 * kReach> saving_{};    // by step: what dropping it saves
  std::array<Cost, 2 * kReach> reversal_{};  // by place: the extra cost of going back from it to the first
};

}  // namespace tspcp
