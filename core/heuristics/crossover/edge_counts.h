// How many members of a population use each edge. The entropy of these counts measures its variety.
#pragma once

#include <vector>

#include "core/heuristics/crossover/linked_tour.h"

namespace tspcp {

class EdgeCounts {
 public:
  // For up to so many members, none of them counted yet.
  void reset(int ports, std::size_t members);
  void count(const LinkedTour& member, int times);
  void count(const EdgeSwap& swap);
  // By how much the entropy would fall if one member made this swap.
  double loss_of_variety(const EdgeSwap& swap) const;

 private:
  struct Count {
    int other;
    int members;
  };

  int operator[](EdgeSwap::Edge edge) const;
  void add(EdgeSwap::Edge edge, int times);

  std::vector<std::vector<Count>> counts_;  // by the lower port
  std::vector<double> entropies_;           // by count
};

}  // namespace tspcp
