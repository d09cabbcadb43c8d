// Cuts that have left the linear program, kept in case they are violated again. When the pool is
// full, those that have been of no use for longest go.
//
// Few cuts need their violation computed. Each unit of slack in one of a cut's sets lowers its violation, and
// cuts have most of their small sets in common. So the slack of each set is computed once for each solution,
// and a cut is skipped as soon as the slacks of its smallest sets rule it out.
#pragma once

#include <array>
#include <unordered_set>
#include <vector>

#include "relaxations/lp/cuts/shared_sets.h"

namespace tspcp {

class CutPool {
 public:
  void add(const SharedCut& cut);
  // Takes the violated cuts out. Combs and stars that come close are listed in `near`, and stay. `support`
  // has no violated subtour constraint, or else some cuts may be overlooked.
  std::vector<Cut> take_violated(const SupportGraph& support, CutTags& tags, std::vector<SharedCut>& near);
  // The ports that were looked at so far.
  double ticks() const { return ticks_ + sets_.ticks(); }

 private:
  struct Entry {
    SharedCut cut;
    std::uint64_t hash;
    // The violation is at most `most_violation`, less `rate` times the slacks of the sets.
    std::vector<int> sets;  // the smallest first
    double most_violation = 0;
    double rate = 1;
  };

  void share_sets(Entry& entry);
  bool may_be_near(const Entry& entry);
  void forget(const Entry& entry);

  std::vector<Entry> entries_;  // oldest first
  std::unordered_set<std::uint64_t> hashes_;
  SharedSets sets_;
  std::array<std::vector<int>, Cut::kMostSets> lists_;
  double ticks_ = 0;
};

}  // namespace tspcp
