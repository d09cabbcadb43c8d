// A share of one instance's search space, made by `tspcp split`.
//
// Arcs are numbered as in the Circuit (core/problem/circuit.h). Together, the regions of all parts
// of a split hold every tour that is better than `tour`, each exactly once.
#pragma once

#include <memory>
#include <vector>

#include "core/problem/types.h"

namespace tspcp {

namespace layered {
struct Row;
}
namespace proof {
class Case;
}

// What a propagator leaves at a search node to help itself at the nodes below. Never needed, never stored.
struct Hint {
  virtual ~Hint() = default;
};

// How often a tour crosses the boundary of a set of ports (core/engine/arc_domains.h): twice, or more.
struct Crossing : Hint {
  std::vector<int> ports;  // sorted
  bool twice = false;
};

// The tours that take every arc of `used` and none of `avoided`, and cross as the crossings say. Parts
// have no crossings. In a selective circuit, an arc from a node to itself is used if the node is skipped.
struct Region {
  std::vector<Arc> used;
  std::vector<Arc> avoided;
  Cost lower_bound = -kInfinity;
  std::vector<std::shared_ptr<const Crossing>> crossings;
  // These three are for the tree on a layered graph (relaxations/layered/), and are not in parts either.
  std::vector<int> barred;  // options
  std::vector<std::shared_ptr<const layered::Row>> assumed;
  int depth = 0;
  std::shared_ptr<const Hint> hint;
  proof::Case* proof = nullptr;  // takes its steps, if a certificate is wanted
};

struct Part {
  bool directed = false;        // if not, an arc stands for its edge
  std::vector<Arc> arcs;        // the only arcs that a better tour can use
  std::vector<Region> regions;  // may be empty: the split left nothing to search here
  Tour tour;                    // the best tour known, numbered as in the Instance; may be empty
  // Valid inequalities that give the LP bound a head start; see relaxations/lp/cuts/cut.h.
  std::vector<std::vector<std::int64_t>> cuts;
};

}  // namespace tspcp
