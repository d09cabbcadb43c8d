// Branch and cut on ever finer phases.
//
// A *level* is a layered graph with its own branch and cut. Once the root of the finest level is cut, a finer
// one starts from the hops and the rows that it has left. That may close much of the gap, or only make each
// node dearer. So the tree stays on a coarser level until a finer root is well ahead of it, and gets more of
// the work with each one that is not.
#pragma once

#include <memory>

#include "relaxations/layered/tree/branch_and_cut.h"

namespace tspcp::layered {

class LayeredSearch {
 public:
  struct Options {
    BranchAndCut::Options tree;
    std::vector<Window> spans;                                   // as for uncut_layout()
    std::function<bool(Arc)> allows = [](Arc) { return true; };  // Its head may be the sink.
    Region region;                                               // of a part; it names only nodes and arcs
    double most_hops = 0;                                        // of a finer level
    bool refines = true;
  };

  // About the most hops that the first level can have.
  static double first_hops(const Circuit& circuit);

  // Throws Halted, as do the next two.
  LayeredSearch(const Circuit& circuit, Incumbent& incumbent, const Halt& halt, Counters& counters,
                Options options);

  // Each works for about so long, and raises the incumbent's bound. The first only cuts roots, for as long as
  // finer ones gain.
  void cut(Work work);
  void advance(Work work);
  bool can_cut() const;

  // The level on which the tree runs.
  BranchAndCut& tree() { return current_->search; }
  const BranchAndCut& tree() const { return current_->search; }
  // What the finest root that is cut has left. Every wanted tour of three nodes or more keeps to it.
  const Domains& domains() const { return finest_->search.root().domains; }
  Cost root_bound() const {
    return std::max(finest_->search.root().lower_bound, current_->search.root().lower_bound);
  }
  // The root of the tree is not yet cut, or a finer one is likely to take its place.
  bool is_young() const {
    return !tree().root().is_cut || (!finest_->search.root().is_cut && vain_levels_ == 0);
  }
  // Takes note that no wanted tour takes these arcs, whose heads may be the sink.
  void remove_if(const std::function<bool(Arc)>& is_ruled_out);

  // Rises towards the cutoff as the search goes on. In the tree, it is the mean bound of the leaves.
  double progress() const;
  Work work() const;

 private:
  struct Level {
    Level(const LayeredSearch& owner, Layout own_layout);
    double gap(const Incumbent& incumbent) const;

    Layout layout;
    Graph graph;
    BranchAndCut search;
  };

  bool refine(double least_share);
  bool finest_is_ahead() const;
  void judge_finest();
  void cut_finest(Work work);

  const Circuit& circuit_;
  Incumbent& incumbent_;
  const Halt& halt_;
  Counters& counters_;
  Options options_;
  Random random_;
  std::shared_ptr<Level> current_;
  std::shared_ptr<Level> finest_;  // may be the same
  bool can_refine_ = true;
  int vain_levels_ = 0;  // in a row, that were not well ahead
  Work root_work_ = 0;
  Work tree_work_ = 0;
  Work owed_to_tree_ = 0;
};

}  // namespace tspcp::layered
