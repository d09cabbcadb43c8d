// A tour of a selective circuit while local search changes it.
//
// A plan is always in time and within the capacity. It may have *flaws*, which count more than any value: a
// required cluster that it misses, a missing arc, a fixed edge that it does not take, or too high a cost.
#pragma once

#include <span>
#include <vector>

#include "core/heuristics/rebuilder.h"
#include "core/problem/halt.h"

namespace tspcp {

class Plan {
 public:
  // What is visited or skipped as one: a cluster, or the nodes that shipments tie together.
  struct Job {
    std::vector<int> clusters;
    bool required = false;
    double penalty = 0;
  };
  struct Score {
    double flaws = 0;
    double value = 0;
    double energy = 0;  // the value, and a little for its length where that does not count otherwise
  };

  // Throws Halted. After a later halt, it may leave a walk unfinished.
  Plan(const Circuit& circuit, Random& random, const Halt& halt);

  const std::vector<Job>& jobs() const { return jobs_; }
  // -1 for a node that no tour visits.
  int job_of(int node) const { return job_of_[node]; }
  bool is_whole(int job) const;
  std::span<const int> near(int node) const { return near_[node]; }       // nearest first
  bool has_choice() const { return required_jobs_ < std::ssize(jobs_); }  // Some job may be skipped.
  // About the length of an arc of a good tour.
  double typical_leg() const { return typical_leg_; }

  // A *walk* lists the nodes with home at both ends.
  std::span<const int> walk() const { return tour_.order(); }
  std::vector<int> walk_of(const Tour& tour) const;
  Tour tour() const;
  Score score();

  // Takes a walk without strings of up to `most` nodes round the first few of `centres`, and without the rest
  // of any job that may be skipped. Returns the nodes that are gone.
  std::span<const int> ruin(std::span<const int> walk, std::span<const int> centres, int most);
  // Takes the nodes in this order, as far as they fit.
  void follow(std::span<const int> order);

  // What the job's first cluster would add to the length; kInfinity if it fits nowhere.
  Cost detour_for(int job);
  // Inserts what the job lacks. One that may be skipped is inserted wholly or not at all, and with
  // `if_it_pays` only if that lowers the energy at once.
  void insert(int job, bool if_it_pays = false);
  // Improves the walk round the nodes that were inserted since the ruin, drops those that do not pay, and
  // then drops any others until the cost is within its limit.
  void settle();

  std::int64_t ticks() const { return ticks_ + tour_.ticks(); }

 private:
  void list_jobs();
  void choose_rate();
  // If not, a visit only takes room from others.
  bool visits_cost() const { return circuit_.goal().counts_arcs || circuit_.max_cost() < kInfinity; }
  int visited_in(int cluster) const;
  std::pair<PartialTour::Insertion, int> cheapest_in(int cluster);
  void drop(int job);
  bool may_drop(int place) const;
  double distance() const;
  bool try_two_opt(int node);
  bool try_other_members(int node);
  void descend();
  void drop_unpaid();
  void keep_to_max_cost();

  const Circuit& circuit_;
  const Choices& choices_;
  const Halt& halt_;
  Random& random_;
  Precedences precedences_;
  PartialTour::Measure measure_;
  Rebuilder rebuilder_;
  PartialTour& tour_;
  bool has_only_arc_rules_;
  std::vector<std::vector<int>> near_;
  std::vector<Job> jobs_;
  std::vector<int> job_of_;
  std::ptrdiff_t required_jobs_ = 0;
  double typical_leg_ = 1;
  double rate_ = 1;  // what a unit of length adds to the energy
  std::vector<int> gone_;
  std::vector<int> inserted_;
  std::vector<int> queue_;
  std::int64_t ticks_ = 0;
};

}  // namespace tspcp
