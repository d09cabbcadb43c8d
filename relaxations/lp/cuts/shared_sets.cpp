#include "relaxations/lp/cuts/shared_sets.h"

#include "core/graph/random.h"

namespace tspcp {

// Should two sets have one hash, a violated cut may be overlooked, and nothing worse.
int SharedSets::share(std::span<const int> ports) {
  std::uint64_t hash = 0;
  for (const int port : ports) hash += scramble(port);
  const auto [known, is_new] = by_hash_.try_emplace(hash, unused_.empty() ? sets_.size() : unused_.back());
  const int set = known->second;
  if (is_new) {
    unused_.empty() ? sets_.resize(set + 1) : unused_.pop_back();
    sets_[set] = {{ports.begin(), ports.end()}, hash};
  }
  ++sets_[set].users;
  return set;
}

void SharedSets::release(int set) {
  if (--sets_[set].users > 0) return;
  by_hash_.erase(sets_[set].hash);
  unused_.push_back(set);
}

void SharedSets::turn_to(const SupportGraph& support) {
  support_ = &support;
  inside_.resize(support.size());
  ++round_;
}

double SharedSets::measure(int set) {
  const std::vector<int>& ports = sets_[set].ports;
  double slack = static_cast<double>(ports.size()) - 1;
  for (const int port : ports) {
    inside_[port] = 1;
    for (const auto& [other, edge, x] : support_->neighbours(port)) slack -= x * inside_[other];
  }
  for (const int port : ports) inside_[port] = 0;
  ticks_ += static_cast<double>(ports.size());
  sets_[set].measured_in = round_;
  return sets_[set].slack = slack;
}

}  // namespace tspcp
