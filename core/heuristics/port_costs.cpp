#include "core/heuristics/port_costs.h"

#include <algorithm>

namespace tspcp {

// The penalty is far above any arc, so that a move hardly ever gains by breaking a rule. The precision keeps
// fractions of the potentials, where that cannot overflow.
PortCosts::PortCosts(const Circuit& circuit, std::span<const double> potentials)
    : circuit_(&circuit),
      nodes_(circuit.size()),
      directed_(circuit.directed()),
      penalty_(16 * (circuit.magnitude() + 1)),
      precision_(penalty_ < (Cost{1} << 50) / nodes_ ? 64 : 1),
      potentials_(directed_ ? 2 * nodes_ : nodes_) {
  const auto largest = static_cast<double>(penalty_);
  for (std::size_t port = 0; port < potentials.size(); ++port) {
    potentials_[port] =
        static_cast<Cost>(std::clamp(potentials[port], -largest, largest) * static_cast<double>(precision_));
  }
  if (!circuit.fixed_edges().empty()) partners_.assign(nodes_, {-1, -1});
  for (const Arc edge : circuit.fixed_edges()) {
    partners_[edge.from] = {edge.to, partners_[edge.from][0]};
    partners_[edge.to] = {edge.from, partners_[edge.to][0]};
  }
}

std::vector<int> PortCosts::to_ports(const Tour& tour) const {
  if (!directed_) return tour;
  std::vector<int> ports;
  for (const int node : tour) ports.insert(ports.end(), {twin(node), node});
  return ports;
}

Tour PortCosts::to_tour(const std::vector<int>& ports) const {
  Tour tour = ports;
  std::rotate(tour.begin(), std::ranges::find(tour, 0), tour.end());
  if (are_twins(0, tour[1])) std::reverse(tour.begin() + 1, tour.end());
  std::erase_if(tour, [this](int port) { return port >= nodes_; });
  return tour;
}

}  // namespace tspcp
