#include "app/solver/choices.h"

#include "app/solver/rule_table.h"

namespace tspcp {
namespace {

std::vector<Bound> choose_bounds(const Settings& settings, const Circuit& circuit) {
  if (settings.bounds) return *settings.bounds;
  std::vector<Bound> bounds;
  const bool by_regret = settings.branching && follows_regrets(*settings.branching);
  if (settings.ap_cuts) bounds.push_back(Bound::kAp);
  if (settings.hk_filter || (by_regret && bounds.empty())) bounds.push_back(Bound::kHk);
  if (settings.branching == BranchingRule::kStrong) bounds.push_back(Bound::kLp);
  if (!bounds.empty()) return bounds;
  if (settings.search == Search::kDp) return {Bound::kNg};
  // The papers' branchings take many cheap nodes, which the linear program is too slow for.
  if (settings.branching)
    return circuit.directed() ? std::vector{Bound::kAp, Bound::kHk} : std::vector{Bound::kHk};
  return {Bound::kLp};
}

std::vector<Rule> choose_rules(const Plan& plan, const Circuit& circuit) {
  const bool knows_no_times = !plan.has(Bound::kLp) && !plan.has(Bound::kNg);
  if (circuit.timed() && knows_no_times) return {Rule::kPrecedence, Rule::kNpathTime};
  if (circuit.has_side_constraints()) return {Rule::kPrecedence};
  if (plan.has(Bound::kLp) || !plan.has(Bound::kHk)) return {};
  return {Rule::kKCutset};
}

// Judged by a sample: the pairs that follow each other in the file.
bool is_mostly_asymmetric(const Circuit& circuit) {
  int differing = 0;
  for (int node = 2; node < circuit.size(); ++node)
    differing += circuit.cost(node - 1, node) != circuit.cost(node, node - 1) ? 1 : 0;
  return 2 * differing > circuit.size();
}

BranchingRule choose_branching(const Plan& plan, const Circuit& circuit) {
  if (plan.has(Bound::kLp) || (plan.has(Bound::kHk) && !circuit.directed())) return BranchingRule::kStrong;
  if (!circuit.directed()) return BranchingRule::kMaxCost;
  if (!circuit.timed()) return BranchingRule::kEnforceSparse;
  if (!plan.has(Bound::kHk) && !plan.has(Bound::kAp)) return BranchingRule::kChronological;
  // Where both directions cost the same, removing an arc just lets the relaxation take its reverse.
  return is_mostly_asymmetric(circuit) ? BranchingRule::kRemoveMaxRc : BranchingRule::kEnforceSparse;
}

}  // namespace

bool names_a_method(const Settings& settings) {
  return settings.bounds || settings.branching || settings.hk_filter || settings.ap_cuts;
}

bool rules_may_be_idle(const Settings& settings, const Circuit& circuit) {
  constexpr int kFewestNodes = 16;  // below that, any search is done at once
  if (names_a_method(settings) || settings.search || settings.propagators || !settings.heuristic)
    return false;
  if (!circuit.directed() || circuit.makespan() || circuit.size() < kFewestNodes) return false;
  if (!circuit.timed()) return true;
  // Where most stops open after another has closed, the windows shape the tour, and leave few labels.
  Time first_close = kInfinity;
  int late = 0;
  for (int node = 1; node < circuit.size(); ++node)
    first_close = std::min(first_close, circuit.span(node).close);
  for (int node = 1; node < circuit.size(); ++node) late += circuit.span(node).open > first_close ? 1 : 0;
  return 4 * late < 3 * circuit.size() || proof_is_unlikely(circuit);
}

bool nearly_obeys(const Circuit& circuit, std::size_t broken_rules) {
  return broken_rules <= 3 + static_cast<std::size_t>(circuit.size()) / 20;
}

bool searches_labels(const Settings& settings, const Circuit& circuit) {
  return settings.search ? settings.search == Search::kDp
                         : circuit.has_side_constraints() && !names_a_method(settings);
}

Plan choose_plan(const Job& job) {
  const Settings& settings = job.settings();
  Plan plan{.bounds = choose_bounds(settings, job.circuit),
            .hk_directed = settings.hk_directed,
            .ap_filter = settings.ap_filter,
            .ap_cuts = settings.ap_cuts};
  plan.hk_filter = settings.hk_filter.value_or(HkFilter::kBasic);
  plan.branching = settings.branching.value_or(choose_branching(plan, job.circuit));
  plan.lc_first = settings.lc_first.value_or(plan.branching == BranchingRule::kMaxCost);
  plan.positions = job.circuit.has_side_constraints() && !plan.has(Bound::kLp);
  plan.rules = settings.propagators.value_or(choose_rules(plan, job.circuit));
  for (const RuleRow& row : rule_table()) {
    const std::string_view reason = row.why_idle(job.circuit);
    if (reason.empty() || std::erase(plan.rules, row.rule) == 0) continue;
    job.run.warn("the propagator " + std::string(name_of(row.rule)) + " is left out: " + std::string(reason));
  }
  return plan;
}

std::int64_t first_kicks(const Circuit& circuit) {
  const double n = circuit.size();
  return static_cast<std::int64_t>(n * std::max(0.5, n / 500));
}

bool proof_is_unlikely(const Circuit& circuit) {
  return circuit.size() > (circuit.has_side_constraints() ? 500 : 1500);
}

}  // namespace tspcp
