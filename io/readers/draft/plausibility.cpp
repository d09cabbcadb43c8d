#include "io/readers/draft/plausibility.h"

#include <algorithm>
#include <cstdlib>

#include "io/readers/draft/ends.h"
#include "io/readers/draft/implausible_times.h"
#include "io/readers/text/spelling.h"
#include "io/readers/text/text.h"

namespace tspcp::readers {
namespace {

constexpr int kZerosToTest = 100;
constexpr std::size_t kLongestDepotCell = 40;

std::string arc_in_words(const Instance& instance, Arc arc) {
  return "from " + stop_in_words(instance, arc.from) + " to " + stop_in_words(instance, arc.to);
}

// A cost of 0 is believable between two stops at one place. Their other costs then nearly agree.
bool lie_apart(const Weights& costs, Arc pair, Cost largest) {
  for (int other = 0; other < costs.size(); ++other) {
    const Cost first = costs(pair.from, other);
    const Cost second = costs(pair.to, other);
    if (other == pair.from || other == pair.to || first == kInfinity || second == kInfinity) continue;
    if (std::abs(first - second) > largest / 4) return true;
  }
  return false;
}

// Real gains differ from arc to arc; a mark for "no road" is the same negative number throughout.
void check_missing_arc_marks(Draft& draft) {
  const Instance& instance = draft.instance;
  std::optional<WeightedArc> negative;
  bool several_negatives = false;
  std::vector<Arc> zeros;
  Cost largest = 0;
  instance.costs.for_each_stored([&](Arc arc, Cost cost) {
    largest = std::max(largest, cost);
    if (cost == 0 && zeros.size() < kZerosToTest) zeros.push_back(arc);
    if (cost < 0 && !negative) negative = {arc, cost};
    several_negatives = cost < 0 && cost != negative->weight;
    return !several_negatives;
  });
  if (several_negatives) return;
  if (negative) {
    const std::string value = format_decimal(negative->weight, instance.cost_decimals);
    if (value != "-1" && value.find_first_not_of("-9") != std::string::npos) return;
    draft.warn("the cost " + value + " " + arc_in_words(instance, negative->arc) +
               " counts as a gain; if it means \"no road\", add --missing=" + value);
    return;
  }
  const auto zero =
      std::ranges::find_if(zeros, [&](Arc arc) { return lie_apart(instance.costs, arc, largest); });
  if (zero == zeros.end()) return;
  draft.warn("the cost 0 " + arc_in_words(instance, *zero) +
             " counts as a free ride; if it means \"no road\", add --missing 0");
}

void check_null_island(Draft& draft) {
  const Instance& instance = draft.instance;
  if (!instance.display_is_geographic || !instance.costs.is_geometric()) return;
  const auto found =
      std::ranges::find_if(instance.display, [](const Point& point) { return point.x == 0 && point.y == 0; });
  if (found == instance.display.end()) return;
  draft.warn(stop_in_words(instance, static_cast<int>(found - instance.display.begin())) +
             " lies at latitude 0 and longitude 0, where a failed geocoding puts it; correct or delete it");
}

void check_departure(Draft& draft) {
  const Timetable& timetable = draft.timetable;
  if (!timetable.has_times_of_day) return;
  const auto has = [](std::optional<Decimal> StopTimes::Span::*end) {
    return [end](const StopTimes& stop) {
      return std::ranges::any_of(stop.windows,
                                 [end](const auto& window) { return (window.*end).has_value(); });
    };
  };
  const int start = draft.instance.start;
  const bool departure_is_known = start == kAnyNode
                                      ? std::ranges::all_of(timetable.stops, has(&StopTimes::Span::open))
                                      : has(&StopTimes::Span::open)(timetable.stops[start]);
  const bool has_deadlines =
      timetable.deadline || std::ranges::any_of(timetable.stops, has(&StopTimes::Span::close));
  if (departure_is_known || !(has_deadlines || timetable.rest)) return;
  draft.warn((has_deadlines ? "there are deadlines, but " : "there is a break, but ") +
             (start == kAnyNode ? "some stop" : stop_in_words(draft.instance, start)) +
             " has no earliest time, so the tour leaves at midnight; --depart 8:00 would set the time");
}

bool is_depot_word(std::string_view word) {
  return is_one_of(word, "depot warehouse lager entrepot almacen deposito magazzino magazijn");
}

bool says_depot(std::string_view cell) {
  if (cell.size() < 3 || cell.size() > kLongestDepotCell || !is_letter(cell.front())) return false;
  const std::vector<std::string> words = folded_words(cell);
  if (words.size() == 1 && is_one_of(words.front(), "start origin hub base")) return true;
  // "Depot North" and "Main depot" are depots, but "12 Depot Road" and "Home Depot Store" are not.
  return words.size() <= 2 && std::ranges::any_of(words, is_depot_word) &&
         !is_one_of(words.back(), "road rd street st lane way avenue ave drive");
}

// The only stop that passes the test.
template <class Test>
std::optional<int> only_stop(int size, const Test& test) {
  std::optional<int> found;
  for (int node = 0; node < size; ++node) {
    if (!test(node)) continue;
    if (found) return std::nullopt;
    found = node;
  }
  return found;
}

void check_depot(Draft& draft) {
  const Instance& instance = draft.instance;
  if (instance.start == kAnyNode || (!instance.names.empty() && says_depot(instance.names[instance.start])))
    return;
  std::optional<int> depot;
  std::string evidence = "by its name";
  if (!instance.names.empty())
    depot = only_stop(instance.size(), [&](int node) { return says_depot(instance.names[node]); });
  for (int column = 0; instance.stop_table && column < instance.stop_table->columns() && !depot; ++column) {
    const std::string& heading = instance.stop_table->headings()[column];
    const bool is_flag = std::ranges::any_of(folded_words(heading), is_depot_word);
    depot = only_stop(instance.size(), [&](int node) {
      const std::string_view cell = instance.stop_table->cell(node, column);
      return is_flag ? is_one_of(lower_case(cell), "1 x y yes true ja oui si") : says_depot(cell);
    });
    evidence = "by the column " + excerpt(heading);
  }
  if (!depot || *depot == instance.start || *depot == instance.end) return;
  draft.warn(stop_in_words(instance, *depot) + " looks like the depot " + evidence +
             ", but the tour starts at " + stop_in_words(instance, instance.start) + "; --start " +
             stop_as_argument(instance, *depot) + " would start there");
}

}  // namespace

void check_plausibility(const ReadOptions& options, Draft& draft) {
  if (draft.may_mark_missing_arcs && options.missing.empty()) check_missing_arc_marks(draft);
  check_null_island(draft);
  check_departure(draft);
  check_times(options, draft);
  if (options.start.empty() && !draft.start_is_given) check_depot(draft);
}

}  // namespace tspcp::readers
