#include "io/readers/draft/working_day.h"

#include <algorithm>

#include "core/problem/checker.h"
#include "io/readers/draft/ends.h"
#include "io/readers/draft/times.h"

namespace tspcp::readers {
namespace {

// By stop: whether tours can do without it. One that may start and end anywhere could consist of the stop
// alone, and no ban on arcs would prevent that.
std::vector<char> dispensable_stops(const ReadOptions& options, const Instance& instance) {
  if (instance.start == kAnyNode && instance.end == kAnyNode) return std::vector<char>(instance.size());
  std::vector<char> dispensable = skippable_stops(instance, objective_of(instance, options));
  for (const std::vector<int>& group : instance.groups) {
    for (const int member : group) dispensable[member] = group.size() > 1 ? 1 : 0;
  }
  return dispensable;
}

// Gives a stop its narrowed windows. If none is left, the stop cannot be served for this `cause`. That is an
// error, unless tours can do without the stop: it then loses its arcs.
template <class Cause>
void set_windows(const Input& input, const ReadOptions& options, int node, std::vector<Window> windows,
                 const Cause& cause, Draft& draft) {
  Instance& instance = draft.instance;
  std::erase_if(windows, [](const Window& window) { return window.close < window.open; });
  if (!windows.empty()) {
    instance.windows[node] = std::move(windows);
    return;
  }
  if (!dispensable_stops(options, instance)[node]) input.fail(cause());
  draft.warn(cause() + ", so no tour may go there");
  for (int other = 0; other < instance.size(); ++other) {
    if (other != node) instance.forbidden.insert(instance.forbidden.end(), {{other, node}, {node, other}});
  }
}

// The depot of a closed tour keeps its windows: they limit the return, which has no service.
void finish_by_close(const Input& input, const ReadOptions& options, Draft& draft) {
  Instance& instance = draft.instance;
  bool changed = false;
  for (int node = 0; node < std::ssize(instance.windows); ++node) {
    std::vector<Window> windows = instance.windows[node];
    if (windows.empty() || (instance.closed() && node == instance.start)) continue;
    for (Window& window : windows) {
      if (window.close == kInfinity) continue;
      window.close -= instance.service_at(node);
      changed = changed || instance.service_at(node) > 0;
    }
    const auto cause = [&] {
      return "--finish-by-close cannot be met: the service at " + stop_in_words(instance, node) +
             " is longer than any of its windows";
    };
    set_windows(input, options, node, std::move(windows), cause, draft);
  }
  if (!changed) draft.warn("--finish-by-close changes nothing: no stop with a service time ever closes");
}

// If the solver chooses the end, every stop may be the one.
void return_by(const Input& input, const ReadOptions& options, Time deadline, Draft& draft) {
  Instance& instance = draft.instance;
  if (instance.end == kAnyNode && (!draft.late_costs.empty() || !options.late_cost.empty()))
    input.fail("with late costs, --return-by needs a closed tour or a fixed --end");
  for (int node = 0; node < instance.size(); ++node) {
    if (node != instance.end && instance.end != kAnyNode) continue;
    std::vector<Window> windows = instance.windows[node];
    if (windows.empty()) windows.emplace_back();
    for (Window& window : windows) window.close = std::min(window.close, deadline);
    const auto cause = [&] {
      return "--return-by " + options.return_by + " is before " + stop_in_words(instance, node) + " opens";
    };
    set_windows(input, options, node, std::move(windows), cause, draft);
  }
}

}  // namespace

void read_working_day(const Input& input, const ReadOptions& options, Draft& draft) {
  if (options.rest.empty() && options.return_by.empty()) return;
  TimeReader times(input, options, draft);
  if (!options.rest.empty()) times.set_break(options.rest);
  if (!options.return_by.empty())
    draft.timetable.deadline = times.read_moment(std::string_view(options.return_by), "--return-by", true);
  draft.timetable.stops.resize(draft.size());
  times.check_consistency();
}

void narrow_windows(const Input& input, const ReadOptions& options, Draft& draft) {
  if (options.finish_by_close) finish_by_close(input, options, draft);
  if (const std::optional<Decimal> deadline = draft.timetable.deadline)
    return_by(input, options, rescale(*deadline, draft.instance.time_decimals).value(), draft);
}

}  // namespace tspcp::readers
