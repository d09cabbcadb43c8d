#include "relaxations/layered/cuts/row.h"

namespace tspcp::layered {
namespace {

// Up to about this size, a set gives the sparser row by the hops inside it, and not by those across its
// boundary.
constexpr int kMostCopiesInside = 40;

}  // namespace

double Row::violation(const Graph& graph, const Solution& solution) const {
  double sum = -static_cast<double>(limit);
  for (const auto [hop, x] : solution.hops) sum += x * weight(graph, hop);
  for (const auto [copy, weight] : visits) sum += solution.visits[copy] * weight;
  if (waiting_unit > 0) sum -= solution.waiting / static_cast<double>(waiting_unit);
  return factor * sum;
}

void Row::add_visits(std::span<const int> copies, int weight) {
  for (const int copy : copies) visits.push_back({copy, weight});
}

// Each visit to the set is followed by a hop that either stays inside or leaves.
void Row::add_exits(const Graph& graph, const CopySet& set, int weight) {
  CopySet rest = complement_of(graph, set);
  const CopySet& smaller = count_bits(set) <= count_bits(rest) ? set : rest;
  if (count_bits(smaller) > kMostCopiesInside) return blocks.push_back({set, std::move(rest), weight});
  blocks.push_back({smaller, smaller, -weight * graph.hops_per_port()});
  for_each_bit(smaller, [&](int copy) { visits.push_back({copy, weight * graph.hops_per_port()}); });
}

CopySet set_of(const Graph& graph, std::span<const int> copies) {
  CopySet set(words_for(graph.copies()));
  for (const int copy : copies) set_bit(set, copy);
  return set;
}

CopySet complement_of(const Graph& graph, CopySet set) {
  for (Word& word : set) word = ~word;
  if (graph.copies() % 64 != 0) set.back() &= bit_in_word(graph.copies()) - 1;
  return set;
}

}  // namespace tspcp::layered
