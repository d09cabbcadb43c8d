#include <algorithm>
#include <map>

#include "relaxations/layered/graph/phases.h"

namespace tspcp::layered {
namespace {

// More would take long to choose, and no graph could afford them.
constexpr std::size_t kMostMoments = 60;

// Cuts the piece that holds the moment, unless that is one of its ends. Returns the number of new pieces.
int cut_at(std::vector<Window>& pieces, Time moment) {
  const auto piece = std::ranges::upper_bound(pieces, moment, {}, &Window::close);
  if (piece == pieces.end() || piece->open >= moment) return 0;
  pieces.insert(piece, {std::exchange(piece->open, moment + 1), moment});
  return 1;
}

// The moments that the rules name, with how many of them do.
std::map<Time, double> named_moments(const Circuit& circuit) {
  std::map<Time, double> moments;
  for (int node = 1; node < circuit.size(); ++node) {
    for (const Window window : circuit.windows(node)) {
      ++moments[window.open];
      ++moments[std::min(window.close, circuit.due(node))];
    }
  }
  return moments;
}

}  // namespace

Layout phases_of(const Circuit& circuit, std::span<const Window> spans, double copies_per_node) {
  Layout layout;
  if (!circuit.timed()) return layout;
  const Time horizon = std::min(spans[0].open + horizon_of(circuit.instance()), spans.back().close);
  double copies = 0;
  for (int node = 0; node <= circuit.sink(); ++node) {
    std::vector<Window>& pieces = layout.pieces.emplace_back();
    const bool is_end = node == 0 || node == circuit.sink();
    for (const Window window : is_end ? spans.subspan(node, 1) : circuit.windows(node)) {
      const Window piece{std::max(window.open, spans[node].open),
                         std::min({window.close, spans[node].close, horizon})};
      if (is_end || piece.open <= piece.close) pieces.push_back(piece);
    }
    if (!is_end && circuit.late_rate(node) > 0) cut_at(pieces, circuit.due(node));
    copies += static_cast<double>(pieces.size());
  }

  // A moment is worth more, the more windows name it and the further it is from those that have been chosen.
  const std::map<Time, double> named = named_moments(circuit);
  std::vector<Time> chosen = {spans[0].open, horizon};
  const auto worth = [&](const std::pair<const Time, double>& moment) {
    const auto next = std::ranges::upper_bound(chosen, moment.first);
    if (next == chosen.begin() || next == chosen.end()) return 0.0;
    return moment.second *
           static_cast<double>(std::min(*next - moment.first, moment.first - *std::prev(next)));
  };
  while (copies < copies_per_node * circuit.size() && chosen.size() < kMostMoments) {
    const auto best = std::ranges::max_element(named, {}, worth);
    if (best == named.end() || worth(*best) == 0) break;
    chosen.insert(std::ranges::upper_bound(chosen, best->first), best->first);
    for (int node = 1; node < circuit.size(); ++node) copies += cut_at(layout.pieces[node], best->first);
  }
  return layout;
}

}  // namespace tspcp::layered
