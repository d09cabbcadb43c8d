// The result document, and the pieces of it that other documents repeat. docs/results.md describes
// each key. Keys may be added within a format, but never removed or given another meaning.
#pragma once

#include <optional>
#include <vector>

#include "core/problem/instance.h"
#include "core/problem/result.h"
#include "io/writers/json.h"

namespace tspcp {

inline constexpr int kFormat = 1;

Json result_json(const Instance& instance, const Result& result);

// (value - bound) / |value|: 0 if they are equal, and otherwise empty if the value is 0.
std::optional<double> relative_gap(std::optional<Cost> value, std::optional<Cost> lower_bound);

// An object that holds "format" and "version"; the second also holds "instance".
Json new_document();
Json new_document(const Instance& instance);

// Sets the keys from "status" to "gap".
void set_outcome(Json& document, const Result& result, int decimals);
// Sets "closed", "tour" and, where they apply, "tour_names" and "schedule".
void set_tour(Json& document, const Instance& instance, const Tour& tour, const std::vector<Visit>& schedule);

Json stats_json(const Stats& stats, int decimals);
Json seconds_json(double seconds);

}  // namespace tspcp
