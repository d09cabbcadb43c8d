// Branch and bound on one model. Several of these, each on its own model, share a Frontier.
//
// A worker searches its region depth first. Now and then it hands back what is open and moves to
// the region of least bound, which raises the lower bound during a long run.
#pragma once

#include <functional>
#include <vector>

#include "core/engine/engine.h"
#include "core/search/machine/limits.h"
#include "core/search/tree/advice.h"
#include "core/search/tree/branching.h"
#include "core/search/tree/frontier.h"

namespace tspcp {

class TreeSearch {
 public:
  struct Options {
    int worker = 0;
    std::int64_t patience = 0;  // nodes to spend on a region before moving on, at the next leaf
    double patience_growth = 1;
    bool dive = true;  // if not, every node is handed back at once
    // Asked before each node. On false, all workers hand back what is open and end.
    std::function<bool()> may_go_on;
    Prober* warm = nullptr;  // starts each node from its parent's hint
  };

  TreeSearch(Model& model, Engine& engine, Branching& branching, Frontier& frontier, Counters& counters,
             Options options)
      : model_(model),
        engine_(engine),
        branching_(branching),
        frontier_(frontier),
        counters_(counters),
        options_(std::move(options)) {}

  // Leaves the model at its root.
  void run();

 private:
  // A step on the path to the current node. The first step is the whole region.
  struct Step {
    Region taken;
    std::optional<Region> untried;
  };

  bool search(const Region& region);
  bool enter(const Region& decisions);
  bool backtrack();
  void give_away(std::size_t step);
  void give_away_all();
  std::size_t first_untried() const;
  void report_bound();

  Model& model_;
  Engine& engine_;
  Branching& branching_;
  Frontier& frontier_;
  Counters& counters_;
  Options options_;
  std::vector<Step> path_;
  Cost reported_ = -kInfinity;
};

}  // namespace tspcp
