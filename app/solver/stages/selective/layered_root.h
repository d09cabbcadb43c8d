// A selective circuit's branch and cut, which several stages share. It is built on first use.
#pragma once

#include <optional>

#include "app/solver/methods/methods.h"
#include "app/solver/methods/planner.h"
#include "relaxations/layered/tree/layered_search.h"
#include "relaxations/path/prize_walks.h"

namespace tspcp {

// The tours of a selective circuit that are to be searched.
struct Scope {
  std::function<bool(Arc)> allows = [](Arc) { return true; };  // The head may be the sink.
  Region region;
};

class LayeredRoot {
 public:
  LayeredRoot(const Context& context, const Methods& methods, Planner& planner, Scope scope = {});

  // Whether the graph would fit in memory.
  bool fits() const;
  // From now on, leaves out what these walks rule out.
  void heed(const PrizeWalks& walks) { walks_ = &walks; }
  // Null until the first call of run().
  layered::LayeredSearch* search() { return search_ ? &*search_ : nullptr; }
  bool is_cut() const { return search_ && !search_->can_cut(); }
  // It has prices, and none that are much better are expected.
  bool is_ready() const { return search_ && !search_->is_young() && search_->tree().is_priced(); }

  // Cuts, and branches if it may, for about so much work. Returns how much that was. Throws Halted.
  Work run(Work work, bool branches);

 private:
  void check_known_tour() const;

  const Context& context_;
  Planner& planner_;
  layered::LayeredSearch::Options options_;
  const PrizeWalks* walks_ = nullptr;
  std::optional<layered::LayeredSearch> search_;
};

}  // namespace tspcp
