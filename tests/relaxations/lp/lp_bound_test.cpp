#include "relaxations/lp/lp_bound.h"

#include "tests/relaxations/bound_check.h"

namespace tspcp {
namespace {

TEST(LpBound, KeepsEveryTour) {
  expect_keeps_every_tour("lp", kAllKinds, adding<LpBound>(LpBound::Options{}));
}

TEST(LpBound, RemovesADearArc) { expect_removes_a_dear_arc(adding<LpBound>(LpBound::Options{})); }

}  // namespace
}  // namespace tspcp
