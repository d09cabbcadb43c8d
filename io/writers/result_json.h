// The result document, and the pieces of it that other documents repeat. docs/results.md describes
// each key. Keys may be added within a format, but never removed or given another meaning.
#pragma once

#include <optional>

#include "core/problem/instance.h"
#include "core/problem/result.h"
#include "io/writers/itinerary.h"
#include "io/writers/json.h"
#include "io/writers/value_scale.h"

namespace tspcp {

inline constexpr int kFormat = 1;

// The lists of stops are not copied, so both arguments must outlive the document.
Json result_json(const Instance& instance, const Result& result);

// (value - bound) / |value|: 0 if they are equal, and otherwise empty if the value is 0.
std::optional<double> relative_gap(std::optional<Cost> value, std::optional<Cost> lower_bound);

// An object that holds "format" and "version"; the second also holds "instance".
Json new_document();
Json new_document(const Instance& instance);

// Sets the keys from "status" to "gap", and "prize".
void set_outcome(Json& document, const Result& result, const ValueScale& scale);
// Sets "prize" under that objective. Its "collected" and "most" are null without a value and a bound.
void set_prize(Json& document, const ValueScale& scale, std::optional<Cost> value,
               std::optional<Cost> lower_bound);
// Sets "closed", "tour" and, where they apply, the keys from "tour_ids" to "totals". What the itinerary
// views must outlive the document.
void set_tour(Json& document, const Itinerary& itinerary, Objective objective);

Json stats_json(const Stats& stats, int decimals);
Json seconds_json(double seconds);

}  // namespace tspcp
