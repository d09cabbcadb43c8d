#include "core/engine/arc_domains.h"

#include <cassert>
#include <utility>

namespace tspcp {

std::vector<Arc> all_arcs(const Circuit& circuit, const Halt& halt) {
  Poll poll(halt);
  std::vector<Arc> arcs;
  for (int from = 0; from < circuit.size(); ++from) {
    circuit.for_each_arc(from, [&](int to, Cost) {
      poll();
      if (circuit.directed() || from < to) arcs.push_back({from, to});
    });
  }
  return arcs;
}

ArcDomains::ArcDomains(const Circuit& circuit, const std::vector<Arc>& arcs, const Halt& halt)
    : nodes_(circuit.size()),
      directed_(circuit.directed()),
      ends_(arcs),
      costs_(arcs.size()),
      state_(arcs.size(), kOpen),
      places_(arcs.size()),
      lists_(ports()),
      links_(2 * arcs.size()),
      live_(arcs.size()),
      live_count_(count()) {
  Poll poll(halt);
  for (int arc = 0; arc < count(); ++arc) {
    poll();
    Arc& ends = ends_[arc];
    if (directed_ && ends.to == 0) ends.to = sink();
    if (!directed_ && ends.from > ends.to) std::swap(ends.from, ends.to);
    costs_[arc] = circuit.cost(ends.from, ends.to);
    for (const int port : ports_of(arc)) ++lists_[port].size;
  }
  int first = 0;
  for (List& list : lists_) {
    list.first = first;
    first += std::exchange(list.size, 0);
  }
  for (int arc = 0; arc < count(); ++arc) {
    for (const int side : {0, 1}) {
      List& list = lists_[ports_of(arc)[side]];
      places_[arc].in_links[side] = list.first + list.size;
      links_[list.first + list.size++] = {arc, side == 0 ? ends_[arc].to : ends_[arc].from};
    }
    poll();
    live_[arc] = places_[arc].in_live = arc;
  }
  removed_.reserve(count());
}

int ArcDomains::find(int from, int to) const {
  const int wanted = to == 0 ? sink() : to;
  for (const Link link : next(from)) {
    if (head(link) == wanted) return link.arc;
  }
  return kNoArc;
}

void ArcDomains::remove(int arc) {
  assert(is_open(arc));
  for (const int side : {0, 1}) {
    const int port = ports_of(arc)[side];
    const int last = lists_[port].first + --lists_[port].size;
    const int hole = std::exchange(places_[arc].in_links[side], last);
    const int moved = links_[last].arc;
    places_[moved].in_links[ends_[moved].from == port ? 0 : 1] = hole;
    std::swap(links_[hole], links_[last]);
  }
  const int hole = std::exchange(places_[arc].in_live, --live_count_);
  places_[live_[live_count_]].in_live = hole;
  std::swap(live_[hole], live_[live_count_]);
  state_[arc] = kRemoved;
  removed_.push_back(arc);
}

void ArcDomains::fix(int arc) {
  assert(is_open(arc) && !is_settled(ports_of(arc)[0]) && !is_settled(ports_of(arc)[1]));
  for (const int port : ports_of(arc)) ++lists_[port].fixed;
  state_[arc] = kFixed;
  fixed_.push_back(arc);
}

void ArcDomains::undo(std::size_t removed_count, std::size_t fixed_count) {
  for (; removed_.size() > removed_count; removed_.pop_back()) {
    for (const int port : ports_of(removed_.back())) ++lists_[port].size;
    ++live_count_;
    state_[removed_.back()] = kOpen;
  }
  for (; fixed_.size() > fixed_count; fixed_.pop_back()) {
    for (const int port : ports_of(fixed_.back())) --lists_[port].fixed;
    state_[fixed_.back()] = kOpen;
  }
}

Tour tour_of(const ArcDomains& arcs, std::span<const int> chosen) {
  const int n = arcs.nodes();
  if (static_cast<int>(chosen.size()) != n) return {};
  std::vector<std::array<int, 2>> neighbours(n, {-1, -1});
  for (const int arc : chosen) {
    const int from = arcs.ends(arc).from;
    const int to = arcs.ends(arc).to % n;
    int& forward = neighbours[from][!arcs.directed() && neighbours[from][0] >= 0 ? 1 : 0];
    int& backward = neighbours[to][arcs.directed() || neighbours[to][0] >= 0 ? 1 : 0];
    if (forward >= 0 || backward >= 0) return {};
    forward = to;
    backward = from;
  }
  Tour tour = {0};
  for (int previous = 0, node = neighbours[0][0]; node != 0;) {
    tour.push_back(node);
    const bool turn = !arcs.directed() && neighbours[node][0] == previous;
    previous = std::exchange(node, neighbours[node][turn ? 1 : 0]);
  }
  return static_cast<int>(tour.size()) == n ? tour : Tour{};
}

}  // namespace tspcp
