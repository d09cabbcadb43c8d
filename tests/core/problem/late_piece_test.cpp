#include "core/problem/schedule/late_piece.h"

#include <gtest/gtest.h>

#include "core/graph/random.h"
#include "tests/support/brute_force.h"
#include "tests/support/random_circuit.h"

namespace tspcp {
namespace {

// kInfinity if the walk then misses a window that it must meet.
Cost charges_after(const Circuit& circuit, std::span<const int> walk, Time start) {
  Cost charges = 0;
  for (std::size_t k = 1; k < walk.size(); ++k) {
    start = circuit.first_start(walk[k], start + circuit.travel(walk[k - 1], walk[k]));
    if (start == kInfinity) return kInfinity;
    charges += circuit.late_charge(walk[k], start);
  }
  return charges;
}

// Going back along the end of a tour, the lowest of its pieces must be what it pays from each start.
TEST(LatePieces, AddUpToWhatTheEndOfATourPays) {
  std::size_t most_pieces = 0;
  for (int seed = 0; seed < 150; ++seed) {
    const Circuit circuit = random_circuit(Kind::kLate, seed);
    const std::vector<PricedTour> tours = circuit.size() < 8 ? all_tours(circuit) : std::vector<PricedTour>();
    if (tours.empty()) continue;
    Tour walk = tours.back().tour;
    walk.push_back(circuit.sink());
    std::vector<LatePiece> pieces = {{.last = circuit.span(circuit.sink()).close}};
    for (int k = circuit.sink(); k > 0; --k) {
      for (const LatePiece& piece : std::exchange(pieces, {})) {
        step_back(circuit, walk[k], circuit.span(walk[k]).open, circuit.travel(walk[k - 1], walk[k]), 1,
                  piece, [&](LatePiece before) {
                    before.last = circuit.last_start(walk[k - 1], before.last);
                    pieces.push_back(before);
                  });
      }
      most_pieces = std::max(most_pieces, pieces.size());
      for (Time start = 0; start < 150; ++start) {
        if (circuit.first_start(walk[k - 1], start) != start) continue;
        Cost lowest = kInfinity;
        for (const LatePiece& piece : pieces)
          lowest = start <= piece.last ? std::min(lowest, piece.at(start)) : lowest;
        ASSERT_EQ(lowest, charges_after(circuit, std::span(walk).subspan(k - 1), start)) << seed;
      }
    }
  }
  EXPECT_GT(most_pieces, 3U);
}

TEST(LatePieces, DominateExactlyWhereTheyAreNowhereHigher) {
  Random random(1);
  const auto draw = [&] {
    LatePiece piece{random.between(5, 12), random.below(20), {random.below(12), random.below(4)}};
    piece.begin_at(0);
    return piece;
  };
  int dominated = 0;
  for (int trial = 0; trial < 2000; ++trial) {
    const LatePiece one = draw();
    const LatePiece other = draw();
    bool nowhere_higher = one.last >= other.last;
    for (Time start = 0; start <= other.last; ++start) nowhere_higher &= one.at(start) <= other.at(start);
    ASSERT_EQ(one.dominates(other), nowhere_higher) << trial;
    dominated += nowhere_higher ? 1 : 0;
  }
  EXPECT_GT(dominated, 200);
}

}  // namespace
}  // namespace tspcp
