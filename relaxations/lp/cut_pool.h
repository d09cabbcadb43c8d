// Cuts that have left the linear program, kept in case they are violated again. When the pool is
// full, those that have been of no use for longest go.
#pragma once

#include <unordered_set>
#include <vector>

#include "relaxations/lp/support_graph.h"

namespace tspcp {

class CutPool {
 public:
  void add(const SharedCut& cut);
  std::size_t size() const { return entries_.size(); }
  // Takes the violated cuts out. Combs that come close are listed in `near`, and stay.
  std::vector<Cut> take_violated(const SupportGraph& support, CutLabels& labels,
                                 std::vector<SharedCut>& near);

 private:
  struct Entry {
    SharedCut cut;
    std::uint64_t hash;
  };

  std::vector<Entry> entries_;  // oldest first
  std::unordered_set<std::uint64_t> hashes_;
};

}  // namespace tspcp
