#include "relaxations/lp/cuts/order/path_cuts.h"

#include <map>

namespace tspcp {
namespace {

// A path's cut is violated while its lack (see visit()) is below 1. The margin leaves out very weak cuts.
constexpr double kMostLack = 1 - 0.02;
constexpr std::size_t kLongestPath = 33;  // each node but the last takes two of a cut's 64 sets
// The paths from one node can be exponentially many. A higher cap finds more cuts, for more time in each
// round.
constexpr int kMostStepsPerStart = 300;

class PathSeparator {
 public:
  PathSeparator(const SupportGraph& support, const RootRules& rules)
      : support_(support),
        rules_(rules),
        arcs_(rules.model->arcs()),
        on_path_(words_for(arcs_.sink() + 1)),
        banned_(on_path_) {}

  void search_from(int node) {
    steps_ = 0;
    visit(node, rules_.windows.empty() ? 0 : rules_.windows[node].open, 0);
  }

  std::vector<Cut> cuts;

 private:
  // `lack` is by how much the arcs along the path fall short of one for each step.
  void visit(int node, Time start, double lack) {
    path_.push_back(node);
    set_bit(on_path_, node);
    if (path_.size() > 1 && is_infeasible(start)) {
      add_cut();
    } else if (node != arcs_.sink() && path_.size() < kLongestPath && ++steps_ < kMostStepsPerStart) {
      for (const auto& [port, edge, x] : support_.neighbours(node)) {
        const int next = port == arcs_.sink() ? port : port - arcs_.sink();
        if (port == arcs_.twin(node) || has_bit(on_path_, next)) continue;
        double more = 1;
        for (const auto& [tail, in_edge, in_x] : support_.neighbours(port)) {
          if (tail != arcs_.twin(port) && has_bit(on_path_, tail)) more -= in_x;
        }
        if (lack + more < kMostLack) visit(next, start_after(node, start, next), lack + more);
      }
    }
    clear_bit(on_path_, node);
    path_.pop_back();
  }

  Time start_after(int node, Time start, int next) const {
    if (rules_.windows.empty()) return 0;
    const Circuit& circuit = rules_.model->circuit();
    return circuit.first_start(next, std::max(start + circuit.travel(node, next), rules_.windows[next].open));
  }

  // The last node comes too late or too early, or some other node fits neither before nor after.
  bool is_infeasible(Time start) {
    const int last = path_.back();
    if (intersects(rules_.after[last], on_path_)) return true;
    if (!rules_.windows.empty() && (start == kInfinity || start > rules_.windows[last].close)) return true;
    std::ranges::fill(banned_, 0);
    for (const int node : path_) add_bits(banned_, rules_.after[node]);
    bool stuck = false;
    for_each_bit(banned_, [&](int other) {
      if (stuck || has_bit(on_path_, other)) return;
      stuck = has_bit(rules_.before[last], other) ||
              (!rules_.windows.empty() &&
               start + rules_.model->least_time(last, other) > rules_.windows[other].close);
    });
    return stuck;
  }

  void add_cut() {
    std::map<int, std::uint64_t> sets;
    std::uint64_t earlier = 0;
    for (std::size_t k = 0; k < path_.size(); ++k) {
      if (k > 0) sets[arcs_.in_port(path_[k])] = earlier;
      if (k + 1 < path_.size()) earlier |= sets[path_[k]] = std::uint64_t{3} << (2 * k);
    }
    // The edge from the depot to its twin counts on a path that holds both.
    const int twins = path_.front() == 0 && path_.back() == arcs_.sink() ? 1 : 0;
    Cut cut{.reason = Cut::Reason::kPath, .limit = static_cast<int>(path_.size()) - 2 + twins};
    for (const auto& [port, mask] : sets) cut.members.push_back({port, {.sets = mask}});
    cuts.push_back(std::move(cut));
  }

  const SupportGraph& support_;
  const RootRules& rules_;
  const ArcDomains& arcs_;
  std::vector<int> path_;
  std::vector<Word> on_path_;
  std::vector<Word> banned_;  // the nodes that cannot come before the path
  int steps_ = 0;
};

}  // namespace

std::vector<Cut> path_cuts(const SupportGraph& support, const RootRules& rules) {
  PathSeparator separator(support, rules);
  for (int node = 0; node < rules.model->sink() && !rules.model->halted(); ++node)
    separator.search_from(node);
  return std::move(separator.cuts);
}

}  // namespace tspcp
