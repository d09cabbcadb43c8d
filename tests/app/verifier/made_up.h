// Made-up instances, and two ways to try hand-written lines on them. The nodes are the stops in their own
// order, after the dummy if there is one.
#pragma once

#include <gtest/gtest.h>

#include <functional>
#include <string>

#include "app/verifier/rules.h"

namespace tspcp::verifier {

inline constexpr std::optional<Cost> kNoTour = std::nullopt;  // the bound `infinite`
inline constexpr bool kOnEdges = false, kOnArcs = true;
inline constexpr int kEveryStop = -1;

inline void set_weights(Weights& weights, int from, int to, Cost weight) {
  std::vector<Cost> cells;
  for (int u = 0; u < weights.size(); ++u) {
    for (int v = 0; v < weights.size(); ++v) {
      const bool named = (from == u || from == kEveryStop) && (to == v || to == kEveryStop);
      cells.push_back(named ? weight : weights(u, v));
    }
  }
  weights = Weights::matrix(weights.size(), cells);
}

inline void set_edge(Instance& instance, int u, int v, Cost cost) {
  set_weights(instance.costs, u, v, cost);
  set_weights(instance.costs, v, u, cost);
}

inline void set_skip_cost(Instance& instance, int stop, Cost cost) {
  instance.skip_costs.resize(instance.size());
  instance.skip_costs[stop] = cost;
}

inline Instance all_alike(int size, Cost cost = 10) {
  return {.costs = Weights::matrix(size, std::vector<Cost>(size * size, cost))};
}

// The stops 0 to 2 are close together, and so are 3 to 5. The best tours are worth 24.
inline Instance two_triangles() {
  Instance instance = all_alike(6);
  for (const Arc edge : {Arc{0, 1}, {0, 2}, {1, 2}, {3, 4}, {3, 5}, {4, 5}})
    set_edge(instance, edge.from, edge.to, 1);
  return instance;
}

// Each arc takes the same time, and each stop is open from 0 to 100 unless it is named.
inline Instance timed_alike(int size, Time time, const std::vector<std::pair<int, Window>>& windows = {}) {
  Instance instance = all_alike(size);
  instance.times = all_alike(size, time).costs;
  instance.windows.assign(size, {{0, 100}});
  for (const auto& [stop, window] : windows) instance.windows[stop] = {window};
  return instance;
}

// No arc takes time, but for one from the last stop that keeps the horizon out of the way.
inline Instance timeless(int size, const std::vector<std::pair<int, Window>>& windows = {}) {
  Instance instance = timed_alike(size, 0, windows);
  set_weights(*instance.times, size - 1, 0, 1000);
  return instance;
}

inline List<int> stops_in_order(const Instance& instance) {
  List<int> stops;
  for (int stop = 0; stop < instance.size(); ++stop) {
    if (!instance.closed() || stop != instance.start) stops.push_back(stop);
  }
  return stops;
}

inline std::string with_commas(const auto& numbers) {
  std::string text;
  for (const auto number : numbers) text += (text.empty() ? "" : ",") + std::to_string(number);
  return text.empty() ? "." : text;
}

inline std::string certificate_of(const Instance& instance, bool directed, std::optional<Cost> bound,
                                  const std::string& cases) {
  bytes_left = 1 << 30;
  return "tspcp-certificate 1\ntour .\nbound " + (bound ? std::to_string(*bound) : "infinite") +
         "\nupper-bound none\ngraph " + (directed ? "directed " : "undirected ") +
         with_commas(stops_in_order(instance)) + "\n" + cases + "\nend\n";
}

// "verified", or else the keyword of the line that fails.
inline std::string verdict_on(const Instance& instance, bool directed, std::optional<Cost> bound,
                              const std::string& cases) {
  const Finding finding = verify(instance, certificate_of(instance, directed, bound, cases));
  return finding.verified ? "verified" : finding.failed_step;
}

// Whether the cases prove the bound, but not one that is higher by a unit.
inline testing::AssertionResult proves_just(const Instance& instance, bool directed, Cost bound,
                                            const std::string& cases) {
  const Finding finding = verify(instance, certificate_of(instance, directed, bound, cases));
  if (!finding.verified) return testing::AssertionFailure() << finding.failed_step << ": " << finding.failure;
  if (verdict_on(instance, directed, bound + 1, cases) == "verified")
    return testing::AssertionFailure() << "it proves more";
  return testing::AssertionSuccess();
}

// Replays lines on one state, which the test can then look at. A split leads to its first side, and one that
// is spelled `other` to its second.
struct Replayed {
  Replayed(Instance given, const std::string& lines = "", std::optional<Cost> bound = kNoTour,
           bool directed = kOnArcs)
      : instance(std::move(given)), problem(instance, directed, stops_in_order(instance)) {
    const std::string text = lines.empty() ? "" : lines + "\n";
    try {
      begin_first_case(state, bound);
      propagate(state);
      for (Reader line{{text, '\n'}}; !line.lines.rest.empty(); propagate(state)) {
        const std::string_view keyword = line.next_line().keyword;
        const bool splits = keyword == "split" || keyword == "other";
        splits ? enter_side_of_split(state, line, keyword == "split") : apply_row_or_step(state, line);
      }
    } catch (const Closed&) {
      outcome = "closed";
    } catch (const Failure& failure) {
      outcome = failure.why;
    }
  }

  // The state of a test that expects all lines to hold, and the case to stay open.
  const State* operator->() const {
    EXPECT_EQ(outcome, "open");
    return &state;
  }
  bool has(int u, int v) const { return (*this)->find(u, v) != nullptr; }

  // The prices that the newest row alone gives, which are its weights, and its limit.
  Prices priced_row() const {
    const Row& row = *(*this)->rows.at(state.rows.size() - 1);
    const std::string text = "duals 0 " + with_commas(std::vector<int>(state.levels[row.level].count)) + " " +
                             std::to_string(row.id.to_64_bits()) + " 1\n";
    Reader line{{text, '\n'}};
    return read_prices(state, row.level, line.next_line());
  }
  Cost limit() const { return priced_row().most.to_64_bits(); }
  Cost weight(int u, int v) const {
    return priced_row().of.at(state.nodes.index(*state.find(u, v))).to_64_bits();
  }

  const std::size_t memory = bytes_left = 1 << 30;
  const Instance instance;
  const Problem problem;
  State state{problem};
  std::string outcome = "open";  // or "closed", or why a line fails
};

inline std::string outcome_of(const Instance& instance, const std::string& lines = "",
                              std::optional<Cost> bound = kNoTour, bool directed = kOnArcs) {
  return Replayed(instance, lines, bound, directed).outcome;
}

// Calls `visit` with each order of all stops that begins with 0.
inline void for_each_round(int size, const std::function<void(const std::vector<int>&)>& visit) {
  std::vector<int> tour(size);
  std::iota(tour.begin(), tour.end(), 0);
  do visit(tour);
  while (std::next_permutation(tour.begin() + 1, tour.end()));
}

}  // namespace tspcp::verifier
