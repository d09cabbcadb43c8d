// Threads that work beside the calling one. A failure in any of them is thrown again by join().
#pragma once

#include <exception>
#include <functional>
#include <mutex>
#include <thread>
#include <vector>

#include "core/problem/halt.h"

namespace tspcp {

class Team {
 public:
  // `call_off` must make all members return soon. It runs on a failure, and when the team is destroyed.
  explicit Team(std::function<void()> call_off) : call_off_(std::move(call_off)) {}
  ~Team() {
    call_off_();
    wait();
  }

  // If the system has no thread to spare, `work` is never called.
  void add(std::function<void()> work) {
    const auto guarded = [this, work = std::move(work)] {
      try {
        work();
      } catch (const Halted&) {
        return;
      } catch (...) {
        const std::scoped_lock lock(mutex_);
        if (!failure_) failure_ = std::current_exception();
        call_off_();
      }
    };
    try {
      threads_.emplace_back(guarded);
    } catch (const std::system_error&) {
      return;
    }
  }

  void join() {
    wait();
    if (failure_) std::rethrow_exception(failure_);
  }

 private:
  void wait() {
    for (std::thread& thread : threads_) thread.join();
    threads_.clear();
  }

  std::function<void()> call_off_;
  std::vector<std::thread> threads_;
  std::mutex mutex_;
  std::exception_ptr failure_;
};

}  // namespace tspcp
