// Every inequality of the LP bound, in one form.
//
// A cut tags some ports: each may lie in the *handle* and in any of up to 64 *sets*. A set may be listed
// several times, which is its weight. An edge's coefficient is the number of sets that hold both its ends or,
// in a *halved* cut, half of that and of its ends in the handle, rounded down. The cut says that these add up
// to at most `limit` over the Hamiltonian cycle of the ports, the edges between twins included.
//
// A *budget* is the one exception. It gives each arc a weight of its own, and has no tags.
//
// Each cut names the reason why it holds. Its handle and its sets are the ones that this reason speaks of, so
// the limit can be derived again from the cut alone, or with the rules where it rests on those.
#pragma once

#include <algorithm>
#include <bit>
#include <cstdint>
#include <functional>
#include <memory>
#include <optional>
#include <span>
#include <vector>

#include "core/engine/arc_domains.h"
#include "core/graph/bits.h"

namespace tspcp {

struct Tag {
  std::uint64_t sets = 0;
  int handle = 0;

  bool empty() const { return sets == 0 && handle == 0; }
  friend bool operator==(const Tag&, const Tag&) = default;
};

inline int coefficient(const Tag& a, const Tag& b, bool halved) {
  return (a.handle + b.handle + std::popcount(a.sets & b.sets)) >> (halved ? 1 : 0);
}

// Four times what each end would contribute if the tag were the same at both.
inline int weight(const Tag& tag, bool halved) {
  return (2 * tag.handle + std::popcount(tag.sets)) << (halved ? 0 : 1);
}

struct Cut {
  static constexpr int kMostSets = 64;

  // Part files hold these numbers.
  enum class Reason {
    kStored = 0,  // it comes from a part file that gives none
    // Half the sum of the handle's degree equations and the sets' subtour constraints, rounded down (Caprara
    // and Fischetti, 1996). That family holds the blossoms, the combs and the domino-parity constraints.
    kParity = 1,
    kStar = 2,         // see star.h; the handles are the first sets
    kLiftedCycle = 3,  // see cycle_cuts.h
    kSubtour = 4,      // of the handle
    kOrder = 5,        // see order_cuts.h and order_sets.h
    kPath = 6,         // see path_cuts.h
    kBranch = 7,       // it states a Crossing, and holds only below its search node
    kBudget = 8,       // see budget_cut.h
  };
  struct Member {
    int port;
    Tag tag;
  };

  Reason reason = Reason::kStored;
  std::vector<Member> members;  // by rising port
  int limit = 0;
  int sign = 1;  // with -1, which only a branch has, the limit is a lower one

  // Why it holds, where that is not plain from its sets. For a star, this is the number of its handles, and
  // for a lifted cycle its list of ports. An order cut may have *stretches*: pairs of nodes in a known order,
  // the first a tail and the second a head. Between the two of each pair the tour passes only tails and
  // heads, so it crosses.
  std::vector<int> witness;

  // Only for a budget. No weight is negative, or more than one above the limit.
  std::function<int(Arc)> weight_of;

  bool halved() const { return reason != Reason::kStar && reason != Reason::kLiftedCycle; }
  bool is_budget() const { return reason == Reason::kBudget; }
  int largest_coefficient() const { return is_budget() ? limit + 1 : kMostSets; }
  bool is_local() const { return reason == Reason::kBranch; }
  bool rests_on_rules() const { return reason == Reason::kStored || reason >= Reason::kOrder; }
  bool has_teeth() const { return reason == Reason::kParity || reason == Reason::kStar; }
  // It has a handle and no sets.
  bool is_plain() const {
    return !is_budget() &&
           std::ranges::all_of(members, [](const Member& member) { return member.tag.sets == 0; });
  }
  // The same for cuts that differ only in how their sets are numbered.
  std::uint64_t hash() const;
};
using SharedCut = std::shared_ptr<const Cut>;

// At most `limit` edges lie inside `ports`.
Cut inside_cut(Cut::Reason reason, std::vector<int> ports, int limit);

// On the ports of a directed model: at least `demand` arcs lead from `tails` to `heads`, two disjoint sets of
// nodes.
Cut crossing_cut(const ArcDomains& arcs, ConstBits tails, ConstBits heads, int demand);

// For part files: the limit, the reason, and then port, handle and the two halves of `sets` for each member.
std::vector<std::int64_t> to_numbers(const Cut& cut);
std::optional<Cut> from_numbers(std::span<const std::int64_t> numbers, int ports);

// One cut at a time, spread out by port.
class CutTags {
 public:
  explicit CutTags(int ports) : tags_(ports) {}

  void load(const Cut& cut);
  const Tag& operator[](int port) const { return tags_[port]; }
  int coefficient(int u, int v) const { return tspcp::coefficient(tags_[u], tags_[v], halved_); }
  int weight(int port) const { return tspcp::weight(tags_[port], halved_); }

  // The limit on the model's own arcs.
  int limit_without_twins(const ArcDomains& arcs) const;
  // Calls visit(arc, coefficient) for the live arcs whose coefficient is not zero, by rising tail.
  template <class Visit>
  void for_each_arc(const ArcDomains& arcs, Visit visit) const {
    for (const int port : loaded_) {
      if (port >= arcs.nodes()) break;
      const Tag own = tags_[port];
      for (const Link link : arcs.links(port)) {
        const int other = arcs.in_port(link.node);
        if (other < port) continue;
        if (const int value = tspcp::coefficient(own, tags_[other], halved_); value > 0)
          visit(link.arc, value);
      }
    }
  }

 private:
  std::vector<Tag> tags_;
  std::vector<int> loaded_;
  int limit_ = 0;
  bool halved_ = true;
};

}  // namespace tspcp
