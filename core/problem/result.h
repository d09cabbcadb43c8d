// What a solve reports. Values are scaled as in the Instance, and nodes are numbered as there.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "core/problem/checker.h"
#include "core/problem/types.h"

namespace tspcp {

enum class Status { kOptimal, kFeasible, kInfeasible, kCutoff, kUnknown };
enum class HaltReason { kNone, kTimeLimit, kNodeLimit, kGap, kMemoryLimit, kSignal };

struct PropagatorStats {
  std::string name;
  std::int64_t calls = 0;
  std::int64_t removals = 0;
  std::int64_t fails = 0;
  double seconds = 0;
};

// The state of a run at one moment.
struct Progress {
  double seconds = 0;
  std::optional<Cost> value;
  std::optional<Cost> lower_bound;
  std::int64_t nodes = 0;
};

struct Stats {
  double seconds = 0;
  double cpu_seconds = 0;
  double peak_memory_mb = 0;
  std::int64_t nodes = 0;
  std::int64_t fails = 0;
  std::int64_t labels = 0;
  std::optional<Cost> root_bound;
  double heuristic_seconds = 0;
  std::vector<PropagatorStats> propagators;
  std::vector<Progress> history;  // one entry for each improvement
};

// What ran, spelt as on the command line. An empty text means that it does not apply.
struct MethodsUsed {
  std::string search;
  std::vector<std::string> bounds;
  std::string branching;
  bool lc_first = false;
  std::vector<std::string> propagators;
  std::string hk_filter;
  std::string hk_directed;
  std::string ap_filter;
  bool ap_cuts = false;
  bool heuristic = true;
  int threads = 1;
  std::uint64_t seed = 1;
};

// Stops that cannot all be served, and why.
struct Conflict {
  std::vector<int> nodes;
  std::string reason;
  bool about_windows = false;  // a later closing would end it
  bool about_limit = false;    // the capacity, the break or the limit on the cost is to blame
  // Only if the end's deadline is to blame: there is a tour if the end closes this much later.
  std::optional<Time> short_by;
};

struct Result {
  Status status = Status::kUnknown;
  HaltReason stopped_by = HaltReason::kNone;
  Objective objective = Objective::kCost;
  std::optional<Cost> value;
  std::optional<Cost> lower_bound;
  Tour tour;                    // empty without a value
  std::vector<Visit> schedule;  // timed instances and the makespan objective
  std::optional<Conflict> conflict;
  std::vector<std::string> warnings;  // the reader's, then the solver's
  MethodsUsed settings;
  Stats stats;
  std::string certificate;  // empty unless the settings ask for one
};

// One bound at the root, for `tspcp bounds`.
struct RootBound {
  std::string bound;
  std::optional<Cost> value;  // empty if it proves that no tour meets the rules and the upper bound
  double seconds = 0;
  std::int64_t arcs = 0;       // left after filtering; an undirected edge counts as two
  std::int64_t positions = 0;  // (node, position) pairs left
};

struct BoundsReport {
  Objective objective = Objective::kCost;
  std::optional<Cost> upper_bound;
  std::vector<RootBound> bounds;
  std::vector<std::string> warnings;
};

}  // namespace tspcp
