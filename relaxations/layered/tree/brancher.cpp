#include <algorithm>
#include <map>

#include "relaxations/layered/tree/brancher.h"

namespace tspcp::layered {
namespace {

bool is_fractional(double value) { return value > 1e-3 && value < 1 - 1e-3; }

}  // namespace

std::uint64_t Brancher::Decision::key() const {
  return scramble(scramble(scramble(arc.from) + arc.to) + copies.size());
}

// For each node: all its copies, and its first few, where the visits to those are nearest to one half.
std::vector<Brancher::Decision> Brancher::on_visits() const {
  std::vector<Decision> decisions;
  const std::vector<double>& visits = program_.solution().visits;
  for (int node = 0; node < graph_.circuit().size(); ++node) {
    const std::span<const int> copies = graph_.copies_of(node);
    double all = 0;
    for (const int copy : copies) all += visits[copy];
    if (is_fractional(all)) decisions.push_back({{node, node}, copies, all, 1});
    Decision best{{node, node}, {}, 0, 1};
    double sum = 0;
    for (std::size_t k = 0; on_phases_ && k < copies.size(); ++k) {
      sum += visits[copies[k]];
      if (sum < all - 1e-3 && std::abs(sum - 0.5) < std::abs(best.value - 0.5))
        best = {{node, node}, copies.first(k + 1), sum, 1};
    }
    if (is_fractional(best.value)) decisions.push_back(best);
  }
  for (Decision& decision : decisions) {
    // A node that is far from its neighbours in the solution tends to matter most.
    double length = 0;
    for (const auto [hop, x] : program_.solution().hops) {
      const Arc arc = graph_.arc_of(hop);
      if (arc.from == decision.arc.from || arc.to == decision.arc.from)
        length += x * std::abs(static_cast<double>(graph_.circuit().cost(arc.from, arc.to)));
    }
    decision.promise = 1 ? 1 + length / decision.value : 1;
  }
  return decisions;
}

std::vector<Brancher::Decision> Brancher::on_arcs() const {
  std::map<Arc, double> values;
  for (const auto [hop, x] : program_.solution().hops) values[graph_.arc_of(hop)] += x;
  std::vector<Decision> decisions;
  for (const auto& [arc, value] : values) {
    if (is_fractional(value))
      decisions.push_back(
          {arc, {}, value, 1 + std::abs(static_cast<double>(graph_.circuit().cost(arc.from, arc.to)))});
  }
  return decisions;
}

// Appends up to `count` candidates. Up to half are the best by their records, and the rest have none yet.
void Brancher::shortlist(std::vector<Decision> candidates, std::size_t count,
                         std::vector<Decision>& chosen) const {
  std::vector<Decision> known;
  std::vector<Decision> untried;
  for (Decision& decision : candidates) {
    const auto record = history_.find(decision.key());
    if (record != history_.end()) decision.promise = record->second.with * record->second.without;
    decision.promise *= decision.value * (1 - decision.value);
    (record != history_.end() ? known : untried).push_back(decision);
  }
  untried.reserve(count);
  for (std::vector<Decision>* list : {&known, &untried})
    std::ranges::stable_sort(*list, std::greater(), &Decision::promise);
  untried.resize(std::min(untried.size(), count - std::min(known.size(), (count + 1) / 2)));
  known.resize(std::min(known.size(), count - untried.size()));
  chosen.insert(chosen.end(), known.begin(), known.end());
  chosen.insert(chosen.end(), untried.begin(), untried.end());
}

Row Brancher::sum_of(const Decision& decision) const {
  Row row{.limit = 1};
  row.add_visits(decision.copies, 1);
  if (decision.copies.empty())
    row.blocks.push_back({set_of(graph_, graph_.copies_of(decision.arc.from)),
                          set_of(graph_, graph_.copies_of(decision.arc.to)), 1});
  return row;
}

// The side on which the sum is 1 comes first.
Split Brancher::split_on(const Decision& decision) const {
  if (decision.copies.empty()) return {{.used = {decision.arc}}, {.avoided = {decision.arc}}};
  const std::span<const int> later = graph_.copies_of(decision.arc.from).subspan(decision.copies.size());
  if (later.empty()) return {{.avoided = {decision.arc}}, {.used = {decision.arc}}};
  return {{.avoided = {decision.arc}, .barred = {later.begin(), later.end()}},
          {.barred = {decision.copies.begin(), decision.copies.end()}}};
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
      return split_on({arc});
  }
  return std::nullopt;
}

std::optional<Split> Brancher::choose(const Piece& piece) {
  std::vector<Decision> decisions;
  if (piece.is_solved) {
    shortlist(on_visits(), 8, decisions);
    shortlist(on_arcs(), decisions.empty() ? 6 : 2, decisions);
  }
  if (decisions.empty()) return without_fractions(piece);

  std::vector<Row> sums;
  for (const Decision& decision : decisions) sums.push_back(sum_of(decision));
  const double before = program_.value();
  const std::vector<std::array<double, 2>> values = program_.probe(sums, 40);
  std::size_t best = 0;
  std::pair<int, double> most(-1, 0);
  for (std::size_t k = 0; k < values.size(); ++k) {
    const auto closed = static_cast<int>(std::ranges::count(values[k], LinearProgram::kUnlimited));
    const auto gain = [&](double value) {
      return std::clamp(value - before, 1e-5, std::max(program_.gap(), 1e-5));
    };
    const Record seen{gain(values[k][0]) / (1 - decisions[k].value), gain(values[k][1]) / decisions[k].value};
    Record& record = history_.try_emplace(decisions[k].key(), seen).first->second;
    record = {(record.with + seen.with) / 2, (record.without + seen.without) / 2};
    // A candidate with a closed side is settled for the price of one node, so it goes before any real split.
    const std::pair score(1 ? closed : 0, gain(values[k][0]) * gain(values[k][1]));
    if (score > most) std::tie(most, best) = std::pair(score, k);
  }
  Split split = split_on(decisions[best]);
  if (values[best][0] > values[best][1]) std::swap(split.first, split.second);
  return split;
}

}  // namespace tspcp::layered
