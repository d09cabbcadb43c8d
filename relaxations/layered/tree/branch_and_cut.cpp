#include "relaxations/layered/tree/branch_and_cut.h"

#include <algorithm>

#include "core/search/machine/team.h"

namespace tspcp::layered {
namespace {

// Where a piece stood when it was split. Without it, a region starts from the root and its decisions.
struct Origin : Hint {
  Origin(Domains left, Basis solved) : domains(std::move(left)), basis(std::move(solved)) {}

  Domains domains;
  Basis basis;
};

void append(Region& region, const Region& more) {
  region.used.insert(region.used.end(), more.used.begin(), more.used.end());
  region.avoided.insert(region.avoided.end(), more.avoided.begin(), more.avoided.end());
  region.barred.insert(region.barred.end(), more.barred.begin(), more.barred.end());
  region.assumed.insert(region.assumed.end(), more.assumed.begin(), more.assumed.end());
  region.proof = more.proof;
}

}  // namespace

void offer_smallest_tours(const Circuit& circuit, Incumbent& incumbent) {
  const Choices& choices = circuit.choices();
  if (choices.required_count() > 2) return;
  for (const int home : choices[choices.home()].nodes) {
    for (int other = 0; other < circuit.size(); ++other) {
      Tour tour = {0, home, other};
      std::erase(tour, 0);
      tour.insert(tour.begin(), 0);
      incumbent.offer(std::move(tour));
    }
  }
}

BranchAndCut::Worker::Worker(const BranchAndCut& search, int thread)
    : cutter(search.graph_, search.incumbent_, search.halt_, search.options_.seed + thread,
             search.options_.guide(thread)),
      brancher(cutter, search.options_.branches_plainly) {}

BranchAndCut::BranchAndCut(const Graph& graph, Incumbent& incumbent, const Halt& halt, Counters& counters,
                           Options options)
    : graph_(graph),
      incumbent_(incumbent),
      halt_(halt),
      counters_(counters),
      options_(std::move(options)),
      root_{Domains(graph), incumbent.proof()} {
  workers_.push_back(std::make_unique<Worker>(*this, 0));
}

void BranchAndCut::cut_root(Work work, std::size_t most_rounds) {
  Cutter& cutter = workers_[0]->cutter;
  cutter.cut_root(root_, work, most_rounds);
  incumbent_.raise_lower_bound(root_.lower_bound);
  root_is_priced_ = (root_.is_cut || root_.values.size() == most_rounds) && root_.is_solved &&
                    root_.lower_bound < kInfinity;
  if (!root_is_priced_) return;
  root_prices_ = cutter.program().prices();
  const auto origin = std::make_shared<const Origin>(root_.domains, cutter.program().basis());
  for (Region& region : regions_) region.hint = origin;
  root_solution_ = cutter.program().solution();
  root_rows_ = origin->basis.tight_rows;
}

void BranchAndCut::remove_arcs_beyond(const Domains& others) {
  const BitMatrix left = others.arcs();
  for_each_bit(root_.domains.hops(), [&](int hop) {
    if (const Arc arc = graph_.arc_of(hop); !has_bit(left[arc.from], arc.to)) root_.domains.remove_hop(hop);
  });
}

bool BranchAndCut::refilter_root() {
  return root_is_priced_ ? root_.filter(root_prices_, incumbent_.cutoff()) : root_.domains.settle();
}

void BranchAndCut::dive(Worker& worker, Region region, Frontier& frontier, bool goes_down,
                        const std::function<bool()>& may_go_on) {
  const auto* origin = static_cast<const Origin*>(region.hint.get());
  Domains domains = origin != nullptr ? origin->domains : root_.domains;
  domains.keep_within(root_.domains);
  domains.narrow(region);
  if (origin != nullptr) worker.cutter.restore(origin->basis);
  while (may_go_on()) {
    Piece piece{std::move(domains), region.proof, region.lower_bound};
    ++counters_.nodes;
    // Once the taken arcs form a tour, they leave no other.
    if (Tour tour = tour_along(graph_, piece.domains.taken()); !tour.empty()) {
      incumbent_.offer(std::move(tour));
      return;
    }
    worker.cutter.cut(piece, region.assumed);
    region.lower_bound = piece.lower_bound;
    if (halt_.requested()) break;
    std::optional<Split> split = piece.lower_bound <= incumbent_.cutoff() && piece.lower_bound < kInfinity
                                     ? worker.brancher.choose(piece)
                                     : std::nullopt;
    if (!split) {
      ++counters_.fails;
      return;
    }
    region.hint = std::make_shared<const Origin>(piece.domains, worker.cutter.program().basis());
    if (region.proof != nullptr) region.proof->split(split->first, split->second, graph_.level());
    ++region.depth;
    Region other = region;
    append(other, split->second);
    frontier.give(std::move(other));
    append(region, split->first);
    if (!goes_down) return frontier.give(std::move(region));
    domains = std::move(piece.domains);
    domains.narrow(split->first);
  }
  frontier.give(std::move(region));
  frontier.close();
}

void BranchAndCut::search(Work work, std::size_t most_regions) {
  if (!refilter_root()) regions_.clear();
  for (Region& region : regions_) region.lower_bound = std::max(region.lower_bound, root_.lower_bound);
  // A second thread is not worth a program of its own until the first has split the root.
  const int threads = regions_.size() > 1 && most_regions == SIZE_MAX ? options_.threads : 1;
  while (std::ssize(workers_) < threads)
    workers_.push_back(std::make_unique<Worker>(*this, static_cast<int>(workers_.size())));
  Frontier frontier(incumbent_, std::move(regions_), threads);
  const auto serve = [&](int thread) {
    Worker& worker = *workers_[thread];
    const Work end = worker.cutter.work() + work;
    const auto may_go_on = [&] {
      return worker.cutter.work() < end && frontier.size() + 1 < most_regions && !incumbent_.closed() &&
             !halt_.requested() && options_.may_go_on();
    };
    try {
      while (std::optional<Region> region = frontier.take(thread))
        dive(worker, std::move(*region), frontier, most_regions == SIZE_MAX, may_go_on);
    } catch (const Halted&) {
      frontier.close();  // The others would wait for this worker's region, whose bound stays in force.
      throw;
    }
  };
  Team team([&] { frontier.close(); });
  for (int thread = 1; thread < threads; ++thread) team.add([&, thread] { serve(thread); });
  serve(0);
  team.join();
  regions_ = frontier.drain();
}

}  // namespace tspcp::layered
