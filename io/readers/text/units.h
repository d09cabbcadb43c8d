// The units of length and time that files state in headings and in cells.
#pragma once

#include <string_view>

namespace tspcp::readers {

enum class Unit { kUnknown, kMetres, kKilometres, kMiles, kSeconds, kMinutes, kHours };

// From a folded word such as "km", "miles" or "minuten". "m" is metres.
Unit unit_named(std::string_view word);

// The unit of time in a rate, as after "per". Alone, the singular "heure" would be a time of day.
Unit unit_after_per(std::string_view word);

// "km"; empty for kUnknown.
std::string_view symbol_of(Unit unit);

// Each is 0 for a unit of the other kind.
int millimetres_in(Unit unit);
int seconds_in(Unit unit);

inline bool is_length(Unit unit) { return millimetres_in(unit) > 0; }
inline bool is_duration(Unit unit) { return seconds_in(unit) > 0; }

// Where a time is expected, "m" means minutes.
inline Unit as_duration(Unit unit) { return unit == Unit::kMetres ? Unit::kMinutes : unit; }

}  // namespace tspcp::readers
