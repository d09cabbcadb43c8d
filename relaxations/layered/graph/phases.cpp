#include "relaxations/layered/graph/phases.h"

#include <algorithm>
#include <map>
#include <optional>

namespace tspcp::layered {
namespace {

// A late piece is only charged for its first moment, so the one just after the due time is short: a day has
// so many of its length. More such pieces raised the bound by less than their copies slowed it.
constexpr int kLatePiecesInDay = 48;
// That is enough for a day of four slots.
constexpr int kMostMomentsAtOnce = 3;
// So many walks show every cheat that matters, and take about a millisecond.
constexpr int kWalks = 100;

// Cuts the piece that holds the moment, unless that is its end.
void cut_at(std::vector<Window>& pieces, Time moment) {
  const auto piece = std::ranges::upper_bound(pieces, moment, {}, &Window::close);
  if (piece != pieces.end() && piece->open <= moment)
    pieces.insert(piece, {std::exchange(piece->open, moment + 1), moment});
}

// A walk has waited for the first of these moments, and then missed the second.
using Cheat = Window;

class CheatFinder {
 public:
  CheatFinder(const Graph& graph, const Solution& solution, Cost cutoff)
      : graph_(graph), circuit_(graph.circuit()), cutoff_(cutoff), leaving_(graph.copies()) {
    for (const Solution::Used& used : solution.hops) leaving_[graph.hop(used.hop).from].push_back(used);
  }

  // A walk takes each hop as often as the solution does, but keeps away from the clusters that it has seen if
  // it can.
  void walk(const Layout& layout, Random& random, std::vector<Cheat>& cheats) const {
    std::vector<char> seen(graph_.choices().count());
    Time time = graph_.day().open;
    Time opening = time;
    Time busy = 0;
    Time last_departure = layout.pieces[0][0].close;
    Time closing = graph_.day().close;  // that a later departure would miss
    for (int copy = 0, steps = 0; !leaving_[copy].empty() && steps < graph_.choices().count(); ++steps) {
      const Copy& tail = graph_.copy(copy);
      copy = graph_.hop(draw(leaving_[copy], seen, random)).to;
      const Copy& head = graph_.copy(copy);
      const int node = copy == 0 ? circuit_.sink() : head.node;
      seen[head.cluster] = 1;
      time += circuit_.travel(tail.node, node);
      busy += circuit_.travel(tail.node, node);
      if (const std::optional<Break>& rest = circuit_.rest(); rest && head.rested && !tail.rested)
        time = std::max(time, rest->window.open) + rest->duration;
      // Only a charge keeps a walk from taking a later window instead.
      const bool is_charged = circuit_.late_rate(node) > 0 && copy != 0;
      const Time last = std::min(
          graph_.day().close, is_charged ? std::max(circuit_.due(node), layout.pieces[node][head.piece].close)
                                         : circuit_.span(node).close);
      const bool misses_break = !head.rested && time > circuit_.rest()->window.close;
      if (time > last || misses_break) {
        cheats.push_back({opening, misses_break ? graph_.day().close : last});
        time = opening = graph_.day().open;
      }
      if (const Time start = circuit_.first_start(node, time); start > time && start <= graph_.day().close)
        time = opening = start;
      const Time own_close = copy == 0 ? graph_.day().close : layout.pieces[node][head.piece].close;
      if (own_close - busy < last_departure) {
        last_departure = own_close - busy;
        closing = own_close;
      }
      if (copy != 0) continue;
      const Goal& goal = circuit_.goal();
      const Time value = time - (goal.counts_from_departure ? last_departure : 0);
      if (!goal.counts_time || value <= std::max(cutoff_, busy)) return;
      // The walk waits too long for an opening. Under duration, that is because a closing makes it leave
      // early.
      if (goal.counts_from_departure) cheats.push_back({graph_.day().open, closing});
      cheats.push_back({opening, graph_.day().close});
      return;
    }
  }

