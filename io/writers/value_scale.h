// How the values of an objective are shown to people. Under prize, the value is the prize that is missed, but
// people are told what is collected. A lower bound then becomes the most that can be collected.
#pragma once

#include <algorithm>
#include <optional>
#include <string>

#include "core/problem/checker.h"
#include "io/writers/text.h"

namespace tspcp {

struct ValueScale {
  Objective objective = Objective::kCost;
  int decimals = 0;
  Cost total_prize = 0;  // of all stops; 0 under another objective

  bool is_prize() const { return objective == Objective::kPrize; }
  // Takes a value or a bound.
  std::optional<Cost> shown(std::optional<Cost> value) const {
    if (!value || !is_prize()) return value;
    return *value < kInfinity ? std::optional(total_prize - std::max<Cost>(*value, 0)) : std::nullopt;
  }
  std::string text(std::optional<Cost> value) const { return value_text(shown(value), decimals); }
  // Of a tour: "12.5", or under prize "31 of 48".
  std::string tour_text(std::optional<Cost> value) const {
    return value && is_prize() ? text(value) + " of " + text(0) : text(value);
  }
};

inline ValueScale scale_of(const Instance& instance, Objective objective) {
  return {objective, instance.decimals(objective),
          objective == Objective::kPrize ? prize_of_all_stops(instance) : 0};
}

}  // namespace tspcp
