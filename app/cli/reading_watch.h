// Holds the reading of files to the limits of the run.
#pragma once

#include <condition_variable>
#include <functional>
#include <mutex>
#include <string>
#include <thread>

#include "app/solver/run/settings.h"
#include "core/search/machine/limits.h"

namespace tspcp {

// While it lives, the time limit, the memory limit and a caught signal end the process with kExitBadInput and
// a message that names the file. Reading cannot poll a flag as the solver does, for it spends its time in
// parsers that are not ours, or waits for a pipe. Nor need it: half an instance gives no result, and nothing
// has been written yet.
class ReadingWatch {
 public:
  ReadingWatch(std::string file, const Settings& settings);
  ~ReadingWatch();

  // Says where that message goes. Each process calls it before it reads.
  static void report_to(std::function<void(const std::string&)> report);

 private:
  void watch(Limits limits);
  [[noreturn]] void give_up(const std::string& cause) const;

  std::string file_;
  std::mutex mutex_;
  std::condition_variable done_changed_;
  bool done_ = false;
  std::thread thread_;  // last, so that it sees the rest whole
};

}  // namespace tspcp
