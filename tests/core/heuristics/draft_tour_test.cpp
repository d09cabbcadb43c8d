#include "core/heuristics/draft_tour.h"

#include <gtest/gtest.h>

#include <algorithm>
#include <numeric>

#include "core/graph/random.h"

namespace tspcp {
namespace {

// The vertices by rank; empty if ranks and neighbours disagree.
std::vector<int> by_rank(const DraftTour& tour) {
  const int size = tour.size();
  std::vector<DraftTour::Place> places(size);
  std::vector<int> order(size, -1);
  for (int vertex = 0; vertex < size; ++vertex) {
    places[vertex] = tour.place(vertex);
    order.at(places[vertex].rank) = vertex;
  }
  for (const DraftTour::Place& at : places) {
    if (at.next != order[(at.rank + 1) % size] || at.previous != order[(at.rank + size - 1) % size])
      return {};
  }
  return order;
}

// The same for every rotation and reflection.
std::vector<int> as_cycle(std::vector<int> order) {
  if (order.empty()) return order;
  std::rotate(order.begin(), std::ranges::find(order, 0), order.end());
  if (order[1] > order.back()) std::reverse(order.begin() + 1, order.end());
  return order;
}

void follow_a_plain_vector(int size, int steps) {
  Random random(size);
  std::vector<int> plain(size);
  std::iota(plain.begin(), plain.end(), 0);
  random.shuffle(plain);
  std::vector<int> kept = plain;
  std::vector<int> saved = plain;
  DraftTour tour(plain);
  for (int step = 0; step < steps; ++step) {
    SCOPED_TRACE(testing::Message() << size << " vertices, step " << step);
    for (int count = random.between(1, 4); count > 0; --count) {
      const int first = random.below(size);
      const int last = random.between(first, size - 1);
      if (last - first + 1 == size) continue;
      tour.reverse(first, last);
      std::reverse(plain.begin() + first, plain.begin() + last + 1);
    }
    ASSERT_TRUE(by_rank(tour) == plain);

    const int choice = random.below(30);
    if (choice == 0) {
      tour.roll_back();
      kept = saved;
    } else if (choice < 8) {
      tour.discard();
    } else {
      // Keeping may number the same cycle afresh.
      tour.keep();
      if (choice == 8) tour.checkpoint();
      kept = by_rank(tour);
      ASSERT_TRUE(as_cycle(kept) == as_cycle(plain));
      if (choice == 8) saved = tour.order();
    }
    plain = kept;
    ASSERT_TRUE(by_rank(tour) == plain);
  }
}

TEST(DraftTour, FollowsAPlainVector) {
  for (const int size : {3, 4, 5, 9, 40}) follow_a_plain_vector(size, 1000);
}

TEST(DraftTour, FollowsAPlainVectorWhileRewritingIsDeferred) { follow_a_plain_vector(4500, 150); }

TEST(DraftTour, ExchangesTwoEdgesNamedInEitherDirection) {
  const std::vector<int> expected = {0, 1, 4, 3, 2, 5, 6};
  DraftTour tour(std::vector<int>{0, 1, 2, 3, 4, 5, 6});
  tour.exchange(1, 2, 4, 5);
  EXPECT_EQ(as_cycle(by_rank(tour)), expected);
  tour.discard();
  tour.exchange(5, 4, 2, 1);
  EXPECT_EQ(as_cycle(by_rank(tour)), expected);
}

}  // namespace
}  // namespace tspcp
