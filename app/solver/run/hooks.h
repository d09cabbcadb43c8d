// How a caller follows and interrupts a run.
#pragma once

#include <atomic>
#include <chrono>
#include <functional>
#include <string>

#include "core/problem/result.h"

namespace tspcp {

// Callbacks come from any thread, one at a time.
struct Hooks {
  // The time limit and the reported seconds count from here.
  std::chrono::steady_clock::time_point started = std::chrono::steady_clock::now();
  const std::atomic<bool>* interrupt = nullptr;
  std::function<void(const Progress&)> on_progress;    // at improvements, and a few times a second
  std::function<void(const std::string&)> on_warning;  // the solver's warnings, as they arise
  std::function<void(const std::string&)> on_advice;   // for a person who is watching; not in the result
  std::function<void(const std::string&)> on_phase;    // details for `-v`
};

}  // namespace tspcp
