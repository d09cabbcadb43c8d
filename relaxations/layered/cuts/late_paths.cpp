#include "relaxations/layered/cuts/late_paths.h"

#include <algorithm>

#include "core/problem/schedule/timeline.h"

namespace tspcp::layered {
namespace {

// A path has to be violated by this much. With less, there are very many, and each cuts off next to nothing.
constexpr double kLeastPathViolation = 0.1;
// The search from one copy gives up after so many steps.
constexpr int kMostSteps = 300;

class PathSearch {
 public:
  PathSearch(const Graph& graph, const Solution& solution, Cost cutoff)
      : graph_(graph),
        line_(graph.circuit()),
        deadline_(graph.circuit().goal().cutoff_is_deadline() ? std::min(cutoff, kMaxValue) : kInfinity - 1),
        next_(graph.circuit().size()),
        visits_(next_.size()),
        on_path_(next_.size()) {
    for (const auto [hop, x] : solution.hops) {
      const Arc arc = graph.arc_of(hop);
      next_[arc.from].push_back({graph.hop(hop).from, arc.to, x});
      visits_[arc.from] += x;
    }
  }

  // The most violated path from a copy, or from a later copy of its node.
  std::optional<Row> from(int copy) {
    const Copy& first = graph_.copy(copy);
    first_copy_ = copy;
    steps_ = 0;
    best_.clear();
    most_ = kLeastPathViolation;
    const Starts starts = copy == 0 ? line_.first_starts() : Starts{.rested = first.starts.open};
    extend(first.node, starts, visits_[first.node]);
    if (best_.empty()) return std::nullopt;
    Row row{.reason = Row::Reason::kLatePath, .witness = {best_.begin() + 1, best_.end()}};
    std::vector<int> tails(graph_.copies_of(first.node).begin(), graph_.copies_of(first.node).end());
    std::erase_if(tails, [this](int other) { return !is_first(other); });
    for (std::size_t k = 1; k < best_.size(); ++k) {
      row.blocks.push_back({set_of(graph_, k == 1 ? tails : graph_.copies_of(best_[k - 1])),
                            set_of(graph_, graph_.copies_of(best_[k])), 1});
      if (k > 1) row.add_visits(graph_.copies_of(best_[k - 1]), -1);
    }
    return row;
  }

  int steps() const { return steps_; }

 private:
  struct Step {
    int tail;  // a copy
    int head;  // a node
    double x;
  };

  bool is_first(int copy) const {
    return graph_.copy(copy).starts.open >= graph_.copy(first_copy_).starts.open;
  }

  // `violation` is what the path would have if the next arc took all the visits of this node.
  void extend(int node, Starts starts, double violation) {
    path_.push_back(node);
    on_path_[node] = 1;
    const std::vector<Step>& steps = next_[node];
    for (auto step = steps.begin(); step != steps.end() && ++steps_ < kMostSteps; ++step) {
      if (std::ranges::find(steps, step->head, &Step::head) != step ||
          (step->head != 0 && on_path_[step->head] != 0))
        continue;
      double left = violation - visits_[node];
      for (const Step& other : steps)
        left += other.head == step->head && (path_.size() > 1 || is_first(other.tail)) ? other.x : 0;
      if (left <= most_) continue;
      const Starts next =
          line_.after(starts, line_.leg(node, step->head == 0 ? graph_.circuit().sink() : step->head));
      if (next.soonest() > deadline_) {
        most_ = left;
        best_ = path_;
        best_.push_back(step->head);
      } else if (step->head != 0) {
        extend(step->head, next, left);
      }
    }
    on_path_[node] = 0;
    path_.pop_back();
  }

  const Graph& graph_;
  Timeline line_;
  Time deadline_;
  std::vector<std::vector<Step>> next_;  // by node, as are the next two
  std::vector<double> visits_;
  std::vector<char> on_path_;
  std::vector<int> path_;
  std::vector<int> best_;
  double most_ = 0;
  int first_copy_ = 0;
  int steps_ = 0;
};

}  // namespace

std::vector<Row> late_path_rows(const Graph& graph, const Solution& solution, Cost cutoff, double& ticks) {
  PathSearch search(graph, solution, cutoff);
  std::vector<Row> rows;
  for (int copy = 0; copy < graph.copies(); ++copy) {
    if (solution.visits[copy] <= 0) continue;
    if (std::optional<Row> row = search.from(copy)) rows.push_back(std::move(*row));
    ticks += 20 * search.steps();
  }
  return rows;
}

}  // namespace tspcp::layered
