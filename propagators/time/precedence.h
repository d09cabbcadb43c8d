// An arc leaves no room for a third node between its ends.
//
// The arc from i to j goes if some k is known to come after i and before j (Focacci, Lodi and
// Milano, 2002, section 5). On a timed circuit it also goes if some k fits neither before the arc
// nor after it, judged by least times, which need no triangle inequality. Directed models only.
//
// A triple is looked at again only when one of its nodes has changed, and never once k is ordered
// on one side of both ends. Cubic at worst.
#pragma once

#include <vector>

#include "core/engine/propagator.h"

namespace tspcp {

class Precedence : public Propagator {
 public:
  explicit Precedence(Model& model);
  bool propagate() override;

 private:
  // A node as the last call saw it; trailed.
  struct Seen {
    int ordered = 0;  // how many nodes are known to come before or after it
    Time earliest = 0;
    Time latest = 0;
  };

  void find_changed_nodes();
  bool shuts_out_a_node(int from, int to, ConstBits suspects) const;
  bool is_impossible(int from, int to) const;

  std::vector<Seen> seen_;
  std::vector<Word> all_nodes_;
  std::vector<Word> changed_;
};

}  // namespace tspcp
