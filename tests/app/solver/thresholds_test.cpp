// The paths that only large instances and short memory take, and each stage alone, on cases that are small
// enough for a search of every tour. The optimal tour is watched on its way through every subproblem.
#include <set>

#include "app/solver/run/checked_run.h"
#include "app/solver/run/subproblem.h"
#include "app/solver/stages/turns/stages.h"
#include "tests/app/solver/solving.h"
#include "tests/support/brute_force.h"
#include "tests/support/seeded_instances.h"

namespace tspcp {
namespace {

struct Judged {
  std::string name;
  Circuit circuit;
  std::vector<PricedTour> tours;
};

// Awkward instances of each kind, and plainer ones, on which the bounds leave more to search.
const std::vector<Judged>& judged_cases() {
  static const std::vector<Judged> cases = [] {
    std::vector<Judged> made;
    for (int seed = 0; seed < 12; ++seed) {
      for (const Kind kind : kAllKinds) {
        const Instance instance = seed % 2 == 0 ? random_circuit(kind, 100 + seed).instance()
                                                : seeded_instance(kind, 8, seed, 3000);
        const Circuit circuit(
            instance, kind == Kind::kTimed && seed % 3 == 0 ? Objective::kMakespan : objective_for(kind));
        made.push_back(
            {std::string(name_of(kind)) + ", seed " + std::to_string(seed), circuit, all_tours(circuit)});
      }
    }
    return made;
  }();
  return cases;
}

Settings watching(const Judged& judged, Settings settings) {
  settings.objective = judged.circuit.goal().objective;
  settings.explain_infeasibility = false;
  if (!judged.tours.empty()) settings.known_tour = judged.circuit.to_stops(judged.tours.front().tour);
  return settings;
}

// A run may end for want of memory, but what it says must be true.
void expect_true(const Judged& judged, const Result& result) {
  const bool ended_early = result.stopped_by == HaltReason::kMemoryLimit;
  if (judged.tours.empty()) {
    EXPECT_EQ(result.status, ended_early ? Status::kUnknown : Status::kInfeasible);
  } else if (ended_early) {
    EXPECT_LE(result.lower_bound.value_or(-kInfinity), judged.tours.front().value);
  } else {
    expect_optimal(judged.circuit.instance(), result, judged.tours.front().value);
  }
}

struct Seen {
  std::set<std::string> phases;
  int early_ends = 0;
  std::int64_t labels = 0;
};

// With a `stride`, it takes only every so many cases, from the one at `first` on.
Seen expect_true_on_all(const Settings& settings, std::size_t first = 0, std::size_t stride = 1) {
  Seen seen;
  Hooks hooks;
  hooks.on_phase = [&](const std::string& phase) { seen.phases.insert(phase); };
  for (std::size_t index = first; index < judged_cases().size(); index += stride) {
    const Judged& judged = judged_cases()[index];
    SCOPED_TRACE(judged.name);
    const Result result = solve(judged.circuit.instance(), watching(judged, settings), hooks);
    expect_true(judged, result);
    seen.early_ends += result.stopped_by == HaltReason::kNone ? 0 : 1;
    seen.labels += result.stats.labels;
  }
  return seen;
}

TEST(ShrunkenThresholds, TakeThePathsOfLargeInstancesToTheOptimum) {
  const Seen seen = expect_true_on_all({.thresholds = kShrunken});
  EXPECT_TRUE(seen.phases.contains("cutting on a working set of arcs"));
  EXPECT_TRUE(seen.phases.contains("solving without the side constraints first"));
  EXPECT_EQ(seen.early_ends, 0);
  EXPECT_EQ(expect_true_on_all({.thresholds = kShrunken, .heuristic = false}).early_ends, 0);
  Settings unlikely = {.thresholds = kShrunken, .threads = 2};
  unlikely.thresholds.most_nodes_to_prove = unlikely.thresholds.most_nodes_to_prove_under_rules = 0;
  EXPECT_EQ(expect_true_on_all(unlikely).early_ends, 0);
}

TEST(ShrunkenThresholds, KeepTheBoundTrueWhenTheLabelsFillTheirMemory) {
  int early_ends = 0;
  for (const double bytes : {0.0, 1500.0, 4000.0, 12000.0}) {
    SCOPED_TRACE(bytes);
    Settings settings = {.without = {Technique::kBeam}, .thresholds = kShrunken, .heuristic = false};
    settings.thresholds.first_label_bytes = bytes;
    settings.thresholds.label_bytes_per_work = 0;
    EXPECT_EQ(expect_true_on_all(settings).early_ends, 0);  // The tree takes over.
    settings.search = Search::kDp;
    settings.bounds = MethodNames();
    early_ends += expect_true_on_all(settings).early_ends;
  }
  EXPECT_GT(early_ends, 20);
}

TEST(ShrunkenThresholds, KeepTheBoundTrueWhenNoModelFits) {
  Settings settings = {.without = {Technique::kRelaxedRules}, .thresholds = kShrunken, .node_limit = 1000};
  settings.search = Search::kTree;
  settings.thresholds.most_arcs_in_model = 0;
  EXPECT_GT(expect_true_on_all(settings).early_ends, 10);
}

TEST(ShrunkenThresholds, LetNgGiveUp) {
  Settings settings = {.search = Search::kDp, .thresholds = kShrunken, .heuristic = false};
  settings.thresholds.most_ng_walks = 150;
  EXPECT_GT(expect_true_on_all(settings).labels, 0);
}

TEST(Techniques, CanEachBeSwitchedOff) {
  for (std::size_t row = 0; row < technique_table().size(); ++row) {
    SCOPED_TRACE(std::string(technique_table()[row].name));
    EXPECT_EQ(
        expect_true_on_all({.without = {static_cast<Technique>(row)}, .thresholds = kShrunken}, row % 5, 5)
            .early_ends,
        0);
  }
  EXPECT_THROW(validate({.without = {Technique::kLabels, Technique::kTree}}), UsageError);
}

using MakeStage = std::function<std::unique_ptr<Stage>(Root&, const Methods&, TourFinder&)>;

// Gives the stage turns that double, on a root whose program has had no cuts. Returns the cases on which it
// has raised the bound.
int expect_true_alone(const MakeStage& make, bool must_prove, Traits needs = {}) {
  int raised = 0;
  for (const Judged& judged : judged_cases()) {
    if (!needs.lie_within(judged.circuit.traits())) continue;
    SCOPED_TRACE(judged.name);
    const Settings settings = watching(judged, {.thresholds = kShrunken, .heuristic = false});
    Result result = checked_run(judged.circuit.instance(), settings, {}, true, [&](const Context& context) {
      const Methods methods{.bounds = {"lp"}, .branching = "strong"};
      Root root(context, methods, methods.bounds, all_arcs(context.circuit), {}, 0);
      TourFinder finder(context, 0);
      if (!root.settle()) return;
      const Cost before = context.incumbent.lower_bound();
      const std::unique_ptr<Stage> stage = make(root, methods, finder);
      for (int turn = 0; turn < 40 && root.settle() && stage->least_turn() < Stage::kNotNow; ++turn)
        stage->advance(std::ldexp(1e-7, turn));
      raised += context.incumbent.lower_bound() > before ? 1 : 0;
    });
    if (!must_prove && (result.status == Status::kFeasible || result.status == Status::kUnknown))
      result.stopped_by = HaltReason::kMemoryLimit;
    expect_true(judged, result);
  }
  return raised;
}

TEST(Stages, AreEachTrueAloneOnSmallCases) {
  EXPECT_GT(expect_true_alone([](Root& root, auto&, auto&) { return labels_stage(root); }, true), 15);
  EXPECT_GT(expect_true_alone([](Root& root, auto&, auto& finder) { return beam_stage(root, finder); }, true),
            15);
  EXPECT_GT(
      expect_true_alone([](Root& root, auto& methods, auto&) { return tree_stage(root, methods); }, true),
      15);
  EXPECT_GT(
      expect_true_alone([](Root& root, auto& methods, auto&) { return cases_stage(root, methods); }, false),
      15);
  EXPECT_GT(
      expect_true_alone([](Root& root, auto&, auto&) { return ng_stage(root); }, false, {Trait::kWindows}),
      10);
  EXPECT_GT(expect_true_alone(departures_stage, true, {Trait::kDuration}), 3);
}

TEST(KnownTour, NamesTheSubproblemThatLosesIt) {
  const Judged& judged = judged_cases()[kAllKinds.size()];
  const auto message = [&](Cost error_in_outer_bound, const Solve& solve) -> std::string {
    try {
      checked_run(judged.circuit.instance(), watching(judged, {}), {}, false, [&](const Context& context) {
        const auto outer_bound = [=](Cost bound) { return bound + error_in_outer_bound; };
        solve_subproblem(context,
                         {.name = "the trial",
                          .circuit = context.circuit,
                          .cutoff = kInfinity,
                          .outer_bound = outer_bound},
                         solve);
      });
    } catch (const std::logic_error& error) {
      return error.what();
    }
    return "";
  };
  const auto claim = [&](Cost above) {
    return [&judged, above](const Context& inner) {
      inner.incumbent.raise_lower_bound(judged.tours.front().value + above);
    };
  };
  EXPECT_EQ(message(0, claim(0)), "");
  EXPECT_TRUE(message(1, claim(0)).starts_with("the trial rules out the known tour"));
  EXPECT_TRUE(message(-1, claim(1)).starts_with("the lower bound of the trial"));
  const auto lose_arcs = [](const Context& inner) { Space(inner, {}, {}).propagate_root(); };
  EXPECT_TRUE(message(0, lose_arcs).starts_with("the known tour was cut off outside"));
}

}  // namespace
}  // namespace tspcp
