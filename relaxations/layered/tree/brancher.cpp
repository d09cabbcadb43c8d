#include "relaxations/layered/tree/brancher.h"

#include <algorithm>

namespace tspcp::layered {
namespace {

// How many decisions of each kind are tried, and for how many pivots. With half as many, the tree grows by
// about as much as each node gets quicker. Arcs decide least, so they get few probes unless nothing else is
// open.
constexpr std::size_t kVisitProbes = 6;
constexpr std::size_t kTurnoverProbes = 3;
constexpr std::size_t kPhaseProbes = 3;
constexpr std::size_t kArcProbes = 2;
constexpr int kPivotsPerProbe = 30;

}  // namespace

// Appends up to `count` candidates. Up to half are the best by their records, and the rest have none yet.
void Brancher::shortlist(std::vector<Decision> candidates, std::size_t count,
                         std::vector<Decision>& chosen) const {
  std::vector<std::pair<double, std::size_t>> known;
  std::vector<std::pair<double, std::size_t>> untried;
  for (std::size_t k = 0; k < candidates.size(); ++k) {
    const double doubt = candidates[k].value * (1 - candidates[k].value);
    const auto record = history_.find(candidates[k].key);
    record == history_.end() ? untried.emplace_back(-doubt * candidates[k].length, k)
                             : known.emplace_back(-doubt * record->second.tight * record->second.slack, k);
  }
  std::ranges::sort(known);
  std::ranges::sort(untried);
  untried.resize(std::min(untried.size(), count - std::min(known.size(), (count + 1) / 2)));
  known.resize(std::min(known.size(), count - untried.size()));
  for (const auto* list : {&known, &untried}) {
    for (const auto& [rank, k] : *list) chosen.push_back(std::move(candidates[k]));
  }
}

std::vector<Decision> Brancher::candidates() {
  const Solution& solution = program_.solution();
  std::vector<Decision> decisions;
  shortlist(on_visits(graph_, solution), kVisitProbes, decisions);
  if (!plainly_ && graph_.circuit().timed()) {
    shortlist(on_turnovers(graph_, solution), kTurnoverProbes, decisions);
    shortlist(on_phases(graph_, solution), kPhaseProbes, decisions);
  }
  shortlist(on_arcs(graph_, solution), decisions.empty() ? kVisitProbes : kArcProbes, decisions);
  return decisions;
}

// The solution is then a tour that breaks a rule which no row states, or is worth more than its hops show. Or
// there is none, through numerical trouble. Any arc that is not yet taken will do, but one of the solution is
// best.
std::optional<Split> Brancher::without_fractions(const Piece& piece) const {
  std::vector<int> hops;
  for (const auto [hop, x] : program_.solution().hops) {
    if (piece.is_solved && x > 1e-3) hops.push_back(hop);
  }
  if (graph_.circuit().timed())
    std::ranges::stable_sort(hops, {}, [this](int hop) { return graph_.passage(hop).early.open; });
  for_each_bit(piece.domains.hops(), [&](int hop) { hops.push_back(hop); });
  for (const int hop : hops) {
    const Arc arc = graph_.arc_of(hop);
    if (piece.domains.has_hop(hop) && std::ranges::count(piece.domains.taken(), arc) == 0)
      return Split{{.used = {arc}}, {.avoided = {arc}}};
  }
  return std::nullopt;
}

std::optional<Split> Brancher::choose(const Piece& piece) {
  const std::vector<Decision> decisions = piece.is_solved ? candidates() : std::vector<Decision>();
  if (decisions.empty()) return without_fractions(piece);

  std::vector<const Row*> trials(decisions.size());
  std::ranges::transform(decisions, trials.begin(), [](const Decision& decision) { return &decision.row; });
  const double before = program_.value();
  const std::vector<std::array<double, 2>> values = program_.probe(trials, kPivotsPerProbe);
  std::size_t best = 0;
  double most = 0;
  for (std::size_t k = 0; k < values.size(); ++k) {
    const auto gain = [&](double value) {
      return std::clamp(value - before, 1e-5, std::max(program_.gap(), 1e-5));
    };
    const Record seen{gain(values[k][0]) / (1 - decisions[k].value), gain(values[k][1]) / decisions[k].value};
    Record& record = history_.try_emplace(decisions[k].key, seen).first->second;
    record = {(record.tight + seen.tight) / 2, (record.slack + seen.slack) / 2};
    const double score = gain(values[k][0]) * gain(values[k][1]);
    if (score > most) std::tie(most, best) = std::pair(score, k);
  }
  Split split = decisions[best].split();
  if (values[best][0] > values[best][1]) std::swap(split.first, split.second);
  return split;
}

}  // namespace tspcp::layered
