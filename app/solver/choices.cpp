#include "app/solver/choices.h"

#include "app/solver/rule_table.h"
#include "core/tune.h"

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
  if (settings.branching) return circuit.directed() ? std::vector{Bound::kAp, Bound::kHk} : std::vector{Bound::kHk};
  return {Bound::kLp};
}

std::vector<Rule> choose_rules(const Plan& plan, const Circuit& circuit) {
  if (circuit.has_side_constraints()) return {Rule::kPrecedence};
  if (plan.has(Bound::kLp)) return {};
  return {Rule::kKCutset, Rule::kKOpt};
}

BranchingRule choose_branching(const Plan& plan, const Circuit& circuit) {
  if (plan.has(Bound::kLp)) return BranchingRule::kStrong;
  if (!circuit.directed()) return BranchingRule::kMaxCost;
  return BranchingRule::kEnforceSparse;
}

}  // namespace

bool names_a_method(const Settings& settings) {
  return settings.bounds || settings.branching || settings.hk_filter || settings.ap_cuts;
}

bool searches_labels(const Settings& settings, const Circuit& circuit) {
  return settings.search ? settings.search == Search::kDp : circuit.has_side_constraints() && !names_a_method(settings);
}

Plan choose_plan(const Job& job) {
  const Settings& settings = job.settings();
  Plan plan{.bounds = choose_bounds(settings, job.circuit), .hk_directed = settings.hk_directed, .ap_filter = settings.ap_filter, .ap_cuts = settings.ap_cuts};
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
  return static_cast<std::int64_t>(n * std::max(TUNE("KICKS", 0.5), n / TUNE("KICKSN", 500)));
}

bool proof_is_unlikely(const Circuit& circuit) { return circuit.size() > (circuit.has_side_constraints() ? 500 : 1500); }

}  // namespace tspcp
