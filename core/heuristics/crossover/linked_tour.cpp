#include "core/heuristics/crossover/linked_tour.h"

namespace tspcp {

LinkedTour::LinkedTour(const PortCosts& costs, const std::vector<int>& order) : links_(costs.size()) {
  for (int previous = order.back(); const int port : order) {
    const Cost cost = costs.are_twins(previous, port) ? 0 : costs(previous, port);
    links_.join(std::exchange(previous, port), port, cost);
    cost_ += cost;
  }
  rank_ports();
}

LinkedTour::LinkedTour(const PortCosts& costs, const LinkedTour& parent, const EdgeSwap& swap)
    : links_(parent.links_), cost_(parent.cost_ - swap.gain) {
  for (const auto [u, v] : swap.removed) links_.cut(u, v);
  for (const auto [u, v] : swap.added) links_.join(u, v, costs(u, v));
  rank_ports();
}

void LinkedTour::rank_ports() {
  rank_.resize(size());
  for (int rank = 0, port = 0, previous = links_[0].ports[0]; rank < size(); ++rank) {
    rank_[port] = rank;
    previous = std::exchange(port, links_.after(previous, port));
  }
}

std::vector<int> LinkedTour::order() const {
  std::vector<int> order(size());
  for (int port = 0; port < size(); ++port) order[rank_[port]] = port;
  return order;
}

}  // namespace tspcp
