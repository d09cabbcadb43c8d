// A model at its root, with a completion of each kind, for the tests of the labels.
#pragma once

#include <gtest/gtest.h>

#include "core/search/labels/labelling.h"
#include "propagators/circuit/position_channel.h"
#include "relaxations/lp/for_labels/cut_tolls.h"
#include "relaxations/lp/for_labels/steering.h"
#include "relaxations/lp/lp_bound.h"
#include "relaxations/path/ng_path.h"
#include "tests/support/workbench.h"

namespace tspcp {

inline constexpr std::size_t kAmpleWidth = 1'000'000;

enum class Pricing { kPlain, kTolled, kSteered, kNg };
inline constexpr std::array kEachPricing = {Pricing::kPlain, Pricing::kTolled, Pricing::kSteered,
                                            Pricing::kNg};

class LabelBench : public Workbench {
 public:
  LabelBench(const Circuit& given, Pricing pricing, Cost upper_bound = kInfinity)
      : Workbench(given, upper_bound) {
    add_basics(engine, model);
    engine.add<PositionChannel>();
    model.use_order();
    LpBound* lp = pricing == Pricing::kTolled || pricing == Pricing::kSteered
                      ? &engine.add<LpBound>(LpBound::Options{.families = {false, false}})
                      : nullptr;
    NgPath* ng = pricing == Pricing::kNg ? &engine.add<NgPath>() : nullptr;
    if (ng != nullptr) ng->allow(kNgTicks.work(1));  // one short round leaves a gap
    if (!engine.propagate()) incumbent.raise_lower_bound(kInfinity);
    if (incumbent.closed()) return;
    completion = std::make_shared<Completion>(
        ng != nullptr && ng->has_completion()
            ? ng->completion()
            : with_certain_charges(model,
                                   completion_from(model, lp != nullptr ? lp->program().duals() : Duals{})));
    if (pricing != Pricing::kSteered) return;
    // Pilots this narrow leave even the smallest circuits unsolved.
    Steering steering(model, lp->program(), 1, 1);
    steered = steering.steer(8, static_cast<std::size_t>(model.nodes() * model.nodes() / 16));
    completion = std::make_shared<Completion>(steering.completion());
  }

  void beam(bool forward, std::size_t width = kAmpleWidth) {
    if (!incumbent.closed()) LabelSearch(model, completion, 1).beam(forward, width);
  }

  // Two halves that each keep what wastes at most half of the gap.
  std::int64_t meet_halfway() {
    if (incumbent.closed()) return 0;
    const Cost twice_limit = 2 * model.cost_limit() * (Cost{1} << completion->shift);
    Sweep::Options options{.forward = false,
                           .ranking = Ranking::kHalf,
                           .width = kAmpleWidth,
                           .most_rank = twice_limit / 2,
                           .will_be_met = true};
    const Sweep backward(model, *completion, options);
    options.forward = true;
    return backward.labels() + Sweep(model, *completion, options, &backward).labels();
  }

  // The bound must be valid after every sweep.
  void prove_by_halves(std::optional<Cost> optimum) {
    LabelSearch search(model, completion, 1);
    while (!incumbent.closed()) {
      ASSERT_TRUE(search.deepen(1e9));
      ASSERT_LE(incumbent.lower_bound(), optimum.value_or(kInfinity + 1));
    }
    expect_proved(optimum);
  }

  void expect_proved(std::optional<Cost> optimum) const {
    EXPECT_TRUE(incumbent.closed());
    EXPECT_EQ(incumbent.value(), optimum);
  }

  std::shared_ptr<const Completion> completion;
  bool steered = false;
};

}  // namespace tspcp
