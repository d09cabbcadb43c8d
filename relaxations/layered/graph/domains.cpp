#include "relaxations/layered/graph/domains.h"

#include <algorithm>

namespace tspcp::layered {

Domains::Domains(const Graph& graph)
    : graph_(&graph), options_(words_for(options())), hops_(words_for(graph.hops())) {
  for (int copy = 0; copy < graph.copies(); ++copy) set_bit(options_, copy);
  for (int cluster = 0; cluster < graph.choices().count(); ++cluster) {
    if (!graph.choices()[cluster].required) set_bit(options_, skip_of(cluster));
  }
  for (int hop = 0; hop < graph.hops(); ++hop) set_bit(hops_, hop);
  if (!graph.directed()) narrow({.used = graph.circuit().fixed_edges()});
}

BitMatrix Domains::arcs() const {
  BitMatrix left(graph_->circuit().size(), graph_->circuit().size());
  for_each_bit(hops_, [&](int hop) { set_bit(left[graph_->arc_of(hop).from], graph_->arc_of(hop).to); });
  return left;
}

void Domains::visit(int node) {
  const int cluster = graph_->choices().cluster_of(node);
  failed_ |= cluster == Choices::kNoCluster;
  if (failed_) return;
  remove_option(skip_of(cluster));
  for (const int copy : graph_->copies_in(cluster)) {
    if (graph_->copy(copy).node != node) remove_option(copy);
  }
}

void Domains::skip(int node) {
  for (const int copy : graph_->copies_of(node)) remove_option(copy);
}

void Domains::take(Arc arc) {
  if (!graph_->directed() && arc.from > arc.to) std::swap(arc.from, arc.to);
  if (std::ranges::count(taken_, arc) > 0) return;
  taken_.push_back(arc);
  visit(arc.from);
  visit(arc.to);
  if (graph_->directed()) {
    for_each_bit(hops_, [&](int hop) {
      const Arc other = graph_->arc_of(hop);
      if ((other.from == arc.from) != (other.to == arc.to)) remove_hop(hop);
    });
  } else {
    const std::vector<int> hops = graph_->hops_of(arc);
    failed_ |= hops.empty();
    taken_hops_.insert(taken_hops_.end(), hops.begin(), hops.end());
  }
}

void Domains::keep_within(const Domains& others) {
  std::ranges::transform(options_, others.options_, options_.begin(), std::bit_and());
  std::ranges::transform(hops_, others.hops_, hops_.begin(), std::bit_and());
}

void Domains::narrow(const Region& region) {
  for (const int option : region.barred) remove_option(option);
  const int n = graph_->circuit().size();  // A part may name the depot as the sink.
  for (Arc arc : region.used) {
    arc.to %= n;
    arc.from == arc.to ? skip(arc.from) : take(arc);
  }
  for (Arc arc : region.avoided) {
    arc.to %= n;
    if (arc.from == arc.to) visit(arc.from);
    for (const int hop : graph_->hops_of(arc)) remove_hop(hop);
  }
}

bool Domains::settle() {
  const int needed = graph_->hops_per_port();
  std::vector<int> degrees;
  for (bool changed = !failed_; changed;) {
    degrees.assign(graph_->ports(), 0);
    for_each_bit(hops_, [&](int index) {
      const Hop& hop = graph_->hop(index);
      if (!has_option(hop.from) || !has_option(hop.to)) return remove_hop(index);
      ++degrees[hop.from];
      ++degrees[graph_->in_port(hop.to)];
    });
    changed = false;
    for (int copy = 0; copy < graph_->copies(); ++copy) {
      if (!has_option(copy) || std::min(degrees[copy], degrees[graph_->in_port(copy)]) >= needed) continue;
      remove_option(copy);
      changed = true;
    }
  }
  degrees.assign(graph_->ports(), 0);
  for (const int index : taken_hops_) {
    const Hop& hop = graph_->hop(index);
    failed_ |= !has_hop(index) || ++degrees[hop.from] > needed || ++degrees[hop.to] > needed;
  }
  for (int cluster = 0; cluster < graph_->choices().count(); ++cluster) {
    failed_ |=
        !has_option(skip_of(cluster)) &&
        std::ranges::none_of(graph_->copies_in(cluster), [this](int copy) { return has_option(copy); });
  }
  return !failed_;
}

bool Domains::may_hold(const Tour& tour) const {
  const std::span<const int> cycle = graph_->circuit().cycle_of(tour);
  std::vector<char> visited(graph_->choices().count());
  for (std::size_t k = 0; k < cycle.size(); ++k) {
    visited[graph_->choices().cluster_of(cycle[k])] = 1;
    const std::vector<int> hops = graph_->hops_of({cycle[k], cycle[(k + 1) % cycle.size()]});
    if (std::ranges::none_of(hops, [this](int hop) { return has_hop(hop); })) return false;
  }
  for (int cluster = 0; cluster < std::ssize(visited); ++cluster) {
    if (visited[cluster] == 0 && !has_option(skip_of(cluster))) return false;
  }
  return true;
}

}  // namespace tspcp::layered
