#include <numeric>
#include <set>

#include "app/solver/cheapest_order.h"
#include "app/solver/methods/choices.h"
#include "app/solver/run/checked_run.h"
#include "app/solver/run/subproblem.h"
#include "app/solver/solver.h"
#include "app/solver/stages/first_tours.h"
#include "app/solver/stages/scheduler.h"
#include "app/solver/stages/selective/selective.h"
#include "app/solver/stages/tree.h"
#include "app/solver/stages/turns/turns.h"

namespace tspcp {
namespace {

// Regions of equal bound still differ widely in size; several to a part even that out.
constexpr std::size_t kRegionsPerPart = 4;

Settings for_parts(Settings settings) {
  if (settings.search == Search::kDp)
    throw UsageError("parts are regions of the search tree, so --search dp does not apply");
  validate(settings);
  return settings;
}

bool is_arc_of(const Circuit& circuit, Arc arc) {
  return arc.from >= 0 && arc.from < circuit.size() && arc.to >= 0 && arc.to <= circuit.sink() &&
         (circuit.cost(arc.from, arc.to) != kInfinity || (circuit.is_selective() && arc.from == arc.to));
}

// Files name the depot 0 at both ends of an arc.
void name_depot(std::vector<Arc>& arcs, int sink) {
  for (Arc& arc : arcs) arc.to = arc.to == sink ? 0 : arc.to;
}

// Under side constraints the root is worth a few turns of each stage, which remove many arcs.
std::unique_ptr<Space> open_root(const Context& context, const Methods& methods, TourFinder& finder) {
  constexpr double kMostWork = 2;
  if (context.over()) return nullptr;
  if (!context.settings().heuristic || !can_search_labels(context, methods))
    return open_tree(context, methods, finder);
  const std::vector<Arc> arcs =
      solve_by_turns(context, methods, finder, all_arcs(context.circuit), kMostWork).arcs;
  if (context.over()) return nullptr;
  auto root = std::make_unique<Space>(context, methods, arcs);
  return root->propagate_root() && !context.over() ? std::move(root) : nullptr;
}

// For a directed circuit: an arc is used once its rivals are gone.
std::vector<Arc> arcs_within(std::vector<Arc> arcs, const Region& region) {
  std::erase_if(arcs, [&](Arc arc) {
    const auto is_rival = [arc](Arc used) { return (used.from == arc.from) != (used.to == arc.to); };
    return std::ranges::count(region.avoided, arc) > 0 || std::ranges::any_of(region.used, is_rival);
  });
  return arcs;
}

// A node that the tour skips counts as its own successor.
bool holds(const Region& region, const Circuit& circuit, const Tour& tour) {
  const std::span<const int> cycle = circuit.cycle_of(tour);
  std::vector<int> next(circuit.size());
  std::iota(next.begin(), next.end(), 0);
  for (std::size_t k = 0; k < cycle.size(); ++k) next[cycle[k]] = cycle[(k + 1) % cycle.size()];
  const auto takes = [&](Arc arc) {
    return next[arc.from] == arc.to || (!circuit.directed() && next[arc.to % circuit.size()] == arc.from);
  };
  return cycle.size() > 1 && std::ranges::all_of(region.used, takes) &&
         std::ranges::none_of(region.avoided, takes);
}

// Each region is a context of its own, since what is proved in it holds in no other.
void search_regions_apart(const Context& context, const Part& part,
                          const std::function<void(const Context&, const Region&)>& search) {
  std::vector<Region> regions = part.regions;
  std::ranges::stable_sort(regions, {}, &Region::lower_bound);
  for (std::size_t k = 0; k < regions.size() && !context.over(); ++k) {
    const Cost later_bound = k + 1 < regions.size() ? regions[k + 1].lower_bound : kInfinity;
    const Subproblem region{
        .name = "a region",
        .circuit = context.circuit,
        .cutoff = context.incumbent.cutoff(),
        .outer_bound = [=](Cost bound) { return std::min(bound, later_bound); },
        .inner_tour =
            [&](const Tour& tour) { return holds(regions[k], context.circuit, tour) ? tour : Tour(); }};
    solve_subproblem(context, region, [&](const Context& within) { search(within, regions[k]); });
  }
}

// Leaves the part without arcs if the root is closed or not finished.
void open_selective(const Context& context, const Methods& methods, std::size_t wanted, Part& whole) {
  find_first_plans(context);
  if (context.over()) return;
  cut_selective(context, methods, [&](layered::LayeredSearch& search) {
    if (context.over()) return;
    search.tree().search(kUnlimitedWork, wanted);
    whole.regions = search.tree().regions();
    const BitMatrix left = search.domains().arcs();
    for (int from = 0; from < context.circuit.size(); ++from)
      for_each_bit(left[from], [&](int to) { whole.arcs.push_back({from, to}); });
  });
}

// All the regions as one part, about `wanted` of them. Empty if the root was not finished.
std::optional<Part> open_regions(const Context& context, std::size_t wanted) {
  Methods methods = choose_methods(context);
  methods.branch_on_sets = false;
  methods.phases_branch = false;
  TourFinder finder(context, 0);
  Part whole{.directed = context.circuit.directed()};
  if (context.circuit.is_selective()) {
    open_selective(context, methods, wanted, whole);
    if (whole.arcs.empty() && !context.incumbent.closed()) return std::nullopt;
  } else if (const std::unique_ptr<Space> root = open_root(context, methods, finder)) {
    for (const SharedCut& cut : root->cuts()) whole.cuts.push_back(to_numbers(*cut));
    whole.regions =
        search_tree(context, methods, *root, {Region{.lower_bound = context.incumbent.lower_bound()}},
                    {.most_nodes = static_cast<std::int64_t>(4 * wanted), .open_regions = wanted});
    whole.arcs = root->live_arcs();
  } else if (!context.incumbent.closed()) {
    return std::nullopt;
  }
  if (context.incumbent.closed()) whole.regions.clear();
  name_depot(whole.arcs, context.circuit.sink());
  for (Region& region : whole.regions) {
    name_depot(region.used, context.circuit.sink());
    name_depot(region.avoided, context.circuit.sink());
    region.hint.reset();
  }
  return whole;
}

void require_own_arcs(const Circuit& circuit, const Part& part) {
  const auto fit = [&](const std::vector<Arc>& arcs) {
    return std::ranges::all_of(arcs, [&](Arc arc) { return is_arc_of(circuit, arc); });
  };
  const auto region_fits = [&](const Region& region) { return fit(region.used) && fit(region.avoided); };
  if (circuit.directed() != part.directed || !fit(part.arcs) ||
      !std::ranges::all_of(part.regions, region_fits))
    throw UsageError("the part's arcs do not belong to its instance");
}

void search_part(const Context& context, const Part& part) {
  const Methods methods = choose_methods(context);
  if (context.circuit.is_selective()) {
    const std::set<Arc> arcs(part.arcs.begin(), part.arcs.end());
    const auto allows = [&](Arc arc) {
      arc.to %= context.circuit.size();
      return arcs.contains(arc) || (!part.directed && arcs.contains({arc.to, arc.from}));
    };
    return search_regions_apart(context, part, [&](const Context& within, const Region& region) {
      solve_selective(within, {allows, region});
    });
  }
  if (can_search_labels(context, methods)) {
    return search_regions_apart(context, part, [&](const Context& within, const Region& region) {
      TourFinder finder(within, 0);
      solve_by_turns(within, methods, finder, arcs_within(part.arcs, region));
    });
  }
  TourFinder finder(context, 0);
  LpBound::Options lp{
      .most_root_rounds = 0, .seed = context.settings().seed, .on_solution = finder.follower()};
  for (const std::vector<std::int64_t>& numbers : part.cuts) {
    std::optional<Cut> cut = from_numbers(numbers, context.circuit.size() * (part.directed ? 2 : 1));
    if (cut) lp.cuts.push_back(std::make_shared<const Cut>(std::move(*cut)));
  }
  Space root(context, methods, part.arcs, std::move(lp));
  if (root.propagate_root()) finish_tree(context, methods, root, finder, part.regions);
}

}  // namespace

std::vector<Part> split(const Instance& instance, const Settings& given, int count, const Hooks& hooks) {
  const Settings settings = for_parts(given);
  if (instance.size() == 1)
    return std::vector<Part>(count, {.directed = true, .tour = solve(instance, settings, hooks).tour});
  std::optional<Part> whole;
  const Result result = checked_run(instance, settings, hooks, false, [&](const Context& context) {
    whole = open_regions(context, kRegionsPerPart * count);
  });
  if (!whole)
    throw UsageError("the root was not finished within the limits, so there is nothing to split yet");
  std::vector<Region> regions = std::exchange(whole->regions, {});
  whole->tour = result.tour;

  // Dealt back and forth, so that no part gets the hardest of every round.
  std::vector<Part> parts(count, {.directed = whole->directed, .tour = whole->tour});
  for (int k = 0; k < std::ssize(regions); ++k) {
    Part& part = parts[k / count % 2 == 0 ? k % count : count - 1 - k % count];
    if (part.regions.empty()) part = *whole;
    part.regions.push_back(std::move(regions[k]));
  }
  return parts;
}

Result solve_part(const Instance& instance, const Part& part, const Settings& given, const Hooks& hooks) {
  Settings settings = for_parts(given);
  settings.explain_infeasibility = false;
  if (instance.size() == 1) return solve(instance, settings, hooks);
  if (!settings.known_tour.empty()) {  // It lies in one part only.
    const Circuit circuit(instance, settings.objective, part.directed);
    require_own_arcs(circuit, part);
    const Tour known = circuit.from_stops(settings.known_tour);
    if (std::ranges::none_of(part.regions,
                             [&](const Region& region) { return holds(region, circuit, known); }))
      settings.known_tour.clear();
  }
  const Solve search = [&](const Context& context) {
    require_own_arcs(context.circuit, part);
    if (!part.tour.empty() && check_tour(instance, part.tour, settings.objective).feasible())
      context.incumbent.offer(context.circuit.from_stops(part.tour));
    Cost least = kInfinity;
    for (const Region& region : part.regions) least = std::min(least, region.lower_bound);
    context.incumbent.raise_lower_bound(least);
    if (!context.over()) search_part(context, part);
  };
  return in_cheapest_order(instance, settings, hooks, [&](const Settings& own) {
    return checked_run(instance, own, hooks, part.directed, search);
  });
}

}  // namespace tspcp
