// From the file's own ids and names back to node numbers.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "io/readers/text/text.h"

namespace tspcp::readers {

// `count` ids that rise by one from `first`.
std::vector<std::int64_t> consecutive_ids(int count, std::int64_t first);

// Whether label(0), label(1), ... count up from 0 or from 1.
template <class LabelAt>
bool counts_up(int length, const LabelAt& label) {
  const std::int64_t first = length > 0 ? parse_integer(label(0)).value_or(-1) : -1;
  if (first != 0 && first != 1) return false;
  for (int k = 1; k < length; ++k) {
    if (parse_integer(label(k)) != first + k) return false;
  }
  return true;
}

inline bool counts_up(const std::vector<std::string>& labels) {
  return counts_up(static_cast<int>(labels.size()), [&labels](int k) { return std::string_view(labels[k]); });
}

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
