#include "relaxations/one_tree/held_karp.h"

#include "relaxations/one_tree/bounding_tree.h"
#include "tests/relaxations/bound_check.h"

namespace tspcp {
namespace {

void check_held_karp(std::optional<MultiplierShifts::Policy> shifts) {
  const AddPropagators one_tree = adding<HeldKarp>(HeldKarp::Options{TreeGraph::Shape::kOneTree, shifts});
  const AddPropagators path_tree = adding<HeldKarp>(HeldKarp::Options{TreeGraph::Shape::kPathTree, shifts});
  {
    SCOPED_TRACE("1-tree");
    expect_keeps_every_tour("hk", kAllKinds, one_tree);
    expect_removes_a_dear_arc(one_tree);
  }
  SCOPED_TRACE("path tree");
  expect_keeps_every_tour("hk", kDirectedKinds, path_tree);
  expect_removes_a_dear_arc(path_tree);
}

TEST(HeldKarp, FiltersSoundlyWithoutShifts) { check_held_karp(std::nullopt); }

TEST(HeldKarp, FiltersSoundlyWithRelaxedShifts) { check_held_karp(MultiplierShifts::Policy::kRelaxed); }

TEST(HeldKarp, FiltersSoundlyWithCompleteShifts) { check_held_karp(MultiplierShifts::Policy::kComplete); }

TEST(HeldKarp, FiltersSoundlyWithHybridShifts) { check_held_karp(MultiplierShifts::Policy::kHybrid); }

TEST(BoundingTree, KeepsEveryTour) { expect_keeps_every_tour("bst", kDirectedKinds, adding<BoundingTree>()); }

TEST(BoundingTree, RemovesADearArc) { expect_removes_a_dear_arc(adding<BoundingTree>()); }

}  // namespace
}  // namespace tspcp
