// How enumerations are spelt in written files, each in the order of its enum.
#pragma once

#include <array>
#include <string_view>

namespace tspcp {

template <std::size_t Count>
using Names = std::array<std::string_view, Count>;

inline constexpr Names<5> kStatusNames = {"optimal", "feasible", "infeasible", "cutoff", "unknown"};
inline constexpr Names<6> kStopReasonNames = {"",    "time_limit",   "node_limit",
                                              "gap", "memory_limit", "signal"};
inline constexpr Names<4> kObjectiveNames = {"cost", "makespan", "duration", "prize"};
inline constexpr Names<8> kDistanceRuleNames = {"exact", "round",     "floor", "ceil",
                                                "dumas", "haversine", "max",   "manhattan"};
inline constexpr Names<2> kTimeUnitNames = {"s", "min"};

// What a route file has in place of the number of the visit, for a stop that is skipped.
inline constexpr std::string_view kSkippedVisit = "skipped";

template <std::size_t Count, class Enum>
constexpr std::string_view name_in(const Names<Count>& names, Enum value) {
  return names[static_cast<std::size_t>(value)];
}

}  // namespace tspcp
