// Sets of ports, each kept once however many cuts use it, with the slack of its subtour constraint.
#pragma once

#include <span>
#include <unordered_map>
#include <vector>

#include "relaxations/lp/cuts/support_graph.h"

namespace tspcp {

class SharedSets {
 public:
  // Returns the set's number, which holds until each call has been matched by a release.
  int share(std::span<const int> ports);
  void release(int set);

  // The solution to measure on from now on, which must not be contracted.
  void turn_to(const SupportGraph& support);
  // Its size, less 1, less the weight of the edges inside. Each set is measured once for each solution.
  double slack(int set) { return sets_[set].measured_in == round_ ? sets_[set].slack : measure(set); }
  // The ports that were looked at so far.
  double ticks() const { return ticks_; }

 private:
  struct Set {
    std::vector<int> ports;
    std::uint64_t hash = 0;
    int users = 0;
    int measured_in = -1;
    double slack = 0;
  };

  double measure(int set);

  std::vector<Set> sets_;
  std::vector<int> unused_;
  std::unordered_map<std::uint64_t, int> by_hash_;
  const SupportGraph* support_ = nullptr;
  std::vector<char> inside_;
  int round_ = 0;
  double ticks_ = 0;
};

}  // namespace tspcp
