#include "app/solver/first_tours.h"

#include "app/solver/choices.h"
#include "app/solver/worker.h"
#include "core/search/machine/team.h"
#include "relaxations/one_tree/first_pass.h"

namespace tspcp {
namespace {

constexpr int kNearby = 6;
constexpr double kMostSievedArcs = 1.5e6;  // with more, the gap is far too wide for a proof

std::vector<RankedArc> nearby(const Circuit& circuit) {
  return nearby_arcs(circuit, NeighbourSearch(circuit), kNearby);
}

void kick_at_first(const Job& job, TourFinder& finder) {
  const std::int64_t kicks = first_kicks(job.circuit);
  if (kicks < 1000) return finder.improve(kicks);
  with_heuristics_beside(job, finder, [&] { finder.improve(kicks); });
}

// Stands in for the cost of a tour while there is none.
double guess_cost(const Job& job, const std::vector<RankedArc>& arcs) {
  if (job.incumbent.cutoff() < job.circuit.size() * job.circuit.magnitude())
    return static_cast<double>(job.incumbent.cutoff() + 1);
  const Tour tour = greedy_tour(PortCosts(job.circuit), arcs);
  double cost = 1;
  for (std::size_t k = 0; k < tour.size(); ++k)
    cost += static_cast<double>(
        std::min(job.circuit.cost(tour[k], tour[(k + 1) % tour.size()]), job.circuit.magnitude()));
  return cost;
}

std::optional<std::vector<Arc>> open_undirected(const Job& job, TourFinder& finder, bool with_bound,
                                                double most_arcs) {
  const std::vector<RankedArc> arcs = nearby(job.circuit);
  finder.guide({arcs}, false);
  const double started = job.run.limits().elapsed();
  FirstPass pass(job.circuit, arcs);
  const bool bounded = pass.climb(guess_cost(job, arcs), job.stop);
  if (with_bound && bounded) {
    job.incumbent.raise_lower_bound(pass.lower_bound());
    job.run.note_root_bound(job.incumbent.lower_bound());
    job.run.record([](MethodsUsed& used) { used.bounds = {"hk"}; });
    job.run.add_stats({{.name = "hk", .calls = 1, .seconds = job.run.limits().elapsed() - started}});
  }
  if (!bounded || pass.lower_bound() == kInfinity || job.over()) return std::nullopt;
  finder.guide({pass.ranked_edges(), {}, bridging_arcs(job.circuit, NeighbourSearch(job.circuit))}, true);
  kick_at_first(job, finder);
  if (!with_bound || job.over()) return std::nullopt;
  std::optional<std::vector<Arc>> kept = pass.sieve(
      job.incumbent.cutoff(),
      static_cast<std::size_t>(job.settings().heuristic ? std::min(most_arcs, kMostSievedArcs) : most_arcs),
      job.stop);
  if (kept)
    job.run.add_stats(
        {{.name = "hk", .removals = static_cast<std::int64_t>(count_arcs(job.circuit)) - std::ssize(*kept)}});
  return kept;
}

// The assignment's arcs, patched together, are the first tour, and its reduced costs rank the others.
TourFinder::Guidance guidance_from(const AssignmentBound& bound, const ArcDomains& arcs, Random random) {
  constexpr int kArcsPerPort = 8;
  TourFinder::Guidance guidance{{}, bound.duals()};
  for (double& potential : guidance.potentials) potential = -potential;
  std::vector<RankedArc> row;
  for (int port = 0; port < arcs.ports(); ++port) {
    row.clear();
    for (const Link link : arcs.links(port)) {
      const double reduced = static_cast<double>(arcs.cost(link.arc)) + guidance.potentials[port] +
                             guidance.potentials[arcs.other_port(port, link)];
      row.push_back({arcs.ends(link.arc), bound.uses(link.arc) ? -1 : reduced + 0.5 * random.fraction()});
    }
    const auto last = row.begin() + std::min<std::ptrdiff_t>(std::ssize(row), kArcsPerPort);
    std::ranges::partial_sort(row, last, {}, &RankedArc::rank);
    guidance.arcs.insert(guidance.arcs.end(), row.begin(), last);
  }
  return guidance;
}

}  // namespace

double count_arcs(const Circuit& circuit) {
  const double n = circuit.size();
  const Weights& costs = circuit.instance().costs;
  double arcs = costs.is_sparse() ? 2 * n : n * (n - 1);
  for (int stop = 0; costs.is_sparse() && stop < costs.size(); ++stop)
    arcs += static_cast<double>(costs.arcs_from(stop).size());
  return circuit.directed() ? arcs : arcs / 2;
}

void with_heuristics_beside(const Job& job, const TourFinder& finder, const std::function<void()>& work) {
  Stop done(&job.stop);
  const Job side_job{job.run, job.circuit, job.incumbent, done};
  const int threads = job.settings().heuristic ? job.settings().threads : 1;
  const TourFinder::Guidance guidance = threads > 1 ? finder.guidance() : TourFinder::Guidance{};
  const bool can_search = job.circuit.has_side_constraints() || !guidance.arcs.empty();
  Team team([&done] { done.request(); });
  for (int thread = 1; thread < threads && can_search; ++thread) {
    team.add([&, thread] {
      TourFinder own(side_job, thread);
      own.guide(guidance, false);
      while (!side_job.over()) own.improve(10 * job.circuit.size());
    });
  }
  work();
  done.request();
  team.join();
}

void find_first_tours(const Job& job, TourFinder& finder) {
  if (!job.settings().heuristic) return;
  if (!job.circuit.directed()) {
    open_undirected(job, finder, false, 0);
    return;
  }
  if (!job.circuit.has_side_constraints()) finder.guide({nearby(job.circuit)}, false);
  finder.improve(10 * job.circuit.size());
}

std::optional<std::vector<Arc>> find_tours_and_sieve(const Job& job, TourFinder& finder, double most_arcs) {
  if (!job.circuit.directed()) return open_undirected(job, finder, true, most_arcs);
  if (count_arcs(job.circuit) > most_arcs) {
    find_first_tours(job, finder);
    return std::nullopt;
  }
  Worker worker(job, {.bounds = {Bound::kAp}, .ap_filter = ApFilter::kLp}, all_arcs(job.circuit));
  if (!worker.propagate_root()) return std::nullopt;
  if (job.stop.requested()) return std::nullopt;
  finder.guide(guidance_from(*worker.assignment(), worker.model().arcs(), Random(job.settings().seed)), true);
  kick_at_first(job, finder);
  if (job.over() || !worker.propagate_root()) return std::nullopt;
  return worker.live_arcs();
}

}  // namespace tspcp
