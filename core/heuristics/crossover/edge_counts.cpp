#include "core/heuristics/crossover/edge_counts.h"

#include <cmath>

namespace tspcp {

void EdgeCounts::reset(int ports, std::size_t members) {
  counts_.assign(ports, {});
  entropies_.assign(members + 2, 0);
  for (std::size_t count = 1; count < entropies_.size(); ++count) {
    const double share = static_cast<double>(count) / static_cast<double>(members);
    entropies_[count] = -share * std::log(share);
  }
}

int EdgeCounts::operator[](EdgeSwap::Edge edge) const {
  const auto found = std::ranges::find(counts_[edge[0]], edge[1], &Count::other);
  return found == counts_[edge[0]].end() ? 0 : found->members;
}

void EdgeCounts::add(EdgeSwap::Edge edge, int times) {
  std::vector<Count>& counts = counts_[edge[0]];
  const auto found = std::ranges::find(counts, edge[1], &Count::other);
  if (found == counts.end()) {
    counts.push_back({edge[1], times});
  } else if ((found->members += times) == 0) {
    counts.erase(found);
  }
}

void EdgeCounts::count(const LinkedTour& member, int times) {
  for (int port = 0; port < member.size(); ++port) {
    for (const int other : member.links()[port].ports) {
      if (port < other) add({port, other}, times);
    }
  }
}

void EdgeCounts::count(const EdgeSwap& swap) {
  for (const EdgeSwap::Edge edge : swap.removed) add(edge, -1);
  for (const EdgeSwap::Edge edge : swap.added) add(edge, 1);
}

double EdgeCounts::loss_of_variety(const EdgeSwap& swap) const {
  double loss = 0;
  for (const EdgeSwap::Edge edge : swap.removed) {
    const int count = (*this)[edge];
    loss += entropies_[count] - entropies_[count - 1];
  }
  for (const EdgeSwap::Edge edge : swap.added) {
    const int count = (*this)[edge];
    loss += entropies_[count] - entropies_[count + 1];
  }
  return loss;
}

}  // namespace tspcp
