// What labels cost in work, for the stages that use them.
#pragma once

#include "app/solver/run/context.h"
#include "core/search/labels/labelling.h"

namespace tspcp {

// Counts the labels and the time of a search's calls within its scope into the run. `Search` has labels() and
// work().
template <class Search>
class LabelMeter {
 public:
  LabelMeter(const Context& context, const Search& search)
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

  Work work() const { return search_.work() - work_; }

 private:
  const Context& context_;
  const Search& search_;
  std::int64_t labels_;
  Work work_;
  double started_;
};

}  // namespace tspcp
