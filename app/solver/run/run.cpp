#include "app/solver/run/run.h"

#include <algorithm>
#include <cmath>
#include <utility>

#include "core/search/machine/resources.h"

namespace tspcp {
namespace {

constexpr double kMegabyte = 1024.0 * 1024.0;
constexpr double kDefaultMemoryShare = 0.75;
constexpr std::size_t kLongestHistory = 2000;

}  // namespace

Limits limits_of(const Settings& settings, const Hooks& hooks) {
  Limits limits{.started = hooks.started, .interrupt = hooks.interrupt};
  limits.seconds = settings.time_limit.value_or(limits.seconds);
  limits.nodes = settings.node_limit.value_or(limits.nodes);
  limits.memory_mb =
      settings.memory_limit_mb ? *settings.memory_limit_mb : kDefaultMemoryShare * available_memory_mb();
  return limits;
}

Run::Run(const Settings& settings, const Hooks& hooks)
    : settings_(settings),
      hooks_(hooks),
      limits_(limits_of(settings, hooks)),
      methods_{.search = "tree",
               .heuristic = settings.heuristic,
               .threads = settings.threads,
               .seed = settings.seed},
      watchdog_(limits_, halt_, [this] { beat(); }) {
  if (halt_.reason() != HaltReason::kMemoryLimit) return;
  warn("the instance alone takes " + std::to_string(std::lround(resident_memory_mb())) +
       " MB, which is more than the memory limit of " + std::to_string(std::lround(limits_.memory_mb)) +
       " MB; raise --memory-limit");
}

void Run::beat() {
  const std::scoped_lock lock(mutex_);
  if (hooks_.on_progress)
    hooks_.on_progress({limits_.elapsed(), latest_.value, latest_.lower_bound, counters_.nodes});
}

void Run::report(const Incumbent& incumbent) {
  const std::scoped_lock lock(mutex_);
  Progress now{limits_.elapsed(), incumbent.value(), std::nullopt, counters_.nodes};
  if (const Cost bound = incumbent.lower_bound(); std::abs(bound) < kInfinity)
    now.lower_bound = std::min(bound, now.value.value_or(bound));
  if (now.value == latest_.value && now.lower_bound == latest_.lower_bound) return;
  // An ascent raises the bound in a great many small steps, of which the last of each burst is kept.
  std::vector<Progress>& history = stats_.history;
  const std::size_t size = history.size();
  const double burst = size < kLongestHistory ? 0.02 * now.seconds : 0.1 * now.seconds;
  if (size >= 2 && now.seconds - history[size - 2].seconds < burst &&
      (size >= kLongestHistory || history[size - 2].value == latest_.value)) {
    history.pop_back();
  }
  history.push_back(latest_ = now);
  if (hooks_.on_progress) hooks_.on_progress(now);
  if (settings_.gap > 0 && now.value && now.lower_bound && !incumbent.closed() &&
      static_cast<double>(*now.value - *now.lower_bound) <=
          settings_.gap * std::abs(static_cast<double>(*now.value))) {
    halt_.request(HaltReason::kGap);
  }
}

bool Run::may_add_node() {
  if (counters_.nodes < limits_.nodes) return true;
  halt_.request(HaltReason::kNodeLimit);
  return false;
}

double Run::spare_bytes() const { return (limits_.memory_mb - resident_memory_mb()) * kMegabyte; }

bool Run::fits(double bytes) const { return bytes < spare_bytes(); }

void Run::warn(const std::string& message) {
  const std::scoped_lock lock(mutex_);
  if (std::ranges::count(warnings_, message) > 0) return;
  warnings_.push_back(message);
  if (hooks_.on_warning) hooks_.on_warning(message);
}

void Run::phase(const std::string& message) {
  const std::scoped_lock lock(mutex_);
  if (hooks_.on_phase) hooks_.on_phase(message);
}

void Run::advise_patience() {
  const std::scoped_lock lock(mutex_);
  if (settings_.time_limit || std::exchange(advised_, true) || !hooks_.on_advice) return;
  hooks_.on_advice(
      "a proof may take very long on this instance; Ctrl-C stops the run and keeps the best tour");
}

void Run::add_stats(const std::vector<PropagatorStats>& stats) {
  const std::scoped_lock lock(mutex_);
  for (const PropagatorStats& more : stats) {
    auto total = std::ranges::find(stats_.propagators, more.name, &PropagatorStats::name);
    if (total == stats_.propagators.end()) total = stats_.propagators.insert(total, {more.name});
    total->calls += more.calls;
    total->removals += more.removals;
    total->fails += more.fails;
    total->seconds += more.seconds;
  }
}

void Run::add_heuristic_seconds(double seconds) {
  const std::scoped_lock lock(mutex_);
  stats_.heuristic_seconds += seconds;
}

void Run::note_root_bound(Cost bound) {
  const std::scoped_lock lock(mutex_);
  if (std::abs(bound) < kInfinity) stats_.root_bound = std::max(bound, stats_.root_bound.value_or(bound));
}

void Run::describe(Result& result) {
  const std::scoped_lock lock(mutex_);
  result.warnings.insert(result.warnings.end(), warnings_.begin(), warnings_.end());
  result.settings = methods_;
  result.stats = stats_;
  if (result.value && stats_.root_bound)
    result.stats.root_bound = std::min(*stats_.root_bound, *result.value);
  result.stats.seconds = limits_.elapsed();
  result.stats.cpu_seconds = cpu_seconds();
  result.stats.peak_memory_mb = peak_memory_mb();
  result.stats.nodes = counters_.nodes;
  result.stats.fails = counters_.fails;
  result.stats.labels = counters_.labels;
}

}  // namespace tspcp
