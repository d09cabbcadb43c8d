#include "io/readers/draft/ends.h"

#include <algorithm>

#include "io/readers/draft/times.h"
#include "io/readers/text/node_index.h"
#include "io/readers/text/spelling.h"
#include "io/readers/text/text.h"

namespace tspcp::readers {
namespace {

constexpr std::string_view kOwnIdPrefix = "id:";

// Empty unless exactly one has the value.
template <class Value>
std::optional<int> only_position(const std::vector<Value>& values, const Value& value) {
  if (std::ranges::count(values, value) != 1) return std::nullopt;
  return static_cast<int>(std::ranges::find(values, value) - values.begin());
}

std::optional<int> find_by_number(const Instance& instance, const std::string& value) {
  const std::optional<std::int64_t> id = parse_integer(value);
  return id ? only_position(instance.ids, *id) : std::nullopt;
}

// By what the file itself calls the stop.
std::optional<int> find_by_own_id(const Instance& instance, const std::string& value) {
  if (const std::optional<int> node = only_position(instance.labels, value)) return node;
  if (const std::optional<int> node = only_position(instance.names, value)) return node;
  return instance.labels.empty() ? find_by_number(instance, value) : std::nullopt;
}

[[noreturn]] void fail_on_end(const Input& input, const Instance& instance, const std::string& option,
                              const std::string& value, const std::string& wanted) {
  const std::string subject = option + " " + excerpt(value) + " is not one stop of this file";
  if (const auto count = std::ranges::count(instance.names, wanted); count > 1)
    input.fail(subject + ": " + counted(count, "stop") + " have that name");
  const auto range = std::ranges::minmax(instance.ids);
  const std::string numbers =
      ", whose ids run from " + std::to_string(range.min) + " to " + std::to_string(range.max);
  if (only_position(instance.labels, wanted))
    input.fail(subject + numbers + "; " + option + " id:" + wanted +
               " means the stop with that id of its own");
  std::string advice = did_you_mean(wanted, instance.names);
  if (advice.empty()) advice = did_you_mean(wanted, instance.labels);
  const bool by_label = wanted != value && !instance.labels.empty();
  input.fail(subject + (by_label ? ", whose own ids are " + excerpts(instance.labels) : numbers) + advice);
}

// The value of --start or --end: "any", a number, a stop's name, or "id:" and its own id.
int find_end(const Input& input, const std::string& option, const std::string& value, Draft& draft) {
  const Instance& instance = draft.instance;
  if (plain_name(value) == "any") return kAnyNode;
  if (const std::optional<int> node = find_by_number(instance, value)) {
    if (const int other = find_by_own_id(instance, value).value_or(*node); other != *node) {
      draft.warn(option + " " + value + " counts rows from 0, so it is " + stop_in_words(instance, *node) +
                 "; " + option + " id:" + value + " is the stop whose own id is " + value);
    }
    return *node;
  }
  if (const std::optional<int> node = only_position(instance.names, value)) return *node;
  const bool prefixed = lower_case(value).starts_with(kOwnIdPrefix);
  const std::string wanted(trim(std::string_view(value).substr(prefixed ? kOwnIdPrefix.size() : 0)));
  if (prefixed || !parse_integer(value)) {
    if (const std::optional<int> node = find_by_own_id(instance, wanted)) return *node;
  }
  fail_on_end(input, instance, option, value, wanted);
}

// Drops the windows that have closed by `time`, and opens the rest no earlier. False if none is left.
bool open_no_earlier(Decimal time, std::vector<StopTimes::Span>& windows) {
  const auto is_earlier = [time](const std::optional<Decimal>& end) { return end && *end < time; };
  if (windows.empty()) windows.emplace_back();
  std::erase_if(windows, [&](const StopTimes::Span& window) { return is_earlier(window.close); });
  for (StopTimes::Span& window : windows) {
    if (!window.open || is_earlier(window.open)) window.open = time;
  }
  return !windows.empty();
}

}  // namespace

void apply_ends(const Input& input, const ReadOptions& options, Draft& draft) {
  Instance& instance = draft.instance;
  if (instance.starts_in_group && !(options.start.empty() && options.end.empty() && options.depart.empty()))
    input.fail(
        "the tour of a GTSP file is closed and has no depot, so --start, --end and --depart do not apply");
  if (!options.start.empty()) {
    const bool was_closed = instance.closed();
    instance.start = find_end(input, "--start", options.start, draft);
    if (was_closed) instance.end = instance.start;
  }
  if (!options.end.empty()) instance.end = find_end(input, "--end", options.end, draft);
}

// A tour starts when its first stop opens. If the solver chooses that stop, every stop may be the one.
void apply_departure(const Input& input, const ReadOptions& options, Draft& draft) {
  if (options.depart.empty()) return;
  const bool had_times_of_day = draft.timetable.has_times_of_day;
  TimeReader times(input, options, draft);
  const Decimal time = times.read_moment(std::string_view(options.depart), "--depart");
  if (had_times_of_day) times.check_consistency();

  draft.timetable.departure = time;
  const int start = draft.instance.start;
  draft.timetable.stops.resize(draft.size());
  for (int node = 0; node < draft.size(); ++node) {
    if (node != start && start != kAnyNode) continue;
    std::vector<StopTimes::Span>& windows = draft.timetable.stops[node].windows;
    if (!open_no_earlier(time, windows)) {
      input.fail("--depart " + options.depart + " is after " + stop_in_words(draft.instance, node) +
                 " has closed");
    }
    const auto opening = [](const StopTimes::Span& window) { return window.open.value_or(Decimal{}); };
    if (node == start) std::ranges::min_element(windows, std::less(), opening)->open = time;
  }
}

std::string stop_in_words(const Instance& instance, int node) {
  if (!instance.names.empty()) return excerpt(instance.names[node]);
  if (!instance.labels.empty()) return "the stop with id " + as_argument(instance.labels[node]);
  return "stop " + std::to_string(instance.ids.empty() ? node : instance.ids[node]);
}

std::string stop_as_argument(const Instance& instance, int node) {
  const bool named = !instance.names.empty() && only_position(instance.names, instance.names[node]);
  if (named && !is_number(instance.names[node]) && instance.names[node].size() <= 40)
    return as_argument(instance.names[node]);
  if (!instance.labels.empty()) return as_argument(std::string(kOwnIdPrefix) + instance.labels[node]);
  return std::to_string(instance.ids[node]);
}

}  // namespace tspcp::readers
