#include "relaxations/lp/cuts/cycle_cuts.h"

#include <map>

namespace tspcp {
namespace {

// The search from each node is exponential, so its depth and its steps are capped; higher caps find more cuts
// for more time. A cut that is violated by less than the third number would hardly move the bound.
constexpr std::size_t kLongestCycle = 12;
constexpr int kStepsPerStart = 100;
constexpr double kLeastCycleViolation = 0.02;

// A node is named by one of its ports, and *sends* the flow at that port and *receives* that at its twin. A
// search from an out-port finds D+ cuts, and one from an in-port D- cuts.
//
// What i1 to i(k-1) receive and what i1 sends add up to k, so the violation is 1 less what the cut misses of
// those.
class CycleFinder {
 public:
  explicit CycleFinder(const SupportGraph& support) : support_(support), place_(support.size(), -1) {}

  void search_from(int first, std::vector<Cut>& cuts) {
    steps_ = 0;
    best_violation_ = kLeastCycleViolation;
    best_.clear();
    extend(first, 1, 0);
    if (!best_.empty()) cuts.push_back(cut_of(best_));
  }

 private:
  int twin(int port) const { return (port + support_.size() / 2) % support_.size(); }

  // `room` is 1 less what the cut misses at the nodes before `last`, and `sent` what i1 sends to them.
  void extend(int last, double room, double sent) {
    double received = 0;
    for (const auto& [tail, edge, x] : support_.neighbours(twin(last))) {
      if (place_[tail] >= 0) received += x;
      if (place_[tail] == 0) sent += x;
    }
    place_[last] = static_cast<int>(nodes_.size());
    nodes_.push_back(last);
    if (nodes_.size() > 2 && room + sent - 1 > best_violation_) {
      best_violation_ = room + sent - 1;
      best_ = nodes_;
    }
    const bool may_grow = nodes_.size() < std::min<std::size_t>(kLongestCycle, support_.size() / 2 - 1);
    for (const auto& [tail, edge, x] : support_.neighbours(twin(last))) {
      const double left = room - 1 + received + x;
      if (may_grow && place_[tail] < 0 && left > best_violation_ && ++steps_ < kStepsPerStart)
        extend(tail, left, sent);
    }
    nodes_.pop_back();
    place_[last] = -1;
  }

  // A set for each node but the last, with its head and the tails that count. One more for what i1 sends.
  Cut cut_of(const std::vector<int>& nodes) const {
    const int count = static_cast<int>(nodes.size());
    std::map<int, std::uint64_t> sets;
    for (int head = 0; head + 1 < count; ++head) {
      for (int tail = 0; tail < head; ++tail) sets[nodes[tail]] |= bit_in_word(head);
      sets[nodes[head + 1]] |= bit_in_word(head);
      sets[twin(nodes[head])] |= bit_in_word(head);
      sets[twin(nodes[head + 1])] |= bit_in_word(count - 1);
    }
    sets[nodes[0]] |= bit_in_word(count - 1);
    Cut cut{.reason = Cut::Reason::kLiftedCycle, .limit = count - 1, .witness = nodes};
    for (const auto& [port, mask] : sets) cut.members.push_back({port, {.sets = mask}});
    return cut;
  }

  const SupportGraph& support_;
  std::vector<int> place_;  // in the list
  std::vector<int> nodes_;
  int steps_ = 0;
  std::vector<int> best_;
  double best_violation_ = 0;
};

}  // namespace

std::vector<Cut> cycle_cuts(const SupportGraph& support) {
  CycleFinder finder(support);
  std::vector<Cut> cuts;
  for (int port = 0; port < support.size(); ++port) finder.search_from(port, cuts);
  return cuts;
}

}  // namespace tspcp
