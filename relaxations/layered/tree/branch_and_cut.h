// Branch and cut on a layered graph (after Fischetti, Salazar and Toth, 1997 and 1998). It can be paused.
//
// The program only has to be a relaxation: the incumbent judges each tour, and a piece is split until its
// bound closes it or its arcs are all decided. Each thread has a program of its own. It follows the more
// promising side down to a leaf, and then takes the open region of least bound.
#pragma once

#include <functional>
#include <memory>
#include <vector>

#include "core/search/machine/limits.h"
#include "core/search/tree/frontier.h"
#include "relaxations/layered/tree/brancher.h"

namespace tspcp::layered {

class BranchAndCut {
 public:
  struct Options {
    int threads = 1;
    std::uint64_t seed = 1;
    bool branches_plainly = false;  // see Brancher
    // Asked before each node. On false, the search pauses.
    std::function<bool()> may_go_on = [] { return true; };
    // Gives each thread what its program calls after a solve.
    std::function<std::function<void(const Cutter&)>(int thread)> guide = [](int) { return nullptr; };
  };

  // The graph holds every wanted tour of three nodes or more. The caller has offered those of fewer.
  BranchAndCut(const Graph& graph, Incumbent& incumbent, const Halt& halt, Counters& counters,
               Options options);

  // Rows for the root to begin with.
  void start_from(std::span<const SharedRow> rows) { workers_[0]->cutter.program().add_rows(rows); }
  // Cuts the root for about so much work or up to so many rounds in all, and raises the incumbent's bound.
  void cut_root(Work work, std::size_t most_rounds = SIZE_MAX);
  const Piece& root() const { return root_; }
  // Others may narrow these between calls.
  Domains& root_domains() { return root_.domains; }
  // A root that is cut or has had those rounds, and is still open, has prices, unless the simplex method has
  // failed.
  bool is_priced() const { return root_is_priced_; }
  const Prices& root_prices() const { return root_prices_; }
  const Solution& root_solution() const { return root_solution_; }
  const std::vector<SharedRow>& root_rows() const { return root_rows_; }  // those that are tight
  // A better tour may have been found since the root was cut. False if that closes it.
  bool refilter_root();
  // Removes the hops of the arcs that have none in the domains of another graph.
  void remove_arcs_beyond(const Domains& others);

  // Needs a root that is cut. Searches for about so much work of each thread, and follows
  // each split down. With `most_regions`, it splits the regions of least bound instead, until so many are
  // open.
  void search(Work work, std::size_t most_regions = SIZE_MAX);
  // What is still to be searched. At first, that is one region without any decision.
  std::vector<Region>& regions() { return regions_; }
  const std::vector<Region>& regions() const { return regions_; }

  // Of the first thread.
  Work work() const { return workers_[0]->cutter.work(); }

 private:
  struct Worker {
    Worker(const BranchAndCut& search, int thread);

    Cutter cutter;
    Brancher brancher;
  };

  void dive(Worker& worker, Region region, Frontier& frontier, bool goes_down,
            const std::function<bool()>& may_go_on);

  const Graph& graph_;
  Incumbent& incumbent_;
  const Halt& halt_;
  Counters& counters_;
  Options options_;
  std::vector<std::unique_ptr<Worker>> workers_;
  Piece root_;
  Prices root_prices_;
  Solution root_solution_;
  std::vector<SharedRow> root_rows_;
  bool root_is_priced_ = false;
  std::vector<Region> regions_ = {Region{}};
};

// A layered graph holds no tour of one or two nodes. This offers them all.
void offer_smallest_tours(const Circuit& circuit, Incumbent& incumbent);

}  // namespace tspcp::layered
