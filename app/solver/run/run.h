// What all the stages of one solve share: the limits, the counters and the record of what ran.
#pragma once

#include <mutex>
#include <optional>
#include <string>
#include <vector>

#include "app/solver/run/hooks.h"
#include "app/solver/run/settings.h"
#include "core/problem/incumbent.h"
#include "core/search/machine/limits.h"

namespace tspcp {

Limits limits_of(const Settings& settings, const Hooks& hooks);

class Run {
 public:
  Run(const Settings& settings, const Hooks& hooks);

  const Settings& settings() const { return settings_; }
  const Limits& limits() const { return limits_; }
  Halt& halt() { return halt_; }
  Counters& counters() { return counters_; }

  // Takes the state of the incumbent into the history, and stops at the gap.
  void report(const Incumbent& incumbent);
  // False at the node limit, which then stops the run.
  bool may_add_node();
  // Whether so many more bytes stay within the memory limit.
  bool fits(double bytes) const;
  double spare_bytes() const;

  void warn(const std::string& message);
  void phase(const std::string& message);
  // Says, once, that a run without a time limit may be long.
  void advise_patience();

  // The record. Safe from any thread.
  void add_stats(const std::vector<PropagatorStats>& stats);
  void add_heuristic_seconds(double seconds);
  void note_root_bound(Cost bound);
  template <class Change>
  void record(Change change) {
    const std::scoped_lock lock(mutex_);
    change(methods_);
  }

  // Fills in warnings, settings and statistics.
  void describe(Result& result);

 private:
  void beat();

  const Settings& settings_;
  const Hooks& hooks_;
  Limits limits_;
  Halt halt_;
  Counters counters_;
  std::mutex mutex_;
  Progress latest_;
  Stats stats_;
  MethodsUsed methods_;
  std::vector<std::string> warnings_;
  bool advised_ = false;
  Watchdog watchdog_;  // last, so that its thread sees the rest whole
};

}  // namespace tspcp
