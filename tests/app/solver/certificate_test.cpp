// The solver and the checker together: whatever path a solve takes, its certificate proves its result, and an
// unsound solve has none that holds.
#include <gmock/gmock.h>

#include <set>
#include <sstream>

#include "app/solver/run/checked_run.h"
#include "app/solver/stages/tree.h"
#include "app/solver/stages/turns/stages.h"
#include "app/verifier/verify.h"
#include "core/problem/rules.h"
#include "io/writers/names.h"
#include "tests/app/solver/solving.h"
#include "tests/support/seeded_instances.h"
#include "tests/support/selective_cases.h"

namespace tspcp {
namespace {

using testing::IsSupersetOf;

constexpr std::array kCertifiedKinds = {Kind::kSymmetric, Kind::kDirected, Kind::kOrdered, Kind::kTimed};

// The keywords of all the certificates that it has checked. That of a split has two words.
class Certifier {
 public:
  void expect_proved(const Instance& instance, const Result& result) {
    const verifier::Finding finding = verifier::verify(instance, result.certificate);
    ASSERT_TRUE(finding.verified) << "line " << finding.failed_line << ": " << finding.failure;
    EXPECT_EQ(finding.status, name_in(kStatusNames, result.status));
    EXPECT_EQ(finding.value, result.value);
    EXPECT_EQ(finding.lower_bound, result.lower_bound);
    seen_.insert(finding.status);
    std::istringstream lines(result.certificate);
    for (std::string line; std::getline(lines, line);)
      seen_.insert(line.substr(0, line.find(' ', line.starts_with("split") ? 6 : 0)));
  }
  Result solve_and_verify(const Instance& instance, Settings settings) {
    settings.certify = true;
    settings.explain_infeasibility = false;
    Result result = solve(instance, settings);
    expect_proved(instance, result);
    return result;
  }
  const std::set<std::string>& seen() const { return seen_; }

 private:
  std::set<std::string> seen_;
};

// Stops open in the morning, in the afternoon or all day, and the day is hardly long enough.
Instance day_in_two_halves(int nodes, std::uint64_t seed) {
  Random random(seed);
  Instance instance = uniform_instance(nodes);
  instance.costs = scattered_points(nodes, random);
  const auto half = static_cast<Time>(700 * std::sqrt(nodes));
  const std::array<Window, 4> hours = {
      Window{0, 2 * half}, {0, half}, {half, 2 * half}, {half / 2, 3 * half / 2}};
  for (int node = 0; node < nodes; ++node) instance.windows.push_back({hours[node % hours.size()]});
  return instance;
}

TEST(Certificates, ProveTheResultsOfAwkwardInstances) {
  const std::vector<Settings> ways = {{},
                                      {.heuristic = false},
                                      {.thresholds = kShrunken},
                                      {.thresholds = kShrunken, .heuristic = false, .threads = 2},
                                      {.search = Search::kDp, .thresholds = kShrunken, .heuristic = false},
                                      {.search = Search::kTree, .heuristic = false},
                                      {.bounds = MethodNames{"phases"}, .heuristic = false},
                                      {.branching = "chronological", .heuristic = false}};
  Certifier certifier;
  for (int seed = 0; seed < 160; ++seed) {
    for (const Kind kind : kCertifiedKinds) {
      SCOPED_TRACE(std::string(name_of(kind)) + ", seed " + std::to_string(seed));
      Instance instance =
          restricted(random_circuit(kind, seed).instance(), kHardRules - Traits{Trait::kLoads});
      instance.shipments.clear();
      Settings settings = ways[seed % ways.size()];
      const Result result = certifier.solve_and_verify(instance, settings);
      EXPECT_EQ(result.value, solve(instance, {.explain_infeasibility = false}).value);
      settings.upper_bound = result.value.value_or(0) - 1;
      EXPECT_EQ(certifier.solve_and_verify(instance, settings).status, Status::kCutoff);
    }
  }
  EXPECT_THAT(certifier.seen(),
              IsSupersetOf({"optimal", "infeasible", "cutoff", "tree", "duals", "labels", "phases"}));
}

TEST(Certificates, ProveTheChoiceOfStops) {
  Certifier certifier;
  int covered = 0;
  for (int seed = 0; seed < 600; ++seed) {
    SCOPED_TRACE(seed);
    Instance instance = restricted(
        random_selective_circuit(seed).instance(),
        kArcRules + Traits{Trait::kPrecedences, Trait::kWindows, Trait::kOptionalStops, Trait::kGroups});
    instance.shipments.clear();
    if (instance.starts_in_group || (instance.skip_costs.empty() && instance.groups.empty())) continue;
    ++covered;
    EXPECT_EQ(certifier.solve_and_verify(instance, {.heuristic = seed % 2 == 0}).value,
              solve(instance, {.explain_infeasibility = false}).value);
  }
  EXPECT_GT(covered, 100);
  EXPECT_THAT(certifier.seen(), IsSupersetOf({"optimal", "infeasible", "exit", "fan", "split arc"}));
}

TEST(Certificates, ProveLargerSearchesAndTheBoundsAtWhichTheyStop) {
  Certifier certifier;
  const auto at_every_stop = [&](const Instance& instance, Settings settings) {
    EXPECT_EQ(certifier.solve_and_verify(instance, settings).status, Status::kOptimal);
    settings.node_limit = 2;
    certifier.solve_and_verify(instance, settings);
    settings.node_limit.reset();
    settings.gap = 0.02;
    certifier.solve_and_verify(instance, settings);
  };
  for (int seed = 0; seed < 4; ++seed) {
    SCOPED_TRACE(seed);
    const int threads = 1 + seed % 2;
    at_every_stop(seeded_instance(Kind::kSymmetric, 150, seed), {.heuristic = seed < 2, .threads = threads});
    at_every_stop(seeded_instance(Kind::kDirected, 60, seed), {.heuristic = false, .threads = threads});
    at_every_stop(seeded_instance(Kind::kOrdered, 24, seed), {.threads = threads});
    at_every_stop(swept_square(35, 2000, seed), {.threads = threads});
    at_every_stop(day_in_two_halves(24, seed),
                  {.bounds = MethodNames{"phases"}, .heuristic = false, .threads = threads});
  }
  EXPECT_THAT(certifier.seen(), IsSupersetOf({"feasible", "subtour", "parity", "crossing", "measure", "order",
                                              "period", "split arc", "split visit"}));
}

TEST(Certificates, ProveTheCasesByOrder) {
  Certifier certifier;
  for (int seed = 0; seed < 12; ++seed) {
    SCOPED_TRACE(seed);
    const Instance instance = seeded_instance(seed % 2 == 0 ? Kind::kOrdered : Kind::kTimed, 14, seed, 3000);
    const Settings settings{.thresholds = kShrunken, .heuristic = false, .certify = true};
    certifier.expect_proved(instance, checked_run(instance, settings, {}, true, [](const Context& context) {
                              const Methods methods{.bounds = {"lp"}, .branching = "strong"};
                              Root root(context, methods, methods.bounds, all_arcs(context.circuit), {}, 0);
                              const std::unique_ptr<Stage> stage = cases_stage(root, methods);
                              for (int turn = 0;
                                   turn < 30 && root.settle() && stage->least_turn() < Stage::kNotNow; ++turn)
                                stage->advance(0.01);
                            }));
  }
  EXPECT_THAT(certifier.seen(), IsSupersetOf({"optimal", "split order"}));
}

// Removes an arc of a tour, for no reason.
class UnsoundFilter : public Propagator {
 public:
  UnsoundFilter(Model& model, const Tour& tour) : Propagator(model, "unsound", kArcsChanged), tour_(tour) {}

