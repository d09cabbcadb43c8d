// A layered graph of a small case, with the cycle of each wanted tour. The cycles follow the checker's
// schedule, and so owe nothing to the way in which the graph was built.
#pragma once

#include <gtest/gtest.h>

#include <map>

#include "core/graph/neighbour_search.h"
#include "core/problem/checker.h"
#include "relaxations/layered/cuts/budget_rows.h"
#include "relaxations/layered/cuts/flow_cuts.h"
#include "relaxations/layered/cuts/late_paths.h"
#include "relaxations/layered/cuts/odd_cuts.h"
#include "relaxations/layered/graph/phases.h"
#include "relaxations/layered/program/layered_program.h"
#include "tests/support/selective_cases.h"

namespace tspcp::layered {

struct TourCycle {
  Tour tour;
  Cost value = 0;
  std::vector<int> hops;
  std::vector<int> options;  // its copies, and the skips of the other clusters

  bool lies_in(const Domains& domains) const {
    return std::ranges::all_of(hops, [&](int hop) { return domains.has_hop(hop); }) &&
           std::ranges::all_of(options, [&](int option) { return domains.has_option(option); }) &&
           std::ranges::all_of(domains.taken_hops(), [&](int hop) { return std::ranges::count(hops, hop); });
  }
  // The limit of a row, less its left side.
  std::int64_t slack_in(const Row& row, const Graph& graph) const {
    std::int64_t slack = row.limit;
    for (const int hop : hops) slack -= row.weight(graph, hop);
    for (const auto [copy, weight] : row.visits) slack -= weight * std::ranges::count(options, copy);
    return slack + (row.waiting_unit > 0 ? waiting(graph) / row.waiting_unit : 0);
  }
  Time waiting(const Graph& graph) const {
    Time time = value;
    for (const int hop : hops) time -= graph.hop(hop).cost;
    for (int cluster = 0; cluster < graph.choices().count(); ++cluster)
      time -= options[cluster] < graph.copies() ? 0 : graph.choices()[cluster].penalty;
    return time;
  }
};

// Up to two openings and two closings, each at the end of some piece or anywhere near one.
inline Layout random_layout(const Circuit& circuit, Random& random) {
  Layout layout = uncut_layout(circuit, circuit.spans());
  for (int count = 0; circuit.timed() && count < 4; ++count) {
    const std::vector<Window>& pieces = layout.pieces[random.below(layout.pieces.size())];
    if (pieces.empty() || random.below(3) == 0) continue;
    const Window piece = pieces[random.below(pieces.size())];
    const Time moment = (count < 2 ? piece.open : piece.close) + random.below(2) * random.between(-9, 9);
    std::vector<Time>& moments = count < 2 ? layout.openings : layout.closings;
    if (moment > layout.openings[0] && moment < layout.closings.back() &&
        std::ranges::count(moments, moment) == 0)
      moments.insert(std::ranges::upper_bound(moments, moment), moment);
  }
  return layout;
}

// Finds the cheapest hops along a tour that agree with its schedule.
class CycleFinder {
 public:
  CycleFinder(const Graph& graph, const Tour& tour)
      : graph_(graph), circuit_(graph.circuit()), arcs_(arcs_round(circuit_, tour)) {
    if (!circuit_.timed()) return;
    const std::vector<Visit> schedule =
        check_tour(circuit_.instance(), circuit_.to_stops(tour), circuit_.goal().objective).schedule;
    bool rested = !circuit_.rest() || schedule[0].start >= circuit_.rest()->window.close;
    if (circuit_.has_dummy()) steps_.push_back({std::min(schedule[0].start, circuit_.span(0).close), rested});
    for (const Visit& visit : schedule)
      steps_.push_back({visit.start, rested |= visit.break_start.has_value()});
    if (circuit_.has_dummy()) steps_.push_back(steps_.back());
  }

  // Empty if the graph lacks them.
  std::vector<int> hops() {
    extend(0, 0);
    return best_;
  }

 private:
  struct Step {
    Time start;
    bool rested;
  };

  // The head's copy has the start of the visit, and the hop claims no time beyond that of the leg.
  bool fits(int hop, std::size_t k) const {
    const Copy& head = graph_.copy(graph_.hop(hop).to);
    const Window busy{steps_[k].start, steps_[k + 1].start};
    const Passage& passage = graph_.passage(hop);
    return (k == 0 || graph_.hop(hop).from == graph_.hop(path_.back()).to) &&
           (head.node == 0 || head.rested == steps_[k + 1].rested) && head.starts.open <= busy.close &&
           busy.close <= head.starts.close && passage.least_within(graph_.day()) <= busy.close - busy.open &&
           passage.least_within({graph_.day().open, busy.open}) == 0 &&
           passage.least_within({busy.close, graph_.day().close}) == 0;
  }

  void extend(std::size_t k, Cost cost) {
    if (k == arcs_.size()) {
      if (cost < least_) std::tie(least_, best_) = std::tie(cost, path_);
      return;
    }
    for (const int hop : graph_.hops_of(arcs_[k])) {
      if (circuit_.timed() && !fits(hop, k)) continue;
      path_.push_back(hop);
      extend(k + 1, cost + graph_.hop(hop).cost);
      path_.pop_back();
    }
  }

