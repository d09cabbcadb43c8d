#include <algorithm>
#include <map>
#include <numeric>
#include <optional>

#include "relaxations/layered/graph/phases.h"

namespace tspcp::layered {
namespace {

// So many walks show every cheat that matters, and take well under a millisecond.
constexpr int kWalks = 100;

// Cuts the piece that holds the moment, unless that is one of its ends. Returns the number of new pieces.
int cut_at(std::vector<Window>& pieces, Time moment) {
  const auto piece = std::ranges::upper_bound(pieces, moment, {}, &Window::close);
  if (piece == pieces.end() || piece->open >= moment) return 0;
  pieces.insert(piece, {std::exchange(piece->open, moment + 1), moment});
  return 1;
}

// A stretch of a walk, from the moment that it last waited for to one that it has missed.
struct Cheat {
  Time opening;
  Time closing;
  double weight;
};

class CheatFinder {
 public:
  CheatFinder(const Graph& graph, const Solution& solution)
      : graph_(graph), circuit_(graph.circuit()), leaving_(graph.copies()) {
    for (const Solution::Used& used : solution.hops) leaving_[graph.hop(used.hop).from].push_back(used);
  }

  // A walk takes each hop as often as the solution does, but keeps away from the clusters that it has seen if
  // it can.
  void walk(Random& random, std::vector<Cheat>& cheats) const {
    std::vector<char> seen(graph_.choices().count());
    Time time = graph_.day().open;
    Time opening = time;
    for (int copy = 0, steps = 0; !leaving_[copy].empty() && steps < graph_.choices().count(); ++steps) {
      const int hop = draw(leaving_[copy], seen, random);
      const Passage& passage = graph_.passage(hop);
      copy = graph_.hop(hop).to;
      const Copy& head = graph_.copy(copy);
      seen[head.cluster] = 1;
      time += passage.late.close - passage.late.open;
      if (time <= passage.early.close) opening = std::min(head.starts.open, time = passage.early.close);
      // A late copy is only charged for its first moment.
      const int node = copy == 0 ? circuit_.sink() : head.node;
      const bool is_charged = circuit_.late_charge(node, std::min(time, head.starts.close)) >
                              circuit_.late_charge(node, passage.early.close);
      if (time > head.starts.close) {
        cheats.push_back({opening, head.starts.close, 1});
        time = opening = head.starts.open;
      } else if (is_charged) {
        cheats.push_back({passage.early.close, time, 0.3});
      }
      if (copy == 0) return;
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
  std::vector<std::vector<Solution::Used>> leaving_;
};

// The moment that the windows name nearest to a time. The graph has narrowed some of theirs a little.
Time named_near(std::span<const Time> named, Time time) {
  return std::ranges::min(named, {}, [time](Time moment) { return std::abs(moment - time); });
}

std::vector<Time> named_moments(const Circuit& circuit, const Layout& layout) {
  std::vector<Time> named = layout.moments;
  for (int node = 1; node < circuit.size(); ++node) {
    for (const Window window : circuit.windows(node))
      named.insert(named.end(), {window.open, std::min(window.close, circuit.due(node))});
  }
  std::ranges::sort(named);
  named.erase(std::unique(named.begin(), named.end()), named.end());
  std::erase_if(
      named, [&](Time moment) { return moment < layout.moments.front() || moment > layout.moments.back(); });
  return named;
}

// The moment that mends most of the cheats, which are then struck off.
std::optional<Time> best_moment(std::vector<Cheat>& cheats, std::span<const Time> named,
                                std::span<const Time> chosen) {
  const auto is_open = [chosen](Time moment) { return !std::ranges::binary_search(chosen, moment); };
  // One that goes back in time is mended by any moment on its way.
  const auto mends = [](const Cheat& cheat, Time moment) {
    return moment == cheat.opening || moment == cheat.closing ||
           (cheat.closing < moment && moment < cheat.opening);
  };
  std::map<Time, double> votes;
  for (const Cheat& cheat : cheats) {
    bool has_voted = false;
    for (const Time moment : named) {
      if (!is_open(moment) || !mends(cheat, moment)) continue;
      votes[moment] += cheat.weight;
      has_voted = true;
    }
    for (std::size_t k = 1; !has_voted && k < chosen.size(); ++k) {
      const bool lies_within =
          chosen[k] > cheat.opening && chosen[k - 1] < std::max(cheat.closing, cheat.opening + 1);
      const double share = static_cast<double>(chosen[k] - chosen[k - 1]) /
                           static_cast<double>(chosen.back() - chosen.front());
      if (lies_within && chosen[k] - chosen[k - 1] > 1)
        votes[std::midpoint(chosen[k - 1], chosen[k])] += cheat.weight * share * 0.5;
    }
  }
  if (votes.empty()) return std::nullopt;
  const Time best = std::ranges::max_element(votes, {}, [](const auto& vote) { return vote.second; })->first;
  std::erase_if(cheats, [&](const Cheat& cheat) { return mends(cheat, best); });
  return best;
}

}  // namespace

Layout uncut_layout(const Circuit& circuit, std::span<const Window> spans) {
  Layout layout;
  if (!circuit.timed()) return layout;
  const Time horizon = std::min(spans[0].open + horizon_of(circuit.instance()), spans.back().close);
  layout.moments = {spans[0].open, std::max(horizon, spans[0].open)};
  for (int node = 0; node <= circuit.sink(); ++node) {
    std::vector<Window>& pieces = layout.pieces.emplace_back();
    const bool is_end = node == 0 || node == circuit.sink();
    for (const Window window : is_end ? spans.subspan(node, 1) : circuit.windows(node)) {
      const Window piece{std::max(window.open, spans[node].open),
                         std::min({window.close, spans[node].close, horizon})};
      if (is_end || piece.open <= piece.close) pieces.push_back(piece);
    }
    if (!is_end && circuit.late_rate(node) > 0) cut_at(pieces, circuit.due(node));
  }
  return layout;
}

bool cut_where_it_cheats(Layout& layout, const Graph& graph, const Solution& solution, Random& random) {
  const Circuit& circuit = graph.circuit();
  if (!circuit.timed()) return false;
  std::vector<Cheat> cheats;
  const CheatFinder finder(graph, solution);
  for (int walk = 0; walk < kWalks; ++walk) finder.walk(random, cheats);
  const std::vector<Time> named = named_moments(circuit, layout);
  for (Cheat& cheat : cheats)
    cheat = {named_near(named, cheat.opening), named_near(named, cheat.closing), cheat.weight};
  int added = 0;
  while (added < 0.15 * graph.copies()) {
    const std::optional<Time> moment = best_moment(cheats, named, layout.moments);
    if (!moment) break;
    layout.moments.insert(std::ranges::upper_bound(layout.moments, *moment), *moment);
    for (int node = 1; node < circuit.size(); ++node) added += cut_at(layout.pieces[node], *moment);
  }
  return added > 0;
}

}  // namespace tspcp::layered
