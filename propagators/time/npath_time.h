// The n-path relaxation on travel times (Ducomman, Cambazard and Penz, 2016, equation 18).
//
// For each node and position it finds the earliest start over the walks from the depot, and the
// latest over the walks to the sink. A walk may visit a node again, but not by going there and
// straight back. A position goes when its two times cross, and the others bound the node's start.
//
// Unlike the printed version, walks wait for windows, and each position is judged on its own: without
// the triangle inequality a later position may well have an earlier time. The time is the number
// of arcs times the positions of a node, and the memory is quadratic. Timed circuits only.
#pragma once

#include <vector>

#include "core/engine/propagator.h"

namespace tspcp {

class NpathTime : public Propagator {
 public:
  explicit NpathTime(Model& model);
  bool propagate() override;

 private:
  // The best two walks to a node at a position. Walks from the sink count
  // time backwards, as its negative, so less is better both ways; kInfinity stands for no walk.
  struct BestTwo {
    Time best = kInfinity;
    Time second = kInfinity;  // the best that comes by another neighbour
    int neighbour = -1;       // of the best

    void offer(Time time, int by);
    Time avoiding(int node) const { return node == neighbour ? second : best; }
  };

  BestTwo& from_depot(int position, int node) {
    return from_depot_[static_cast<std::size_t>(position) * width_ + node];
  }
  BestTwo& from_sink(int position, int node) { return from_sink_[position % 2 * width_ + node]; }
  Time wait_forwards(int node, Time arrival) const;
  Time wait_backwards(int node, Time arrival) const;
  BestTwo walk_forwards(int position, int node);
  BestTwo walk_backwards(int position, int node);
  bool settle_forwards(int position);
  bool settle_backwards(int position);

  int width_;
  std::vector<BestTwo> from_depot_;
  std::vector<BestTwo> from_sink_;  // the last two positions only
  std::vector<Window> starts_;      // by node, over the positions that it keeps
};

}  // namespace tspcp
