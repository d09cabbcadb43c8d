// The regions of the search space that wait for a worker, and the lower bound that follows from them.
#pragma once

#include <atomic>
#include <condition_variable>
#include <mutex>
#include <optional>
#include <vector>

#include "core/problem/incumbent.h"
#include "core/problem/part.h"

namespace tspcp {

class Frontier {
 public:
  // The regions hold every tour that is still of interest.
  Frontier(Incumbent& incumbent, std::vector<Region> regions, int workers);

  // Gives up the worker's region and waits for the one of least bound. Empty once all are searched,
  // or after close().
  std::optional<Region> take(int worker);
  // A worker hands back a piece of its region before it reports a bound that leaves the piece out.
  void give(Region region);
  // No tour in what is left of the worker's region is below `bound`.
  void report(int worker, Cost bound);
  // Makes take() return nothing, for the workers that wait in it and on all later calls.
  void close();

  // More workers are waiting than there are regions.
  bool hungry() const { return shortage_.load(std::memory_order_relaxed) > 0; }
  std::size_t size() const;
  Cost least_waiting_bound() const;
  // The regions left once the workers are gone, least bound first.
  std::vector<Region> drain();

 private:
  void publish();

  Incumbent& incumbent_;
  const proof::Case* search_ = nullptr;  // that the regions belong to, if a certificate is wanted
  mutable std::mutex mutex_;
  std::condition_variable changed_;
  std::vector<Region> heap_;
  std::vector<Cost> held_;  // the bound of each worker; kInfinity while it is idle
  int waiting_ = 0;
  bool closed_ = false;
  std::atomic<int> shortage_ = 0;
};

}  // namespace tspcp
