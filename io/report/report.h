// Pictures and pages for people. Each is one self-contained document.
#pragma once

#include <string>
#include <vector>

#include "core/problem/instance.h"
#include "core/problem/result.h"
#include "io/writers/batch_summary.h"
#include "io/writers/itinerary.h"
#include "io/writers/text_output.h"

namespace tspcp {

// For a tour that was checked and not solved, pass the `verdict`. The result then needs only its objective,
// value, tour, schedule and warnings.
std::string tour_svg(const Instance& instance, const Result& result, const Verdict* verdict = nullptr);
std::string tour_html(const Instance& instance, const Result& result, const Verdict* verdict = nullptr);

// The route for a phone or for paper. Needs a tour.
void write_driver_sheet(TextOutput& out, const Itinerary& itinerary);

// For a batch of solves, and for one of bounds.
std::string batch_html(const std::vector<BatchRow>& rows);
std::string batch_bounds_html(const std::vector<BatchRow>& rows);

}  // namespace tspcp
