// The trail, the domains and the propagation loop.
#include "core/engine/engine.h"

#include <gtest/gtest.h>

#include <functional>
#include <set>
#include <stdexcept>
#include <string>

#include "core/graph/random.h"
#include "tests/support/workbench.h"

namespace tspcp {
namespace {

TEST(Trail, PutsBackWhatWasSetSinceThePush) {
  Trail trail;
  int narrow[2] = {0, 7};
  std::int64_t wide = 0;
  trail.set(narrow[0], 1);  // at the root, for good
  trail.push();
  trail.set(narrow[0], 2);
  trail.set(wide, kInfinity);
  trail.push();
  trail.set(narrow[0], 3);
  trail.set(narrow[0], 4);
  narrow[1] = 8;
  trail.pop();
  EXPECT_EQ(narrow[0], 2);
  EXPECT_EQ(narrow[1], 8);
  EXPECT_EQ(wide, kInfinity);
  trail.pop();
  EXPECT_EQ(narrow[0], 1);
  EXPECT_EQ(wide, 0);
}

// For each arc: 'o' for open, 'f' for fixed, 'r' for removed.
void expect_domains(const ArcDomains& arcs, const std::string& states) {
  std::multiset<int> live;
  std::vector<std::multiset<int>> at_port(arcs.ports());
  std::vector<int> fixed_at_port(arcs.ports());
  for (int arc = 0; arc < arcs.count(); ++arc) {
    ASSERT_EQ(arcs.is_open(arc) ? 'o' : arcs.is_fixed(arc) ? 'f' : 'r', states[arc]);
    ASSERT_EQ(arcs.find(arcs.ends(arc).from, arcs.ends(arc).to), states[arc] == 'r' ? kNoArc : arc);
    if (states[arc] == 'r') continue;
    live.insert(arc);
    for (const int port : arcs.ports_of(arc)) {
      at_port[port].insert(arc);
      fixed_at_port[port] += states[arc] == 'f' ? 1 : 0;
    }
  }
  ASSERT_EQ(std::multiset<int>(arcs.live().begin(), arcs.live().end()), live);
  for (int port = 0; port < arcs.ports(); ++port) {
    std::multiset<int> listed;
    for (const Link link : arcs.links(port)) {
      listed.insert(link.arc);
      const auto ports = arcs.ports_of(link.arc);
      ASSERT_EQ(port + arcs.other_port(port, link), ports[0] + ports[1]);
    }
    ASSERT_EQ(listed, at_port[port]);
    ASSERT_EQ(arcs.fixed_count(port), fixed_at_port[port]);
  }
}

TEST(ArcDomains, FollowChangesAndBacktracks) {
  for (const bool directed : {true, false}) {
    Workbench bench(Circuit(uniform_instance(6), Objective::kCost, directed));
    Model& model = bench.model;
    ASSERT_EQ(model.arcs().count(), directed ? 30 : 15);
    Random random(1);
    std::vector<std::string> saved = {std::string(model.arcs().count(), 'o')};
    for (int step = 0; step < 600; ++step) {
      const int arc = random.below(model.arcs().count());
      const int action = random.below(6);
      if (model.depth() == 0 || action == 0) {
        model.push();
        saved.push_back(std::string(saved.back()));
      } else if (action == 1) {
        model.pop();
        saved.pop_back();
      } else if (action == 2) {
        if (model.enforce(arc)) saved.back()[arc] = 'f';
      } else {
        ASSERT_EQ(model.remove(arc), saved.back()[arc] != 'f');
        if (saved.back()[arc] == 'o') saved.back()[arc] = 'r';
      }
      ASSERT_NO_FATAL_FAILURE(expect_domains(model.arcs(), saved.back()));
    }
  }
}

TEST(ArcDomains, TellATourFromTwoCycles) {
  for (const bool directed : {true, false}) {
    const Workbench bench(Circuit(uniform_instance(6), Objective::kCost, directed));
    const auto tour_by = [&bench](const std::vector<int>& next) {
      std::vector<int> chosen(next.size());
      for (int node = 0; node < next.size(); ++node) chosen[node] = bench.model.arcs().find(node, next[node]);
      return tour_of(bench.model.arcs(), chosen);
    };
    EXPECT_EQ(tour_by({2, 3, 1, 5, 0, 4}), (Tour{0, 2, 1, 3, 5, 4}));
    EXPECT_EQ(tour_by({1, 2, 0, 4, 5, 3}), Tour{});
    EXPECT_EQ(tour_by({1, 2, 3, 4, 5, 2}), Tour{});
  }
}

TEST(Model, RefusesASecondSuccessor) {
  Workbench bench(uniform_circuit(4));
  bench.enforce(1, 2);
  EXPECT_FALSE(bench.model.enforce(bench.model.arcs().find(1, 3)));
}

TEST(Model, NarrowsPositionsAcrossWords) {
  Workbench bench(uniform_circuit(70));
  Model& model = bench.model;
  model.use_positions();
  model.push();
  ASSERT_TRUE(model.restrict_positions(1, 62, 65) && model.remove_position(1, 64));
  EXPECT_EQ(bench.positions(1), (std::vector{62, 63, 65}));
  EXPECT_EQ(model.take_events(), kPositionsChanged);
  EXPECT_FALSE(model.restrict_positions(1, 64, 64));
  model.pop();
  EXPECT_EQ(model.first_position(1), 1);
  EXPECT_EQ(model.last_position(1), 69);
  EXPECT_EQ(bench.positions(model.sink()), std::vector{70});
}

TEST(Model, KeepsStartTimesInsideWindows) {
  Workbench bench(timed_circuit({{}, {{0, 10}, {20, 30}, {40, 50}}, {}}));
  Model& model = bench.model;
  model.push();
  ASSERT_TRUE(model.raise_earliest(1, 11) && model.lower_latest(1, 39));
  EXPECT_EQ(model.earliest(1), 20);
  EXPECT_EQ(model.latest(1), 30);
  EXPECT_FALSE(model.raise_earliest(1, 31));
  model.pop();
  EXPECT_EQ(model.earliest(1), 0);
  EXPECT_EQ(model.latest(1), 50);
}

TEST(Model, ClosesTheOrderUnderTransitivity) {
  Workbench bench(uniform_circuit(6));
  Model& model = bench.model;
  model.use_order();
  ASSERT_TRUE(model.order(1, 2) && model.order(3, 4));
  model.push();
  ASSERT_TRUE(model.order(2, 3));
  EXPECT_TRUE(model.precedes(1, 4));
  EXPECT_EQ(count_bits(model.before(4)), 4);
  EXPECT_FALSE(model.order(4, 1));
  model.pop();
  EXPECT_FALSE(model.precedes(1, 4));
  EXPECT_TRUE(model.precedes(3, 4));
}

class Scripted : public Propagator {
 public:
  Scripted(Model& model, std::string_view name, Events events, std::function<bool()> action)
      : Propagator(model, name, events), action_(std::move(action)) {}
  bool propagate() override { return action_(); }

