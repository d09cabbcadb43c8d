// Orienteering with time windows, in the layout of Cordeau's periodic routing files. Of the six numbers at
// the top, the third counts the customers. A line for each node follows, the depot first:
//   id x y service prize f a, then `a` numbers that play no part, then open close
#include <algorithm>
#include <cmath>
#include <utility>

#include "io/limits.h"
#include "io/readers/benchmarks/benchmarks.h"
#include "io/readers/draft/choices.h"
#include "io/readers/draft/matrix_builder.h"
#include "io/readers/draft/times.h"
#include "io/readers/text/text.h"

namespace tspcp::readers {
namespace {

constexpr std::size_t kOptwHeaderWords = 6;
constexpr std::size_t kOptwFixedWords = 9;
constexpr std::size_t kOptwMostWords = 1000;

// The published files break these numbers into lines in different ways.
std::vector<std::string_view> optw_header(Lines& lines) {
  std::vector<std::string_view> header;
  while (header.size() < kOptwHeaderWords) {
    const std::vector<std::string_view> words = first_words(lines.next_data(), kOptwHeaderWords + 1);
    if (words.empty()) break;
    header.insert(header.end(), words.begin(), words.end());
  }
  return header;
}

// The words of the line; none unless it has the id and the length that the node's line must have.
std::vector<std::string_view> optw_row(std::string_view line, int node) {
  std::vector<std::string_view> row = first_words(line, kOptwMostWords);
  const bool fits = row.size() >= kOptwFixedWords && parse_integer(row[0]) == node &&
                    parse_integer(row[6]) == row.size() - kOptwFixedWords;
  if (!fits) row.clear();
  return row;
}

// The published values round each distance down: to one decimal if all coordinates are whole, and else to
// two.
void compute_optw_costs(const Input& input, const ReadOptions& options, std::vector<Point> points,
                        Draft& draft) {
  constexpr double kRoundingError = 1e-9;  // would otherwise cost a distance of exactly 1.23 its last digit
  const int size = static_cast<int>(points.size());
  input.limit_nodes({}, size, kMaxComputedMatrixNodes, "the optw rule, which --distance replaces,");
  const auto is_whole = [](const Point& point) {
    return point.x == std::floor(point.x) && point.y == std::floor(point.y);
  };
  const int decimals = std::ranges::all_of(points, is_whole) ? 1 : 2;
  const double scale = std::pow(10.0, decimals);
  MatrixBuilder matrix(input, options, size);
  for (int from = 0; from < size; ++from) {
    for (int to = 0; to < size; ++to) {
      const double length = std::hypot(points[from].x - points[to].x, points[from].y - points[to].y);
      const std::string cost = format_decimal(static_cast<Cost>(length * scale + kRoundingError), decimals);
      matrix.set(from, to, std::string_view(cost));
    }
  }
  matrix.store(EntryUse::kCosts, draft);
  draft.instance.display = std::move(points);
}

}  // namespace

bool is_optw(const Input& input) {
  Lines lines(input.text());
  const std::vector<std::string_view> header = optw_header(lines);
  return header.size() == kOptwHeaderWords && std::ranges::all_of(header, is_number) &&
         optw_row(lines.next_data(), 0).size() == kOptwFixedWords && !optw_row(lines.next_data(), 1).empty();
}

Draft read_optw(const Input& input, const ReadOptions& options) {
  Lines lines(input.text());
  const std::vector<std::string_view> header = optw_header(lines);
  if (header.size() != kOptwHeaderWords) input.fail(input.text(), "expected six numbers above the nodes");
  const int customers = input.node_count(header[2], "the number of customers");
  const std::string promise = "the third number promises " + counted(customers, "customer");

  Draft draft;
  draft.instance.type = "op";
  draft.costs_are_times = true;
  TimeReader times(input, options, draft);
  std::vector<Point> points;
  for (int node = 0; node <= customers; ++node) {
    const std::string_view line = lines.next_data();
    if (line.empty())
      input.fail(header[2], promise + ", but the file ends before node " + std::to_string(node));
    const std::vector<std::string_view> row = optw_row(line, node);
    if (row.empty()) {
      input.fail(line, "expected \"" + std::to_string(node) +
                           " x y service prize f a\", then a numbers and the window, but found " +
                           excerpt(line));
    }
    for (const std::string_view word : row) input.number(word, "the entry");
    points.push_back({input.coordinate(row[1]), input.coordinate(row[2])});
    draft.timetable.stops.emplace_back();
    times.set_service(node, row[3]);
    read_prize(input, row[4], node, draft);
    times.add_window(node, row[row.size() - 2], row.back());
  }
  if (const std::string_view surplus = lines.next_data(); !surplus.empty())
    input.fail(surplus, promise + ", but the file goes on after them");

  if (options.distance || options.decimals) {
    draft.coordinates = Coordinates{std::move(points), DistanceRule::kFloor, Metric::kFloor, true};
  } else {
    compute_optw_costs(input, options, std::move(points), draft);
  }
  return draft;
}

}  // namespace tspcp::readers
