// The inner loops of the 1-tree, assignment and n-path bounds on dense graphs. They are written with Highway,
// and the vector width is chosen at run time. Each has a plain version in `scalar`, which says what it does
// and which the tests compare it with.
//
// Arrays are padded to a multiple of kLanes, with entries that can never win.
#pragma once

#include "core/problem/types.h"

namespace tspcp {

inline constexpr int kLanes = 8;
// Marks a missing arc or a finished vertex: whatever is added to it stays above kInfinity.
inline constexpr Cost kBlocked = 2 * kInfinity;

constexpr int padded(int size) { return (size + kLanes - 1) / kLanes * kLanes; }

enum class VectorWidth { kBaseline, kAvx2, kAvx512 };
VectorWidth widest_vectors();

// One step of Prim's algorithm, or of the search for an augmenting path of the assignment.
struct Scan {
  const Cost* row;
  const Cost* offsets;  // kBlocked for finished vertices
  Cost* keys;           // kInfinity for finished and unreached vertices
  Cost* parents;
  int size;
};

// The two cheapest ways to reach each node of a layer, through different predecessors.
struct Layer {
  Cost* best;
  Cost* second;
  Cost* parents;  // of the best
  Cost* second_parents;
  int size;
};

// Lowers each key to base + row + offset, with `from` as its parent. Returns the first vertex of
// least key.
int scan_row(const Scan& scan, Cost base, int from);

// Extends the paths that end at `from` along its row. The node `came_from` is reached by the second
// best path, which keeps it from being entered again at once.
void extend_layer(const Layer& layer, const Cost* row, int from, Cost best, Cost second, int came_from);

namespace scalar {
int scan_row(const Scan& scan, Cost base, int from);
void extend_layer(const Layer& layer, const Cost* row, int from, Cost best, Cost second, int came_from);
}  // namespace scalar

// Offers one path to one node of a layer.
inline void reach(const Layer& layer, int node, Cost value, int from) {
  if (value < layer.best[node]) {
    layer.second[node] = layer.best[node];
    layer.second_parents[node] = layer.parents[node];
    layer.best[node] = value;
    layer.parents[node] = from;
  } else if (value < layer.second[node]) {
    layer.second[node] = value;
    layer.second_parents[node] = from;
  }
}

}  // namespace tspcp
