// The harness must itself catch propagators that are wrong, or its silence means nothing.
#include "tests/support/filter_check.h"

#include <gtest/gtest-spi.h>

#include "relaxations/one_tree/k_opt.h"

namespace tspcp {
namespace {

// Constraint (12) of Ducomman, Cambazard and Penz as printed, which needs the triangle inequality.
class TrustsTriangles : public Propagator {
 public:
  explicit TrustsTriangles(Model& model) : Propagator(model, "triangles", kArcsChanged) { model.use_order(); }

  bool propagate() override {
    return std::ranges::all_of(arcs_.live(), [this](int arc) {
      const auto [from, to] = arcs_.ends(arc);
      const bool late = model_.earliest(from) + model_.circuit().travel(from, to) > model_.latest(to);
      return !late || from == 0 || to == model_.sink() || model_.order(to, from);
    });
  }
};

TEST(FilterCheck, CatchesARuleThatNeedsTheTriangleInequality) {
  const FilterCheck timed = {{Kind::kTimed}};
  EXPECT_NONFATAL_FAILURE(check_alone<TrustsTriangles>("triangles", timed), "the tour");
}

TEST(FilterCheck, CatchesADominanceRuleThatClaimsToKeepEveryTour) {
  const FilterCheck symmetric = {{Kind::kSymmetric}};
  EXPECT_NONFATAL_FAILURE(check_with_basics<KOpt>("k-opt", symmetric), "the tour");
}

TEST(FilterCheck, CatchesAMisspeltName) {
  const FilterCheck once = {.circuits = 1};
  EXPECT_NONFATAL_FAILURE(check_filter("degre", once, add_basics), "no propagator");
}

}  // namespace
}  // namespace tspcp
