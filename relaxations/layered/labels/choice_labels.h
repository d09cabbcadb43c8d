// Dynamic programming over (visited set, last node) for a selective circuit, under all its rules.
//
// A label adds up the waste of its hops and the excess of its options (program/layered_prices.h), and goes
// once that fills the gap. A layer that is too wide keeps the labels of least waste, and the least that it
// drops is the bound of the sweep.
#pragma once

#include "core/problem/incumbent.h"
#include "relaxations/layered/program/layered_prices.h"

namespace tspcp::layered {

struct Swept {
  Cost bound = -kInfinity;  // kInfinity if no label was dropped; -kInfinity after a halt
  double real_bound = 0;    // the same before it was rounded up
  std::int64_t labels = 0;
  std::int64_t ticks = 0;
};

// About what a sweep takes for each label of its width.
double bytes_per_label(const Circuit& circuit);

// Offers the incumbent the tours of the domains that it completes. Those may have narrowed since they were
// priced.
Swept sweep_choices(const Domains& domains, const Prices& prices, std::size_t width, Incumbent& incumbent,
                    const Halt& halt);

}  // namespace tspcp::layered
