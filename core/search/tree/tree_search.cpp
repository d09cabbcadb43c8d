#include "core/search/tree/tree_search.h"

namespace tspcp {
namespace {

void narrow(Region& region, const Region& more) {
  region.used.insert(region.used.end(), more.used.begin(), more.used.end());
  region.avoided.insert(region.avoided.end(), more.avoided.begin(), more.avoided.end());
  region.lower_bound = std::max(region.lower_bound, more.lower_bound);
  region.crossings.insert(region.crossings.end(), more.crossings.begin(), more.crossings.end());
  region.hint = more.hint;
  region.proof = more.proof;
}

}  // namespace

void TreeSearch::run() {
  while (const std::optional<Region> region = frontier_.take(options_.worker)) {
    // A better tour may have been found since the root was last filtered.
    if (!engine_.propagate()) {
      model_.incumbent().raise_lower_bound(kInfinity);
      frontier_.close();
      continue;
    }
    if (!search(*region)) frontier_.close();
    while (model_.depth() > 0) model_.pop();
  }
}

// True if the node is still open.
bool TreeSearch::enter(const Region& decisions) {
  const ArcDomains& arcs = model_.arcs();
  model_.push();
  model_.prove_node_in(decisions.proof);
  if (options_.warm != nullptr) options_.warm->resume(decisions.hint);
  for (const auto& crossing : decisions.crossings) model_.assume(crossing);
  const auto use = [&](Arc ends) {
    const int arc = arcs.find(ends.from, ends.to);
    return arc != kNoArc && model_.enforce(arc);
  };
  const auto avoid = [&](Arc ends) {
    const int arc = arcs.find(ends.from, ends.to);
    return arc == kNoArc || model_.remove(arc);
  };
  const bool alive = model_.raise_lower_bound(decisions.lower_bound) &&
                     std::ranges::all_of(decisions.used, use) &&
                     std::ranges::all_of(decisions.avoided, avoid) && engine_.propagate();
  ++counters_.nodes;
  if (!alive) {
    ++counters_.fails;
  } else if (arcs.is_complete()) {
    model_.offer(arcs.fixed());
  }
  return alive && !arcs.is_complete();
}

// Undoes the path up to the deepest untried side, and makes that the last step. False if there is none.
bool TreeSearch::backtrack() {
  for (; !path_.empty(); path_.pop_back()) {
    model_.pop();
    Step& step = path_.back();
    if (step.untried && step.untried->lower_bound <= model_.cutoff()) {
      step.taken = *std::exchange(step.untried, std::nullopt);
      return true;
    }
  }
  return false;
}

std::size_t TreeSearch::first_untried() const {
  return std::ranges::find_if(path_, [](const Step& step) { return step.untried.has_value(); }) -
         path_.begin();
}

void TreeSearch::give_away(std::size_t step) {
  Region piece;
  for (std::size_t k = 0; k < step; ++k) narrow(piece, path_[k].taken);
  narrow(piece, *std::exchange(path_[step].untried, std::nullopt));
  frontier_.give(std::move(piece));
}

// Hands all that is left of the region back to the frontier. The path's last step must not have been entered.
void TreeSearch::give_away_all() {
  Region piece;
  for (std::size_t step = 0; step < path_.size(); ++step) {
    if (path_[step].untried) give_away(step);
    narrow(piece, path_[step].taken);
  }
  frontier_.give(std::move(piece));
}

// Bounds rise along the path, so the shallowest open side has the least.
void TreeSearch::report_bound() {
  const Cost bound = path_[std::min(first_untried(), path_.size() - 1)].taken.lower_bound;
  if (bound != std::exchange(reported_, bound)) frontier_.report(options_.worker, bound);
}

// False if the whole search has to end.
bool TreeSearch::search(const Region& region) {
  path_.assign(1, {region, std::nullopt});
  reported_ = -kInfinity;
  for (std::int64_t nodes = 1;; ++nodes) {
    if (model_.halted() || !options_.may_go_on()) break;
    const bool open = enter(path_.back().taken);
    if (open && model_.halted()) {
      path_.back().taken.lower_bound = model_.lower_bound();
      break;
    }
    if (open && model_.lower_bound() <= model_.cutoff()) {
      Split split = branching_.choose();
      if (model_.proof() != nullptr) model_.proof()->split(split.first, split.second);
      split.first.lower_bound = split.second.lower_bound = model_.lower_bound();
      if (options_.warm != nullptr) split.first.hint = split.second.hint = options_.warm->hint();
      path_.push_back({std::move(split.first), std::move(split.second)});
    } else if (!backtrack()) {
      return true;
    }
    const bool bored = !open && nodes >= options_.patience &&
                       path_.back().taken.lower_bound > model_.incumbent().lower_bound();
    if (bored || !options_.dive) {
      options_.patience =
          static_cast<std::int64_t>(static_cast<double>(options_.patience) * options_.patience_growth);
      give_away_all();
      return true;
    }
    if (frontier_.hungry() && first_untried() < path_.size()) give_away(first_untried());
    report_bound();
  }
  give_away_all();
  return false;
}

}  // namespace tspcp
