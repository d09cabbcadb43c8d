#include "app/solver/methods/choices.h"

#include <cmath>

namespace tspcp {
namespace {

MethodNames choose_bounds(const Settings& settings, const Circuit& circuit) {
  if (settings.bounds) return *settings.bounds;
  // First those that the other options need.
  MethodNames bounds;
  if (settings.ap_cuts) bounds.emplace_back("ap");
  if (settings.hk_filter) bounds.emplace_back("hk");
  if (settings.branching) {
    const std::vector<std::string_view>& advisers = branching_row(*settings.branching).advisers;
    if (!advisers.empty() && (bounds.empty() || advisers.front() == "lp"))
      bounds.emplace_back(advisers.front());
  }
  if (!bounds.empty()) return bounds;
  if (circuit.is_selective()) return {circuit.timed() ? "phases" : "lp"};
  if (settings.search == Search::kDp) return {"ng"};
  // The branchings of the constraint programming papers need many search nodes, and the linear program is too
  // slow for that.
  if (settings.branching) return circuit.directed() ? MethodNames{"ap", "hk"} : MethodNames{"hk"};
  return {"lp"};
}

MethodNames choose_propagators(const Settings& settings, const Methods& methods, const Circuit& circuit) {
  if (circuit.is_selective()) return {};
  const bool knows_no_times = !methods.has("lp") && !methods.has("ng");
  if (circuit.timed() && knows_no_times && !settings.certify) return {"precedence", "npath-time"};
  if (circuit.has_side_constraints()) return {"precedence"};
  if (methods.has("lp") || !methods.has("hk")) return {};
  return {"k-cutset"};
}

// Compares the two directions on a sample of the pairs: the nodes that follow each other in the file.
bool is_mostly_asymmetric(const Circuit& circuit) {
  int differing = 0;
  for (int node = 2; node < circuit.size(); ++node)
    differing += circuit.cost(node - 1, node) != circuit.cost(node, node - 1) ? 1 : 0;
  return 2 * differing > circuit.size();
}

std::string choose_branching(const Settings& settings, const Methods& methods, const Circuit& circuit) {
  if (circuit.is_selective()) return "strong";
  // A tree on its own learns what lateness costs only by fixing the beginning of the tour.
  if (circuit.goal().charges_lateness && !is_automatic(settings)) return "chronological-forward";
  if (methods.has("lp") || (methods.has("hk") && !circuit.directed())) return "strong";
  if (!circuit.directed()) return "maxCost";
  if (!circuit.timed()) return "EnforceSparse";
  if (!methods.has("hk") && !methods.has("ap")) return "chronological";
  // Where both directions cost the same, removing an arc just lets the relaxation take its reverse.
  return is_mostly_asymmetric(circuit) ? "RemoveMaxRC" : "EnforceSparse";
}

bool choose_last_conflict(const Context& context, const std::string& branching) {
  using enum BranchingRow::LastConflict;
  const BranchingRow::LastConflict policy = branching_row(branching).last_conflict;
  const bool wanted = context.settings().lc_first.value_or(policy == kOnByDefault);
  if (wanted && policy == kIgnored)
    context.run.warn("--lc-first is left out: " + branching + " always decides at the end of its path");
  return wanted && policy != kIgnored;
}

// Why a method that supports the traits `takes` cannot work on the circuit; empty if it can.
std::string refusal(Traits takes, const Circuit& circuit) {
  if (circuit.traits().lie_within(takes)) return "";
  return "it cannot work with " + std::string((circuit.traits() - takes).first_name());
}

// The search can do without a propagator, but not without the bound or the branching that was asked for.
void keep_to_traits(const Context& context, Methods& methods) {
  const auto require = [&](const std::string& method, Traits takes) {
    if (const std::string reason = refusal(takes, context.circuit); !reason.empty())
      throw UsageError(method + " does not apply: " + reason);
  };
  for (const std::string& bound : methods.bounds) require("the bound " + bound, propagator_row(bound).takes);
  require("the branching " + methods.branching, branching_row(methods.branching).takes);
  for (const PropagatorRow& row : propagator_table()) {
    std::string reason = refusal(row.takes, context.circuit);
    if (reason.empty() && row.why_idle != nullptr) reason = row.why_idle(context.circuit);
    if (reason.empty() || std::erase(methods.propagators, row.name) == 0) continue;
    context.run.warn("the propagator " + std::string(row.name) + " is left out: " + reason);
  }
}

}  // namespace

bool names_a_method(const Settings& settings) {
  return settings.bounds || settings.branching || settings.hk_filter || settings.ap_cuts;
}

bool is_automatic(const Settings& settings) { return !names_a_method(settings) && !settings.search; }

bool improves_without_proof(const Settings& settings) {
  return !settings.node_limit && (!settings.memory_limit_mb || settings.time_limit) &&
         !names_a_method(settings);
}

bool rules_may_be_idle(const Settings& settings, const Circuit& circuit) {
  if (!is_automatic(settings) || settings.propagators || !settings.heuristic) return false;
  if (!circuit.directed() || circuit.size() < circuit.thresholds().fewest_nodes_to_relax_rules) return false;
  if (!circuit.timed()) return true;
  // Where three in four stops open after another has closed, the windows shape the tour and leave few labels,
  // so the rules are better kept.
  Time first_close = kInfinity;
  int late = 0;
  for (int node = 1; node < circuit.size(); ++node) first_close = std::min(first_close, circuit.due(node));
  for (int node = 1; node < circuit.size(); ++node) late += circuit.span(node).open > first_close ? 1 : 0;
  return 4 * late < 3 * circuit.size() || proof_is_unlikely(circuit);
}

bool nearly_obeys(const Circuit& circuit, std::size_t broken_rules) {
  // If a good tour breaks many rules, solving without them would say little about the real problem.
  return broken_rules <= 1 + static_cast<std::size_t>(circuit.size()) / 100;
}

bool searches_labels(const Settings& settings, const Circuit& circuit) {
  return settings.search ? settings.search == Search::kDp
                         : circuit.has_side_constraints() && !names_a_method(settings);
}

Methods choose_methods(const Context& context) {
  const Settings& settings = context.settings();
  Methods methods{.bounds = choose_bounds(settings, context.circuit),
                  .hk_directed = settings.hk_directed,
                  .ap_filter = settings.ap_filter,
                  .ap_cuts = settings.ap_cuts};
  methods.hk_filter = settings.hk_filter.value_or(HkFilter::kBasic);
  methods.branching = settings.branching.value_or(choose_branching(settings, methods, context.circuit));
  methods.phases_branch = is_automatic(settings) ||
                          (methods.has("phases") && !settings.branching && settings.search != Search::kDp);
  methods.lc_first = choose_last_conflict(context, methods.branching);
  methods.positions = context.circuit.has_side_constraints() && !methods.has("lp");
  methods.propagators = settings.propagators.value_or(choose_propagators(settings, methods, context.circuit));
  keep_to_traits(context, methods);
  return methods;
}

// The population gives no good tour until it has nearly run its course, which takes long on many thousands of
// nodes. So the kicks for each node grow with the size. More would delay the first bound, and fewer would
// leave a poor tour to a run that is halted early.
std::int64_t first_kicks(const Circuit& circuit) {
  const double n = circuit.size();
  return static_cast<std::int64_t>(n * std::clamp(std::pow(n / 5000, 2), 0.5, 15.0));
}

bool proof_is_unlikely(const Circuit& circuit) {
  const Thresholds& thresholds = circuit.thresholds();
  return circuit.size() > (circuit.has_side_constraints() ? thresholds.most_nodes_to_prove_under_rules
                                                          : thresholds.most_nodes_to_prove);
}

}  // namespace tspcp
