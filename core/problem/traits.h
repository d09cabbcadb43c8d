// What an instance has beyond a cost for each arc.
//
// Each method lists the traits that it takes, and any other trait keeps it out. So a new rule reaches a
// method only once somebody has shown that the method is sound under it.
#pragma once

#include <array>
#include <bit>
#include <initializer_list>
#include <string_view>

namespace tspcp {

enum class Trait {
  kFixedArcs,
  kFixedEdges,
  kForbiddenArcs,
  kPrecedences,
  kWindows,  // with the travel and service times that go with them
  kLateCosts,
  kBreak,
  kLoads,  // under a capacity; the order within a shipment is among the precedences
  kOptionalStops,
  kGroups,
  kMaxCost,
  kMakespan,
  kDuration,
  kPrize,
};

// For messages, in the same order.
inline constexpr std::array<std::string_view, 14> kTraitNames = {"fixed arcs",
                                                                 "fixed edges",
                                                                 "forbidden arcs",
                                                                 "precedences",
                                                                 "windows",
                                                                 "late costs",
                                                                 "a break",
                                                                 "a capacity",
                                                                 "stops that may be skipped",
                                                                 "groups",
                                                                 "a limit on the cost",
                                                                 "the objective makespan",
                                                                 "the objective duration",
                                                                 "the objective prize"};

class Traits {
 public:
  constexpr Traits() = default;
  constexpr Traits(std::initializer_list<Trait> traits) {
    for (const Trait trait : traits) add(trait);
  }

  constexpr void add(Trait trait) { bits_ |= bit(trait); }
  constexpr bool has(Trait trait) const { return (bits_ & bit(trait)) != 0; }
  constexpr bool lie_within(Traits others) const { return (bits_ & ~others.bits_) == 0; }
  // The name of the first one; there must be one.
  constexpr std::string_view first_name() const { return kTraitNames[std::countr_zero(bits_)]; }

  friend constexpr Traits operator+(Traits a, Traits b) { return from_bits(a.bits_ | b.bits_); }
  friend constexpr Traits operator-(Traits a, Traits b) { return from_bits(a.bits_ & ~b.bits_); }

 private:
  static constexpr unsigned bit(Trait trait) { return 1U << static_cast<int>(trait); }
  static constexpr Traits from_bits(unsigned bits) {
    Traits traits;
    traits.bits_ = bits;
    return traits;
  }

  unsigned bits_ = 0;
};

// Each of these only takes arcs away or demands them, so any stretch of a tour may still be reordered. Every
// other trait is a *side constraint*.
inline constexpr Traits kArcRules = {Trait::kFixedArcs, Trait::kFixedEdges, Trait::kForbiddenArcs};
// The value is still the sum of the arcs, and each of these only rules some tours out.
inline constexpr Traits kHardRules = kArcRules + Traits{Trait::kPrecedences, Trait::kWindows, Trait::kLoads};
// Every stop is still visited once, and the arcs' costs add up to no more than the value. That is all that a
// bound on arcs, a filter on the graph or a branching on arcs relies on.
inline constexpr Traits kRulesOnFullTours =
    kHardRules + Traits{Trait::kLateCosts, Trait::kBreak, Trait::kMakespan, Trait::kDuration};
// A circuit with any further trait is *selective*: its tours may leave stops out, or have a budget to keep.
inline constexpr Traits kAllTraits =
    kRulesOnFullTours + Traits{Trait::kOptionalStops, Trait::kGroups, Trait::kMaxCost, Trait::kPrize};

}  // namespace tspcp
