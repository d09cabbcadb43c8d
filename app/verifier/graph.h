// The edges, arcs or hops that are left. All three are called links, and the nodes or copies that they join
// are called places. Place 0 is the depot, and the last place is the end.
#pragma once

#include <algorithm>
#include <numeric>
#include <span>

#include "app/verifier/checked.h"

namespace tspcp::verifier {

// An edge is kept once, with its lower node as the tail.
struct Link {
  int tail = 0;
  int head = 0;
  Cost cost = 0;
};

class Graph {
 public:
  Graph() = default;
  // The links must rise by tail, and then by head.
  Graph(int places, List<Link> links) : links_(std::move(links)), first_(places + 1) { find_firsts(); }

  int places() const { return static_cast<int>(first_.size()) - 1; }
  int end() const { return places() - 1; }
  const List<Link>& links() const { return links_; }
  std::span<const Link> out(int tail) const {
    return {links_.data() + first_[tail], links_.data() + first_[tail + 1]};
  }
  // Where one of this graph's own links stands in links()
  std::size_t index(const Link& link) const { return &link - links_.data(); }

  const Link* find(int tail, int head) const {
    const std::span<const Link> links = out(tail);
    const auto link = std::ranges::lower_bound(links, head, {}, &Link::head);
    return link != links.end() && link->head == head ? &*link : nullptr;
  }

  // The test may ask for the index of its link, but for nothing else of this graph. Says whether any went.
  template <class Test>
  bool remove_if(const Test& goes) {
    if (std::erase_if(links_, goes) == 0) return false;
    find_firsts();
    return true;
  }

  Graph reversed() const {
    List<int> next(places() + 1);
    for (const Link& link : links_) ++next[link.head + 1];
    std::partial_sum(next.begin(), next.end(), next.begin());
    List<Link> turned(links_.size());
    for (const Link& link : links_) turned[next[link.head]++] = {link.head, link.tail, link.cost};
    return {places(), std::move(turned)};
  }

 private:
  void find_firsts() {
    std::size_t at = 0;
    for (int tail = 0; tail <= places(); ++tail) {
      while (at < links_.size() && links_[at].tail < tail) ++at;
      first_[tail] = static_cast<int>(at);
    }
  }

  List<Link> links_;
  List<int> first_;
};

}  // namespace tspcp::verifier
