#include "core/search/labels/label_layer.h"

#include <numeric>

namespace tspcp {

LabelShard::LabelShard(std::span<const std::span<const NewLabel>> lists, int words) : sets_(0, 64 * words) {
  std::size_t count = 0;
  for (const std::span<const NewLabel> list : lists) count += list.size();
  std::vector<int> table(std::bit_ceil(2 * count + 1), -1);  // open addressing
  std::vector<int> groups;
  groups.reserve(count);
  std::vector<Word> set(words);
  for (const std::span<const NewLabel> list : lists) {
    for (const NewLabel& entry : list) {
      std::copy_n(entry.passed, words, set.begin());
      set_bit(set, entry.label.node);
      std::size_t slot = entry.hash & (table.size() - 1);
      while (table[slot] >= 0 && (hashes[table[slot]] != entry.hash || !is_subset(set, sets_[table[slot]])))
        slot = (slot + 1) & (table.size() - 1);
      if (table[slot] < 0) {
        table[slot] = static_cast<int>(hashes.size());
        hashes.push_back(entry.hash);
        safe_until.push_back(entry.safe_until);
        first.push_back(0);
        sets_.add_row(set);
      }
      safe_until[table[slot]] = std::max(safe_until[table[slot]], entry.safe_until);
      groups.push_back(table[slot]);
      ++first[table[slot]];
    }
  }
  first.push_back(0);
  std::partial_sum(first.begin(), first.end(), first.begin());
  labels.resize(count);
  for (std::size_t list = lists.size(); list-- > 0;) {
    for (std::size_t k = lists[list].size(); k-- > 0;)
      labels[--first[groups[--count]]] = lists[list][k].label;
  }
}

}  // namespace tspcp
