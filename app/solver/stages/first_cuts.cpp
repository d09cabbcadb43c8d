#include "app/solver/stages/first_cuts.h"

#include "app/solver/stages/side_threads.h"
#include "relaxations/lp/program/circuit_prices.h"

namespace tspcp {
namespace {

// The circuit is first priced after this much cutting, and then at ever longer intervals, so that pricing
// takes a falling share of the time.
constexpr Work kFirstWorkPerNode = kProgramTicks.work(1e5);
constexpr double kWorkGrowth = 1.3;
constexpr double kLackingShare = 0.03;  // of the gap: if other arcs cost the bound more, they are taken in

void make_distinct(std::vector<Arc>& arcs) {
  std::ranges::sort(arcs);
  arcs.erase(std::unique(arcs.begin(), arcs.end()), arcs.end());
}

// The best tour keeps the program feasible.
std::vector<Arc> with_tour_and_fixed_edges(const Context& context, std::vector<Arc> arcs) {
  const Circuit& circuit = context.circuit;
  const Tour tour = context.incumbent.tour();
  for (std::size_t k = 0; k < tour.size(); ++k) arcs.push_back({tour[k], tour[(k + 1) % tour.size()]});
  arcs.insert(arcs.end(), circuit.fixed_edges().begin(), circuit.fixed_edges().end());
  std::erase_if(arcs, [&](Arc arc) { return circuit.cost(arc.from, arc.to) == kInfinity; });
  for (Arc& arc : arcs) arc = as_in_model(circuit, arc);
  make_distinct(arcs);
  return arcs;
}

void report_bound(const Context& context, Cost bound, double seconds) {
  context.incumbent.raise_lower_bound(bound);
  context.note_root_bound();
  context.run.record([](MethodsUsed& used) {
    if (std::ranges::count(used.bounds, "lp") == 0) used.bounds.emplace_back("lp");
  });
  context.run.add_stats({{.name = "lp", .calls = 1, .seconds = seconds}});
}

}  // namespace

std::optional<Opening> cut_and_sieve(const Context& context, TourFinder& finder, double few_arcs,
                                     double most_arcs) {
  const Circuit& circuit = context.circuit;
  Opening working;
  for (const auto* arcs : {&finder.guidance().arcs, &finder.guidance().extra}) {
    for (const RankedArc& ranked : *arcs) working.arcs.push_back(ranked.arc);
  }
  std::optional<WorkingProgram> program;
  std::optional<SideThreads> side;
  for (Work work = kFirstWorkPerNode * circuit.size();; work *= kWorkGrowth) {
    const double started = context.run.limits().elapsed();
    if (!program) {
      working.arcs = with_tour_and_fixed_edges(context, std::move(working.arcs));
      program.emplace(context, finder, working);
      side.emplace(context, finder, &program->lp(), working);
    }
    const bool may_go_on = program->cut(work);
    if (context.over()) break;
    const Prices prices = program->prices();
    CircuitPrices all(circuit, prices, context.incumbent.tour(), context.halt);
    proof::Case* const proof = context.incumbent.proof();
    if (proof != nullptr) proof->add({prices.duals, all.lower_bound()});
    report_bound(context, all.lower_bound(), context.run.limits().elapsed() - started);
    if (context.over()) break;

    const Cost cutoff = context.incumbent.cutoff();
    const Cost own_bound = Scale(circuit).round_up(prices.bound);
    const bool lacks_arcs = static_cast<double>(own_bound - all.lower_bound()) >
                                kLackingShare * static_cast<double>(circuit.cost_limit(cutoff) - own_bound) &&
                            !std::ranges::includes(working.arcs, all.lowest_arcs());
    const bool last = !may_go_on && !lacks_arcs;
    auto kept = all.sieve(cutoff, static_cast<std::size_t>(last ? most_arcs : few_arcs));
    if (!kept && !last && !lacks_arcs) continue;
    side->join();
    if (kept && proof != nullptr) proof->add({.reason = prices.duals, .narrows = true});
    if (kept) return Opening{std::move(*kept), program->lp().hint()};
    if (last) return std::nullopt;
    working.arcs.insert(working.arcs.end(), all.lowest_arcs().begin(), all.lowest_arcs().end());
    working.basis = program->lp().hint();
    program.reset();
  }
  side->join();
  return std::nullopt;
}

}  // namespace tspcp