  const Graph& graph_;
  const Circuit& circuit_;
  std::vector<Arc> arcs_;
  std::vector<Step> steps_;
  std::vector<int> path_;
  std::vector<int> best_;
  Cost least_ = kInfinity;
};

struct LayeredBench {
  // About the best `wanted` tours are wanted.
  LayeredBench(const SelectiveCase& small, const Layout& layout, std::size_t wanted)
      : graph(small.circuit, layout, Halt::never()),
        incumbent(small.circuit, small.cutoff_for(wanted)),
        domains(graph),
        program(graph, incumbent, Halt::never()) {
    const NeighbourSearch search(small.circuit, Halt::never());
    for (int node = 0; node < small.circuit.size(); ++node) nearest_.push_back(search.nearest(node, 3));
    for (const auto& [tour, value] : small.tours) {
      if (value > incumbent.cutoff() || cycles.size() >= 2 * wanted) break;
      if (arcs_round(small.circuit, tour).size() >= 3)
        add_cycle({tour, value, CycleFinder(graph, tour).hops()});
    }
  }

  // Solves the program over all hops. False if there is no wanted cycle, or no solution.
  bool solve() {
    if (cycles.empty()) return false;
    bool solved = domains.settle();
    do {
      solved = solved && program.solve(domains) == LayeredProgram::Outcome::kSolved;
    } while (solved && program.price(domains));
    EXPECT_TRUE(solved);
    return solved;
  }

  Support support(Support::Level level) const { return {graph, program.solution(), level, nearest_}; }

  // What each search for cuts makes of the last solution, and the rows of the rules.
  std::map<std::string, std::vector<Row>> rows_by_family() const {
    const Circuit& circuit = graph.circuit();
    const Solution& solution = program.solution();
    const Support copies = support(Support::Level::kCopies);
    const Support clusters = support(Support::Level::kClusters);
    const int home = graph.choices().home();
    Random random(program.rows().size());
    double ticks = 0;
    std::map<std::string, std::vector<Row>> rows = {
        {"subtours of clusters", subtour_rows(clusters, home, false, ticks)},
        {"subtours of copies", subtour_rows(copies, home, false, ticks)},
        {"fans", fan_rows(graph, solution)},
        {"blossoms", blossom_rows(clusters, ticks)}};
    if (graph.directed()) rows["subtours from home"] = subtour_rows(copies, home, true, ticks);
    if (!circuit.goal().counts_arcs) rows["prizes"] = prize_rows(clusters, incumbent.cutoff());
    if (!circuit.precedences().empty()) rows["precedences"] = precedence_rows(copies, random, ticks);
    if (circuit.timed()) rows["late paths"] = late_path_rows(graph, solution, incumbent.cutoff(), ticks);
    if (circuit.timed()) rows["periods"] = period_cuts(graph, solution);
    if (circuit.timed() && circuit.goal().counts_time) rows["waiting"] = waiting_cuts(graph, solution);
    for (Row& row : rule_rows(graph)) rows[family_of_rule(row)].push_back(std::move(row));
    return rows;
  }
  bool is_violated(const Row& row) const { return row.violation(graph, program.solution()) > 1e-4; }

  // Adds the violated rows of the families whose names begin so. False if there are none.
  bool cut(std::string_view prefix = "") {
    std::vector<SharedRow> violated;
    for (const auto& [family, rows] : rows_by_family()) {
      for (const Row& row : rows) {
        if (family.starts_with(prefix) && is_violated(row)) violated.push_back(std::make_shared<Row>(row));
      }
    }
    program.add_rows(violated);
    return !violated.empty();
  }

  Graph graph;
  Incumbent incumbent;
  Domains domains;
  LayeredProgram program;
  std::vector<TourCycle> cycles;

 private:
  std::string family_of_rule(const Row& row) const {
    if (row.weight_of) return "distance";
    if (!row.blocks.empty()) return "fixed edges";
    return std::ssize(row.visits) == graph.copies() - 1 ? "loads" : "couples";
  }

  void add_cycle(TourCycle cycle) {
    ASSERT_FALSE(cycle.hops.empty()) << "the graph lacks " << testing::PrintToString(cycle.tour);
    for (int cluster = 0; cluster < graph.choices().count(); ++cluster)
      cycle.options.push_back(domains.skip_of(cluster));
    for (const int hop : cycle.hops) {
      for (const int end : {graph.hop(hop).from, graph.hop(hop).to})
        cycle.options[graph.copy(end).cluster] = end;
    }
    cycles.push_back(std::move(cycle));
  }

  std::vector<std::vector<int>> nearest_;
};

inline bool holds_for_all(const LayeredBench& bench, const Row& row) {
  return std::ranges::all_of(bench.cycles,
                             [&](const TourCycle& cycle) { return cycle.slack_in(row, bench.graph) >= 0; });
}

// Returns how many hops and options the filter removes.
inline int expect_true_prices(const LayeredBench& bench, const Domains& domains, const Prices& prices) {
  Domains filtered = domains;
  prices.filter(filtered, bench.incumbent.cutoff());
  for (const TourCycle& cycle : bench.cycles) {
    if (!cycle.lies_in(domains)) continue;
    const Wide room = Wide{cycle.value} * (Wide{1} << Prices::kShift) - prices.bound();
    Wide sum = 0;
    Wide most = 0;
    for (const int option : cycle.options) {
      sum += prices.option_excess(option);
      most = std::max(most, prices.option_excess(option));
    }
    for (const int hop : cycle.hops) {
      sum += prices.waste(bench.graph, hop);
      most = std::max(most, prices.hop_excess(bench.graph, hop));
    }
    EXPECT_TRUE(sum <= room && most <= room) << testing::PrintToString(cycle.tour);
    EXPECT_LE(prices.lower_bound(bench.graph.circuit()), cycle.value);
    EXPECT_TRUE(cycle.lies_in(filtered));
  }
  int removed = count_bits(domains.hops()) - count_bits(filtered.hops());
  for (int option = 0; option < domains.options(); ++option)
    removed += domains.has_option(option) && !filtered.has_option(option) ? 1 : 0;
  return removed;
}

}  // namespace tspcp::layered
