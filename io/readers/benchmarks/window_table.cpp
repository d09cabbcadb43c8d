// Tables in the style of Solomon: customer number, x, y, demand, ready time, due date and service
// time. Dumas et al. and Potvin and Bengio share the columns, but not the rule for distances.
#include <algorithm>
#include <array>
#include <charconv>
#include <cmath>
#include <utility>

#include "io/limits.h"
#include "io/readers/benchmarks/benchmarks.h"
#include "io/readers/draft/matrix_builder.h"
#include "io/readers/draft/times.h"
#include "io/readers/text/node_index.h"
#include "io/readers/text/text.h"

namespace tspcp::readers {
namespace {

enum Column { kId, kX, kY, kDemand, kReady, kDue, kService, kColumns };

constexpr int kLinesToDetect = 20;

using Row = std::vector<std::string_view>;

// The published files end with customer 999, whose other columns are 0.
bool is_end_marker(const Row& row) {
  return row[kId] == "999" && std::all_of(row.begin() + 1, row.end(),
                                          [](std::string_view word) { return parse_integer(word) == 0; });
}

// Reads from `line` to the end of the table.
Draft read_rows(const Input& input, const ReadOptions& options, std::string_view line, Lines& lines) {
  Draft draft;
  Coordinates coordinates;
  coordinates.x_is_easting = true;
  TimeReader times(input, options, draft);
  std::vector<std::string_view> places;
  for (; !line.empty(); line = lines.next_data()) {
    const Row row = first_words(line, kColumns + 1);
    if (row.size() != kColumns) {
      input.fail(
          line, "expected 7 columns (number, x, y, demand, ready, due, service), but found " + excerpt(line));
    }
    if (is_end_marker(row)) {
      const std::string_view surplus = lines.next_data();
      if (is_number(Words(surplus).next()))
        input.fail(surplus, "the table goes on after its closing 999 row");
      break;
    }
    const int node = static_cast<int>(places.size());
    input.limit_nodes(line, node + 1, kMaxNodes, "an instance");
    places.push_back(line);
    draft.instance.ids.push_back(input.integer(row[kId], "the customer number"));
    coordinates.points.push_back({input.coordinate(row[kX]), input.coordinate(row[kY])});
    input.number(row[kDemand], "the demand");
    draft.timetable.stops.emplace_back();
    times.add_window(node, row[kReady], row[kDue]);
    times.set_service(node, row[kService]);
  }
  if (places.empty()) input.fail(line, "the table has no customers");
  if (const std::optional<int> node = IdIndex(draft.instance.ids).find_repeat()) {
    input.fail(places[*node], "customer " + std::to_string(draft.instance.ids[*node]) + " is listed twice");
  }
  draft.coordinates = std::move(coordinates);
  return draft;
}

// The published matrices hold distance plus service time, printed to six significant digits.
void compute_potvin_bengio_costs(const Input& input, const ReadOptions& options, Draft& draft) {
  const int size = draft.size();
  input.limit_nodes({}, size, kMaxComputedMatrixNodes, "the potvin-bengio rule, which --distance replaces,");
  std::vector<Point> points = std::move(draft.coordinates.value().points);
  draft.coordinates.reset();
  MatrixBuilder matrix(input, options, size);
  std::array<char, 32> buffer{};
  for (int from = 0; from < size; ++from) {
    const double service = to_double(std::exchange(draft.timetable.stops[from].service, Decimal{}));
    for (int to = 0; to < size; ++to) {
      const double dx = points[from].x - points[to].x;
      const double dy = points[from].y - points[to].y;
      const double cost = std::sqrt(dx * dx + dy * dy) + service;
      const char* end =
          std::to_chars(buffer.data(), buffer.data() + buffer.size(), cost, std::chars_format::general, 6)
              .ptr;
      matrix.set(from, to, std::string_view(buffer.data(), end - buffer.data()));
    }
  }
  matrix.store(EntryUse::kCosts, draft);
  draft.instance.display = std::move(points);
}

}  // namespace

bool is_dumas(const Input& input) {
  Lines lines(input.text());
  for (int count = 0; count < kLinesToDetect; ++count) {
    const std::string_view line = lines.next();
    if (line.find_first_of(",;") != std::string_view::npos) continue;
    const std::string name = plain_name(line.substr(0, 200));
    if (name.starts_with("custnoxcoord") || name.starts_with("numxydemand")) return true;
    if (count == 0 && line.starts_with("!!")) return true;
  }
  return false;
}

bool is_potvin_bengio(const Input& input) {
  if (!starts_with_size(input)) return false;
  Lines lines(input.text());
  const std::int64_t size = parse_integer(Words(lines.next_data()).next()).value_or(0);
  const Row row = first_words(lines.next_data(), kColumns + 1);
  if (row.size() != kColumns || size < 0 || size > kMaxNodes) return false;
  // A matrix has lines of seven numbers too, if it has seven nodes or its rows are wrapped.
  const std::int64_t numbers = count_words(input.text()) - 1;
  if (numbers == size * kColumns) return size != kColumns || row[kId] == "1";
  return size != kColumns && numbers != size * size + 2 * size && is_window_matrix(input);
}

Draft read_dumas(const Input& input, const ReadOptions& options) {
  Lines lines(input.text());
  std::string_view line = lines.next_data();
  for (; !line.empty() && !is_number(Words(line).next()); line = lines.next_data()) {
    if (plain_name(line) == "vehicle")
      input.fail(line, "this vehicle routing file describes a fleet; a tour has one vehicle and no capacity");
  }
  Draft draft = read_rows(input, options, line, lines);
  draft.coordinates.value().rule = DistanceRule::kDumas;
  return draft;
}

Draft read_potvin_bengio(const Input& input, const ReadOptions& options) {
  Lines lines(input.text());
  const std::string_view first = Words(lines.next_data()).next();
  const int size = input.node_count(first, "the number of nodes");
  Draft draft = read_rows(input, options, lines.next_data(), lines);
  if (draft.size() != size) {
    input.fail(first, "the first line promises " + counted(size, "node") + ", but the table has " +
                          std::to_string(draft.size()));
  }
  if (!options.distance) compute_potvin_bengio_costs(input, options, draft);
  return draft;
}

}  // namespace tspcp::readers
