// The edges that only one of two tours has fall apart into *AB-cycles*, in which the edges of the mother and
// the father take turns. Swapping them along any set of these cycles leaves each port with two edges.
#pragma once

#include <span>
#include <vector>

#include "core/graph/random.h"
#include "core/heuristics/crossover/linked_tour.h"

namespace tspcp {

class AbCycles {
 public:
  // Draws up to `most` cycles at random.
  void find(const LinkedTour& mother, const LinkedTour& father, int most, Random& random);

  int size() const { return static_cast<int>(starts_.size()) - 1; }
  // Its ports. The edge between the first two is the mother's.
  std::span<const int> operator[](int cycle) const {
    return std::span(ports_).subspan(starts_[cycle], starts_[cycle + 1] - starts_[cycle]);
  }

  // After all cycles are found: for each of the `count` longest, a set of cycles around it that leaves few
  // subtours.
  std::vector<std::vector<int>> blocks(const LinkedTour& mother, int count, Random& random) const;

 private:
  // The edges at one port that only one parent has. Both arrays are indexed by parent, the mother first.
  struct Unshared {
    std::array<std::array<int, 2>, 2> others;  // of the edges not yet walked; -1 for none
    std::array<int, 2> step;                   // at which the walk leaves by an edge of that parent; or -1
  };

  void walk_from(int start, int most, Random& random);

  std::vector<Unshared> unshared_;  // by port; set only where the parents differ
  std::vector<int> differing_;
  std::vector<int> walk_;
  std::vector<int> ports_;
  std::vector<int> starts_;
};

}  // namespace tspcp
