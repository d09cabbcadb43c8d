#include "relaxations/layered/cuts/budget_rows.h"

#include <algorithm>
#include <bit>
#include <cmath>

namespace tspcp::layered {
namespace {

// Periods overlap, so the most violated few mend most of the others too.
constexpr std::size_t kPeriodsPerRound = 4;

// Turns amounts into the weights of a row.
class Coarse {
 public:
  // No amount is below `least`.
  explicit Coarse(std::int64_t limit, std::int64_t least = 0)
      : unit_(std::max(std::abs(limit), -least) / (Row::kLargestWeight / 4) + 1),
        limit_(rounded_down(limit)) {}

  // A lower weight keeps the row valid, so one that is too large is cut down.
  int operator()(std::int64_t amount) const {
    return static_cast<int>(std::min<std::int64_t>(rounded_down(amount), Row::kLargestWeight / 2));
  }
  std::int64_t unit() const { return unit_; }
  // The factor brings the limit near to the number of hops in a short tour.
  Row row() const {
    return {.limit = limit_,
            .factor = 1 / static_cast<float>(std::bit_ceil<std::uint64_t>(std::abs(limit_) / 32 + 1))};
  }

 private:
  std::int64_t rounded_down(std::int64_t amount) const {
    return amount / unit_ - (amount % unit_ < 0 ? 1 : 0);
  }

