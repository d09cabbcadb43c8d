// What labels cost in work and may take in memory, for the stages that use them.
#pragma once

#include "app/solver/run/context.h"
#include "core/search/labels/labelling.h"

namespace tspcp {

// Counts the labels and the time of a search's calls within its scope into the run.
class LabelMeter {
 public:
  LabelMeter(const Context& context, const LabelSearch& search)
      : context_(context),
        search_(search),
        labels_(search.labels()),
        work_(search.work()),
        started_(context.run.limits().elapsed()) {}
  ~LabelMeter() {
    context_.run.counters().labels += search_.labels() - labels_;
    context_.run.add_stats(
        {{.name = "dp", .calls = 1, .seconds = context_.run.limits().elapsed() - started_}});
  }

  double work() const { return static_cast<double>(search_.work() - work_) / kWorkPerSecond; }

 private:
  static constexpr double kWorkPerSecond = 1.8e8;
  const Context& context_;
  const LabelSearch& search_;
  std::int64_t labels_;
  std::int64_t work_;
  double started_;
};

// A short run stays small even on a large machine. The allowance grows with the stage's `work`, up to the
// limit.
inline double label_allowance(const Context& context, double work) {
  constexpr double kFirstBytes = 9.3e8;
  constexpr double kBytesPerSecond = 8e6;
  return std::min(std::max(kFirstBytes, kBytesPerSecond * work),
                  0.7 * context.run.limits().memory_mb * (1 << 20));
}

}  // namespace tspcp
