#include "app/solver/stages/presolve/alike_stops.h"

#include <bit>

#include "core/graph/random.h"
#include "core/problem/rules.h"

namespace tspcp {
namespace {

// Equal for stops that are alike. A row of a matrix is only sampled.
std::uint64_t signature(const Weights& weights, int stop) {
  constexpr int kSamples = 16;
  std::uint64_t hash = 0;
  if (weights.is_geometric()) {
    const Point& point = weights.points()[stop];
    for (const double value : {point.x, point.y, point.z})
      hash = scramble(hash ^ std::bit_cast<std::uint64_t>(value));
    return hash;
  }
  for (int other = 0; other < weights.size(); other += 1 + weights.size() / kSamples)
    hash = scramble(hash ^ weights(stop, other));
  return hash;
}

// The diagonal is zero, so equal rows are also no distance apart.
bool have_same_arcs(const Weights& weights, int a, int b) {
  if (weights(a, b) != 0) return false;
  if (weights.is_geometric()) {
    const Point& p = weights.points()[a];
    const Point& q = weights.points()[b];
    return p.x == q.x && p.y == q.y && p.z == q.z;
  }
  for (int other = 0; other < weights.size(); ++other) {
    if (weights(a, other) != weights(b, other) || weights(other, a) != weights(other, b)) return false;
  }
  return true;
}

// With service, it can pay to leave a place half served in order to be in time elsewhere.
std::vector<char> stops_that_stay_alone(const Circuit& circuit) {
  const Instance& instance = circuit.instance();
  std::vector<char> alone = stops_named_by_rules(instance);
  for (int stop = 0; stop < instance.size(); ++stop) {
    if (stop == instance.start || stop == instance.end || (circuit.timed() && instance.service_at(stop) > 0))
      alone[stop] = 1;
  }
  return alone;
}

}  // namespace

std::vector<std::vector<int>> group_alike_stops(const Circuit& circuit) {
  const Instance& instance = circuit.instance();
  if (instance.costs.is_sparse()) return {};
  const bool windows_matter = circuit.timed() && !instance.windows.empty();
  const auto are_alike = [&](int a, int b) {
    return have_same_arcs(instance.costs, a, b) &&
           (!instance.times || have_same_arcs(*instance.times, a, b)) &&
           have_same_rules(instance, a, b, circuit.traits() - Traits{Trait::kLateCosts}) &&
           instance.late_cost(a).has_value() == instance.late_cost(b).has_value();
  };
  const std::vector<char> alone = stops_that_stay_alone(circuit);
  std::vector<std::pair<std::uint64_t, int>> keyed;
  for (int stop = 0; stop < instance.size(); ++stop) {
    if (alone[stop] != 0) continue;
    const Window span =
        windows_matter && !instance.windows[stop].empty() ? instance.windows[stop][0] : Window{};
    keyed.emplace_back(scramble(scramble(signature(instance.costs, stop) + span.open) + span.close), stop);
  }
  std::ranges::sort(keyed);

  // Each stop is compared with the few before it that have the same signature and are like no earlier one.
  constexpr std::size_t kMostTried = 8;
  std::vector<int> first_alike(instance.size(), -1);
  std::vector<int> firsts;
  bool found = false;
  for (std::size_t k = 0; k < keyed.size(); ++k) {
    const int stop = keyed[k].second;
    if (k == 0 || keyed[k].first != keyed[k - 1].first) firsts.clear();
    const auto match = std::ranges::find_if(firsts, [&](int first) { return are_alike(first, stop); });
    found |= match != firsts.end();
    if (match != firsts.end()) {
      first_alike[stop] = *match;
    } else if (firsts.size() < kMostTried) {
      firsts.push_back(stop);
    }
  }
  std::vector<std::vector<int>> groups;
  std::vector<int> group_of(instance.size());
  for (int stop = 0; found && stop < instance.size(); ++stop) {
    group_of[stop] = first_alike[stop] < 0 ? static_cast<int>(groups.size()) : group_of[first_alike[stop]];
    if (first_alike[stop] < 0) groups.emplace_back();
    groups[group_of[stop]].push_back(stop);
  }
  return groups;
}

}  // namespace tspcp
