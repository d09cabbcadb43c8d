// What a branching may ask of a relaxation, about the node that was last propagated.
#pragma once

#include <array>
#include <span>
#include <vector>

#include "core/problem/part.h"

namespace tspcp {

// From a relaxation whose solution is a set of arcs.
class Guide {
 public:
  virtual ~Guide() = default;

  struct Regret {
    int arc;
    bool chosen;  // the relaxation's solution uses it
    Cost amount;  // by how much the bound would rise if that were otherwise, in the guide's own unit
  };
  // One entry for each open arc.
  virtual std::span<const Regret> regrets() = 0;
};

// From a relaxation with a fractional solution.
class Prober {
 public:
  virtual ~Prober() = default;

  struct Probe {
    int arc;
    double value;
    double gain_without = 0;  // estimated rise of the bound
    double gain_with = 0;
    double length = 0;  // the cost of the arc, or the mean cost of those that cross the set
    // For a set, `arc` is kNoArc, and the value is 0 for two crossings and 1 for four. These are the two
    // sides.
    std::array<std::shared_ptr<const Crossing>, 2> sides;
    std::uint64_t hash = 0;
    bool tried = false;    // the gains are filled in
    int closed_sides = 0;  // that seem to hold no better tour; the search still has to prove it

    std::uint64_t key() const { return arc >= 0 ? arc : hash; }
  };
  // The open arcs with a positive value.
  virtual std::vector<Probe> support() const = 0;
  virtual std::vector<Probe> sets() { return {}; }
  // Fills in the gains, by trying each side for a few steps. It may leave some untried.
  virtual void probe(std::span<Probe> probes) = 0;

  // The state at this node, and the way back to it before a child is propagated, in any thread's model.
  virtual std::shared_ptr<const Hint> hint() { return nullptr; }
  virtual void resume(const std::shared_ptr<const Hint>& /*hint*/) {}
};

}  // namespace tspcp
