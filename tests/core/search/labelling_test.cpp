#include "core/search/labels/labelling.h"

#include <gtest/gtest.h>

#include <map>

#include "tests/core/search/label_bench.h"
#include "tests/support/brute_force.h"
#include "tests/support/seeded_instances.h"

namespace tspcp {
namespace {

std::optional<Cost> brute_force_optimum(const Circuit& circuit) {
  const std::vector<PricedTour> tours = all_tours(circuit);
  return tours.empty() ? std::nullopt : std::optional<Cost>(tours.front().value);
}

TEST(Labelling, IsExactInBothDirectionsAndByHalves) {
  for (int seed = 0; seed < 200; ++seed) {
    const Circuit circuit = random_circuit(kDirectedKinds[seed % kDirectedKinds.size()], seed);
    const std::optional<Cost> optimum = brute_force_optimum(circuit);
    for (const Pricing pricing : kEachPricing) {
      SCOPED_TRACE(testing::Message() << "seed " << seed << ", pricing " << static_cast<int>(pricing));
      for (const bool forward : {true, false}) {
        if (!forward && circuit.goal().cutoff_is_deadline()) continue;
        LabelBench bench(circuit, pricing);
        bench.beam(forward);
        bench.expect_proved(optimum);
      }
      LabelBench(circuit, pricing).prove_by_halves(optimum);
    }
  }
}

TEST(Labelling, DecidesBackwardsWhetherAMakespanCanBeMet) {
  for (int seed = 0; seed < 40; ++seed) {
    SCOPED_TRACE(seed);
    const Circuit circuit(random_circuit(Kind::kTimed, seed).instance(), Objective::kMakespan);
    const std::optional<Cost> optimum = brute_force_optimum(circuit);
    if (!optimum) continue;
    LabelBench met(circuit, Pricing::kPlain, *optimum);
    met.beam(false);
    EXPECT_EQ(met.incumbent.value(), optimum);
    LabelBench missed(circuit, Pricing::kPlain, *optimum - 1);
    missed.beam(false);
    missed.expect_proved(std::nullopt);
  }
}

// On eight nodes, the bounds seldom leave anything to search. With the cutoff at the optimum, a tour that
// either half charged too much would be lost.
TEST(Labelling, HalvesMeetInTheOptimumWhereTheBoundsLeaveAGap) {
  std::size_t tolls = 0;
  int lookaheads = 0;
  int steered = 0;
  for (int seed = 0; seed < 60; ++seed) {
    const Circuit circuit(seeded_instance(kDirectedKinds[std::min(seed % 4, 2)], 13, seed, 2500),
                          seed % 4 == 3 ? Objective::kMakespan : Objective::kCost);
    LabelBench reference(circuit, Pricing::kPlain);
    reference.beam(true);
    const Cost optimum = reference.incumbent.value().value();
    for (const Pricing pricing : kEachPricing) {
      SCOPED_TRACE(testing::Message() << "seed " << seed << ", pricing " << static_cast<int>(pricing));
      LabelBench bench(circuit, pricing, optimum);
      if (bench.completion) tolls += bench.completion->tolls.size();
      if (bench.completion && bench.completion->lookahead != nullptr) ++lookaheads;
      if (bench.steered) ++steered;
      bench.meet_halfway();
      EXPECT_EQ(bench.incumbent.value(), optimum);
      LabelBench(circuit, pricing).prove_by_halves(optimum);
    }
  }
  EXPECT_GT(tolls, 0U);
  EXPECT_GT(lookaheads, 0);
  EXPECT_GT(steered, 0);
}

// The same where waiting or time warp adds to a label's rank.
TEST(Labelling, HalvesProveDurationsAndLateCosts) {
  for (int seed = 0; seed < 30; ++seed) {
    const Kind kind = seed % 2 == 0 ? Kind::kDuration : Kind::kLate;
    Instance instance = seeded_instance(kind, 12, seed, 2500);
    for (std::vector<Window>& windows : instance.windows) {  // some stops close for a while
      if (seed % 3 == 0 && !windows.empty() && windows[0].open > 900)
        windows.insert(windows.begin(), {windows[0].open - 900, windows[0].open - 400});
    }
    const Circuit circuit(instance, objective_for(kind));
    LabelBench reference(circuit, Pricing::kPlain);
    reference.beam(true);
    const Cost optimum = reference.incumbent.value().value();
    for (const Pricing pricing : kEachPricing) {
      SCOPED_TRACE(testing::Message() << "seed " << seed << ", pricing " << static_cast<int>(pricing));
      LabelBench(circuit, pricing).prove_by_halves(optimum);
      LabelBench bench(circuit, pricing, optimum);
      bench.meet_halfway();
      EXPECT_EQ(bench.incumbent.value(), optimum);
    }
  }
}

// Narrows the model as the other stages do between two turns of the labels: the cutoff falls, and the start
// times close in on those of a tour that is still wanted. The lookahead's tables stay as they were.
void improve_and_narrow(LabelBench& bench, const std::vector<PricedTour>& tours, Random& random) {
  const auto wanted = std::ranges::count_if(
      tours, [&](const PricedTour& priced) { return priced.value <= bench.model.cutoff(); });
  if (wanted > 1) bench.incumbent.offer(tours[random.between(1, static_cast<int>(wanted) - 1)].tour);
  Engine cheap(bench.model);
  add_basics(cheap, bench.model);
  if (!cheap.propagate()) bench.incumbent.raise_lower_bound(kInfinity);
}

// A lookahead that knows the true rest of a walk from one end, and nothing about those from the other. It is
// consistent, and its two ends differ as much as any can.
class OneEyedLookahead : public Lookahead {
 public:
  OneEyedLookahead(const Model& model, const Completion& prices, bool sees_forward) : forward_(sees_forward) {
    for (Tour walk : all_orders(model.nodes())) {
      walk.push_back(model.sink());
      if (!forward_) std::ranges::reverse(walk);
      note_rests(model, prices, walk);
    }
  }

