#include "io/readers/text/node_index.h"

#include <algorithm>
#include <numeric>

namespace tspcp::readers {

std::vector<std::int64_t> consecutive_ids(int count, std::int64_t first) {
  std::vector<std::int64_t> ids(count);
  std::iota(ids.begin(), ids.end(), first);
  return ids;
}

void complete_names(std::vector<std::string>& names) {
  if (std::ranges::all_of(names, [](const std::string& name) { return name.empty(); })) names.clear();
  for (std::size_t node = 0; node < names.size(); ++node) {
    if (names[node].empty()) names[node] = std::to_string(node);
  }
}

template <class Key>
NodeIndex<Key>::NodeIndex(const std::vector<Key>& keys) : keys_(keys), nodes_(keys.size()) {
  std::iota(nodes_.begin(), nodes_.end(), 0);
  if (std::is_sorted(keys.begin(), keys.end())) return;
  std::sort(nodes_.begin(), nodes_.end(),
            [&keys](int a, int b) { return keys[a] == keys[b] ? a < b : keys[a] < keys[b]; });
}

template <class Key>
std::optional<int> NodeIndex<Key>::find(const Key& key) const {
  const auto found =
      std::partition_point(nodes_.begin(), nodes_.end(), [&](int node) { return keys_[node] < key; });
  if (found == nodes_.end() || keys_[*found] != key) return std::nullopt;
  if (found + 1 != nodes_.end() && keys_[found[1]] == key) return std::nullopt;
  return *found;
}

template <class Key>
std::optional<int> NodeIndex<Key>::find_repeat() const {
  for (std::size_t k = 1; k < nodes_.size(); ++k) {
    if (keys_[nodes_[k - 1]] == keys_[nodes_[k]]) return nodes_[k];
  }
  return std::nullopt;
}

template class NodeIndex<std::int64_t>;
template class NodeIndex<std::string>;

std::vector<int> match_names(const std::vector<std::string>& names, const std::vector<std::string>& others) {
  if (names.size() != others.size() || NameIndex(names).find_repeat()) return {};
  const NameIndex index(others);
  std::vector<int> positions;
  for (const std::string& name : names) {
    const std::optional<int> position = index.find(name);
    if (!position) return {};
    positions.push_back(*position);
  }
  return positions;
}

}  // namespace tspcp::readers
