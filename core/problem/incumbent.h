// The best tour and the best lower bound of a run, shared by all its threads.
#pragma once

#include <atomic>
#include <functional>
#include <mutex>
#include <optional>

#include "core/problem/circuit.h"
#include "core/problem/proof.h"

namespace tspcp {

class Incumbent {
 public:
  // Only tours of at most `upper_bound` count.
  explicit Incumbent(const Circuit& circuit, Cost upper_bound = kInfinity, proof::Case* proof = nullptr)
      : circuit_(circuit), proof_(proof), cutoff_(std::clamp(upper_bound, -kMaxValue, kInfinity)) {}

  // Called after each better tour or bound, from the thread that found it.
  void on_change(std::function<void()> listener) { listener_ = std::move(listener); }

  // Keeps the tour, in any rotation, if it obeys the rules and is the best so far.
  bool offer(Tour tour);
  // Records that no tour of at most cutoff() is below `bound`. kInfinity: that there is none. `search` is
  // the part of the proof that shows it, unless the steps of proof() do.
  void raise_lower_bound(Cost bound, const proof::Case* search = nullptr);
  // It takes the steps that hold for all the tours of interest. Null unless a certificate is wanted.
  proof::Case* proof() const { return proof_; }

  // The largest value still of interest; kInfinity while any tour is.
  Cost cutoff() const { return cutoff_.load(std::memory_order_relaxed); }
  std::optional<Cost> value() const;
  Tour tour() const;
  // Holds for every tour; -kInfinity until something is known.
  Cost lower_bound() const { return lower_bound_.load(std::memory_order_relaxed); }
  // Nothing better is left to find.
  bool closed() const { return lower_bound() > cutoff(); }

 private:
  const Circuit& circuit_;
  proof::Case* proof_;
  std::atomic<Cost> cutoff_;
  std::atomic<Cost> lower_bound_ = -kInfinity;
  std::function<void()> listener_;
  mutable std::mutex mutex_;
  Tour tour_;
};

}  // namespace tspcp
