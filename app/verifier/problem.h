// The instance in the terms of a proof: nodes, arcs, travel and clusters.
#pragma once

#include "app/verifier/tour.h"

namespace tspcp::verifier {

// The depot is node 0. Here the end has a number of its own, which is n, though a certificate calls it 0.
struct Problem {
  // `stops` has the stop of each node from 1 on. It fails unless that is each stop but the depot once.
  Problem(const Instance& instance, bool directed, const List<int>& stops);

  const Instance& instance;
  const bool directed;
  const int n;
  const bool timed;  // Unless a tour can be late, all travel and all starts are 0.
  bool full = true;
  bool ordered = false;
  Time departure = 0;

  List<int> node_of;                      // by stop
  List<int> stop_of;                      // by node and for the end; kAnyNode for a dummy
  List<std::span<const Window>> windows;  // likewise
  List<int> cluster_of;                   // likewise; the end belongs to the depot's, which is 0
  List<List<int>> clusters;               // the nodes of each
  List<std::optional<Cost>> skip_costs;   // by cluster; empty if it cannot be skipped

  int end() const { return n; }
  int as_head(int node) const { return node == 0 ? end() : node; }
  // On an open path of two stops or more
  bool may_come_first(int stop) const {
    return instance.start == kAnyNode ? stop != instance.end : stop == instance.start;
  }
  bool may_come_last(int stop) const {
    return instance.end == kAnyNode ? stop != instance.start : stop == instance.end;
  }
  // This is kInfinity if there is no such arc.
  Cost cost(int tail, int head) const;
  // This is only for arcs of the directed graph.
  Time travel(int tail, int head) const { return timed ? travel_[tail * (n + 1) + head] : 0; }

 private:
  void form_clusters();
  void work_out_travel();

  List<Bits> forbidden_;  // the stops that may not follow each stop; empty if nothing is forbidden
  List<Time> travel_;
};

}  // namespace tspcp::verifier
