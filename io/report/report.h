// Pictures and pages for people. Each is one self-contained document.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "core/problem/instance.h"
#include "core/problem/result.h"

namespace tspcp {

std::string tour_svg(const Instance& instance, const Result& result);
std::string tour_html(const Instance& instance, const Result& result);

// One instance under one configuration of a batch. Values are decimal text, empty when absent.
struct BatchRow {
  std::string file;
  std::string config;
  std::string status;  // a result's status, or "error"
  std::string stopped_by;
  std::string value;
  std::string lower_bound;
  std::string best_known;
  std::optional<double> gap;
  std::optional<double> gap_to_best_known;  // (value - best known) / |best known|
  double seconds = 0;
  double cpu_seconds = 0;
  std::int64_t nodes = 0;
  std::string message;      // the cause of an error
  std::string result_file;  // relative to the batch folder; empty after an error
};

std::string batch_html(const std::vector<BatchRow>& rows);

}  // namespace tspcp
