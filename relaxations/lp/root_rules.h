// The windows and precedences as they stood at the root. Cuts are kept for the whole search, so they
// may not rest on anything that a deeper node knows.
#pragma once

#include <vector>

#include "core/engine/model.h"

namespace tspcp {

struct RootRules {
  explicit RootRules(const Model& source)
      : model(&source), before(source.sink() + 1, source.sink() + 1), after(before) {
    for (int node = 0; node <= source.sink(); ++node) {
      add_bits(before[node], source.before(node));
      add_bits(after[node], source.after(node));
      if (source.circuit().timed()) windows.push_back({source.earliest(node), source.latest(node)});
    }
  }

  const Model* model;  // for its circuit, its least times and its numbering of ports
  BitMatrix before;
  BitMatrix after;
  std::vector<Window> windows;  // empty if the circuit is not timed
};

}  // namespace tspcp
