#include "relaxations/lp/cut_pool.h"

#include "core/tune.h"

namespace tspcp {

void CutPool::add(const SharedCut& cut) {
  const std::uint64_t hash = cut->hash();
  if (!hashes_.insert(hash).second) return;
  entries_.push_back({cut, hash});
  const std::size_t capacity = TUNE("POOL", 2000);
  if (entries_.size() <= capacity) return;
  const auto kept = entries_.begin() + capacity / 8;
  for (auto entry = entries_.begin(); entry != kept; ++entry) hashes_.erase(entry->hash);
  entries_.erase(entries_.begin(), kept);
}

std::vector<Cut> CutPool::take_violated(const SupportGraph& support, CutLabels& labels, std::vector<SharedCut>& near) {
  std::vector<Cut> cuts;
  std::erase_if(entries_, [&](const Entry& entry) {
    const double violation = support.violation(*entry.cut, labels);
    if (violation <= TUNE("POOLVIOL", 0.02)) {
      if (entry.cut->is_comb && violation > -TUNE("NEAR", 0.1)) near.push_back(entry.cut);
      return false;
    }
    cuts.push_back(*entry.cut);
    hashes_.erase(entry.hash);
    return true;
  });
  return cuts;
}

}  // namespace tspcp
