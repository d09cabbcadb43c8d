#include "app/solver/methods/certified.h"

#include "app/solver/methods/choices.h"
#include "core/problem/rules.h"

namespace tspcp {
namespace {

// What keeps a certificate from covering the problem; empty if nothing does.
std::string obstacle_to_certificate(const Instance& instance, Objective objective) {
  // The checker lists every arc, and so many take it about a gigabyte.
  constexpr int kMostStops = 5000;
  constexpr Traits kCovered =
      kArcRules + Traits{Trait::kPrecedences, Trait::kWindows, Trait::kOptionalStops, Trait::kGroups};
  if (objective != Objective::kCost) return "any objective but cost";
  if (!instance.shipments.empty()) return "shipments";
  if (const Traits traits = traits_of(instance); !traits.lie_within(kCovered))
    return std::string((traits - kCovered).first_name());
  if (instance.starts_in_group) return "a tour that may start at any stop of a group";
  if (instance.size() > kMostStops) return "more than " + std::to_string(kMostStops) + " stops";
  return "";
}

bool chooses_stops(const Instance& instance) {
  return !instance.skip_costs.empty() || !instance.groups.empty();
}

bool names_phases(const Settings& settings) {
  return settings.bounds && std::ranges::count(*settings.bounds, "phases") > 0;
}

}  // namespace

Settings certified_settings(const Instance& instance, Settings settings, std::vector<std::string>& warnings) {
  if (const std::string obstacle = obstacle_to_certificate(instance, settings.objective); !obstacle.empty())
    throw UsageError("a certificate cannot cover " + obstacle);
  const auto leave_out = [&](const std::string& method) {
    warnings.push_back(method + " is left out: a certificate cannot follow it");
  };
  const auto keep_certified = [&](MethodNames& names, const std::string& kind) {
    std::erase_if(names, [&](const std::string& name) {
      if (!propagator_row(name).is_certified) leave_out(kind + name);
      return !propagator_row(name).is_certified;
    });
  };
  // The labels that choose stops are of another kind than those of a certificate.
  if (chooses_stops(instance)) {
    if (settings.search == Search::kDp) leave_out("--search dp");
    settings.search.reset();
    settings.without.push_back(Technique::kLabels);
    validate(settings);
  }
  if (settings.propagators) keep_certified(*settings.propagators, "the propagator ");
  if (settings.bounds) keep_certified(*settings.bounds, "the bound ");
  if (settings.bounds ? settings.bounds->empty() : names_a_method(settings) || settings.search == Search::kDp)
    settings.bounds = {"lp"};
  if (settings.hk_filter) leave_out("--hk-filter");
  if (settings.ap_cuts) leave_out("--ap-cuts");
  settings.hk_filter.reset();
  settings.ap_cuts = false;
  // Each thread of a named tree would lay out phases of its own, and a certificate has only one kind.
  if (settings.branching && (!branching_row(*settings.branching).is_certified || names_phases(settings))) {
    leave_out("the branching " + *settings.branching);
    settings.branching.reset();
  }
  return settings;
}

bool is_certified_on_arcs(const Instance& instance, const Settings& settings) {
  return settings.certify && (names_phases(settings) || chooses_stops(instance));
}

}  // namespace tspcp
