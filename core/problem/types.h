// The number types of the whole solver. Decimals are scaled to integers on reading, so all
// arithmetic on costs and times is exact.
#pragma once

#include <compare>
#include <cstdint>
#include <vector>

namespace tspcp {

using Cost = std::int64_t;
using Time = std::int64_t;
using Amount = std::int64_t;          // of a load
__extension__ using Wide = __int128;  // for sums of scaled costs

// Above every real cost or time, and small enough that four of them add up without overflow.
inline constexpr std::int64_t kInfinity = std::int64_t{1} << 60;

// Readers refuse an instance in which nodes x largest scaled magnitude exceeds this. It leaves
// room for the scaled multipliers of the bounds, and keeps every total exact in a double.
inline constexpr std::int64_t kMaxTotal = std::int64_t{1} << 53;

// No tour's value has a larger magnitude. A makespan adds the opening time and all service to the travel, and
// each of the three may reach kMaxTotal.
inline constexpr std::int64_t kMaxValue = 4 * kMaxTotal;

struct Arc {
  int from = 0;
  int to = 0;
  // NOLINTNEXTLINE(modernize-use-nullptr): clang-tidy 14 takes the implied "< 0" for a pointer
  friend auto operator<=>(const Arc&, const Arc&) = default;
};

// Service may start from `open` to `close`, both included. `close` is kInfinity for no limit.
struct Window {
  Time open = 0;
  Time close = kInfinity;
  friend bool operator==(const Window&, const Window&) = default;
};

// It is on board from one stop to another, which is visited later.
struct Shipment {
  int from = 0;
  int to = 0;
  Amount amount = 0;
  friend bool operator==(const Shipment&, const Shipment&) = default;
};

// The driver's one break. It is owed if the tour starts before its window closes and has its last visit after
// that. It is taken on a leg that leaves no later than that moment, and the next stop is then ready at
// max(arrival, window.open) + duration.
struct Break {
  Time duration = 0;
  Window window;  // in which it starts; it does close
  friend bool operator==(const Break&, const Break&) = default;
};

// The nodes that are visited, each once and in their order.
using Tour = std::vector<int>;

// Each is minimised, so the value of kPrize is the prize that is missed.
enum class Objective { kCost, kMakespan, kDuration, kPrize };

}  // namespace tspcp
