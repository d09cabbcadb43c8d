#include "core/graph/max_flow.h"

namespace tspcp {

void MaxFlow::reset(int nodes) {
  halves_.clear();
  touched_.clear();
  first_.assign(nodes, -1);
  came_by_.resize(nodes);
  mark_.assign(nodes, 0);
  search_ = 0;
}

void MaxFlow::add_edge(int from, int to, double capacity, double back) {
  const int half = static_cast<int>(halves_.size());
  halves_.push_back({to, first_[from], capacity, capacity});
  halves_.push_back({from, first_[to], back, back});
  first_[from] = half;
  first_[to] = half + 1;
}

bool MaxFlow::find_path(int source, int sink, ConstBits closed) {
  constexpr double kNothing = 1e-9;
  mark_[source] = ++search_;
  reached_.assign(1, source);
  for (std::size_t k = 0; k < reached_.size(); ++k) {
    for (int half = first_[reached_[k]]; half >= 0; half = halves_[half].next) {
      ++ticks_;
      const int to = halves_[half].to;
      if (mark_[to] == search_ || halves_[half].left <= kNothing || (!closed.empty() && has_bit(closed, to)))
        continue;
      mark_[to] = search_;
      came_by_[to] = half;
      if (to == sink) return true;
      reached_.push_back(to);
    }
  }
  return false;
}

double MaxFlow::solve(int source, int sink, double enough, ConstBits closed) {
  for (const int half : touched_) {
    for (const int side : {half, half ^ 1}) halves_[side].left = halves_[side].capacity;
  }
  touched_.clear();
  double flow = 0;
  while (flow < enough && find_path(source, sink, closed)) {
    double more = std::numeric_limits<double>::infinity();
    for (int node = sink; node != source; node = halves_[came_by_[node] ^ 1].to)
      more = std::min(more, halves_[came_by_[node]].left);
    for (int node = sink; node != source; node = halves_[came_by_[node] ^ 1].to) {
      halves_[came_by_[node]].left -= more;
      halves_[came_by_[node] ^ 1].left += more;
      touched_.push_back(came_by_[node]);
    }
    flow += more;
  }
  return flow;
}

}  // namespace tspcp
