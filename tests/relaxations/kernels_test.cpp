#include "relaxations/kernels.h"

#include <gtest/gtest.h>

#include <vector>

#include "core/graph/random.h"

namespace tspcp {
namespace {

// With many ties, some blocked entries, and padding.
std::vector<Cost> padded_row(int size, Cost unit, Random& random) {
  std::vector<Cost> row(padded(size), kBlocked);
  for (int k = 0; k < size; ++k) {
    if (random.below(4) != 0) row[k] = random.between(-5, 5) * unit;
  }
  return row;
}

// Odd sizes get values that need the upper half of a lane.
Cost unit_for_size(int size) { return size % 2 == 0 ? 1 : (Cost{1} << 50) + 1; }

TEST(Kernels, ScanRowEqualsItsScalarTwin) {
  Random random;
  for (int size = 1; size <= 40; ++size) {
    SCOPED_TRACE(size);
    const int width = padded(size);
    const Cost unit = unit_for_size(size);
    std::vector<Cost> offsets = padded_row(size, unit, random);
    std::vector<Cost> keys(width, kInfinity);
    std::vector<Cost> parents(width, -1);
    std::vector<Cost> plain_keys = keys;
    std::vector<Cost> plain_parents = parents;
    for (int from = 0; from <= size; ++from) {
      const std::vector<Cost> row = padded_row(size, unit, random);
      const Cost base = random.between(-5, 5) * unit;
      const Scan wide = {row.data(), offsets.data(), keys.data(), parents.data(), width};
      const Scan plain = {row.data(), offsets.data(), plain_keys.data(), plain_parents.data(), width};
      const int nearest = scalar::scan_row(plain, base, from);
      ASSERT_EQ(scan_row(wide, base, from), nearest);
      ASSERT_EQ(keys, plain_keys);
      ASSERT_EQ(parents, plain_parents);
      offsets[nearest] = kBlocked;
      keys[nearest] = plain_keys[nearest] = kInfinity;
    }
  }
}

Layer layer_over(std::vector<Cost>& cells, int width) {
  Cost* first = cells.data();
  return {first, first + width, first + 2 * width, first + 3 * width, width};
}

TEST(Kernels, ExtendLayerEqualsItsScalarTwin) {
  Random random;
  for (int size = 1; size <= 40; ++size) {
    SCOPED_TRACE(size);
    const int width = padded(size);
    const Cost unit = unit_for_size(size);
    std::vector<Cost> wide(4 * width, kInfinity);
    std::vector<Cost> plain = wide;
    for (int from = 0; from < size; ++from) {
      const std::vector<Cost> row = padded_row(size, unit, random);
      const Cost best = random.between(-5, 5) * unit;
      const Cost second = random.below(4) == 0 ? kInfinity : best + random.below(3) * unit;
      const int came_from = random.between(-1, size - 1);
      extend_layer(layer_over(wide, width), row.data(), from, best, second, came_from);
      scalar::extend_layer(layer_over(plain, width), row.data(), from, best, second, came_from);
      ASSERT_EQ(wide, plain);
    }
  }
}

}  // namespace
}  // namespace tspcp
