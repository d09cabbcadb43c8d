#include "app/solver/certificate/names.h"

#include <algorithm>
#include <numeric>

namespace tspcp::certificate {
namespace {

// The number of each of so many things, once they are sorted by a key.
template <class Key>
std::vector<int> ranks(std::size_t count, Key key) {
  std::vector<int> sorted(count);
  std::iota(sorted.begin(), sorted.end(), 0);
  std::ranges::stable_sort(sorted, {}, key);
  std::vector<int> rank(count);
  for (int place = 0; place < std::ssize(sorted); ++place) rank[sorted[place]] = place;
  return rank;
}

}  // namespace

Names::Names(const Circuit& circuit, const Tour& tour, bool directed) : directed_(directed) {
  std::vector<int> positions(circuit.size(), circuit.size());
  for (int place = 0; place < std::ssize(tour); ++place) positions[tour[place]] = place;
  by_level_.push_back(ranks(positions.size(), [&](int node) { return positions[node]; }));
}

int Names::add_level(const proof::Level& level) {
  by_level_.push_back(ranks(level.copies.size(), [&](int copy) { return node(level.copies[copy].node); }));
  return static_cast<int>(by_level_.size()) - 1;
}

std::vector<int> Names::copies(int level, ConstBits set) const {
  std::vector<int> named;
  for_each_bit(set, [&](int own) { named.push_back(copy(level, own)); });
  return named;
}

}  // namespace tspcp::certificate
