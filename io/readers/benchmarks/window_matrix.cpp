// The matrix layout of the TSPTW collection of López-Ibáñez and Blum, and Langevin's own, which has
// the windows first and the depot last.
#include "io/limits.h"
#include "io/readers/benchmarks/benchmarks.h"
#include "io/readers/draft/matrix_builder.h"
#include "io/readers/draft/times.h"
#include "io/readers/text/text.h"

namespace tspcp::readers {
namespace {

// Reads the number of nodes, and makes sure that the right count of numbers follows it.
int read_size(const Input& input, Words& words) {
  const std::string_view first = words.next();
  const std::int64_t size = input.node_count(first, "the number of nodes");
  const std::int64_t needed = size * size + 2 * size;
  const std::int64_t found = count_words(input.text()) - 1;
  if (found == needed) return static_cast<int>(size);

  std::string_view place = first;
  for (std::int64_t k = 0; k < found && k <= needed; ++k) {
    place = words.next();
    if (!is_placeholder(place) && !is_number(place)) input.fail(place, excerpt(place) + " is not a number");
  }
  input.fail(place, "the matrix and windows of " + counted(size, "node") + " take " + std::to_string(needed) +
                        " numbers, but the file has " + std::to_string(found) +
                        (found == size * size ? "; --format csv-matrix reads a matrix without windows" : ""));
}

void read_matrix(const Input& input, const ReadOptions& options, int size, Words& words, Draft& draft) {
  MatrixBuilder matrix(input, options, size);
  for (int from = 0; from < size; ++from) {
    for (int to = 0; to < size; ++to) matrix.set(from, to, words.next());
  }
  matrix.store(EntryUse::kCosts, draft);
}

void read_windows(const Input& input, const ReadOptions& options, int size, Words& words, Draft& draft) {
  draft.timetable.stops.resize(size);
  TimeReader times(input, options, draft);
  for (int node = 0; node < size; ++node) {
    const std::string_view open = words.next();
    times.add_window(node, open, words.next());
  }
}

}  // namespace

bool starts_with_size(const Input& input) {
  Lines lines(input.text());
  const std::vector<std::string_view> first = first_words(lines.next_data(), 2);
  if (first.size() != 1 || parse_integer(first.front()).value_or(0) == 0) return false;
  const std::string_view second = lines.next_data();
  const std::string_view word = Words(second).next();
  return second.empty() || is_number(word) || is_placeholder(word);
}

// The size may also stand above a bare matrix, a triangle, or a list of points with or without their ids.
bool is_window_matrix(const Input& input) {
  if (!starts_with_size(input)) return false;
  const std::int64_t size = parse_integer(Words(input.text()).next()).value_or(0);
  if (size < 0 || size > kMaxNodes) return true;
  const std::int64_t numbers = count_words(input.text()) - 1;
  Lines lines(input.text());
  lines.next_data();
  const std::int64_t first_row = count_words(lines.next_data());
  const bool has_points = (first_row == 2 || first_row == 3) && numbers == first_row * size;
  return size == 1 || !(has_points || numbers == size * size || numbers == size * (size + 1) / 2);
}

// The two layouts hold the same count of numbers, so only the lengths of the lines tell them apart.
bool is_langevin(const Input& input) {
  if (!is_window_matrix(input)) return false;
  Lines lines(input.text());
  const std::int64_t size = parse_integer(Words(lines.next_data()).next()).value_or(0);
  for (std::int64_t row = 0; row < size; ++row) {
    if (count_words(lines.next_data()) != 2) return false;
  }
  const std::int64_t first_matrix_row = count_words(lines.next_data());
  return first_matrix_row > 0 && first_matrix_row != 2;
}

Draft read_window_matrix(const Input& input, const ReadOptions& options) {
  Draft draft;
  Words words(input.text());
  const int size = read_size(input, words);
  read_matrix(input, options, size, words, draft);
  read_windows(input, options, size, words, draft);
  return draft;
}

Draft read_langevin(const Input& input, const ReadOptions& options) {
  Draft draft;
  Words words(input.text());
  const int size = read_size(input, words);
  read_windows(input, options, size, words, draft);
  read_matrix(input, options, size, words, draft);
  draft.instance.start = size - 1;
  draft.instance.end = size - 1;
  return draft;
}

}  // namespace tspcp::readers
