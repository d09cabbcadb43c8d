#include "relaxations/lp/cuts/cut_pool.h"

namespace tspcp {
namespace {

// A larger pool takes longer to check in each round, and a smaller one forgets cuts that must be found again.
constexpr std::ptrdiff_t kCapacity = 2000;
// A cut returns if it is violated by more than the first number, and is *near* if its slack is below the
// second. Looser limits bring rows that hardly move the bound, and more cuts to tighten in vain.
constexpr double kWorthReturning = 0.02;
constexpr double kNear = 0.1;

}  // namespace

// The handle of a plain cut counts as its one set. Otherwise, rounding down is left out of the estimate.
void CutPool::share_sets(Entry& entry) {
  const Cut& cut = *entry.cut;
  const bool plain = cut.is_plain();
  entry.rate = cut.halved() && !plain ? 0.5 : 1;
  entry.most_violation = -cut.limit;
  std::uint64_t used = 0;
  for (const Cut::Member& member : cut.members) {
    const std::uint64_t sets = plain ? member.tag.handle : member.tag.sets;
    for_each_bit({&sets, 1}, [&](int set) { lists_[set].push_back(member.port); });
    entry.most_violation += plain ? 0 : member.tag.handle;
    used |= sets;
  }
  std::vector<std::pair<std::size_t, int>> by_size;
  for_each_bit({&used, 1}, [&](int set) {
    std::vector<int>& ports = lists_[set];
    entry.most_violation += entry.rate * static_cast<double>(ports.size() - 1);
    if (ports.size() > 1) by_size.emplace_back(ports.size(), sets_.share(ports));
    ports.clear();
  });
  std::ranges::sort(by_size);
  for (const auto& [size, set] : by_size) entry.sets.push_back(set);
}

void CutPool::forget(const Entry& entry) {
  hashes_.erase(entry.hash);
  for (const int set : entry.sets) sets_.release(set);
}

void CutPool::add(const SharedCut& cut) {
  const std::uint64_t hash = cut->hash();
  if (!hashes_.insert(hash).second) return;
  share_sets(entries_.emplace_back(Entry{cut, hash}));
  if (std::ssize(entries_) <= kCapacity) return;
  const auto kept = entries_.begin() + kCapacity / 8;
  for (auto entry = entries_.begin(); entry != kept; ++entry) forget(*entry);
  entries_.erase(entries_.begin(), kept);
}

bool CutPool::may_be_near(const Entry& entry) {
  double room = (entry.most_violation - (entry.cut->has_teeth() ? -kNear : kWorthReturning)) / entry.rate;
  for (const int set : entry.sets) {
    if (room <= 0) break;
    room -= sets_.slack(set);
  }
  return room > 0;
}

std::vector<Cut> CutPool::take_violated(const SupportGraph& support, CutTags& tags,
                                        std::vector<SharedCut>& near) {
  sets_.turn_to(support);
  std::vector<Cut> cuts;
  std::erase_if(entries_, [&](const Entry& entry) {
    if (!may_be_near(entry)) return false;
    ticks_ += static_cast<double>(entry.cut->members.size());
    const double violation = support.violation(*entry.cut, tags);
    if (violation <= kWorthReturning) {
      if (entry.cut->has_teeth() && violation > -kNear) near.push_back(entry.cut);
      return false;
    }
    cuts.push_back(*entry.cut);
    forget(entry);
    return true;
  });
  return cuts;
}

}  // namespace tspcp
