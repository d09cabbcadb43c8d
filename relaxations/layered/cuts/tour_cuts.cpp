#include <algorithm>
#include <cassert>
#include <map>

#include "relaxations/layered/cuts/tour_cuts.h"

namespace tspcp::layered {

// A hop has a weight only if both its ends are tagged.
Row row_of(const Graph& graph, SharedCut cut) {
  const int clusters = graph.choices().count();
  const int in_ports = graph.directed() ? clusters : 0;
  std::vector<Tag> tags(clusters + in_ports);
  Row::Block block{set_of(graph, {}), set_of(graph, {}), 1};
  for (const auto& [port, tag] : cut->members) {
    tags[port] = tag;
    assert(!tag.empty());
    for (const int copy : graph.copies_in(port % clusters)) {
      if (port < clusters) set_bit(block.tails, copy);
      if (port >= in_ports) set_bit(block.heads, copy);
    }
  }
  Row row{.limit = cut->limit, .cut = cut};
  for (int cluster = 0; cluster < in_ports; ++cluster)
    row.limit -= coefficient(tags[cluster], tags[in_ports + cluster], cut->halved());
  if (cut->is_plain() && block.tails == block.heads &&
      row.limit == std::ssize(cut->members) / (graph.directed() ? 2 : 1) - 1) {
    row.limit = -graph.hops_per_port();
    row.add_exits(graph, block.tails, -1);
    return row;
  }
  row.blocks = {std::move(block)};
  if (cut->is_plain()) return row;
  row.weight_of = [tags = std::move(tags), in_ports, halved = cut->halved()](const Graph& own, int index) {
    const Hop& hop = own.hop(index);
    return coefficient(tags[own.copy(hop.from).cluster], tags[in_ports + own.copy(hop.to).cluster], halved);
  };
  return row;
}

Row row_of_cut_on_nodes(const Graph& graph, const Cut& cut) {
  const int n = graph.circuit().size();
  Cut renumbered = cut;
  for (Cut::Member& member : renumbered.members)
    member.port = member.port / n * n + graph.choices().cluster_of(member.port % n);
  std::ranges::sort(renumbered.members, {}, &Cut::Member::port);
  return row_of(graph, std::make_shared<const Cut>(std::move(renumbered)));
}

std::vector<Row> TourCuts::separate(const Solution& solution, std::span<const SharedRow> held) {
  const int clusters = graph_.choices().count();
  const int in_ports = graph_.directed() ? clusters : 0;
  std::map<std::pair<int, int>, double> sums;
  for (const auto [index, x] : solution.hops) {
    const Hop& hop = graph_.hop(index);
    sums[std::minmax({graph_.copy(hop.from).cluster, in_ports + graph_.copy(hop.to).cluster})] += x;
  }
  std::vector<SupportGraph::Edge> edges;
  for (const auto& [ends, x] : sums) edges.push_back({ends.first, ends.second, std::min(x, 1.0)});
  for (int cluster = 0; cluster < in_ports; ++cluster) edges.push_back({cluster, in_ports + cluster, 1});
  std::vector<SharedCut> cuts;
  for (const SharedRow& row : held) {
    if (row->cut) cuts.push_back(row->cut);
  }
  std::vector<Row> rows;
  for (const SharedCut& cut : separator_.separate({clusters + in_ports, std::move(edges)}, cuts))
    rows.push_back(row_of(graph_, cut));
  return rows;
}

}  // namespace tspcp::layered
