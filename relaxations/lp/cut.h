// Every inequality of the LP bound, in one form.
//
// A cut labels some ports: each may lie in the *handle* and in any of up to 64 *sets*. An edge's
// coefficient is half, rounded down, of (its ends in the handle + the sets that hold both ends).
// The cut says that these add up to at most `limit` over the Hamiltonian cycle of the ports, the
// edges between twins included.
//
// With a handle alone, that is a subtour constraint. Half the sum of the handle's degree equations
// and the sets' subtour constraints is a {0, 1/2}-cut (Caprara and Fischetti, 1996), a family that
// holds the blossoms, the combs and the domino-parity constraints.
#pragma once

#include <algorithm>
#include <bit>
#include <cstdint>
#include <memory>
#include <optional>
#include <span>
#include <vector>

#include "core/engine/arc_domains.h"
#include "core/graph/bits.h"

namespace tspcp {

struct Label {
  std::uint64_t sets = 0;
  int handle = 0;

  bool empty() const { return sets == 0 && handle == 0; }
  // Four times what each end would contribute if the label were the same at both.
  int weight() const { return 2 * handle + std::popcount(sets); }
  friend bool operator==(const Label&, const Label&) = default;
};

inline int coefficient(const Label& a, const Label& b) {
  const std::uint64_t shared = a.sets & b.sets;
  return (a.handle + b.handle + (shared == 0 ? 0 : std::popcount(shared))) / 2;
}

struct Cut {
  struct Member {
    int port;
    Label label;
  };
  std::vector<Member> members;  // by rising port
  int limit = 0;
  bool is_comb = false;  // a {0, 1/2}-cut in which each port lies in an even number of sets

  // A cut that states a Crossing holds only below its search node, and with sign -1 its limit is a lower one.
  bool is_local = false;
  int sign = 1;

  // Why an order cut holds, where that is not plain from its sets: pairs of nodes in a known order, the first
  // a tail and the second a head. Between the two of each pair the tour passes only tails and heads, so it
  // crosses.
  std::vector<int> stretches;

  // It has a handle and no sets.
  bool is_plain() const {
    return std::ranges::all_of(members, [](const Member& member) { return member.label.sets == 0; });
  }
  // The same for cuts that differ only in how their sets are numbered.
  std::uint64_t hash() const;
};
using SharedCut = std::shared_ptr<const Cut>;

// At most `limit` edges lie inside `ports`.
Cut inside_cut(std::vector<int> ports, int limit);

// On the ports of a directed model: at least `demand` arcs lead from `tails` to `heads`, two disjoint sets of
// nodes.
Cut crossing_cut(const ArcDomains& arcs, ConstBits tails, ConstBits heads, int demand);

// For part files: the limit, is_comb, and then port, handle and the two halves of `sets` for each member.
std::vector<std::int64_t> to_numbers(const Cut& cut);
std::optional<Cut> from_numbers(std::span<const std::int64_t> numbers, int ports);

// One cut at a time, spread out by port.
class CutLabels {
 public:
  explicit CutLabels(int ports) : labels_(ports) {}

  void load(const Cut& cut);
  const Label& operator[](int port) const { return labels_[port]; }
  int coefficient(int u, int v) const { return tspcp::coefficient(labels_[u], labels_[v]); }

  // The limit on the model's own arcs.
  int limit_without_twins(const ArcDomains& arcs) const;
  // Calls visit(arc, coefficient) for the live arcs whose coefficient is not zero, by rising tail.
  template <class Visit>
  void for_each_arc(const ArcDomains& arcs, Visit visit) const {
    for (const int port : loaded_) {
      if (port >= arcs.nodes()) break;
      const Label own = labels_[port];
      for (const Link link : arcs.links(port)) {
        const int other = arcs.in_port(link.node);
        if (other < port) continue;
        if (const int value = tspcp::coefficient(own, labels_[other]); value > 0) visit(link.arc, value);
      }
    }
  }

 private:
  std::vector<Label> labels_;
  std::vector<int> loaded_;
  int limit_ = 0;
};

}  // namespace tspcp
