#include "io/readers/sources/reply.h"

#include <algorithm>
#include <utility>

#include "io/limits.h"
#include "io/readers/sources/json_matrix.h"
#include "io/readers/text/spelling.h"

namespace tspcp::readers {
namespace {

// By its key, or by "distances" or "durations", which serve for every service.
const Measure* find_measure(const std::vector<Measure>& measures, const std::string& name) {
  const std::string wanted = folded(name);
  for (const Measure& measure : measures) {
    if (folded(measure.key) == wanted) return &measure;
  }
  for (const Measure& measure : measures) {
    if (is_length(measure.unit) && is_one_of(wanted, "distance distances")) return &measure;
    if (is_duration(measure.unit) && is_one_of(wanted, "duration durations time times")) return &measure;
  }
  return nullptr;
}

void check_weights(const Weights& weights, int decimals, const std::string& key, Draft& draft) {
  if (const std::optional<Arc> arc = weights.first_negative()) {
    draft.warn(excerpt(key) + " is negative from stop " + std::to_string(arc->from) + " to stop " +
               std::to_string(arc->to) +
               ", which no road can be; correct it, or drop the arc with --missing=" +
               format_decimal(weights(arc->from, arc->to), decimals));
  }
  if (weights.size() < 2) return;
  std::vector<bool> reached(weights.size());
  weights.for_each_stored([&reached](Arc arc, std::int64_t /*weight*/) {
    reached[arc.from] = reached[arc.to] = true;
    return true;
  });
  if (const auto lone = std::find(reached.begin(), reached.end(), false); lone != reached.end()) {
    draft.warn("the service found no route to or from stop " + std::to_string(lone - reached.begin()) +
               "; check its coordinates, or leave it out");
  } else if (weights.magnitude_bound() == 0) {
    draft.warn("every entry of " + excerpt(key) +
               " is 0, so the service put all stops at one place; are they outside "
               "its map, or are latitude and longitude swapped?");
  }
}

void store_measure(const Measure& measure, EntryUse use, Draft& draft) {
  MatrixBuilder matrix = measure.read();
  if (matrix.has_filled_diagonal() && use == EntryUse::kCosts) {
    draft.warn("the diagonal of " + excerpt(measure.key) +
               " is not 0, so the rows and the columns seem to be different "
               "places; ask the service for the same stops on both sides");
  }
  matrix.store(use, draft);
  (use == EntryUse::kCosts ? draft.cost_unit : draft.times_unit) = measure.unit;
}

}  // namespace

Draft read_measures(JsonValue reply, const std::vector<Measure>& measures, const ReadOptions& options) {
  std::vector<std::string> keys;
  keys.reserve(measures.size());
  for (const Measure& measure : measures) keys.push_back(measure.key);
  const Measure* cost = nullptr;
  const Measure* time = is_duration(measures.front().unit) ? &measures.front() : nullptr;
  for (const ColumnChoice& choice : options.columns) {
    const std::string option = "--column " + choice.role + "=" + as_argument(choice.column);
    if (choice.role != "cost" && choice.role != "time")
      reply.fail(option + " does not apply to a reply, which has only cost and time");
    const Measure* chosen = find_measure(measures, choice.column);
    if (chosen == nullptr && (choice.role == "cost" || !choice.column.empty()))
      reply.fail(option + " names nothing in the reply, which has " + excerpts(keys) +
                 did_you_mean(choice.column, keys));
    if (chosen != nullptr && choice.role == "time" && !is_duration(chosen->unit))
      reply.fail(option + " names no durations");
    (choice.role == "cost" ? cost : time) = chosen;
  }
  if (cost == nullptr) cost = time != nullptr ? time : &measures.front();
  if (is_duration(cost->unit) && std::ranges::count(options.columns, "time", &ColumnChoice::role) == 0)
    time = cost;

  Draft draft;
  Instance& instance = draft.instance;
  store_measure(*cost, EntryUse::kCosts, draft);
  check_weights(instance.costs, instance.cost_decimals, cost->key, draft);
  instance.read.columns.push_back({"cost", cost->key});
  if (time != nullptr) instance.read.columns.push_back({"time", time->key});
  if (time != nullptr && time != cost) {
    store_measure(*time, EntryUse::kTimes, draft);
    if (instance.times.value_or(instance.costs).size() != instance.size())
      reply.fail(excerpt(time->key) + " and " + excerpt(cost->key) + " differ in size");
  }
  for (const Measure& measure : measures) {
    if (&measure != cost && &measure != time) instance.read.ignored.push_back(measure.key);
  }
  return draft;
}

void add_matrix_measure(JsonValue holder, const std::string& key, Unit unit, const ReadOptions& options,
                        std::vector<Measure>& measures) {
  const std::optional<JsonValue> matrix = holder.find(key);
  if (!matrix) return;
  const std::optional<JsonValue> row = matrix->first_element();
  if (row && row->is_array())
    require_same_count(*matrix, matrix->elements(key).size(), row->elements(key).size(),
                       "sources and destinations");
  measures.push_back(
      {key, unit, [matrix = *matrix, key, &options] { return read_json_matrix(matrix, key, options); }});
}

void require_same_count(JsonValue reply, std::size_t origins, std::size_t destinations,
                        const std::string& sides) {
  if (origins == destinations) return;
  reply.fail("the reply leads from " + counted(origins, "place") + " to " + std::to_string(destinations) +
             ", but a tour needs every pair; ask for the same " + sides);
}

int read_index(JsonValue value) {
  const std::int64_t index = value.input().integer(value.word("an index"), "the index");
  if (index < 0 || index >= kMaxMatrixNodes)
    value.fail("the index " + std::to_string(index) + " is not from 0 to " +
               std::to_string(kMaxMatrixNodes - 1));
  return static_cast<int>(index);
}

int check_elements(JsonValue reply, const std::vector<Element>& elements, const std::string& sides) {
  if (elements.empty()) reply.fail("the reply has no elements");
  Arc last;
  for (const Element& element : elements)
    last = {std::max(last.from, element.arc.from), std::max(last.to, element.arc.to)};
  require_same_count(reply, last.from + 1, last.to + 1, sides);
  const int size = last.from + 1;
  reply.input().limit_nodes(reply.place(), size, kMaxMatrixNodes, "a matrix");

  std::vector<bool> listed(static_cast<std::size_t>(size) * size);
  const auto in_words = [](Arc arc) {
    return "from stop " + std::to_string(arc.from) + " to stop " + std::to_string(arc.to);
  };
  for (const Element& element : elements) {
    const std::size_t at = static_cast<std::size_t>(element.arc.from) * size + element.arc.to;
    if (listed[at])
      element.value.fail("the element " + in_words(element.arc) +
                         " is given twice; does the reply have its indices?");
    listed[at] = true;
  }
  for (int from = 0; from < size; ++from) {
    for (int to = 0; to < size; ++to) {
      if (from != to && !listed[static_cast<std::size_t>(from) * size + to])
        reply.fail("the reply lacks the element " + in_words({from, to}) + "; ask the service for it");
    }
  }
  return size;
}

Measure measure_of_elements(std::string key, Unit unit, const std::vector<Element>& elements, int size,
                            const ReadOptions& options, std::function<Token(JsonValue)> entry) {
  return {std::move(key), unit, [&elements, size, &options, entry = std::move(entry)] {
            MatrixBuilder matrix(elements.front().value.input(), options, size);
            for (const Element& element : elements) {
              const Token number = entry(element.value);
              if (!number.text.empty()) matrix.set(element.arc.from, element.arc.to, number);
            }
            return matrix;
          }};
}

void fail_with_service_error(JsonValue place, const std::string& service, const std::string& code,
                             const std::string& message) {
  constexpr std::size_t kLongestMessage = 300;
  place.fail(service + " replied with " + (code.empty() ? "an error" : "the error " + excerpt(code)) +
             (message.empty() ? "" : ": " + excerpt(message, kLongestMessage)));
}

}  // namespace tspcp::readers
