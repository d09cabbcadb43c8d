// Every choice that a user can make about a solve, and the names under which they make it.
#pragma once

#include <array>
#include <optional>
#include <stdexcept>
#include <string_view>
#include <vector>

#include "core/problem/types.h"

namespace tspcp {

enum class Bound { kHk, kAp, kLnp, kLp, kNg };
enum class Search { kTree, kDp };
enum class BranchingRule {
  kSparse,
  kEnforceSparse,
  kMaxCost,
  kEnforceMaxRc,
  kRemoveMaxRc,
  kRemoveMaxMc,
  kChronological,  // picks its direction from the windows
  kChronologicalForward,
  kChronologicalBackward,
  kStrong,
};
enum class HkFilter { kBasic, kSimpleRelaxed, kSimpleComplete, kHybrid };
enum class HkDirected { kJonkerVolgenant, kInOut };
enum class ApFilter { kLp, kExact };
enum class Rule {
  kArb,
  kPos,
  kAllDiff,
  kReducedPath,
  kBst,
  kPrecedence,
  kEdgeFinding,
  kNpathTime,
  kKCutset,
  kKOpt,
};

// The names of an option's values, in the order of its enum.
template <class Enum>
inline constexpr auto kNames = nullptr;

using namespace std::string_view_literals;

template <>
inline constexpr std::array kNames<Bound> = {"hk"sv, "ap"sv, "lnp"sv, "lp"sv, "ng"sv};
template <>
inline constexpr std::array kNames<Search> = {"tree"sv, "dp"sv};
template <>
inline constexpr std::array kNames<BranchingRule> = {
    "Sparse"sv,        "EnforceSparse"sv,         "maxCost"sv,
    "EnforceMaxRC"sv,  "RemoveMaxRC"sv,           "RemoveMaxMC"sv,
    "chronological"sv, "chronological-forward"sv, "chronological-backward"sv,
    "strong"sv};
template <>
inline constexpr std::array kNames<HkFilter> = {"basic"sv, "simple-relaxed"sv, "simple-complete"sv,
                                                "hybrid"sv};
template <>
inline constexpr std::array kNames<HkDirected> = {"jonker-volgenant"sv, "in-out"sv};
template <>
inline constexpr std::array kNames<ApFilter> = {"lp"sv, "exact"sv};
template <>
inline constexpr std::array kNames<Rule> = {"arb"sv,      "pos"sv,        "alldiff"sv,      "reduced-path"sv,
                                            "bst"sv,      "precedence"sv, "edge-finding"sv, "npath-time"sv,
                                            "k-cutset"sv, "k-opt"sv};
template <>
inline constexpr std::array kNames<Objective> = {"cost"sv, "makespan"sv};

template <class Enum>
constexpr std::string_view name_of(Enum value) {
  return kNames<Enum>[static_cast<std::size_t>(value)];
}

constexpr bool follows_regrets(BranchingRule rule) {
  return rule == BranchingRule::kEnforceMaxRc || rule == BranchingRule::kRemoveMaxRc ||
         rule == BranchingRule::kRemoveMaxMc;
}

// An empty optional among the methods means `auto`.
struct Settings {
  std::optional<std::vector<Bound>> bounds;
  std::optional<BranchingRule> branching;
  std::optional<bool> lc_first;
  std::optional<Search> search;
  std::optional<HkFilter> hk_filter;
  HkDirected hk_directed = HkDirected::kJonkerVolgenant;
  ApFilter ap_filter = ApFilter::kExact;
  bool ap_cuts = false;
  std::optional<std::vector<Rule>> propagators;

  Objective objective = Objective::kCost;
  std::optional<Cost> upper_bound;  // scaled; only tours of at most this value count
  bool heuristic = true;
  Tour initial_tour;  // feasible, or empty
  // An optimal tour, or empty. A filter that cuts it off ends the run with an error that names it.
  Tour known_tour;
  bool explain_infeasibility = true;

  std::optional<double> time_limit;
  std::optional<std::int64_t> node_limit;
  double gap = 0;
  std::optional<double> memory_limit_mb;  // by default, most of what is available
  int threads = 1;
  std::uint64_t seed = 1;
};

// Settings that cannot work, together or on this instance. The message says why.
struct UsageError : std::runtime_error {
  using std::runtime_error::runtime_error;
};

// Throws UsageError for a pairing that cannot work on any instance.
void validate(const Settings& settings);

}  // namespace tspcp
