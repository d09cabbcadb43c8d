#include "io/readers/benchmarks/tsplib_sections.h"

#include <algorithm>
#include <array>

#include "io/readers/draft/matrix_builder.h"
#include "io/readers/text/text.h"

namespace tspcp::readers {
namespace {

// Which entries of each row are written. A triangle by columns is the other triangle by rows.
struct MatrixFormat {
  std::string_view name;
  bool below;
  bool diagonal;
  bool above;

  std::int64_t entries(std::int64_t n) const {
    return (below + above) * (n * (n - 1) / 2) + (diagonal ? n : 0);
  }
  int first_column(int row) const { return below ? 0 : row + (diagonal ? 0 : 1); }
  int end_column(int row, int n) const { return above ? n : row + (diagonal ? 1 : 0); }
};

constexpr std::array<MatrixFormat, 9> kMatrixFormats = {{
    {"FULL_MATRIX", true, true, true},
    {"UPPER_ROW", false, false, true},
    {"LOWER_ROW", true, false, false},
    {"UPPER_DIAG_ROW", false, true, true},
    {"LOWER_DIAG_ROW", true, true, false},
    {"UPPER_COL", true, false, false},
    {"LOWER_COL", false, false, true},
    {"UPPER_DIAG_COL", true, true, false},
    {"LOWER_DIAG_COL", false, true, true},
}};

// Without the keyword, only a full matrix is certain: the count does not tell the triangles apart.
const MatrixFormat& matrix_format(const Input& input, const TsplibFile& file, int size) {
  const MatrixFormat& full = kMatrixFormats.front();
  if (file.find("EDGE_WEIGHT_FORMAT") == nullptr &&
      count_words(file.get("EDGE_WEIGHT_SECTION").value) >= full.entries(size)) {
    return full;
  }
  const std::string_view written = file.get("EDGE_WEIGHT_FORMAT").value;
  for (const MatrixFormat& format : kMatrixFormats) {
    if (is_one_of(plain_name(format.name), plain_name(written) + " " + file.choice("EDGE_WEIGHT_FORMAT"))) {
      return format;
    }
  }
  input.fail(written, "EDGE_WEIGHT_FORMAT " + excerpt(written) +
                          " is not a matrix format such as FULL_MATRIX, UPPER_ROW or LOWER_DIAG_ROW");
}

// Appends the words of a line, up to a comment, and at most `most` of them.
void split_line(std::string_view line, bool punctuated, std::size_t most,
                std::vector<std::string_view>& words) {
  const auto separates = [punctuated](char c) {
    return is_space(c) || (punctuated && (c == ':' || c == ',' || c == '[' || c == ']'));
  };
  auto at = line.begin();
  for (std::size_t count = 0; count < most; ++count) {
    const auto first = std::find_if_not(at, line.end(), separates);
    if (first == line.end() || *first == '#') return;
    at = std::find_if(first, line.end(), separates);
    words.push_back(line.substr(first - line.begin(), at - first));
  }
}

}  // namespace

NodeRows::NodeRows(const Input& input, const TsplibEntry& section, int size, std::string_view columns,
                   bool punctuated)
    : input_(input), size_(size), width_(count_words(columns)) {
  const auto fail_on_count = [&](std::string_view place, std::int64_t count) {
    input.fail(place, "DIMENSION is " + std::to_string(size) + ", but " + std::string(section.title) +
                          " lists " + counted(count, "node"));
  };
  Lines lines(section.value);
  for (int row = 0; row < size; ++row) {
    const std::string_view line = lines.next_data();
    if (line.empty()) fail_on_count(line, row);
    split_line(line, punctuated, width_ + 1, words_);
    if (words_.size() != (row + 1) * width_) {
      input.fail(line, "expected \"" + std::string(columns) + "\", but found " + excerpt(line));
    }
  }
  std::string_view surplus = lines.next_data();
  if (surplus == "-1") surplus = lines.next_data();
  if (surplus.empty()) return;
  if (!is_number(Words(surplus).next())) input.fail(surplus, excerpt(surplus) + " is not a TSPLIB keyword");
  std::int64_t count = size + 1;
  while (!lines.next_data().empty()) ++count;
  fail_on_count(surplus, count);
}

std::vector<std::int64_t> NodeRows::ids() const {
  std::vector<std::int64_t> ids(size_);
  for (int row = 0; row < size_; ++row) ids[row] = input_.integer(word(row, 0), "the node id");
  if (const std::optional<int> row = IdIndex(ids).find_repeat()) {
    input_.fail(word(*row, 0), "node " + std::to_string(ids[*row]) + " is listed twice");
  }
  return ids;
}

std::vector<int> NodeRows::rows_of(const IdIndex& nodes) const {
  const std::vector<std::int64_t> listed = ids();
  // The nodes of a matrix count from 1, but some writers number the other sections from 0.
  const bool from_zero = !nodes.find(0) && listed == consecutive_ids(size_, 0);
  std::vector<int> rows(size_);
  for (int row = 0; row < size_; ++row) rows[from_zero ? row : read_node(input_, nodes, word(row, 0))] = row;
  return rows;
}

Point NodeRows::point(int row) const {
  return {input_.coordinate(word(row, 1)), input_.coordinate(word(row, 2)),
          width_ > 3 ? input_.coordinate(word(row, 3)) : 0};
}

int read_node(const Input& input, const IdIndex& nodes, std::string_view word) {
  const std::optional<int> node = nodes.find(input.integer(word, "the node id"));
  if (!node) input.fail(word, "there is no node " + excerpt(word));
  return *node;
}

std::vector<Arc> read_edges(const Input& input, const IdIndex& nodes, const TsplibEntry& section,
                            bool adjacency) {
  std::vector<Arc> edges;
  Words words(section.value);
  const auto ends_list = [](std::string_view word) { return word.empty() || word == "-1"; };
  for (std::string_view first = words.next(); !ends_list(first); first = words.next()) {
    const int from = read_node(input, nodes, first);
    std::string_view second = words.next();
    if (adjacency) {
      for (; !ends_list(second); second = words.next())
        edges.push_back({from, read_node(input, nodes, second)});
    } else {
      if (ends_list(second)) input.fail(first, "the edge from node " + excerpt(first) + " has no other end");
      edges.push_back({from, read_node(input, nodes, second)});
    }
  }
  for (std::string_view surplus = words.next(); !surplus.empty(); surplus = words.next()) {
    if (surplus != "-1") input.fail(surplus, std::string(section.title) + " goes on after its closing -1");
  }
  return edges;
}

void read_tsplib_matrix(const Input& input, const ReadOptions& options, const TsplibFile& file, int size,
                        bool ordering, Draft& draft) {
  const std::string_view body = file.get("EDGE_WEIGHT_SECTION").value;
  const MatrixFormat& format = matrix_format(input, file, size);
  const bool full = format.below && format.above;
  if (ordering && !full) input.fail(file.get("EDGE_WEIGHT_FORMAT").value, "this TYPE needs a FULL_MATRIX");
  const std::int64_t needed = format.entries(size);
  const auto fail_on_count = [&](std::string_view place) {
    input.fail(place, "DIMENSION " + std::to_string(size) + " needs " + counted(needed, "number") + " in " +
                          std::string(format.name) + " format, but EDGE_WEIGHT_SECTION has " +
                          std::to_string(count_words(body)));
  };
  if (2 * needed - 1 > static_cast<std::int64_t>(body.size())) fail_on_count(body.substr(body.size()));

  Words words(body);
  const bool repeats_dimension =
      ordering && parse_integer(Words(body).next()) == size && count_words(body) == needed + 1;
  if (repeats_dimension) words.next();

  MatrixBuilder matrix(input, options, size);
  for (int row = 0; row < size; ++row) {
    const int end = format.end_column(row, size);
    for (int column = format.first_column(row); column < end; ++column) {
      const std::string_view word = words.next();
      if (word.empty()) fail_on_count(word);
      if (ordering && word.front() == '-' && row != column && parse_integer(word) == -1) {
        draft.instance.precedences.push_back({column, row});
      } else {
        matrix.set(row, column, word);
      }
    }
  }
  if (const std::string_view surplus = words.next(); !surplus.empty()) fail_on_count(surplus);
  if (!full) matrix.mirror();
  matrix.store(EntryUse::kCosts, draft);
}

}  // namespace tspcp::readers
