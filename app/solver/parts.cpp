#include "app/solver/attempt.h"
#include "app/solver/choices.h"
#include "app/solver/first_tours.h"
#include "app/solver/label_rounds.h"
#include "app/solver/strategy.h"
#include "app/solver/tree.h"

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
         circuit.cost(arc.from, arc.to) != kInfinity;
}

// Files name the depot 0 at both ends of an arc.
void name_depot(std::vector<Arc>& arcs, int sink) {
  for (Arc& arc : arcs) arc.to = arc.to == sink ? 0 : arc.to;
}

// Under side constraints the root is worth a few rounds of labels and ng, which remove many arcs.
std::unique_ptr<Worker> open_root(const Job& job, const Plan& plan, TourFinder& finder) {
  constexpr double kLongestRound = 1;
  if (job.over()) return nullptr;
  if (!job.settings().heuristic || !can_search_labels(job, plan)) return open_tree(job, plan, finder);
  const std::vector<Arc> arcs = solve_by_labels(job, plan, finder, all_arcs(job.circuit), kLongestRound);
  if (job.over()) return nullptr;
  auto root = std::make_unique<Worker>(job, plan, arcs);
  return root->propagate_root() && !job.over() ? std::move(root) : nullptr;
}

// For a directed circuit: an arc is used once its rivals are gone.
std::vector<Arc> arcs_within(std::vector<Arc> arcs, const Region& region) {
  std::erase_if(arcs, [&](Arc arc) {
    const auto is_rival = [arc](Arc used) { return (used.from == arc.from) != (used.to == arc.to); };
    return std::ranges::count(region.avoided, arc) > 0 || std::ranges::any_of(region.used, is_rival);
  });
  return arcs;
}

// Each region is a job of its own, since what is proved in it holds in no other.
void search_regions_by_labels(const Job& job, const Plan& plan, const Part& part) {
  std::vector<Region> regions = part.regions;
  std::ranges::stable_sort(regions, {}, &Region::lower_bound);
  for (std::size_t k = 0; k < regions.size() && !job.over(); ++k) {
    const Cost later_bound = k + 1 < regions.size() ? regions[k + 1].lower_bound : kInfinity;
    Incumbent incumbent(job.circuit, job.incumbent.cutoff());
    Stop stop(&job.stop);
    incumbent.on_change([&] {
      if (incumbent.value()) job.incumbent.offer(incumbent.tour());
      job.incumbent.raise_lower_bound(std::min(incumbent.lower_bound(), later_bound));
      if (incumbent.closed()) stop.request();
    });
    const Job region_job{job.run, job.circuit, incumbent, stop};
    TourFinder finder(region_job, 0);
    solve_by_labels(region_job, plan, finder, arcs_within(part.arcs, regions[k]));
  }
}

}  // namespace

std::vector<Part> split(const Instance& instance, const Settings& given, int count, const Hooks& hooks) {
  const Settings settings = for_parts(given);
  if (instance.size() == 1)
    return std::vector<Part>(count, {.directed = true, .tour = solve(instance, settings, hooks).tour});
  Attempt attempt(instance, settings, hooks, false);
  const Job& job = attempt.job();
  Plan plan = choose_plan(job);
  plan.branch_on_sets = false;  // a part's regions name arcs only
  TourFinder finder(job, 0);
  Part shared{.directed = job.circuit.directed()};
  std::vector<Region> regions;
  if (const std::unique_ptr<Worker> root = open_root(job, plan, finder)) {
    for (const SharedCut& cut : root->cuts()) shared.cuts.push_back(to_numbers(*cut));
    const std::size_t wanted = kRegionsPerPart * count;
    regions = search_tree(job, plan, *root, {Region{}},
                          {.most_nodes = static_cast<std::int64_t>(4 * wanted), .open_regions = wanted});
    shared.arcs = root->live_arcs();
  } else if (!job.incumbent.closed()) {
    throw UsageError("the root was not finished within the limits, so there is nothing to split yet");
  }
  if (job.incumbent.closed()) regions.clear();
  name_depot(shared.arcs, job.circuit.sink());
  shared.tour = attempt.result().tour;

  // Dealt back and forth, so that no part gets the hardest of every round.
  std::vector<Part> parts(count, {.directed = shared.directed, .tour = shared.tour});
  for (int k = 0; k < std::ssize(regions); ++k) {
    Part& part = parts[k / count % 2 == 0 ? k % count : count - 1 - k % count];
    if (part.regions.empty()) part = shared;
    name_depot(regions[k].used, job.circuit.sink());
    name_depot(regions[k].avoided, job.circuit.sink());
    regions[k].hint.reset();
    part.regions.push_back(std::move(regions[k]));
  }
  return parts;
}

Result solve_part(const Instance& instance, const Part& part, const Settings& given, const Hooks& hooks) {
  Settings settings = for_parts(given);
  settings.explain_infeasibility = false;
  settings.known_tour.clear();  // it lies in one part only
  if (instance.size() == 1) return solve(instance, settings, hooks);
  Attempt attempt(instance, settings, hooks, part.directed);
  const Job& job = attempt.job();
  const auto fit = [&](const std::vector<Arc>& arcs) {
    return std::ranges::all_of(arcs, [&](Arc arc) { return is_arc_of(job.circuit, arc); });
  };
  if (job.circuit.directed() != part.directed || !fit(part.arcs) ||
      !std::ranges::all_of(part.regions,
                           [&](const Region& region) { return fit(region.used) && fit(region.avoided); })) {
    throw UsageError("the part's arcs do not belong to its instance");
  }
  if (!part.tour.empty() && check_tour(instance, part.tour).feasible())
    job.incumbent.offer(job.circuit.from_stops(part.tour));
  job.incumbent.raise_lower_bound(part.regions.empty()
                                      ? kInfinity
                                      : std::ranges::min(part.regions, {}, &Region::lower_bound).lower_bound);
  attempt.guarded([&] {
    const Plan plan = choose_plan(job);
    if (can_search_labels(job, plan)) return search_regions_by_labels(job, plan, part);
    TourFinder finder(job, 0);
    LpBound::Options lp{.cut_at_root = false,
                        .seed = settings.seed,
                        .on_solution = [&finder](const LpBound& bound) { finder.follow(bound); }};
    for (const std::vector<std::int64_t>& numbers : part.cuts) {
      std::optional<Cut> cut = from_numbers(numbers, job.circuit.size() * (part.directed ? 2 : 1));
      if (cut) lp.cuts.push_back(std::make_shared<const Cut>(std::move(*cut)));
    }
    Worker root(job, plan, part.arcs, std::move(lp));
    if (root.propagate_root()) finish_tree(job, plan, root, finder, part.regions);
  });
  return attempt.result();
}

}  // namespace tspcp
