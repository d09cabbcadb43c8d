// A circuit's layered graph with its branch and cut, which several stages share. It is built on first use.
#pragma once

#include <optional>

#include "app/solver/run/context.h"
#include "relaxations/layered/tree/branch_and_cut.h"
#include "relaxations/path/prize_walks.h"

namespace tspcp {

class LayeredRoot {
 public:
  // `options` need no threads, seed or limit.
  LayeredRoot(const Context& context, layered::BranchAndCut::Options options);

  // Whether the graph would fit in memory, and the work of building it.
  bool fits() const;
  Work work_to_build() const;

  // From now on, leaves out what these walks rule out.
  void heed(const PrizeWalks& walks) { walks_ = &walks; }
  // Throws Halted.
  layered::BranchAndCut& search();
  bool is_cut() const { return search_ && search_->root().is_cut; }
  Work work() const { return search_ ? work_to_build() + search_->work() : 0; }

  // These add to the record of the run.
  void cut(Work work);
  void branch(Work work, std::size_t most_regions = SIZE_MAX);

 private:
  double most_hops() const;
  void narrow_by_walks();
  void check_known_tour() const;

  const Context& context_;
  layered::BranchAndCut::Options options_;
  const PrizeWalks* walks_ = nullptr;
  Cost walks_bound_ = -kInfinity;  // when they last narrowed the root
  std::optional<layered::Graph> graph_;
  std::optional<layered::BranchAndCut> search_;
};

}  // namespace tspcp
