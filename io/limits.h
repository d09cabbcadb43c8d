// The limits on input. docs/formats.md states them; kMaxTotal (core/problem/types.h) limits magnitudes.
#pragma once

#include <cstddef>

namespace tspcp {

inline constexpr std::size_t kMebibyte = std::size_t{1} << 20;

inline constexpr std::size_t kMaxFileBytes = 512 * kMebibyte;  // packed, unpacked and decoded
inline constexpr std::size_t kMaxLineBytes = 64 * kMebibyte;   // JSON is exempt: it is often one line
inline constexpr int kMaxNesting = 64;                         // in JSON and XML
inline constexpr std::size_t kMaxArchiveFiles = 10'000;

inline constexpr int kMaxRows = 25'000'000;  // of a table, which may list arcs
inline constexpr int kMaxColumns = 100'000;

inline constexpr int kMaxNodes = 5'000'000;
inline constexpr int kMaxMatrixNodes = 15'000;         // in a matrix that the file spells out
inline constexpr int kMaxComputedMatrixNodes = 5'000;  // when a rule turns coordinates into a matrix
inline constexpr int kMaxDumasNodes = 1'000;           // that rule takes cubic time

inline constexpr int kMaxDecimals = 18;
inline constexpr double kMaxCoordinate = 1e15;
inline constexpr double kMinSpeed = 1e-9;
inline constexpr double kMaxSpeed = 1e9;

}  // namespace tspcp
