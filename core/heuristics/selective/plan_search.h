// Local search on a selective circuit: ruin and recreate under annealing (after Christiaens and Vanden
// Berghe, 2020).
//
// Each step takes strings of nodes out round one place, and inserts them again together with the skipped
// nodes nearby. Required clusters go first, and then those that bring most for their detour. So a step can
// add, drop and exchange stops, and choose another member of a group.
#pragma once

#include "core/heuristics/selective/plan.h"
#include "core/problem/incumbent.h"

namespace tspcp {

class PlanSearch {
 public:
  // Throws Halted.
  PlanSearch(const Circuit& circuit, std::uint64_t seed, const Halt& halt);

  // Each of these anneals for so many ticks (core/problem/work.h), and offers each better tour. The first
  // starts from the best tour or afresh, in turn. The second keeps near to the given order of some nodes.
  void improve(Incumbent& incumbent, std::int64_t ticks, const Halt& halt);
  void improve_from(std::span<const int> order, Incumbent& incumbent, std::int64_t ticks, const Halt& halt);

  std::int64_t ticks() const { return ticks_ + plan_.ticks(); }

 private:
  struct Candidate {
    double urgency;  // negative if it fits nowhere
    int job;
  };

  bool happens(double share) { return random_.fraction() < share; }
  int any_visited() { return walk_[random_.below(walk_.size() - 1)]; }
  void start_afresh();
  void anneal(Incumbent& incumbent, double heat, std::int64_t ticks, const Halt& halt);
  void step();
  std::span<const int> ruin_around(int centre);
  void list_candidates(int centre, std::span<const int> gone);
  void rank_candidates();
  void consider(int node);
  void consider_around(int centre, int count);

  const Circuit& circuit_;
  Random random_;
  Plan plan_;
  std::vector<int> walk_;  // that the search stands at
  std::vector<char> on_walk_;
  std::vector<int> centres_;
  std::vector<Candidate> candidates_;
  std::vector<char> is_candidate_;
  bool has_flaws_ = false;
  std::size_t calls_ = 0;
  std::int64_t ticks_ = 0;
};

}  // namespace tspcp
