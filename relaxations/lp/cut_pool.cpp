#include "relaxations/lp/cut_pool.h"

namespace tspcp {
namespace {

constexpr std::ptrdiff_t kCapacity = 2000;
constexpr double kWorthReturning = 0.02;
constexpr double kNear = 0.1;

}  // namespace

void CutPool::add(const SharedCut& cut) {
  const std::uint64_t hash = cut->hash();
  if (!hashes_.insert(hash).second) return;
  entries_.push_back({cut, hash});
  if (entries_.size() <= kCapacity) return;
  const auto kept = entries_.begin() + kCapacity / 8;
  for (auto entry = entries_.begin(); entry != kept; ++entry) hashes_.erase(entry->hash);
  entries_.erase(entries_.begin(), kept);
}

std::vector<Cut> CutPool::take_violated(const SupportGraph& support, CutLabels& labels,
                                        std::vector<SharedCut>& near) {
  std::vector<Cut> cuts;
  std::erase_if(entries_, [&](const Entry& entry) {
    const double violation = support.violation(*entry.cut, labels);
    if (violation <= kWorthReturning) {
      if (entry.cut->is_comb && violation > -kNear) near.push_back(entry.cut);
      return false;
    }
    cuts.push_back(*entry.cut);
    hashes_.erase(entry.hash);
    return true;
  });
  return cuts;
}

}  // namespace tspcp
