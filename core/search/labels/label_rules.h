// A model and a completion, laid out for one sweep of the labelling search. Its threads share them.
#pragma once

#include <vector>

#include "core/search/labels/completion.h"
#include "core/search/labels/one_way.h"

namespace tspcp {

struct LabelRules {
  LabelRules(const Model& source, const Completion& bounds, bool forward);

  struct Step {
    int to;
    Time travel;
    Cost cost;
    Cost price;
  };
  struct Deadline {
    int node;
    Time closes;
    Time least_travel;  // of an arc into it
    Time farthest;      // the largest least time to it from a node that may come before it
  };

  // The charges that the completion's constant already holds for the node that a leg pays for.
  Cost prepaid(const Leg& leg) const {
    return completion.prepaid.empty() ? 0 : completion.prepaid[way.forward() ? leg.to : leg.from];
  }

  const Model& model;
  const Completion& completion;
  OneWay way;
  Cost limit;                              // on the bound of a label
  Time departure;                          // the first from the walk's source
  Cost most_surcharge;                     // that one visit adds to a bound
  std::vector<std::vector<Step>> steps;    // by node, least price first
  std::vector<Deadline> deadlines;         // soonest first
  std::vector<std::vector<int>> partners;  // by node: across fixed edges
};

// The rank of the walk from one end that has taken no step yet. With a lookahead it differs between the two
// ends, since each asks another of its tables.
Cost first_rank(const Model& model, const Completion& completion, bool forward);

}  // namespace tspcp
