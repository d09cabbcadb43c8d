#include "relaxations/layered/cuts/row_finder.h"

#include <algorithm>
#include <cmath>

#include "core/graph/neighbour_search.h"
#include "relaxations/layered/cuts/budget_rows.h"
#include "relaxations/layered/cuts/flow_cuts.h"
#include "relaxations/layered/cuts/late_paths.h"
#include "relaxations/layered/cuts/odd_cuts.h"

namespace tspcp::layered {
namespace {

// More rows in a round make each solve slower, and fewer need more rounds.
constexpr std::size_t kRowsPerRound = 30;
constexpr int kClustersPerFurtherRow = 3;
// The dearer searches wait while the cheaper ones find this many rows, and that on the copies while they find
// twice as many.
constexpr std::size_t kFewRows = 10;
// Each row in the pool is measured again whenever few are found, so only the latest are kept.
constexpr std::size_t kPoolSize = 300;
// The rows of the rules are few and decide much, so this puts them ahead of any other.
constexpr double kLeadOfRules = 10;
// An unvisited node looks among so many neighbours for a visited one. Beyond them it is far from the tour.
constexpr int kNearestNodes = 25;

}  // namespace

RowFinder::RowFinder(const Graph& graph, std::uint64_t seed, const Halt& halt, bool certified)
    : graph_(graph), certified_(certified), random_(seed) {
  const NeighbourSearch search(graph.circuit(), halt);
  for (int node = 0; node < graph.circuit().size(); ++node)
    nearest_.push_back(search.nearest(node, kNearestNodes));
  for (Row& row : rule_rows(graph)) rules_.push_back(std::make_shared<const Row>(std::move(row)));
}

void RowFinder::remember(const std::vector<SharedRow>& rows) {
  for (const SharedRow& row : rows) {
    if (!row->is_local && !row->blocks.empty()) pool_.push_back(row);
  }
  while (pool_.size() > kPoolSize) pool_.pop_front();
}

void RowFinder::add_if_violated(const SharedRow& row, const Solution& solution) {
  if (certified_ && row->reason == Row::Reason::kNone) return;
  ticks_ += static_cast<double>(solution.hops.size() * (2 + row->blocks.size()));
  // A budget that is exceeded by a single unit must be found too.
  const double least = row->factor < 1 ? 1e-5 : kLeastViolation / 2;
  if (const double violation = row->violation(graph_, solution); violation > least)
    found_.push_back({row, violation});
}

void RowFinder::add(std::vector<Row> rows, const Solution& solution) {
  for (Row& row : rows) add_if_violated(std::make_shared<const Row>(std::move(row)), solution);
}

// The most violated rows. Two with the same sets and the same limit count as one.
std::vector<SharedRow> RowFinder::pick() {
  std::ranges::stable_sort(found_, std::greater(), &Found::violation);
  std::vector<SharedRow> picked;
  const std::size_t most = kRowsPerRound + graph_.choices().count() / kClustersPerFurtherRow;
  for (auto found = found_.begin(); found != found_.end() && picked.size() < most; ++found) {
    const auto is_alike = [&](const SharedRow& other) {
      return !other->blocks.empty() && other->limit == found->row->limit &&
             other->blocks == found->row->blocks;
    };
    if (std::ranges::none_of(picked, is_alike)) picked.push_back(found->row);
  }
  std::erase_if(pool_, [&](const SharedRow& row) { return std::ranges::count(picked, row) > 0; });
  found_.clear();
  return picked;
}

std::vector<SharedRow> RowFinder::separate(const Solution& solution, Cost cutoff) {
  const Circuit& circuit = graph_.circuit();
  const Choices& choices = graph_.choices();
  for (const SharedRow& row : rules_) add_if_violated(row, solution);
  if (circuit.timed()) add(period_cuts(graph_, solution), solution);
  if (circuit.timed() && circuit.goal().counts_time) add(waiting_cuts(graph_, solution), solution);
  for (Found& found : found_) found.violation += kLeadOfRules;
  add(fan_rows(graph_, solution), solution);

  const Support clusters(graph_, solution, Support::Level::kClusters, nearest_);
  add(subtour_rows(clusters, choices.home(), false, ticks_), solution);
  if (!circuit.goal().counts_arcs) add(prize_rows(clusters, cutoff), solution);
  const Support copies(graph_, solution, Support::Level::kCopies, nearest_);
  ticks_ += 300 * static_cast<double>(solution.hops.size()) + 50 * graph_.copies();
  if (copies.size() > clusters.size() && found_.size() < 2 * kFewRows) {
    // Without a clock, any required cluster can be home, and each gives other cuts.
    int home = random_.below(choices.count());
    if (circuit.timed() || !choices[home].required) home = choices.home();
    add(subtour_rows(copies, home, false, ticks_), solution);
    if (graph_.directed()) add(subtour_rows(copies, home, true, ticks_), solution);
  }
  if (!circuit.precedences().empty()) add(precedence_rows(copies, random_, ticks_), solution);
  if (found_.size() < kFewRows) {
    for (const SharedRow& row : pool_) add_if_violated(row, solution);
    add(blossom_rows(clusters, ticks_), solution);
    if (circuit.timed()) add(late_path_rows(graph_, solution, cutoff, ticks_), solution);
  }
  return pick();
}

}  // namespace tspcp::layered
