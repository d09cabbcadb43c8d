#include "app/solver/strategy.h"

#include "app/solver/choices.h"
#include "app/solver/first_tours.h"
#include "app/solver/label_rounds.h"
#include "app/solver/tree.h"

namespace tspcp {
namespace {

// Below this, a root is done before a thread has started.
constexpr int kFewestNodesForSideWork = 150;

// What is left when no model fits in memory.
void improve_until_stopped(const Job& job, TourFinder& finder) {
  if (job.over()) return;
  if (!job.settings().heuristic || job.settings().node_limit ||
      (job.settings().memory_limit_mb && !job.settings().time_limit) || names_a_method(job.settings())) {
    job.run.stop().request(StopReason::kMemoryLimit);
    return;
  }
  job.run.advise_patience();
  job.run.phase("the model does not fit in memory; improving the tour until stopped");
  with_heuristics_beside(job, finder, [&] {
    while (!job.over()) finder.improve(10 * job.circuit.size());
  });
}

}  // namespace

std::unique_ptr<Worker> open_tree(const Job& job, const Plan& plan, TourFinder& finder) {
  const double base = worker_bytes(job.circuit, plan, 0);
  const double per_arc = worker_bytes(job.circuit, plan, 1) - base;
  const double most_arcs = std::clamp((job.run.spare_bytes() - base) / per_arc, 0.0, 2e7);
  std::optional<std::vector<Arc>> arcs;
  if (names_a_method(job.settings()) || job.circuit.has_side_constraints()) {
    find_first_tours(job, finder);
    if (!job.over() && count_arcs(job.circuit) <= most_arcs) arcs = all_arcs(job.circuit);
  } else {
    arcs = find_tours_and_sieve(job, finder, most_arcs);
  }
  if (!arcs || job.over()) return nullptr;
  job.run.phase("model on " + std::to_string(arcs->size()) + " arcs");
  auto root = std::make_unique<Worker>(
      job, plan, *arcs,
      LpBound::Options{.seed = job.settings().seed,
                       .on_solution = [&finder](const LpBound& lp) { finder.follow(lp); }});
  arcs.reset();
  root->branching();
  bool alive = true;
  const auto propagate = [&] { alive = root->propagate_root(); };
  job.circuit.size() < kFewestNodesForSideWork ? propagate() : with_heuristics_beside(job, finder, propagate);
  job.run.phase("root done, " + std::to_string(root->model().arcs().live().size()) + " arcs left");
  return alive && !job.over() ? std::move(root) : nullptr;
}

void finish_tree(const Job& job, const Plan& plan, Worker& root, const TourFinder& finder,
                 std::vector<Region> regions) {
  const TreeOptions options{.guide = [&](int thread) {
    auto own = std::make_shared<TourFinder>(job, thread);
    own->share_potentials(finder);
    return [own](const LpBound& lp) { own->follow(lp); };
  }};
  search_tree(job, plan, root, std::move(regions), options);
}

bool can_search_labels(const Job& job, const Plan& plan) {
  return searches_labels(job.settings(), job.circuit) &&
         job.run.fits(2 * worker_bytes(job.circuit, plan, count_arcs(job.circuit)));
}

void solve_job(const Job& job) {
  if (proof_is_unlikely(job.circuit)) job.run.advise_patience();
  const Plan plan = choose_plan(job);
  TourFinder finder(job, 0);
  if (can_search_labels(job, plan)) {
    solve_by_labels(job, plan, finder, all_arcs(job.circuit));
  } else if (const std::unique_ptr<Worker> root = open_tree(job, plan, finder)) {
    finish_tree(job, plan, *root, finder, {Region{}});
  } else {
    improve_until_stopped(job, finder);
  }
}

}  // namespace tspcp
