// Seeded problems of at most eight nodes, as awkward as the input formats allow.
//
// Every kind has ties, zero, negative and huge costs, missing arcs, fixed edges and open ends in some
// of its seeds. Most are built round a hidden tour; the others may have none.
#pragma once

#include <cstdint>
#include <vector>

#include "core/problem/circuit.h"

namespace tspcp {

enum class Kind {
  kSymmetric,  // always an undirected model
  kDirected,   // also fixed and forbidden arcs; no side constraints
  kOrdered,    // directed, with precedences
  kTimed,      // several windows, service, zero times, no triangle inequality, either objective
};

inline const std::vector<Kind> kAllKinds = {Kind::kSymmetric, Kind::kDirected, Kind::kOrdered, Kind::kTimed};
inline const std::vector<Kind> kDirectedKinds = {Kind::kDirected, Kind::kOrdered, Kind::kTimed};

const char* name_of(Kind kind);

Circuit random_circuit(Kind kind, std::uint64_t seed);

}  // namespace tspcp
