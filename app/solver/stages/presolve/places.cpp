#include "app/solver/stages/presolve/places.h"

#include "app/solver/stages/presolve/alike_stops.h"
#include "core/problem/rules.h"

namespace tspcp {
namespace {

// By a detour. Three errors of half a unit make one whole unit; three of a whole unit, all to one side, and
// the error of the floating point make two.
Cost most_saved_by_rounding(Metric metric) { return metric == Metric::kRounded ? 1 : 2; }

bool has_negative_entry(const Weights& weights) {
  for (int from = 0; !weights.is_geometric() && from < weights.size(); ++from) {
    for (int to = 0; to < weights.size(); ++to) {
      if (weights(from, to) < 0) return true;
    }
  }
  return false;
}

}  // namespace

std::optional<Places> Places::find(const Circuit& circuit, const Halt& halt) {
  const Thresholds& thresholds = circuit.thresholds();
  const Instance& whole = circuit.instance();
  Places places;
  places.stops_ = group_alike_stops(circuit);
  const std::size_t count = places.stops_.size();
  const auto size_of = [](const std::vector<int>& stops) { return stops.size(); };
  if (count < 2) return std::nullopt;
  const std::size_t spare = whole.size() - count;
  if (spare * thresholds.stops_per_spare < whole.size() &&
      std::ranges::max(places.stops_, {}, size_of).size() < thresholds.least_crowd)
    return std::nullopt;
  if (has_negative_entry(whole.costs)) return std::nullopt;  // a detour could then be a gain every time

  const auto shared =
      std::ranges::count_if(places.stops_, [](const auto& stops) { return stops.size() > 1; });
  const bool has_matrix = count <= thresholds.most_places_in_matrix &&
                          static_cast<double>(shared * count * count) <= thresholds.most_detours_tried;
  const bool has_coordinates =
      whole.costs.is_geometric() && !circuit.timed() && !whole.times && whole.forbidden.empty();
  if (!has_matrix && !has_coordinates) return std::nullopt;

  // A stop that a rule names has a place of its own. A forbidden arc is missing from the matrix, where a
  // detour may replace it.
  std::vector<int> firsts;
  for (const std::vector<int>& stops : places.stops_) firsts.push_back(stops.front());
  places.merged_ = restricted(whole, firsts, traits_of(whole) - Traits{Trait::kForbiddenArcs});
  for (std::size_t place = 0; place < places.merged_.late_costs.size(); ++place) {
    std::optional<Cost>& rate = places.merged_.late_costs[place];
    for (const int stop : std::span(places.stops_[place]).subspan(1)) {
      if (rate) rate = std::min(*rate + whole.late_cost(stop).value_or(0), kMaxTotal);
    }
  }
  if (has_matrix) {
    places.take_detours(circuit, halt);
  } else {
    places.allowance_ = most_saved_by_rounding(whole.costs.metric()) * static_cast<Cost>(spare);
  }
  // A detour can be longer than any arc, and the late charges on it larger than the solver counts.
  if (most_late_charges(places.merged_) > kMaxTotal) return std::nullopt;
  return places;
}

void Places::take_detours(const Circuit& circuit, const Halt& halt) {
  const Instance& whole = circuit.instance();
  const bool times_decide = whole.times && circuit.goal().counts_time;
  merged_.costs = shortest_paths(whole, whole.costs, !times_decide, halt);
  if (whole.times) merged_.times = shortest_paths(whole, *whole.times, times_decide, halt);
}

// Floyd and Warshall, through the places with a stop to spare. With `remember`, it fills via_.
Weights Places::shortest_paths(const Instance& whole, const Weights& weights, bool remember,
                               const Halt& halt) {
  const std::size_t count = stops_.size();
  // A path of many arcs may not break the limit on one arc. Cutting it down keeps this a relaxation.
  const Cost longest = kMaxTotal / static_cast<Cost>(count);
  std::vector<Cost> cells(count * count);
  for (std::size_t from = 0; from < count; ++from) {
    for (std::size_t to = 0; to < count; ++to) {
      const Arc arc{stops_[from].front(), stops_[to].front()};
      const bool present = whole.costs(arc.from, arc.to) < kInfinity &&
                           whole.travel_time(arc.from, arc.to) < kInfinity &&
                           (from == to || !std::ranges::binary_search(whole.forbidden, arc));
      cells[from * count + to] = present ? weights(arc.from, arc.to) : kInfinity;
    }
  }
  if (remember) via_.assign(cells.size(), -1);
  for (std::size_t via = 0; via < count; ++via) {
    if (stops_[via].size() == 1) continue;
    if (halt.requested()) throw Halted();
    for (std::size_t from = 0; from < count; ++from) {
      const Cost there = cells[from * count + via];
      for (std::size_t to = 0; to < count; ++to) {
        if (there + cells[via * count + to] >= cells[from * count + to]) continue;
        cells[from * count + to] = there + cells[via * count + to];
        if (remember) via_[from * count + to] = static_cast<int>(via);
      }
    }
  }
  for (Cost& cell : cells) cell = cell == kInfinity ? cell : std::min(cell, longest);
  return Weights::matrix(static_cast<int>(count), std::move(cells));
}

void Places::add_detour(int from, int to, std::vector<int>& detour) const {
  const int via = via_.empty() ? -1 : via_[from * stops_.size() + to];
  if (via < 0) return;
  add_detour(from, via, detour);
  detour.push_back(via);
  add_detour(via, to, detour);
}

Tour Places::fold(const Tour& stops) const {
  std::vector<int> place_of(stops.size());
  for (int place = 0; place < std::ssize(stops_); ++place) {
    for (const int stop : stops_[place]) place_of[stop] = place;
  }
  Tour places;
  std::vector<char> seen(stops_.size());
  for (const int stop : stops) {
    if (std::exchange(seen[place_of[stop]], 1) == 0) places.push_back(place_of[stop]);
  }
  return places;
}

std::vector<Tour> Places::unfold(const Tour& places) const {
  std::vector<std::vector<int>> left = stops_;
  std::vector<std::vector<int>> detours(places.size());  // the stops on the way from each place to the next
  const std::size_t arcs = places.size() - (merged_.closed() ? 0 : 1);
  for (std::size_t k = 0; k < arcs; ++k) {
    std::vector<int> passed;
    add_detour(places[k], places[(k + 1) % places.size()], passed);
    for (const int place : passed) {
      if (left[place].size() == 1) continue;
      detours[k].push_back(left[place].back());
      left[place].pop_back();
    }
  }
  std::vector<Tour> tours(2);
  for (std::size_t k = 0; k < places.size(); ++k) {
    tours[0].insert(tours[0].end(), left[places[k]].begin(), left[places[k]].end());
    tours[0].insert(tours[0].end(), detours[k].begin(), detours[k].end());
    tours[1].insert(tours[1].end(), stops_[places[k]].begin(), stops_[places[k]].end());
  }
  return tours;
}

}  // namespace tspcp
