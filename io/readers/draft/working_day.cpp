#include "io/readers/draft/working_day.h"

#include <algorithm>

#include "io/readers/draft/ends.h"
#include "io/readers/draft/times.h"

namespace tspcp::readers {
namespace {

// False if no window is left.
bool drop_empty_windows(std::vector<Window>& windows) {
  std::erase_if(windows, [](const Window& window) { return window.close < window.open; });
  return !windows.empty();
}

// The depot of a closed tour keeps its windows: they limit the return, which has no service.
void finish_by_close(const Input& input, Draft& draft) {
  Instance& instance = draft.instance;
  bool changed = false;
  for (int node = 0; node < std::ssize(instance.windows); ++node) {
    std::vector<Window>& windows = instance.windows[node];
    if (windows.empty() || (instance.closed() && node == instance.start)) continue;
    for (Window& window : windows) {
      if (window.close == kInfinity) continue;
      window.close -= instance.service_at(node);
      changed = changed || instance.service_at(node) > 0;
    }
    if (!drop_empty_windows(windows)) {
      input.fail("--finish-by-close cannot be met: the service at " + stop_in_words(instance, node) +
                 " is longer than any of its windows");
    }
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
    std::vector<Window>& windows = instance.windows[node];
    if (windows.empty()) windows.emplace_back();
    for (Window& window : windows) window.close = std::min(window.close, deadline);
    if (!drop_empty_windows(windows))
      input.fail("--return-by " + options.return_by + " is before " + stop_in_words(instance, node) +
                 " opens");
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
  if (options.finish_by_close) finish_by_close(input, draft);
  if (const std::optional<Decimal> deadline = draft.timetable.deadline)
    return_by(input, options, rescale(*deadline, draft.instance.time_decimals).value(), draft);
}

}  // namespace tspcp::readers
