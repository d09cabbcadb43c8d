// A population of tours that improve each other by edge assembly (after Nagata and Kobayashi, 2013).
//
// The founders are Lin-Kernighan tours from random starts. In each generation every member is a mother
// once, and gives way to the child that gains most for the variety that it takes from the population. When
// children no longer improve, the population is founded again, larger. Before that, the best tour known,
// from whatever source, joins it for the last generations, so that the gains of all courses add up.
//
// Any number of threads may work on one population.
#pragma once

#include <atomic>
#include <memory>
#include <mutex>
#include <vector>

#include "core/heuristics/crossover/edge_assembly.h"
#include "core/heuristics/crossover/edge_counts.h"
#include "core/problem/incumbent.h"
#include "core/problem/work.h"

namespace tspcp {

class Population {
 public:
  // A LinkedTour's two slots and rank for one port, rounded up.
  static constexpr double kBytesPerPortAndMember = 30;

  Population(PortCosts costs, int most_members, Incumbent& incumbent);

  // Names the arcs to try from now on, as for Candidates. Must be called before evolve().
  void guide(std::span<const RankedArc> arcs, std::span<const RankedArc> extra, const Halt& halt);

  // Founds and breeds until the population has run its course.
  void evolve(Random& random, const Halt& halt);
  // Some thread is in evolve().
  bool is_evolving() const { return breeders_ > 0; }
  // A guess at the work of one course.
  Work work_of_course() const;
  // How many of the last courses in a row have not improved on the best tour.
  int courses_in_vain() const;

 private:
  using Member = std::shared_ptr<const LinkedTour>;

  struct Guidance {
    std::vector<RankedArc> founding_arcs;
    Candidates for_search;
    Candidates for_joining;
  };

  Member found(const Guidance& guidance, Random& random, const Halt& halt) const;
  void admit(const Member& member);
  void breed(std::unique_lock<std::mutex>& lock, EdgeAssembly& assembly, Random& random);
  void offer(const LinkedTour& member);
  void adopt_best_known();
  void begin_generation(Random& random);
  void start_afresh();

  const PortCosts costs_;
  const int most_members_;
  Incumbent& incumbent_;
  std::atomic<int> breeders_ = 0;

  mutable std::mutex mutex_;  // guards all below
  std::shared_ptr<const Guidance> guidance_;
  std::size_t wanted_members_;
  std::vector<Member> members_;
  EdgeCounts counts_;
  std::size_t next_mother_ = 0;
  EdgeAssembly::Reach reach_ = EdgeAssembly::Reach::kLocal;
  int births_ = 0;  // in this generation
  int barren_generations_ = 0;
  Cost least_cost_ = kInfinity;
  Cost cutoff_seen_ = kInfinity;
  int courses_ = 0;
  int last_fruitful_course_ = -1;
};

}  // namespace tspcp
