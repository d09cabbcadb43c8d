// From the file's own ids and names back to node numbers.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace tspcp::readers {

// `count` ids that rise by one from `first`.
std::vector<std::int64_t> consecutive_ids(int count, std::int64_t first);

// Gives each stop that has no name its id as one, counted from 0. Clears a list without any name.
void complete_names(std::vector<std::string>& names);

// Refers to the vector that it is made from, and sorts its positions.
template <class Key>
class NodeIndex {
 public:
  explicit NodeIndex(const std::vector<Key>& keys);

  // Empty unless exactly one node has the key.
  std::optional<int> find(const Key& key) const;
  // A node that has the key of an earlier one.
  std::optional<int> find_repeat() const;

 private:
  const std::vector<Key>& keys_;
  std::vector<int> nodes_;  // by key, then by number
};

using IdIndex = NodeIndex<std::int64_t>;
using NameIndex = NodeIndex<std::string>;

// For each of `names`, its position in `others`; empty unless both hold the same names, each once.
std::vector<int> match_names(const std::vector<std::string>& names, const std::vector<std::string>& others);

}  // namespace tspcp::readers
