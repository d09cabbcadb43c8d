// The data sections of TSPLIB files, and of the ZIB and LKH-3 layouts that extend them.
#pragma once

#include <cstdint>
#include <string_view>
#include <vector>

#include "io/readers/benchmarks/tsplib_file.h"
#include "io/readers/draft/draft.h"
#include "io/readers/text/input.h"
#include "io/readers/text/node_index.h"

namespace tspcp::readers {

// A section with one line for each node: an id, then a fixed number of values.
class NodeRows {
 public:
  // `columns` describes a line, "id x y". With `punctuated`, colons, commas and brackets count as spaces.
  NodeRows(const Input& input, const TsplibEntry& section, int size, std::string_view columns,
           bool punctuated = false);

  std::string_view word(int row, int column) const { return words_[row * width_ + column]; }

  // The id of each row. Fails if one is repeated.
  std::vector<std::int64_t> ids() const;
  // The row of each node, by the ids of the instance.
  std::vector<int> rows_of(const IdIndex& nodes) const;
  // The values of a row, as x, y and perhaps z.
  Point point(int row) const;

 private:
  const Input& input_;
  int size_;
  std::size_t width_;
  std::vector<std::string_view> words_;
};

// The node with this id. Fails if there is none.
int read_node(const Input& input, const IdIndex& nodes, std::string_view word);

// Pairs of ids up to a closing -1; or with `adjacency`, lists that each hold a node, its neighbours and -1.
std::vector<Arc> read_edges(const Input& input, const IdIndex& nodes, const TsplibEntry& section,
                            bool adjacency);

// Reads EDGE_WEIGHT_SECTION, in any of the nine formats, as the draft's costs. With `ordering`, -1 in
// row i and column j is no arc, and puts j before i.
void read_tsplib_matrix(const Input& input, const ReadOptions& options, const TsplibFile& file, int size,
                        bool ordering, Draft& draft);

}  // namespace tspcp::readers
