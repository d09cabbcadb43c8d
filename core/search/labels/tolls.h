// Lets a label pay for the slack that it has left in the cuts of a linear program.
//
// A tour costs the program's bound, plus its reduced costs, plus each cut's dual times its slack. A sum
// of reduced costs misses the last part, which soon outweighs the gap. But the visited set tells what the
// rest of the tour must still bring to a cut, or can at most; with the walk's `base` price, in which the
// cuts have no share, that gives a second lower bound on its price with the slack included.
#pragma once

#include <vector>

#include "core/search/labels/one_way.h"

namespace tspcp {

// Tails and heads are as the walk sees them: going backwards, it enters an arc at the head.
struct Toll {
  enum class Kind {
    kLastExit,  // an arc from `tails` to `heads` is due for as long as one of the tails is to be left
    kCrossing,  // `amount` such arcs are due for as long as none can have been used
    kInside,    // at most `amount` in all, of which each tail brings at most its weight
  };
  Kind kind;
  Cost dual;
  int amount;
  std::vector<Word> tails;
  std::vector<Word> heads;
  std::vector<std::pair<int, int>> weights;
};

class Tolls {
 public:
  Tolls(const OneWay& way, std::vector<Toll> tolls, std::vector<Cost> base_prices);

  Cost base_price(int arc) const { return base_prices_[arc]; }

  // What to add to the base price of a walk that has left the nodes `left`, by so many steps. For each
  // toll listed in `unless_entered`, its dual times its amount comes off if the walk's last node is a head.
  Cost due(ConstBits left, int steps, std::vector<const Toll*>& unless_entered) const;

 private:
  std::vector<Toll> tolls_;
  std::vector<Cost> base_prices_;
  // By number of steps: the tolls that the positions leave in doubt, and the sum of those that are past.
  std::vector<std::vector<int>> in_doubt_;
  std::vector<Cost> past_;
};

}  // namespace tspcp
