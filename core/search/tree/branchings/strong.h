// Strong branching with pseudo-costs (Applegate, Bixby, Chvátal and Cook, 1995; Achterberg, Koch and Martin,
// 2005). The fractional candidates are ranked by what they gained when last tried, the best few are tried on
// the relaxation, and the one whose two sides raise the bound most wins. Once the best-ranked one has been
// tried often, its rank is trusted, and fewer others are tried.
//
// A candidate is an arc, or a set of nodes whose boundary the tour crosses either twice or more often.
// Sets decide what no one arc can where many arcs are alike.
#pragma once

#include <unordered_map>
#include <vector>

#include "core/search/tree/advice.h"
#include "core/search/tree/branching.h"

namespace tspcp {

class StrongBranching : public Branching {
 public:
  StrongBranching(const Model& model, Prober& prober, bool on_sets)
      : Branching(model), prober_(prober), on_sets_(on_sets) {}

 private:
  // Gain for each unit by which the candidate's value had to move.
  struct PseudoCost {
    double without = 0;
    double with = 0;
    int trials = 0;
  };

  Split decide() override;
  Split without_fractions(const std::vector<Prober::Probe>& support) const;
  void shortlist(std::vector<Prober::Probe> candidates, std::size_t count,
                 std::vector<Prober::Probe>& chosen) const;
  void learn(const Prober::Probe& probe);

  Prober& prober_;
  bool on_sets_;
  std::int64_t decisions_ = 0;
  std::unordered_map<std::uint64_t, PseudoCost> history_;
};

}  // namespace tspcp
