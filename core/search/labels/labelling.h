// Dynamic programming over (visited set, last node), with a front of time and cost for each (Dumas,
// Desrosiers, Gélinas and Solomon, 1995), pruned by completion bounds (Baldacci, Mingozzi and Roberti, 2012).
//
// Layers are cut down to a given width. While that drops labels it is a beam search, whose lower bound is
// the least that it dropped; once the width suffices it is exact.
#pragma once

#include "core/search/labels/completion.h"

namespace tspcp {

struct LabellingOptions {
  bool forward = true;
  std::size_t width = 1;
  int threads = 1;
};

struct LabellingOutcome {
  bool dropped_labels = false;
  double least_dropped_bound = 0;  // how near it came to being exact
  std::int64_t labels = 0;
  std::int64_t work = 0;
};

// Needs a directed model with positions and order, at its root. Offers the incumbent its tours and its
// bound. Backwards, the makespan is not minimised: that search finds some tour within the cutoff, or
// proves that there is none.
LabellingOutcome search_labels(const Model& model, const Completion& completion,
                               const LabellingOptions& options);

// The most memory that a search takes for each unit of width.
double bytes_per_width(const Model& model, int threads);

}  // namespace tspcp
