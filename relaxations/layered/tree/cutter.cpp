#include "relaxations/layered/tree/cutter.h"

#include <algorithm>
#include <cmath>

namespace tspcp::layered {
namespace {

// Cutting goes on while the last so many rounds have closed this share of the gap.
struct Patience {
  std::size_t rounds;
  double share;
};
constexpr Patience kAtRoot = {10, 0.05};
constexpr Patience kElsewhere = {2, 0.1};
// A solution with whole arcs is poor to branch on, so it is cut for much longer. But not for ever, since
// rounding errors can make a row look violated again each time that it has been added.
constexpr std::size_t kRoundsOnWholeArcs = 100;
constexpr double kWideGap = 0.02;  // of the bound
// Only a round that prices all hops gives a bound, but that is dear. So the root prices every few rounds, and
// any other piece only when it has run out of cuts.
constexpr std::size_t kRoundsPerPricing = 4;
// A row may be slack for so many solves. Many solutions have the same value, and with a low age the cutting
// goes round in circles among them.
constexpr int kMostAge = 8;

// The arcs of the solution, if it takes each wholly or not at all. Its copies may still be fractional.
std::vector<Arc> whole_arcs(const Graph& graph, const Solution& solution) {
  std::vector<std::pair<Arc, double>> used;
  for (const auto [hop, x] : solution.hops) used.emplace_back(graph.arc_of(hop), x);
  std::ranges::sort(used);
  std::vector<Arc> arcs;
  double sum = 0;
  for (std::size_t k = 0; k < used.size(); ++k) {
    sum += used[k].second;
    if (k + 1 < used.size() && used[k + 1].first == used[k].first) continue;
    if (sum > 1e-3 && sum < 1 - 1e-3) return {};
    if (std::exchange(sum, 0) > 0.5) arcs.push_back(used[k].first);
  }
  return arcs;
}

}  // namespace

Tour tour_along(const Graph& graph, std::span<const Arc> arcs) {
  const Circuit& circuit = graph.circuit();
  std::vector<std::vector<int>> next(circuit.size());
  int home = -1;
  for (const Arc arc : arcs) {
    next[arc.from].push_back(arc.to);
    if (!graph.directed()) next[arc.to].push_back(arc.from);
    for (const int end : {arc.from, arc.to})
      home = graph.choices().cluster_of(end) == graph.choices().home() ? end : home;
  }
  Tour tour(circuit.has_depot() ? 0 : 1, 0);
  for (int node = home, before = -1;
       node >= 0 && std::ssize(next[node]) == graph.hops_per_port() && tour.size() <= arcs.size();) {
    tour.push_back(node);
    const int after = next[node].front() == before ? next[node].back() : next[node].front();
    if (after == home) return tour;
    before = std::exchange(node, after);
  }
  return {};
}

bool Piece::filter(const Prices& prices, Cost cutoff) {
  const Circuit& circuit = domains.graph().circuit();
  const Cost bound = prices.lower_bound(circuit);
  const int size = proof != nullptr ? domains.size() : 0;
  prices.filter(domains, cutoff);
  if (proof != nullptr && (bound > lower_bound || domains.size() < size))
    proof->add({prices.duals(), bound, domains.size() < size});
  lower_bound = std::max(lower_bound, bound);
  if (lower_bound > largest_wanted(circuit, cutoff) || !domains.settle()) lower_bound = kInfinity;
  return lower_bound < kInfinity;
}

Cutter::Cutter(const Graph& graph, Incumbent& incumbent, const Halt& halt, std::uint64_t seed,
               std::function<void(const Cutter&)> on_solution)
    : graph_(graph),
      incumbent_(incumbent),
      program_(graph, incumbent, halt),
      finder_(graph, seed, halt, incumbent.proof() != nullptr),
      on_solution_(std::move(on_solution)) {}

// False if there is no solution to go on with.
bool Cutter::solve(Piece& piece, bool with_prices) {
  using enum LayeredProgram::Outcome;
  LayeredProgram::Outcome outcome = program_.solve(piece.domains);
  for (int rounds = 0; with_prices && outcome == kSolved; ++rounds) {
    const bool has_grown = program_.price(piece.domains);
    if (!filter(piece)) return false;
    if (!has_grown) break;
    outcome = program_.solve(piece.domains);
  }
  if (outcome == kClosed) piece.lower_bound = kInfinity;
  if (outcome == kClosed && piece.proof != nullptr) piece.proof->add({program_.prices().duals(), kInfinity});
  piece.is_solved = outcome == kSolved;
  if (!piece.is_solved) return false;
  if (Tour tour = tour_along(graph_, whole_arcs(graph_, program_.solution())); !tour.empty())
    incumbent_.offer(std::move(tour));
  if (on_solution_) on_solution_(*this);
  return true;
}

bool Cutter::tails_off(const Piece& piece, bool is_root) const {
  const auto [usual_rounds, share] = is_root ? kAtRoot : kElsewhere;
  const std::size_t rounds =
      whole_arcs(graph_, program_.solution()).empty() ? usual_rounds : kRoundsOnWholeArcs;
  const std::vector<double>& values = piece.values;
  if (values.size() <= rounds) return false;
  // A wide gap says more about the tour than about the cuts.
  const double widest = kWideGap * std::abs(values.back()) + 1;
  return values.back() - values[values.size() - 1 - rounds] <=
         share * std::clamp(program_.gap(), 1e-3, widest);
}

// The last round of a piece prices all hops in any case.
void Cutter::round(Piece& piece, bool is_root, bool with_prices) {
  piece.is_cut = !solve(piece, with_prices);
  if (piece.is_cut) return;
  piece.values.push_back(program_.value());
  const std::vector<SharedRow> rows = tails_off(piece, is_root)
                                          ? std::vector<SharedRow>()
                                          : finder_.separate(program_.solution(), incumbent_.cutoff());
  if (rows.empty()) {
    const bool has_grown = !with_prices && program_.price(piece.domains);
    piece.is_cut = !filter(piece) || !has_grown;
    if (!piece.is_cut && tails_off(piece, is_root)) {
      solve(piece, true);
      piece.is_cut = true;
    }
    return;
  }
  if (with_prices) program_.drop_idle_hops(piece.domains);
  finder_.remember(program_.drop_old_rows(kMostAge));
  program_.add_rows(rows);
}

void Cutter::cut_root(Piece& root, Work work, std::size_t most_rounds) {
  if (!root.domains.settle()) root.lower_bound = kInfinity;
  for (const Work end = this->work() + work; !root.is_cut && root.lower_bound < kInfinity &&
                                             this->work() < end && root.values.size() < most_rounds;)
    round(root, true, root.values.size() % kRoundsPerPricing == 0 || root.values.size() + 1 == most_rounds);
  root.is_cut |= root.lower_bound == kInfinity;
}

void Cutter::cut(Piece& piece, const std::vector<SharedRow>& assumed) {
  program_.assume(assumed);
  if (!piece.domains.settle()) piece.lower_bound = kInfinity;
  while (!piece.is_cut && piece.lower_bound < kInfinity) round(piece, false, false);
  if (piece.is_solved && piece.lower_bound < kInfinity) program_.drop_idle_hops(piece.domains);
}

}  // namespace tspcp::layered