  bool propagate() override {
    const int arc = arcs_.find(tour_[1], tour_[2]);
    return arc == kNoArc || model_.remove(arc);
  }

 private:
  Tour tour_;
};

TEST(Certificates, FailWhereAnUnsoundFilterHasLostTheOptimum) {
  int false_optima = 0;
  for (int seed = 0; seed < 24; ++seed) {
    SCOPED_TRACE(seed);
    const Instance instance = seeded_instance(kCertifiedKinds[seed % kCertifiedKinds.size()], 12, seed, 3000);
    const Result best = solve(instance, {});
    const Settings settings{.heuristic = false, .certify = true};
    const Result result = checked_run(instance, settings, {}, false, [&](const Context& context) {
      const Methods methods{.bounds = {"lp"}, .branching = "strong"};
      Space space(context, {.branching = "strong"}, all_arcs(context.circuit));
      space.engine().add<UnsoundFilter>(context.circuit.from_stops(best.tour));
      space.add(propagator_row("lp"));
      if (space.propagate_root()) search_tree(context, methods, space, {Region{}});
    });
    if (result.value == best.value) continue;
    ++false_optima;
    EXPECT_FALSE(verifier::verify(instance, result.certificate).verified);
  }
  EXPECT_GT(false_optima, 15);
}

TEST(Certificates, AreRefusedBeforeTheSolveWhereTheyCannotCover) {
  const Instance plain = seeded_instance(Kind::kTimed, 6, 1);
  const auto expect_refused = [](const Instance& instance, Objective objective = Objective::kCost) {
    EXPECT_THROW(solve(instance, {.objective = objective, .certify = true}), UsageError);
  };
  expect_refused(plain, Objective::kMakespan);
  expect_refused(plain, Objective::kPrize);
  expect_refused(seeded_instance(Kind::kLate, 6, 1));
  Instance changed = plain;
  changed.capacity = 5;
  expect_refused(changed);
  changed = plain;
  changed.rest = Break{10, {0, 100}};
  expect_refused(changed);
  changed = plain;
  changed.max_cost = 100000;
  expect_refused(changed);
}

TEST(Certificates, LeaveOutTheNamedMethodsThatTheyCannotFollow) {
  Certifier certifier;
  const Result result = certifier.solve_and_verify(
      seeded_instance(Kind::kDirected, 20, 1),
      {.bounds = MethodNames{"hk", "ap"}, .branching = "RemoveMaxRC", .propagators = MethodNames{"alldiff"}});
  EXPECT_EQ(result.status, Status::kOptimal);
  EXPECT_EQ(result.settings.bounds, MethodNames{"lp"});
  EXPECT_EQ(result.warnings.size(), 4);
}

}  // namespace
}  // namespace tspcp
