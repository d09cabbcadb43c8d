// Follows the walks with the break on each leg side by side, and drops each that another beats in both time
// and charges. Without late costs only one is left at each visit, and with them one for each different delay.
#include "core/problem/best_break.h"

#include <algorithm>
#include <tuple>
#include <vector>

namespace tspcp {
namespace {

struct RestedWalk {
  Time clock = 0;
  Cost charges = 0;
  std::size_t break_before = 0;
};

Cost with_charge(Cost charges, Cost rate, Time delay) {
  return rate > (kInfinity - charges) / delay ? kInfinity : charges + rate * delay;
}

// Moves the walk on to the start of this visit's service, or to infinity if it may not be that late.
void start_service(const Instance& instance, const Visit& plain, RestedWalk& walk) {
  if (instance.windows.empty() || instance.windows[plain.node].empty()) return;
  const std::vector<Window>& windows = instance.windows[plain.node];
  const auto window = std::ranges::lower_bound(windows, walk.clock, {}, &Window::close);
  if (window != windows.end()) {
    walk.clock = std::max(walk.clock, window->open);
  } else if (const std::optional<Cost> rate = instance.late_cost(plain.node)) {
    walk.charges = with_charge(walk.charges, *rate, walk.clock - windows.back().close);
  } else if (plain.start <= windows.back().close) {
    walk.clock = kInfinity;
  }
}

// Those that stay get later and cheaper. Of equals the one with the later break stays, which delays fewer
// stops.
void drop_beaten(std::vector<RestedWalk>& walks) {
  std::ranges::sort(walks, [](const RestedWalk& a, const RestedWalk& b) {
    return std::tie(a.clock, a.charges, b.break_before) < std::tie(b.clock, b.charges, a.break_before);
  });
  std::size_t kept = 0;
  for (const RestedWalk& walk : walks) {
    if (walk.clock < kInfinity && (kept == 0 || walk.charges < walks[kept - 1].charges)) walks[kept++] = walk;
  }
  walks.resize(kept);
}

}  // namespace

std::optional<std::size_t> best_break(const Instance& instance, const Break& rest,
                                      std::span<const Visit> plain) {
  std::vector<RestedWalk> walks;
  RestedWalk unrested;
  for (std::size_t k = 1; k < plain.size(); ++k) {
    const Visit& visit = plain[k];
    for (RestedWalk& walk : walks) walk.clock += visit.arrival - plain[k - 1].start;
    if (plain[k - 1].departure <= rest.window.close)
      walks.push_back({std::max(visit.arrival, rest.window.open) + rest.duration, unrested.charges, k});
    for (RestedWalk& walk : walks) start_service(instance, visit, walk);
    drop_beaten(walks);
    unrested.clock = visit.arrival;
    start_service(instance, visit, unrested);
  }
  return walks.empty() ? std::nullopt : std::optional(walks.back().break_before);
}

}  // namespace tspcp