 private:
  int draw(std::span<const Solution::Used> hops, std::span<const char> seen, Random& random) const {
    const auto weight = [&](const Solution::Used& used) {
      return seen[graph_.copy(graph_.hop(used.hop).to).cluster] != 0 ? 0.01 * used.x : used.x;
    };
    double left = 0;
    for (const Solution::Used& used : hops) left += weight(used);
    left *= random.fraction();
    for (const Solution::Used& used : hops) {
      if ((left -= weight(used)) <= 0) return used.hop;
    }
    return hops.back().hop;
  }

  const Graph& graph_;
  const Circuit& circuit_;
  Cost cutoff_;
  std::vector<std::vector<Solution::Used>> leaving_;
};

struct Moment {
  Time time;
  bool is_closing;
  // NOLINTNEXTLINE(modernize-use-nullptr): clang-tidy 14 takes the implied "< 0" for a pointer
  friend auto operator<=>(const Moment&, const Moment&) = default;
};

// A cheat that goes back in time is mended by either of its moments. One that overfills a period needs both.
std::vector<Moment> remedies(const Layout& layout, Cheat cheat) {
  const Window phase = layout.phase_around(cheat);
  const Moment opening{cheat.open, false};
  const Moment closing{cheat.close, true};
  if (cheat.close < cheat.open)
    return phase.open > cheat.close || phase.close < cheat.open ? std::vector<Moment>()
                                                                : std::vector{opening, closing};
  if (phase.close != cheat.close) return {closing};
  return phase.open != cheat.open ? std::vector{opening} : std::vector<Moment>();
}

}  // namespace

Layout uncut_layout(const Circuit& circuit, std::span<const Window> spans) {
  Layout layout;
  if (!circuit.timed()) return layout;
  const Window day{
      spans[0].open,
      std::max(std::min(spans[0].open + horizon_of(circuit.instance()), spans.back().close), spans[0].open)};
  layout.openings = {day.open};
  layout.closings = {day.close};
  for (int node = 0; node <= circuit.sink(); ++node) {
    std::vector<Window>& pieces = layout.pieces.emplace_back();
    const bool is_end = node == 0 || node == circuit.sink();
    for (const Window window : is_end ? spans.subspan(node, 1) : circuit.windows(node)) {
      const Window piece{std::max({window.open, spans[node].open, day.open}),
                         std::min({window.close, spans[node].close, day.close})};
      if (is_end || piece.open <= piece.close) pieces.push_back(piece);
    }
    if (is_end || circuit.late_rate(node) == 0) continue;
    cut_at(pieces, circuit.due(node));
    cut_at(pieces, circuit.due(node) + (day.close - day.open) / kLatePiecesInDay);
  }
  return layout;
}

bool cut_where_it_cheats(Layout& layout, const Graph& graph, const Solution& solution,
                         const CheatSearch& search, Random& random) {
  const Circuit& circuit = graph.circuit();
  if (!circuit.timed()) return false;
  std::vector<Cheat> cheats;
  const CheatFinder finder(graph, solution, search.cutoff);
  for (int walk = 0; walk < kWalks; ++walk) finder.walk(layout, random, cheats);
  const double least_walks = search.least_share * kWalks;
  // While walks go back in time, their lengths say little.
  const auto goes_back = [&](Cheat cheat) {
    return cheat.close < cheat.open && !remedies(layout, cheat).empty();
  };
  const bool is_about_order = static_cast<double>(std::ranges::count_if(cheats, goes_back)) >= least_walks;
  if (is_about_order) std::erase_if(cheats, std::not_fn(goes_back));
  const int most = is_about_order || search.takes_several ? kMostMomentsAtOnce : 1;
  int added = 0;
  for (; added < most; ++added) {
    std::map<Moment, int> votes;
    for (const Cheat cheat : cheats) {
      for (const Moment moment : remedies(layout, cheat)) ++votes[moment];
    }
    const auto best = std::ranges::max_element(
        votes, {}, [](const auto& vote) { return std::pair(vote.second, !vote.first.is_closing); });
    if (best == votes.end() || best->second < least_walks) break;
    std::vector<Time>& moments = best->first.is_closing ? layout.closings : layout.openings;
    moments.insert(std::ranges::upper_bound(moments, best->first.time), best->first.time);
  }
  return added > 0;
}

}  // namespace tspcp::layered
