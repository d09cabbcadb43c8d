// Seeded problems of at most eight nodes, as awkward as the input formats allow.
//
// Every kind has ties, zero, negative and huge costs, missing arcs, fixed edges and open ends in some
// of its seeds. Some with side constraints have a load, and some timed ones a break. Most are built round a
// hidden tour; the others may have none.
#pragma once

#include <cstdint>
#include <vector>

#include "core/problem/circuit.h"

namespace tspcp {

enum class Kind {
  kSymmetric,  // always an undirected model
  kDirected,   // also fixed and forbidden arcs; no side constraints
  kOrdered,    // directed, with precedences
  kTimed,      // several windows, service, zero times, no triangle inequality; cost or makespan
  kDuration,   // the same under duration, with room to leave later or with a fixed departure
  kLate,       // the same under cost, with stops that close sooner but may be late
};

inline const std::vector<Kind> kAllKinds = {Kind::kSymmetric, Kind::kDirected, Kind::kOrdered,
                                            Kind::kTimed,     Kind::kDuration, Kind::kLate};
inline const std::vector<Kind> kDirectedKinds(kAllKinds.begin() + 1, kAllKinds.end());
inline const std::vector<Kind> kTimedKinds(kAllKinds.begin() + 3, kAllKinds.end());

inline bool is_timed(Kind kind) { return kind >= Kind::kTimed; }
inline Objective objective_for(Kind kind) {
  return kind == Kind::kDuration ? Objective::kDuration : Objective::kCost;
}

const char* name_of(Kind kind);

Circuit random_circuit(Kind kind, std::uint64_t seed);
// The same instance, for a test whose own judge knows neither loads nor the break.
Instance random_instance_without_load_and_break(Kind kind, std::uint64_t seed);

}  // namespace tspcp