  std::int64_t unit_;
  std::int64_t limit_;
};

// The load on the leg that parts the early copies of a tour from the others.
Row load_row(const Graph& graph, const std::function<bool(const Copy&)>& is_early) {
  const Loads& loads = graph.circuit().loads();
  Amount least = 0;
  for (int node = 1; node < graph.circuit().size(); ++node)
    least = std::min(least, loads.delivery(node) + loads.change(node));
  const Coarse coarse(loads.capacity() - loads.from_depot(), least);
  Row row = coarse.row();
  for (int index = 1; index < graph.copies(); ++index) {
    const Copy& copy = graph.copy(index);
    row.visits.push_back(
        {index, coarse(loads.delivery(copy.node) + (is_early(copy) ? loads.change(copy.node) : 0))});
  }
  return row;
}

void add_load_rows(const Graph& graph, std::vector<Row>& rows) {
  for (const bool all : {false, true}) rows.push_back(load_row(graph, [all](const Copy&) { return all; }));
  for (const Turnover& turnover : graph.turnovers()) rows.push_back(load_row(graph, turnover.is_early));
}

// No tour leaves after the first of these moments, or ends before the second. They may be in either order.
Window certain_period(const Circuit& circuit) {
  Window period{circuit.span(0).close, circuit.span(circuit.sink()).open};
  for (int node = 1; node < circuit.size(); ++node) {
    if (!circuit.choices().is_certain(node)) continue;
    period = {std::min(period.open, circuit.span(node).close),
              std::max(period.close, circuit.span(node).open)};
  }
  return period;
}

// A tour waits at least as long as the period, plus this for each of its hops. That is what the hop must take
// up outside the period, less its cost, and less what the tour may miss of the period by beginning or ending
// with this hop.
Time adds_to_waiting(const Graph& graph, int hop, Window period, Window certain) {
  const Passage& passage = graph.passage(hop);
  Time time = passage.least_within({graph.day().open, period.open}) +
              passage.least_within({period.close, graph.day().close}) - graph.hop(hop).cost;
  if (graph.hop(hop).from == 0 && graph.circuit().goal().counts_from_departure)
    time -= std::max<Time>(std::min(passage.late.open, certain.open) - period.open, 0);
  // Under makespan the period begins at the departure, and the first hop's cost holds the time before that.
  if (graph.hop(hop).from == 0 && !graph.circuit().goal().counts_from_departure) time += period.open;
  if (graph.hop(hop).to == 0)
    time -= std::max<Time>(period.close - std::max(passage.early.close, certain.close), 0);
  return time;
}

}  // namespace

Row distance_row(const Graph& graph) {
  const Circuit& circuit = graph.circuit();
  const auto distance = [](const Graph& own, int hop) {
    const Arc arc = own.arc_of(hop);
    return own.circuit().distance(arc.from, arc.to);
  };
  Cost least = 0;
  Cost most = 0;
  for (int hop = 0; hop < graph.hops(); ++hop) {
    least = std::min(least, distance(graph, hop));
    most = std::max(most, distance(graph, hop));
  }
  const Coarse coarse(std::min(circuit.max_cost(), most * circuit.choices().count()), least);
  Row row = coarse.row();
  row.weight_of = [coarse, distance](const Graph& own, int hop) { return coarse(distance(own, hop)); };
  return row;
}

Row period_row(Window period) {
  const Coarse coarse(period.close - period.open);
  Row row = coarse.row();
  row.weight_of = [coarse, period](const Graph& own, int hop) {
    return coarse(own.passage(hop).least_within(period));
  };
  row.reason = Row::Reason::kPeriod;
  row.witness = {period.open, period.close, coarse.unit()};
  return row;
}

std::vector<Row> period_cuts(const Graph& graph, const Solution& solution) {
  std::vector<std::pair<double, Window>> overfull;
  // The break bounds phases too.
  std::vector<Time> openings = graph.openings();
  std::vector<Time> closings = graph.closings();
  if (const std::optional<Break>& rest = graph.circuit().rest()) {
    openings.insert(openings.end(), {rest->window.open, rest->window.open + rest->duration});
    closings.insert(closings.end(), {rest->window.close, rest->window.close + rest->duration});
  }
  for (const Time open : openings) {
    std::pair<double, Window> worst(0, {});
    for (const Time close : closings) {
      if (close <= open) continue;
      double busy = 0;
      for (const auto [hop, x] : solution.hops)
        busy += x * static_cast<double>(graph.passage(hop).least_within({open, close}));
      const auto length = static_cast<double>(close - open);
      // Long periods have more entries, which counts against them.
      if (const double excess = (busy - length) / std::sqrt(length); excess > worst.first)
        worst = {excess, {open, close}};
    }
    if (worst.first > 0) overfull.push_back(worst);
  }
  std::ranges::stable_sort(overfull, std::greater(), &std::pair<double, Window>::first);
  std::vector<Row> cuts;
  for (std::size_t k = 0; k < std::min(overfull.size(), kPeriodsPerRound); ++k)
    cuts.push_back(period_row(overfull[k].second));
  return cuts;
}

std::vector<Row> waiting_cuts(const Graph& graph, const Solution& solution) {
  const Circuit& circuit = graph.circuit();
  const bool from_departure = circuit.goal().counts_from_departure;
  const Window certain = certain_period(circuit);
  std::vector<Time> begins{from_departure ? certain.open : circuit.span(0).open};
  std::vector<Time> ends{certain.close};
  if (from_departure) begins.insert(begins.end(), graph.closings().begin(), graph.closings().end());
  ends.insert(ends.end(), graph.openings().begin(), graph.openings().end());
  std::pair<double, Window> worst(solution.waiting, {});
  for (const Time begin : begins) {
    for (const Time end : ends) {
      if (end <= begin) continue;
      auto idle = static_cast<double>(end - begin);
      for (const auto [hop, x] : solution.hops)
        idle += x * static_cast<double>(adds_to_waiting(graph, hop, {begin, end}, certain));
      if (idle > worst.first) worst = {idle, {begin, end}};
    }
  }
  if (worst.first == solution.waiting) return {};
  const Window period = worst.second;
  // The waiting can last all day, however short the period is, so the day sets the scale of the row.
  const Coarse coarse(graph.day().close - graph.day().open);
  Row row = coarse.row();
  // With the waiting, the sum is no whole number, so the limit has to be rounded up.
  row.limit = -((period.close - period.open) / coarse.unit());
  row.waiting_unit = coarse.unit();
  row.weight_of = [coarse, certain, period](const Graph& own, int hop) {
    return coarse(adds_to_waiting(own, hop, period, certain));
  };
  return {row};
}

std::vector<Row> rule_rows(const Graph& graph) {
  const Circuit& circuit = graph.circuit();
  std::vector<Row> rows;
  if (circuit.max_cost() < kInfinity) rows.push_back(distance_row(graph));
  if (circuit.loads().bind()) add_load_rows(graph, rows);
  for (const Arc couple : circuit.choices().couples()) {
    for (const int sign : {1, -1}) {
      if (circuit.choices().is_certain(sign > 0 ? couple.to : couple.from)) continue;
      rows.emplace_back().add_visits(graph.copies_of(couple.from), sign);
      rows.back().add_visits(graph.copies_of(couple.to), -sign);
    }
  }
  for (const Arc edge : circuit.fixed_edges()) {
    const CopySet one = set_of(graph, graph.copies_of(edge.from));
    const CopySet other = set_of(graph, graph.copies_of(edge.to));
    if (graph.directed()) rows.push_back({.blocks = {{one, other, -1}, {other, one, -1}}, .limit = -1});
  }
  return rows;
}

}  // namespace tspcp::layered
