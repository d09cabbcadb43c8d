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
    // For a set of ports, `arc` is kNoArc, and `value` is 0 if the solution crosses its boundary twice and 1
    // if four times. `sides` are then the two branches: exactly twice, and more often.
    std::array<std::shared_ptr<const Crossing>, 2> sides;
    std::uint64_t hash = 0;
    bool tried = false;    // the gains are filled in
    int closed_sides = 0;  // how many sides seem to hold no better tour; the search has yet to prove it

    std::uint64_t key() const { return arc >= 0 ? arc : hash; }
  };
  // The open arcs with a positive value.
  virtual std::vector<Probe> support() const = 0;
  virtual std::vector<Probe> sets() { return {}; }
  // Fills in the gains, by trying each side for a few steps. It may leave some untried.
  virtual void probe(std::span<Probe> probes) = 0;

  // hint() saves the relaxation's state at this node. resume() restores it before a child is propagated, in
  // any thread's model.
  virtual std::shared_ptr<const Hint> hint() { return nullptr; }
  virtual void resume(const std::shared_ptr<const Hint>& /*hint*/) {}
};

}  // namespace tspcp
