// Turns any multipliers into an exact bound on the tours of some domains.
//
// The degree equations and the rows move into the costs. Each cluster then takes its cheapest option on its
// own, where a copy pays for its cheapest hops too. The multipliers are rounded to integers first, so errors
// of the simplex method can only weaken the bound.
#pragma once

#include <vector>

#include "core/problem/proof.h"
#include "relaxations/layered/cuts/row.h"
#include "relaxations/layered/graph/domains.h"
#include "relaxations/scale.h"

namespace tspcp::layered {

// In the unit of the values.
struct Multipliers {
  std::vector<double> ports;
  std::vector<std::pair<SharedRow, double>> rows;  // positive
};

class Prices {
 public:
  // Prices are values times 2^kShift. That resolves a multiplier of the largest weight to a small part of a
  // unit.
  static constexpr int kShift = 32;
  static double to_real(Wide price) {
    return static_cast<double>(price) / static_cast<double>(Wide{1} << kShift);
  }

  // The domains are settled. Without `costs` this prices a ray, and a positive bound then proves that they
  // hold no tour.
  void compute(const Domains& domains, const Multipliers& multipliers, bool costs = true);

  // Every tour of the domains is worth at least the bound, plus the *excess* of any one of its hops or
  // options. It is also worth at least the bound plus the excesses of all its options and the *waste* of all
  // its hops.
  Wide bound() const { return bound_; }
  Wide option_excess(int option) const { return options_[option]; }
  Wide waste(const Graph& graph, int hop) const;
  Wide hop_excess(const Graph& graph, int hop) const {
    return waste(graph, hop) + options_[graph.hop(hop).from] + options_[graph.hop(hop).to];
  }
  // As the linear program knows it.
  Wide reduced_cost(int hop) const { return reduced_[hop]; }

  // The least value that a tour can have at or above the bound.
  Cost lower_bound(const Circuit& circuit) const { return round_up(circuit, bound_); }
  static Cost round_up(const Circuit& circuit, Wide price);
  // What a tour within the cutoff may have of excess and waste.
  Wide slack(const Circuit& circuit, Cost cutoff) const;
  // Removes what no tour within the cutoff can take. The domains may have narrowed since they were priced.
  void filter(Domains& domains, Cost cutoff) const;
  // The multipliers as they were rounded.
  const proof::LayeredDuals& duals() const { return duals_; }
  double ticks() const { return ticks_; }

 private:
  void price_hops(const Domains& domains, const Multipliers& multipliers, bool costs);
  void charge_cheapest_hops(const Domains& domains);

  proof::LayeredDuals duals_;
  Wide bound_ = 0;
  std::vector<Wide> options_;
  std::vector<Wide> reduced_;    // by hop
  std::vector<Wide> last_paid_;  // by copy: its share of the dearest hop that its price includes
  double ticks_ = 0;
};

// The largest value up to the cutoff that a tour can have.
Cost largest_wanted(const Circuit& circuit, Cost cutoff);

}  // namespace tspcp::layered
