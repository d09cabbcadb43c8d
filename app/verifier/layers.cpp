// The steps `pieces` and `phases`. Their moments are only compared, so any that fit 64 bits will do.
#include <map>

#include "app/verifier/rules.h"

namespace tspcp::verifier {

static List<Time> read_64_bit_list(Reader& line) {
  List<Time> numbers;
  for (const Exact number : line.list()) numbers.push_back(number.to_64_bits());
  return numbers;
}

void step_pieces(State& state, Reader& line) {
  require(state.pieces.empty(), "the pieces have been given already");
  const List<Time> opens = read_64_bit_list(line), closes = read_64_bit_list(line);
  require(opens.size() == state.n && closes.size() == state.n, "there is not one period for each node");
  state.pieces.assign(state.n + 1, {});
  state.pieces[0] = {state.nodes.places[0].span};
  for (const Place& at : state.nodes.places) {
    if (at.node == 0 || at.span.empty()) continue;
    const Span period = {opens[at.node % state.n], closes[at.node % state.n]};
    require((period & at.span) == at.span, "a period does not hold the span of its node");
    for (const Window& window : at.hours.windows) {
      const Span piece = period & Span{window.open, window.close};
      if (!piece.empty()) state.pieces[at.node].push_back(piece);
    }
    if (at.node == state.n) state.pieces[at.node] = {period};
  }
}

// The smallest phase round a period. For a piece, that is its own opening and closing.
static Span phase_round(const Moments& moments, Span period) {
  const auto after = std::ranges::upper_bound(moments.openings, period.earliest);
  const auto closing = std::ranges::lower_bound(moments.closings, period.latest);
  require(after != moments.openings.begin() && closing != moments.closings.end(), "a piece lies in no phase");
  return {*(after - 1), *closing};
}

// Adds the copies that have this parent. On level 1, the nodes serve as the parents.
static void add_children(const State& state, const Moments& moments, int parent, List<Place>& copies) {
  const bool has_phase = state.level_count() > 1;
  const Place& above = state.graph(state.level_count() - 1).places[parent];
  for (int piece = 0; piece < std::ssize(state.pieces[above.node]) && !above.span.empty(); ++piece) {
    const Span period = state.pieces[above.node][piece], own = phase_round(moments, period);
    if (has_phase && piece != above.piece) continue;
    Place copy = {above.node, above.cluster, above.hours, above.span, parent, piece, own, own};
    if (above.node == 0 || above.node == state.n) return copies.push_back(copy);
    for (const Time opening : moments.openings) {
      for (const Time closing : moments.closings) {
        copy.phase = {opening, closing};
        copy.span = period & copy.phase & above.span;
        if (opening < own.earliest || closing > own.latest || copy.span.empty()) continue;
        if (!has_phase || phase_round(state.moments, copy.phase) == above.phase) copies.push_back(copy);
      }
    }
  }
}

static Graph lay_out_copies(const State& state, const Moments& moments) {
  const Graph& parents = state.graph(state.level_count() - 1);
  Graph graph;
  List<int> first_child = {0};
  for (int parent = 0; parent <= parents.end(); ++parent) {
    add_children(state, moments, parent, graph.places);
    first_child.push_back(graph.end() + 1);
  }
  for (int tail = 0; tail <= graph.end(); ++tail) {
    for (const Link& above : parents.out(graph.places[tail].parent)) {
      for (int head = first_child[above.head]; head < first_child[above.head + 1]; ++head) {
        const Place &u = graph.places[tail], &v = graph.places[head];
        if (u.span.earliest + above.travel > v.span.latest) continue;
        if (head != graph.end() && v.phase.earliest != std::max(u.phase.earliest, v.own.earliest)) continue;
        if (tail != 0 && u.phase.latest != std::min(v.phase.latest, u.own.latest)) continue;
        graph.links.push_back({tail, head, above.cost, above.travel});
      }
    }
  }
  graph.find_firsts();
  return graph;
}

void step_phases(State& state, Reader& line) {
  require(!state.pieces.empty(), "the pieces have not been given");
  const Moments moments = {read_64_bit_list(line), read_64_bit_list(line)};
  for (const auto list : {&Moments::openings, &Moments::closings}) {
    const List<Time>& now = moments.*list;
    require(std::ranges::adjacent_find(now, std::greater_equal()) == now.end(), "the moments do not rise");
    require(std::ranges::includes(now, state.moments.*list), "a moment of the level before is missing");
  }
  state.copies = lay_out_copies(state, moments);
  state.moments = moments;
  settle_starts(state, state.copies, true);
  settle_starts(state, state.copies, false);

  const List<Time> list = read_64_bit_list(line);
  require(list.size() % 4 == 0, "the list does not have four numbers for each copy");
  std::map<std::array<Time, 4>, int, std::less<>, Counted<std::pair<const std::array<Time, 4>, int>>> numbers;
  Numbering newest{1};
  for (auto at = list.begin(); at != list.end(); at += 4) {
    require(at[0] >= 1 && at[0] < state.n, "a copy is not of a node from 1 on");
    require(numbers.insert({{at[0], at[1], at[2], at[3]}, newest.count++}).second, "a copy is named twice");
  }
  // A copy that the list lacks gets the number 0. Only the depot, the end and those that are gone may do so.
  for (const Place& copy : state.copies.places) {
    newest.of.push_back(numbers[{copy.node, copy.piece, copy.phase.earliest, copy.phase.latest}]);
    require(newest.of.back() > 0 || copy.span.empty() || copy.cluster == 0, "a copy has no number");
  }
  // On each earlier level, a copy goes by the number of its ancestor.
  for (int level = 1; level < state.level_count(); ++level) {
    const List<int> of_parent = std::exchange(state.levels[level].of, {});
    for (const Place& copy : state.copies.places) state.levels[level].of.push_back(of_parent[copy.parent]);
  }
  state.levels.push_back(newest);
}

}  // namespace tspcp::verifier
