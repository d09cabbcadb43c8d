// Ruin and recreate: takes a few strings of neighbouring nodes out of a tour, and puts each back where it
// costs least (after Christiaens and Vanden Berghe, 2020). Unlike a swap of segments, that can move a node
// far along the tour, together with the node that must precede or follow it.
#pragma once

#include <span>
#include <vector>

#include "core/heuristics/partial_tour.h"

namespace tspcp {

class Rebuilder {
 public:
  Rebuilder(const Circuit& circuit, const Precedences& precedences, PartialTour::Measure measure,
            Random& random)
      : circuit_(circuit),
        precedences_(precedences),
        random_(random),
        tour_(circuit, precedences, measure, random),
        is_out_(circuit.size() + 1) {}

  // Beyond so many nodes, cheapest insertion seldom finds its way back to a tour as good as the one that it
  // left.
  static constexpr int kMostTakenOut = 45;

  // Takes strings round the first few of `near` out of a walk from the depot to the sink.
  void ruin(std::span<const int> nodes, std::span<const int> near, int most = kMostTakenOut);
  // Puts them back. False as soon as one fits nowhere. The new order obeys the precedences, and is nearly
  // always on time, but the caller has to check.
  bool recreate();

  PartialTour& tour() { return tour_; }
  std::span<const int> taken_out() const { return out_; }
  std::int64_t ticks() const { return tour_.ticks(); }

 private:
  int partner_of(int node) const;
  void take_out(int node);

  const Circuit& circuit_;
  const Precedences& precedences_;
  Random& random_;
  PartialTour tour_;
  std::vector<int> out_;
  std::vector<char> is_out_;
};

}  // namespace tspcp