  Cost least_price_ahead(const Walk& walk, Cost /*limit*/) const override {
    return walk.forward == forward_ ? rest_after(walk.visited[0], walk.node) : 0;
  }
  Cost least_price_behind(const Walk& walk) const override {
    return walk.forward == forward_
               ? 0
               : rest_after(everything_ & ~walk.visited[0] & ~bit_in_word(walk.node), walk.node);
  }
  int ticks_per_answer() const override { return 1; }

 private:
  void note_rests(const Model& model, const Completion& prices, const Tour& walk) {
    everything_ = bit_in_word(model.sink() + 1) - 1;
    Word passed = everything_;
    Cost rest = 0;
    for (int k = model.sink(); k >= 0; --k) {
      passed &= ~bit_in_word(walk[k]);
      Cost& least = rests_.try_emplace({passed, walk[k]}, rest).first->second;
      least = std::min(least, rest);
      if (k == 0) return;
      const int arc =
          forward_ ? model.arcs().find(walk[k - 1], walk[k]) : model.arcs().find(walk[k], walk[k - 1]);
      if (arc == kNoArc) return;
      rest += prices.prices[arc];
    }
  }
  Cost rest_after(Word passed, int node) const {
    const auto found = rests_.find({passed, node});
    return found == rests_.end() ? kInfinity : found->second;
  }

