// Sets up a run on an instance, and turns its outcome into a checked Result.
#pragma once

#include <functional>

#include "app/solver/run.h"

namespace tspcp {

class Attempt {
 public:
  // The instance has two stops or more.
  Attempt(const Instance& instance, const Settings& settings, const Hooks& hooks, bool directed);

  const Job& job() const { return job_; }
  // Running out of memory counts as reaching the memory limit.
  void guarded(const std::function<void()>& work);
  // Throws std::logic_error if the checker does not agree with the tour.
  Result result();

 private:
  const Instance& instance_;
  Run run_;
  Circuit circuit_;
  Incumbent incumbent_;
  Stop stop_;  // also requested once the incumbent is closed
  Job job_;
};

}  // namespace tspcp
