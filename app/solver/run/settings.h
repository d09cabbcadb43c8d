// Every choice that a user can make about a solve, and the names under which they make it.
#pragma once

#include <algorithm>
#include <array>
#include <optional>
#include <stdexcept>
#include <string>
#include <string_view>
#include <vector>

#include "app/solver/run/techniques.h"
#include "core/problem/thresholds.h"
#include "core/problem/types.h"

namespace tspcp {

enum class Search { kTree, kDp };
enum class HkFilter { kBasic, kSimpleRelaxed, kSimpleComplete, kHybrid };
enum class HkDirected { kJonkerVolgenant, kInOut };
enum class ApFilter { kLp, kExact };

// The names of an option's values, in the order of its enum.
template <class Enum>
inline constexpr auto kNames = nullptr;

using namespace std::string_view_literals;

template <>
inline constexpr std::array kNames<Search> = {"tree"sv, "dp"sv};
template <>
inline constexpr std::array kNames<HkFilter> = {"basic"sv, "simple-relaxed"sv, "simple-complete"sv,
                                                "hybrid"sv};
template <>
inline constexpr std::array kNames<HkDirected> = {"jonker-volgenant"sv, "in-out"sv};
template <>
inline constexpr std::array kNames<ApFilter> = {"lp"sv, "exact"sv};
template <>
inline constexpr std::array kNames<Objective> = {"cost"sv, "makespan"sv, "duration"sv, "prize"sv};

template <class Enum>
constexpr std::string_view name_of(Enum value) {
  return kNames<Enum>[static_cast<std::size_t>(value)];
}

// Of bounds or propagators, spelt as in the tables of app/solver/methods/.
using MethodNames = std::vector<std::string>;

// An empty optional among the methods means `auto`.
struct Settings {
  std::optional<MethodNames> bounds;
  std::optional<std::string> branching;
  std::optional<bool> lc_first;
  std::optional<Search> search;
  std::optional<HkFilter> hk_filter;
  HkDirected hk_directed = HkDirected::kJonkerVolgenant;
  ApFilter ap_filter = ApFilter::kExact;
  bool ap_cuts = false;
  std::optional<MethodNames> propagators;
  std::vector<Technique> without;
  Thresholds thresholds;  // Only tests change them.

  Objective objective = Objective::kCost;
  std::optional<Cost> upper_bound;  // scaled; only tours of at most this value count
  bool heuristic = true;
  Tour initial_tour;  // feasible, or empty
  // An optimal tour, or empty. A filter that cuts it off ends the run with an error that names it.
  Tour known_tour;
  bool explain_infeasibility = true;
  bool certify = false;  // The result then has a certificate.

  std::optional<double> time_limit;
  std::optional<std::int64_t> node_limit;
  double gap = 0;
  std::optional<double> memory_limit_mb;  // by default, most of what is available
  int threads = 1;
  std::uint64_t seed = 1;

  bool allows(Technique technique) const {
    const TechniqueRow& row = row_of(technique);
    return std::ranges::count(without, technique) == 0 && (heuristic || !row.is_heuristic) &&
           (!certify || row.is_heuristic || row.is_certified);
  }
};

// Settings that cannot work, together or on this instance. The message says why.
struct UsageError : std::runtime_error {
  using std::runtime_error::runtime_error;
};

}  // namespace tspcp
