// Bit sets, hash sets, packed tables, the heap, disjoint sets and random numbers.
#include <gtest/gtest.h>

#include <numeric>

#include "core/graph/bits.h"
#include "core/graph/hash_set.h"
#include "core/graph/node_heap.h"
#include "core/graph/packed_table.h"
#include "core/graph/random.h"
#include "core/graph/union_find.h"

namespace tspcp {
namespace {

std::vector<int> members(ConstBits set) {
  std::vector<int> list;
  for_each_bit(set, [&list](int bit) { list.push_back(bit); });
  return list;
}

TEST(HashSet, KeepsItsHashesAsItGrows) {
  HashSet set(1);
  EXPECT_FALSE(set.contains(0));
  EXPECT_TRUE(set.insert(0));
  for (int k = 0; k < 500; ++k) EXPECT_TRUE(set.insert(scramble(k)));
  for (int k = 0; k < 1000; ++k) EXPECT_EQ(set.contains(scramble(k)), k < 500);
  EXPECT_FALSE(set.insert(0));
  EXPECT_FALSE(set.insert(scramble(7)));
}

TEST(PackedTable, GivesBackCellsOfEveryWidth) {
  Random random(1);
  for (int bits = 0; bits <= 63; ++bits) {
    const auto draw = [&](int width) {
      return static_cast<std::int64_t>(random.next() >> 1 >> (63 - width));
    };
    std::vector<PackedTable<4>::Row> rows(70);
    for (auto& row : rows) row = {draw(bits) - (1LL << 62), -7, draw(63 - bits), draw(3)};
    const PackedTable<4> table(70, [&](int row) { return rows[row]; });
    for (int row = 0; row < table.rows(); ++row) {
      for (int column = 0; column < 4; ++column) ASSERT_EQ(table.at(row, column), rows[row][column]) << bits;
    }
  }
}

TEST(PackedTable, TakesOnlyTheBitsThatDiffer) {
  const auto row_of = [](int row) { return PackedTable<2>::Row{(1LL << 50) + row % 8, 5}; };
  const PackedTable<2> table(8000, row_of);
  EXPECT_LT(table.bytes(), 3100);
  EXPECT_EQ(table.at(7999, 1), 5);
  EXPECT_EQ(PackedTable<2>(1, row_of).at(0, 0), 1LL << 50);
  EXPECT_EQ(PackedTable<2>(0, row_of).rows(), 0);
}

TEST(Bits, SpanSeveralWords) {
  BitMatrix matrix(2, 130);
  ASSERT_EQ(matrix.words(), 3);
  for (const int bit : {129, 63, 64}) set_bit(matrix[0], bit);
  EXPECT_EQ(members(matrix[0]), (std::vector{63, 64, 129}));
  EXPECT_EQ(count_bits(matrix[0]), 3);
  EXPECT_EQ(first_bit(matrix[0]), 63);
  EXPECT_EQ(last_bit(matrix[0]), 129);
  EXPECT_EQ(first_bit(matrix[1]), -1);
  EXPECT_EQ(last_bit(matrix[1]), -1);
  clear_bit(matrix[0], 64);
  EXPECT_FALSE(has_bit(matrix[0], 64));
}

TEST(Bits, CombineAsSets) {
  BitMatrix matrix(2, 100);
  const Bits small = matrix[0];
  const Bits large = matrix[1];
  set_bit(small, 70);
  set_bit(large, 6);
  EXPECT_FALSE(intersects(small, large));
  add_bits(large, small);
  EXPECT_TRUE(intersects(small, large));
  EXPECT_TRUE(is_subset(small, large));
  EXPECT_FALSE(is_subset(large, small));
  toggle_bits(large, small);
  EXPECT_EQ(members(large), std::vector{6});
}

TEST(NodeHeap, PopsByTheLatestKeys) {
  constexpr int kNodes = 100;
  Random random(1);
  NodeHeap<int> heap(kNodes);
  heap.push(5, -9999);
  heap.clear();
  std::vector<int> keys(kNodes, 1000);
  for (int k = 0; k < 3 * kNodes; ++k) heap.push(k % kNodes, keys[k % kNodes] -= random.below(50));
  std::vector<int> popped;
  while (!heap.empty()) {
    popped.push_back(heap.top_key());
    EXPECT_EQ(keys[heap.pop()], popped.back());
  }
  std::ranges::sort(keys);
  EXPECT_EQ(popped, keys);
}

TEST(UnionFind, NamesASetAfterTheSecondOfTwo) {
  UnionFind sets(4);
  EXPECT_TRUE(sets.unite(0, 1));
  EXPECT_TRUE(sets.unite(0, 2));
  EXPECT_FALSE(sets.unite(1, 2));
  EXPECT_EQ(sets.find(0), 2);
  EXPECT_EQ(sets.find(3), 3);
  sets.reset(4);
  EXPECT_EQ(sets.find(0), 0);
}

TEST(Random, CoversItsRangeEvenly) {
  Random random(7);
  std::vector<int> counts(5);
  for (int k = 0; k < 5000; ++k) ++counts.at(random.between(-2, 2) + 2);
  for (const int count : counts) EXPECT_NEAR(count, 1000, 120);
}

TEST(Random, ShufflesTheSameWayForTheSameSeed) {
  std::vector<int> sorted(30);
  std::iota(sorted.begin(), sorted.end(), 0);
  const auto shuffled = [&sorted](int seed) {
    std::vector<int> items = sorted;
    Random(seed).shuffle(items);
    return items;
  };
  EXPECT_EQ(shuffled(1), shuffled(1));
  EXPECT_NE(shuffled(1), shuffled(2));
  EXPECT_TRUE(std::ranges::is_permutation(shuffled(1), sorted));
}

}  // namespace
}  // namespace tspcp
