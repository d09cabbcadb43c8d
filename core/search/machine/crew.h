// Threads that stay at hand for many short jobs, each of which would be over before a new thread had started.
#pragma once

#include <atomic>
#include <condition_variable>
#include <functional>
#include <mutex>

#include "core/search/machine/team.h"

namespace tspcp {

class Crew {
 public:
  using Task = std::function<void(int thread, int item)>;

  // The calling thread counts as the first. The others start with the first job that needs them.
  explicit Crew(int threads) : size_(threads), team_([this] { dismiss(); }) {}

  int size() const { return size_; }
  // Calls `work` once for each item from 0 up to `items`, on at most so many threads, and returns when all
  // are done. One thread takes them in order. A failure in any call is thrown again here.
  void share_out(int threads, int items, const Task& task);

 private:
  void serve(int thread);
  void take_items(int thread);
  void dismiss();

  int size_;
  int started_ = 1;
  std::mutex mutex_;
  std::condition_variable changed_;
  // The job at hand. These change only while `busy_` is 0.
  const Task* task_ = nullptr;
  int threads_ = 0;
  int items_ = 0;
  std::atomic<int> next_item_ = 0;
  std::atomic<int> job_ = 0;   // counts the jobs
  std::atomic<int> busy_ = 0;  // members that have joined it
  std::exception_ptr failure_;
  bool dismissed_ = false;
  Team team_;  // last, so that its threads end before the rest goes
};

}  // namespace tspcp
