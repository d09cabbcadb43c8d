#include "core/search/labels/label_layer.h"

#include <numeric>

#include "core/graph/random.h"

namespace tspcp {

LabelLayer::LabelLayer(int nodes, const PathLabel& first)
    : sets_(1, nodes), hashes_{0}, first_{0, 1}, group_of_{0}, labels_{first} {
  set_bit(sets_[0], first.node);
}

LabelLayer::LabelLayer(const LabelLayer& previous, const std::vector<PathLabel>& labels)
    : sets_(0, 64 * previous.sets_.words()), group_of_(labels.size()), labels_(labels.size()) {
  std::vector<int> table(std::bit_ceil(2 * labels.size() + 1), -1);  // open addressing
  std::vector<int> groups(labels.size());
  std::vector<Word> set(sets_.words());
  for (std::size_t k = 0; k < labels.size(); ++k) {
    const int old_group = previous.group_of_[labels[k].parent];
    const std::uint64_t hash = previous.hashes_[old_group] ^ scramble(labels[k].node);
    std::ranges::copy(previous.visited(old_group), set.begin());
    set_bit(set, labels[k].node);
    std::size_t slot = hash & (table.size() - 1);
    while (table[slot] >= 0 && (hashes_[table[slot]] != hash || !is_subset(set, sets_[table[slot]])))
      slot = (slot + 1) & (table.size() - 1);
    if (table[slot] < 0) {
      table[slot] = static_cast<int>(hashes_.size());
      hashes_.push_back(hash);
      first_.push_back(0);
      sets_.add_row();
      add_bits(sets_[table[slot]], set);
    }
    ++first_[groups[k] = table[slot]];
  }
  first_.push_back(0);
  std::partial_sum(first_.begin(), first_.end(), first_.begin());
  for (std::size_t k = labels.size(); k-- > 0;) {
    const int place = --first_[groups[k]];
    labels_[place] = labels[k];
    group_of_[place] = groups[k];
  }
}

}  // namespace tspcp
