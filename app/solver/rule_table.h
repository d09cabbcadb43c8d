// The propagators of `--propagators`: what each needs, and when it runs.
#pragma once

#include <span>
#include <string_view>

#include "app/solver/settings.h"
#include "core/engine/engine.h"

namespace tspcp {

enum class Turn { kBeforeBounds, kAfterBounds };

struct RuleRow {
  Rule rule;
  Turn turn;
  // Why it has nothing to act on in a circuit; empty if it has.
  std::string_view (*why_idle)(const Circuit&);
  void (*add)(Engine&);
};

// Cheapest first.
std::span<const RuleRow> rule_table();

}  // namespace tspcp
