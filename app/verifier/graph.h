// The nodes with their edges or arcs, or the copies with their hops. Both are *places* with *links* here.
// Times are plain 64-bit numbers. The horizon is checked to be below kInfinity / 4, which bounds each start
// and any sum of travels out of distinct nodes. No formula adds more than four times, each within ±kInfinity.
#pragma once

#include "app/verifier/tour.h"

namespace tspcp::verifier {

struct Span {
  Time earliest = kInfinity, latest = -kInfinity;

  bool empty() const { return earliest > latest; }
  bool operator==(const Span&) const = default;
  Span operator&(Span b) const { return {std::max(earliest, b.earliest), std::min(latest, b.latest)}; }
  Span operator|(Span b) const { return {std::min(earliest, b.earliest), std::max(latest, b.latest)}; }
  // A walk from the end is the mirror image of one from the depot. It sees all times negated.
  Span seen(bool forward) const { return forward ? *this : Span{-latest, -earliest}; }
};

struct Place {
  int node, cluster;
  Hours hours;
  Span span;                  // It is empty if the place has gone.
  int parent = 0, piece = 0;  // These and the rest are for copies.
  Span phase, own;            // The latter has the own opening and closing of the piece.

  // The first start within the windows and the span, for a walk that arrives at a time; both as it sees them.
  Time start_from(Time arrival, bool forward) const {
    const Time time = std::max(arrival, span.seen(forward).earliest);
    return forward ? hours.first_from(time) : -hours.last_up_to(-time);
  }
};

struct Link {
  int tail, head;  // An edge is kept once, with its lower node as the tail.
  Cost cost;
  Time travel;
};

struct Graph {
  List<Place> places;  // from the depot to the end
  List<Link> links;    // by rising tail, and then by rising head
  List<int> first;     // by place: where its links out begin
  bool changed = true;

  void find_firsts() {
    first.assign(places.size() + 1, 0);
    for (const Link& link : links) ++first[link.tail + 1];
    std::partial_sum(first.begin(), first.end(), first.begin());
  }
  int end() const { return static_cast<int>(places.size()) - 1; }
  bool has(int place) const { return !places[place].span.empty(); }
  std::span<const Link> out(int u) const { return {links.data() + first[u], links.data() + first[u + 1]}; }
  std::size_t index(const Link& link) const { return &link - links.data(); }
  const Link* find(int tail, int head) const {
    const auto link = std::ranges::lower_bound(out(tail), head, {}, &Link::head);
    return link != out(tail).end() && link->head == head ? &*link : nullptr;
  }

  // The test may ask for the index of its link, but must not look at other links.
  void remove_links(const auto& goes) {
    if (std::erase_if(links, goes) == 0) return;
    find_firsts();
    changed = true;
  }
  void remove(int place) { narrow(place, Span()); }
  void narrow(int place, Span bounds) {
    Place& at = places[place];
    const Span both = at.span & bounds;
    if (at.span.empty() || both == at.span) return;
    at.span = {at.hours.first_from(both.earliest), at.hours.last_up_to(both.latest)};
    changed = true;
  }
};

}  // namespace tspcp::verifier
