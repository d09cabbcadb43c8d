#include "relaxations/layered/program/layered_prices.h"

#include <algorithm>
#include <array>
#include <cmath>

namespace tspcp::layered {
namespace {

// No multiplier adds more than the first number to a price, which is above any value. The second stands for
// an option that no tour can take. Sums of many thousands of either still fit into 128 bits.
constexpr double kMostPerMultiplier = 0x1p88;
constexpr Wide kImpossible = Wide{1} << 104;

Wide scaled(Cost cost) { return Wide{cost} * (Wide{1} << Prices::kShift); }

Wide rounded(double multiplier, double largest_weight = 1) {
  const double most = kMostPerMultiplier / largest_weight;
  return std::isfinite(multiplier)
             ? static_cast<Wide>(std::clamp(std::ldexp(multiplier, Prices::kShift), -most, most))
             : 0;
}

Wide multiplier_of(const Row& row, double dual) { return std::max<Wide>(rounded(dual, 1 / row.factor), 0); }

// Under prize, all values are sums of penalties.
Cost step_of(const Circuit& circuit) {
  return circuit.goal().counts_arcs ? 1 : circuit.choices().penalty_step();
}

}  // namespace

Cost largest_wanted(const Circuit& circuit, Cost cutoff) {
  const Cost most =
      std::min(cutoff, circuit.goal().counts_arcs ? kMaxValue : circuit.choices().total_penalty());
  return most < 0 ? most : most - most % step_of(circuit);
}

// Each copy gets a bit for each block that has it as a tail, and one for each that has it as a head. So a hop
// looks only at its own blocks.
void Prices::price_hops(const Domains& domains, const Multipliers& multipliers, bool costs) {
  const Graph& graph = domains.graph();
  std::vector<Wide> of_block;
  std::vector<std::pair<const Row*, Wide>> weighed;
  std::size_t blocks = 0;
  for (const auto& [row, dual] : multipliers.rows) blocks += row->blocks.size();
  BitMatrix as_tail(graph.copies(), static_cast<int>(blocks));
  BitMatrix as_head = as_tail;
  duals_ = {.level = graph.level(), .scale = costs ? Cost{1} << kShift : 0};
  // The rows may take no more off the price of the waiting than it has. What is left of that is no part of
  // the bound, since the waiting may be 0.
  Wide of_waiting = costs ? scaled(1) : 0;
  for (const auto& [row, dual] : multipliers.rows) {
    Wide multiplier = multiplier_of(*row, dual);
    if (const Time unit = row->waiting_unit; unit > 0) {
      multiplier = std::min(multiplier, of_waiting * unit);
      of_waiting -= (multiplier + unit - 1) / unit;
    }
    duals_.rows.emplace_back(row, multiplier);
    bound_ -= multiplier * row->limit;
    for (const auto [copy, weight] : row->visits) options_[copy] += multiplier * weight;
    if (row->weight_of) weighed.emplace_back(row.get(), multiplier);
    for (const auto& [tails, heads, weight] : row->blocks) {
      const auto block = static_cast<int>(of_block.size());
      for_each_bit(tails, [&](int copy) { set_bit(as_tail[copy], block); });
      for_each_bit(heads, [&](int copy) { set_bit(as_head[copy], block); });
      of_block.push_back(multiplier * weight);
    }
  }
  std::vector<Wide> at_port(graph.ports());
  for (int port = 0; port < graph.ports(); ++port) {
    at_port[port] = rounded(multipliers.ports[port]);
    options_[port % graph.copies()] += at_port[port] * graph.hops_per_port();
  }
  duals_.entries.assign(at_port.begin() + graph.in_port(0), at_port.end());

  reduced_.resize(graph.hops());
  const Word both_ways = graph.directed() ? 0 : ~Word{0};
  std::int64_t terms = 0;
  for_each_bit(domains.hops(), [&](int index) {
    const auto [from, to, cost] = graph.hop(index);
    Wide sum = (costs ? scaled(cost) : 0) - at_port[from] - at_port[graph.in_port(to)];
    for (const auto& [row, multiplier] : weighed) sum += multiplier * row->weight_of(graph, index);
    for (int w = 0; w < as_tail.words(); ++w) {
      Word own = (as_tail[from][w] & as_head[to][w]) | (as_tail[to][w] & as_head[from][w] & both_ways);
      for (; own != 0; own &= own - 1, ++terms) sum += of_block[64 * w + std::countr_zero(own)];
    }
    reduced_[index] = sum;
    terms += 8 + as_tail.words() + 3 * std::ssize(weighed);
  });
  terms += std::ssize(of_block) * graph.copies() / 2;
  ticks_ += static_cast<double>(terms);
}

// A directed hop is paid for by its tail, and an undirected one half by each end. One that is taken is paid
// in advance.
void Prices::charge_cheapest_hops(const Domains& domains) {
  const Graph& graph = domains.graph();
  std::vector<int> needed(graph.copies(), graph.hops_per_port());
  for (const int hop : domains.taken_hops()) {
    bound_ += std::exchange(reduced_[hop], kImpossible);
    --needed[graph.hop(hop).from];
    --needed[graph.hop(hop).to];
  }
  std::vector<std::array<Wide, 2>> cheapest(graph.copies(), {kImpossible, kImpossible});
  const auto offer = [&](int copy, Wide share) {
    auto& [first, second] = cheapest[copy];
    if (share < second) second = share < first ? std::exchange(first, share) : share;
  };
  for_each_bit(domains.hops(), [&](int hop) {
    offer(graph.hop(hop).from, graph.directed() ? reduced_[hop] : reduced_[hop] >> 1);
    if (!graph.directed()) offer(graph.hop(hop).to, reduced_[hop] >> 1);
  });
  last_paid_.assign(graph.copies(), -kImpossible);
  for (int copy = 0; copy < graph.copies(); ++copy) {
    for (int k = 0; k < needed[copy]; ++k) options_[copy] += last_paid_[copy] = cheapest[copy][k];
  }
}

void Prices::compute(const Domains& domains, const Multipliers& multipliers, bool costs) {
  const Graph& graph = domains.graph();
  bound_ = 0;
  options_.assign(domains.options(), 0);
  price_hops(domains, multipliers, costs);
  charge_cheapest_hops(domains);
  for (int cluster = 0; cluster < graph.choices().count(); ++cluster) {
    const int skip = domains.skip_of(cluster);
    options_[skip] = costs ? scaled(graph.choices()[cluster].penalty) : 0;
    Wide least = domains.has_option(skip) ? options_[skip] : kImpossible;
    for (const int copy : graph.copies_in(cluster)) {
      if (domains.has_option(copy)) least = std::min(least, options_[copy]);
    }
    bound_ += least;
    options_[skip] -= least;
    for (const int copy : graph.copies_in(cluster)) options_[copy] -= least;
  }
}

Wide Prices::waste(const Graph& graph, int hop) const {
  if (reduced_[hop] == kImpossible) return 0;  // It is taken.
  if (graph.directed()) return reduced_[hop] - last_paid_[graph.hop(hop).from];
  const auto at = [&](int end) { return std::max<Wide>((reduced_[hop] >> 1) - last_paid_[end], 0); };
  return at(graph.hop(hop).from) + at(graph.hop(hop).to);
}

Wide Prices::slack(const Circuit& circuit, Cost cutoff) const {
  return scaled(largest_wanted(circuit, cutoff)) - bound_;
}

Cost Prices::round_up(const Circuit& circuit, Wide price) {
  const Cost whole = narrow(-(-price >> kShift));
  const Cost step = step_of(circuit);
  if (circuit.goal().counts_arcs || whole >= kInfinity) return whole;
  return (std::max<Cost>(whole, 0) + step - 1) / step * step;
}

void Prices::filter(Domains& domains, Cost cutoff) const {
  const Graph& graph = domains.graph();
  const Wide slack = this->slack(graph.circuit(), cutoff);
  for (int option = 0; option < domains.options(); ++option) {
    if (options_[option] > slack) domains.remove_option(option);
  }
  for_each_bit(domains.hops(), [&](int hop) {
    if (hop_excess(graph, hop) > slack) domains.remove_hop(hop);
  });
}

}  // namespace tspcp::layered
