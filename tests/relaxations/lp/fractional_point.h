// What the tests of the separators share: made-up solutions, and the judging of cuts by all tours.
#pragma once

#include <gtest/gtest.h>

#include <map>
#include <numeric>
#include <set>

#include "core/graph/random.h"
#include "relaxations/lp/cuts/support_graph.h"

namespace tspcp {

using PortCycle = std::vector<int>;

class FractionalPoint {
 public:
  explicit FractionalPoint(int ports) : ports_(ports) {}

  void add_edge(int a, int b, double x) { values_[Arc{std::min(a, b), std::max(a, b)}] += x; }
  void add_cycle(const PortCycle& cycle, double x) {
    for (std::size_t k = 0; k < cycle.size(); ++k) add_edge(cycle[k], cycle[(k + 1) % cycle.size()], x);
  }
  SupportGraph support() const {
    std::vector<SupportGraph::Edge> edges;
    for (const auto& [ends, x] : values_) {
      if (x > 0) edges.push_back({ends.from, ends.to, x});
    }
    return {ports_, edges};
  }

 private:
  int ports_;
  std::map<Arc, double> values_;
};

inline std::vector<int> shuffled_ports(int ports, Random& random) {
  std::vector<int> order(ports);
  std::iota(order.begin(), order.end(), 0);
  random.shuffle(order);
  return order;
}

// 0 if there is no cut.
inline double worst_violation(const SupportGraph& support, const std::vector<Cut>& cuts) {
  CutTags tags(support.ports());
  double worst = 0;
  for (const Cut& cut : cuts) worst = std::max(worst, support.violation(cut, tags));
  return worst;
}

inline void expect_valid_cuts(const std::vector<Cut>& cuts, const std::vector<PortCycle>& tours) {
  std::set<std::vector<std::int64_t>> seen;
  for (const Cut& cut : cuts) {
    if (tours.empty() || !seen.insert(to_numbers(cut)).second) continue;
    std::vector<Tag> tags(tours.front().size());
    for (const Cut::Member& member : cut.members) tags[member.port] = member.tag;
    for (const PortCycle& tour : tours) {
      int sum = 0;
      int from = tour.back();
      for (const int to : tour) {
        sum += coefficient(tags[from], tags[to], cut.halved());
        from = to;
      }
      ASSERT_LE(sum, cut.limit) << "the cut " << testing::PrintToString(to_numbers(cut)) << " and the ports "
                                << testing::PrintToString(tour);
    }
  }
}

// In-port and out-port of each node in turn.
inline PortCycle ports_along(const Tour& tour) {
  PortCycle cycle;
  for (const int node : tour) cycle.insert(cycle.end(), {node + static_cast<int>(tour.size()), node});
  return cycle;
}

}  // namespace tspcp
