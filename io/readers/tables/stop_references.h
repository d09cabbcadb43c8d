// Cells that name other stops of the same list.
#pragma once

#include <string>
#include <vector>

#include "io/readers/tables/columns.h"
#include "io/readers/text/node_index.h"

namespace tspcp::readers {

// Refers to the columns, and to the names and ids of the instance.
class StopReferences {
 public:
  StopReferences(const Columns& columns, Role role, const Instance& instance);
  StopReferences(const StopReferences&) = delete;
  StopReferences& operator=(const StopReferences&) = delete;

  // The stops that the cell of this node's row names, with commas, semicolons or bars between them. Fails on
  // anything that is not one other stop.
  std::vector<int> named_in(int row, int node) const;

 private:
  std::optional<int> find(std::string_view text, std::string_view place) const;

  const Columns& columns_;
  Role role_;
  const Instance& instance_;
  std::vector<std::string> name_keys_;
  std::vector<std::string> id_keys_;
  NameIndex names_;
  NameIndex ids_;
  NameIndex loose_names_;
  NameIndex loose_ids_;
};

// Adds the precedences of the role `after`. `rows` has the row of each node.
void read_predecessors(const Columns& columns, const std::vector<int>& rows, Draft& draft);

}  // namespace tspcp::readers
