// Tells that the windows do not let a set of nodes be visited in one go, as a *block*. The tour then leaves
// the set at least twice: the 2-path cut of Kohl, Desrosiers, Madsen, Solomon and Soumis (1999).
//
// Each node takes at least the time of its quickest arc out. That bounds when the block can begin and end.
// Each other node lies before or after it; those that fit on only one side take their time there, and narrow
// the bounds.
#pragma once

#include <vector>

#include "relaxations/lp/cuts/order/root_rules.h"

namespace tspcp {

class Blocks {
 public:
  // The circuit is timed.
  explicit Blocks(const RootRules& rules);

  // The set holds neither the depot nor the sink. Linear in the nodes.
  bool must_be_split(ConstBits set);

 private:
  // The first moment at which the tour can have left all these nodes, and the last at which it can begin
  // them.
  Time earliest_end(ConstBits nodes) const;
  Time latest_begin(ConstBits nodes) const;

  const RootRules& rules_;
  std::vector<int> by_opening_;  // earliest first
  std::vector<int> by_closing_;  // latest first, by when they are left
  std::vector<Word> before_;
  std::vector<Word> after_;
};

}  // namespace tspcp