  bool forward_;
  Word everything_ = 0;
  std::map<std::pair<Word, int>, Cost> rests_;
};

// Sweeps of one label in a layer leave most tours unseen, so the bound rests on the reaches alone. Returns
// the sweeps that left a gap.
int expect_valid_halves(LabelBench& bench, const std::vector<PricedTour>& tours, std::uint64_t seed) {
  Random random(seed);
  LabelSearch search(bench.model, bench.completion, 1);
  int open_sweeps = 0;
  while (!bench.incumbent.closed() && search.deepen(1e9)) {
    EXPECT_LE(bench.incumbent.lower_bound(), tours.front().value);
    if (bench.incumbent.closed()) break;
    ++open_sweeps;
    if (random.below(2) == 0) improve_and_narrow(bench, tours, random);
  }
  bench.expect_proved(tours.front().value);
  return open_sweeps;
}

TEST(Labelling, HalvesBoundTheOptimumWhileToursImproveAndDomainsNarrow) {
  int open_sweeps = 0;
  for (int seed = 0; seed < 120; ++seed) {
    const Kind kind = kDirectedKinds[seed % kDirectedKinds.size()];
    const Instance instance =
        seed % 2 == 0 ? random_circuit(kind, seed).instance() : seeded_instance(kind, 7, seed, 2500);
    const Objective objective =
        kind == Kind::kTimed && seed % 4 < 2 ? Objective::kMakespan : objective_for(kind);
    const Circuit circuit(instance, objective, true, {.first_labels_per_node = 0.2, .labels_per_shard = 2});
    const std::vector<PricedTour> tours = all_tours(circuit);
    if (tours.empty()) continue;
    for (const Pricing pricing : kEachPricing) {
      SCOPED_TRACE(testing::Message() << "seed " << seed << ", pricing " << static_cast<int>(pricing));
      LabelBench bench(circuit, pricing);
      open_sweeps += expect_valid_halves(bench, tours, seed);
    }
    for (const bool sees_forward : {true, false}) {
      SCOPED_TRACE(testing::Message() << "seed " << seed << ", the lookahead sees forward: " << sees_forward);
      LabelBench bench(circuit, Pricing::kPlain);
      if (bench.incumbent.closed()) break;
      Completion completion = *bench.completion;
      const OneEyedLookahead lookahead(bench.model, completion, sees_forward);
      completion.lookahead = &lookahead;
      bench.completion = std::make_shared<Completion>(completion);
      open_sweeps += expect_valid_halves(bench, tours, seed);
    }
  }
  EXPECT_GT(open_sweeps, 200);
}

// All orders of the seven stops take the same time, so one label stands for all that end at the same stop.
TEST(Labelling, KeepsOneOfEquallyGoodLabelsUnderEachGoal) {
  Instance hard = uniform_instance(8);
  hard.windows.assign(8, {{0, 500}});
  Instance soft = hard;
  soft.late_costs.assign(8, 1);
  for (const Circuit& circuit : {Circuit(hard, Objective::kCost), Circuit(hard, Objective::kMakespan),
                                 Circuit(hard, Objective::kDuration), Circuit(soft, Objective::kCost)}) {
    Workbench bench(circuit);
    bench.model.use_positions();
    bench.model.use_order();
    EXPECT_EQ(Sweep(bench.model, reduced_costs(bench.model.arcs()), {.width = kAmpleWidth}).labels(),
              2 + 7 * (1 << 6));
  }
}

TEST(Labelling, TakesFewerLabelsByHalvesAndWithTolls) {
  Instance instance = seeded_instance(Kind::kSymmetric, 21, 2);
  for (int pickup = 1; pickup < 21; pickup += 2) instance.precedences.push_back({pickup, pickup + 1});
  const Circuit circuit(instance, Objective::kCost);
  LabelBench reference(circuit, Pricing::kTolled);
  reference.beam(true);
  const Cost below = reference.incumbent.value().value() - 1;
  LabelBench bench(circuit, Pricing::kTolled, below);
  const std::int64_t one_way = Sweep(bench.model, *bench.completion, {.width = kAmpleWidth}).labels();
  const std::int64_t halves = bench.meet_halfway();
  EXPECT_LT(halves, one_way);
  Completion untolled = *bench.completion;
  untolled.tolls.clear();
  bench.completion = std::make_shared<Completion>(untolled);
  EXPECT_LT(halves, bench.meet_halfway());
}

TEST(Steering, LeavesFewerLabelsAndTheSameOptimum) {
  std::int64_t plain_labels = 0;
  std::int64_t steered_labels = 0;
  for (int seed = 0; seed < 3; ++seed) {
    SCOPED_TRACE(seed);
    Instance instance = seeded_instance(Kind::kSymmetric, 35, seed);
    for (int pickup = 1; pickup < 35; pickup += 2) instance.precedences.push_back({pickup, pickup + 1});
    const Circuit circuit(instance, Objective::kCost);
    LabelBench reference(circuit, Pricing::kTolled);
    LabelSearch search(reference.model, reference.completion, 1);
    search.beam(true, 200);
    while (!reference.incumbent.closed()) ASSERT_TRUE(search.deepen(1e9));
    const Cost optimum = reference.incumbent.value().value();
    plain_labels += LabelBench(circuit, Pricing::kTolled, optimum - 1).meet_halfway();
    steered_labels += LabelBench(circuit, Pricing::kSteered, optimum - 1).meet_halfway();
    LabelBench steered(circuit, Pricing::kSteered, optimum);
    steered.meet_halfway();
    EXPECT_EQ(steered.incumbent.value(), optimum);
  }
  EXPECT_LT(3 * steered_labels, 2 * plain_labels);
}

TEST(Labelling, GivesAValidBoundAsABeam) {
  int beams = 0;
  for (int seed = 0; seed < 100; ++seed) {
    const Circuit circuit = random_circuit(kDirectedKinds[seed % kDirectedKinds.size()], seed);
    const std::optional<Cost> optimum = brute_force_optimum(circuit);
    if (!optimum) continue;
    for (const std::size_t width : {1U, 2U, 5U}) {
      SCOPED_TRACE(testing::Message() << "seed " << seed << ", width " << width);
      LabelBench bench(circuit, Pricing::kPlain);
      bench.beam(circuit.goal().cutoff_is_deadline() || seed % 2 == 0, width);
      beams += bench.incumbent.closed() ? 0 : 1;
      EXPECT_LE(bench.incumbent.lower_bound(), *optimum);
      if (bench.incumbent.closed()) bench.expect_proved(optimum);
    }
  }
  EXPECT_GT(beams, 0);
}

// Three stops close at 25, and any arc takes 10. No two of them clash, and only their sum shows that there is
// no tour.
TEST(Labelling, SeesAtOnceThatTooMuchIsDueTooSoon) {
  std::vector<std::vector<Window>> windows(12);
  for (const int node : {1, 2, 3}) windows[node] = {{0, 25}};
  Workbench bench(timed_circuit(windows));
  bench.model.use_positions();
  bench.model.use_order();
  const Sweep sweep(bench.model, reduced_costs(bench.model.arcs()), {.width = kAmpleWidth});
  EXPECT_EQ(sweep.labels(), 1);
  EXPECT_EQ(sweep.reach(), kInfinity);
}

// The windows order the pairs (1, 2), (3, 4) and so on, and one order within each pair saves 7.
TEST(Labelling, TakesMoreThan256Nodes) {
  constexpr int kPairs = 140;
  constexpr int kStops = 2 * kPairs + 1;
  std::vector<WeightedArc> shortcuts;
  std::vector<std::vector<Window>> windows(kStops);
  for (int pair = 0; pair < kPairs; ++pair) {
    const int low = 2 * pair + 1;
    shortcuts.push_back({pair % 3 == 0 ? Arc{low, low + 1} : Arc{low + 1, low}, 3});
    for (const int node : {low, low + 1}) windows[node].push_back({10 * low, 10 * low + 10});
  }
  Instance instance = uniform_instance(kStops, shortcuts);
  instance.times = uniform_instance(kStops).costs;
  instance.windows = windows;
  for (const bool forward : {true, false}) {
    LabelBench bench(Circuit(instance, Objective::kCost), Pricing::kPlain);
    bench.beam(forward);
    bench.expect_proved(10 * kStops - 7 * kPairs);
  }
}

}  // namespace
}  // namespace tspcp