 private:
  std::function<bool()> action_;
};

TEST(Engine, WakesOnlyTheOthersThatListenAndRunsTheFirstAddedFirst) {
  Workbench bench(uniform_circuit(4));
  std::string calls;
  const auto note = [&calls](char letter) {
    calls += letter;
    return true;
  };
  bench.engine.add<Scripted>("a", kArcsChanged, [&] { return note('a'); });
  bench.engine.add<Scripted>("b", kArcsChanged, [&] { return note('b') && bench.model.remove(0); });
  bench.engine.add<Scripted>("c", kCutoffChanged, [&] { return note('c'); });
  ASSERT_TRUE(bench.engine.propagate());
  EXPECT_EQ(calls, "abac");
  ASSERT_TRUE(bench.incumbent.offer({0, 1, 2, 3}));
  ASSERT_TRUE(bench.engine.propagate());
  EXPECT_EQ(calls, "abacc");
  EXPECT_EQ(bench.engine.stats()[0].calls, 2);
  EXPECT_EQ(bench.engine.stats()[1].removals, 1);
}

TEST(Engine, NamesThePropagatorThatLosesAWatchedTour) {
  Workbench bench(uniform_circuit(4));
  bench.engine.watch({0, 1, 2, 3});
  bench.engine.add<Scripted>("fair", kArcsChanged,
                             [&] { return bench.model.remove(bench.model.arcs().find(2, 1)); });
  bench.engine.add<Scripted>("rash", kArcsChanged,
                             [&] { return bench.model.remove(bench.model.arcs().find(1, 2)); });
  try {
    const bool alive = bench.engine.propagate();
    ADD_FAILURE() << "propagation ended with " << alive;
  } catch (const std::logic_error& error) {
    EXPECT_NE(std::string(error.what()).find("rash"), std::string::npos);
  }
}

TEST(KnownTour, NoticesALossInAnyVariable) {
  Workbench bench(timed_circuit({{Window{0, 99}}, {}, {}, {}}));
  Model& model = bench.model;
  model.use_positions();
  model.use_order();
  const KnownTour known(model, {0, 1, 2, 3});
  const std::vector<std::function<bool()>> losses = {
      [&] { return model.remove(model.arcs().find(3, 0)); },
      [&] { return model.enforce(model.arcs().find(2, 1)); },
      [&] { return model.remove_position(2, 2); },
      [&] { return model.order(3, 1); },
      [&] { return model.lower_latest(2, 19); },
      [&] { return model.raise_earliest(2, 80); },
      [&] { return model.raise_lower_bound(41); },
  };
  for (const auto& lose : losses) {
    ASSERT_TRUE(known.is_possible());
    model.push();
    ASSERT_TRUE(lose());
    EXPECT_FALSE(known.is_possible());
    model.pop();
  }
}

}  // namespace
}  // namespace tspcp
