#include "core/problem/proof.h"

#include <algorithm>

namespace tspcp::proof {

void Case::add(Step step) {
  const std::scoped_lock lock(proof_.mutex_);
  if (!step.narrows && step.bound <= bound_) return;
  bound_ = std::max(bound_, step.bound);
  steps_.push_back(std::move(step));
}

Case* Case::begin_search(bool directed) {
  const std::scoped_lock lock(proof_.mutex_);
  return &proof_.cases_.emplace_back(proof_, directed, nullptr);
}

Case* Case::make_side() {
  const std::scoped_lock lock(proof_.mutex_);
  return &proof_.cases_.emplace_back(proof_, directed_, top_);
}

void Case::split(Decision decision, std::array<const Case*, 2> sides) {
  decision_ = std::make_unique<Decision>(std::move(decision));
  sides_ = sides;
}

void Case::split(Region& first, Region& second, int level) {
  first.proof = make_side();
  second.proof = make_side();
  split(Branching{{first, second}, level}, {first.proof, second.proof});
}

}  // namespace tspcp::proof
