// A solution of the linear program on a layered graph.
#pragma once

#include <vector>

#include "relaxations/layered/graph/layered_graph.h"

namespace tspcp::layered {

struct Solution {
  struct Used {
    int hop;
    double x;
  };
  std::vector<Used> hops;      // those with a positive value
  std::vector<double> visits;  // y, by copy
  double waiting = 0;          // see cuts/row.h
};

}  // namespace tspcp::layered
