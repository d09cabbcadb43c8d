// The layered graph: the steps `pieces` and `phases`, and the rules of propagation that they bring.
#include <map>

#include "app/verifier/steps.h"

namespace tspcp::verifier {
namespace {

// The moments of a certificate are only compared, never added, so any that fit 64 bits will do.
List<Time> read_moments(Line& line) {
  List<Time> moments;
  for (const Exact moment : line.list()) moments.push_back(moment.to_64_bits());
  return moments;
}

List<Time> read_rising_moments(Line& line, const List<Time>& old) {
  List<Time> moments = read_moments(line);
  require(std::ranges::adjacent_find(moments, std::greater_equal()) == moments.end(),
          "the moments do not rise");
  require(std::ranges::includes(moments, old), "a moment of the level before is missing");
  return moments;
}

// The smallest phase of a level round some period. For a piece, that is its own opening and closing.
Span phase_round(const Level& level, Span period) {
  const auto opening = std::ranges::upper_bound(level.openings, period.earliest);
  const auto closing = std::ranges::lower_bound(level.closings, period.latest);
  require(opening != level.openings.begin() && closing != level.closings.end(),
          "a piece lacks an opening or a closing of its own");
  return {*(opening - 1), *closing};
}

// Lays out a level below the newest one. The parents of level 1 are the nodes.
class NextLevel {
 public:
  NextLevel(const State& state, Level& level)
      : state_(state),
        old_(state.levels.empty() ? nullptr : state.levels.back().get()),
        parents_(old_ == nullptr ? state.nodes : state.copies),
        level_(level) {}

  Network lay_out() {
    List<int> first_child;
    for (int parent = 0; parent < parents_.graph.places(); ++parent) {
      first_child.push_back(static_cast<int>(own_.size()));
      const int pieces = parents_.has(parent) ? std::ssize((*state_.pieces)[parents_.node_of[parent]]) : 0;
      for (int piece = 0; piece < pieces; ++piece) add_children(parent, piece);
    }
    first_child.push_back(static_cast<int>(own_.size()));
    List<Link> hops;
    for (int tail = 0; tail < std::ssize(own_); ++tail) {
      for (const Link& above : parents_.graph.out(level_.copies[tail].parent)) {
        for (int head = first_child[above.head]; head < first_child[above.head + 1]; ++head) {
          if (joins(tail, head)) hops.push_back({tail, head, above.cost});
        }
      }
    }
    network_.graph = Graph(static_cast<int>(own_.size()), std::move(hops));
    return std::move(network_);
  }

 private:
  void add_children(int parent, int piece) {
    const int node = parents_.node_of[parent];
    const Span period = (*state_.pieces)[node][piece], own = phase_round(level_, period);
    if (old_ != nullptr && old_->copies[parent].piece != piece) return;
    const auto add = [&](Span phase, Span span) {
      level_.copies.push_back({piece, phase, parent});
      network_.node_of.push_back(node);
      network_.spans.push_back(span);
      own_.push_back(own);
    };
    if (node == 0 || node == state_.problem->end()) return add(own, parents_.spans[parent]);
    for (const Time opening : level_.openings) {
      for (const Time closing : level_.closings) {
        const Span phase = {opening, closing}, span = period & phase & parents_.spans[parent];
        if (opening < own.earliest || closing > own.latest || span.empty()) continue;
        if (old_ == nullptr || phase_round(*old_, phase) == old_->copies[parent].phase) add(phase, span);
      }
    }
  }

  bool joins(int tail, int head) const {
    const Span from = level_.copies[tail].phase, to = level_.copies[head].phase;
    const int u = network_.node_of[tail], v = network_.node_of[head];
    return (v == state_.problem->end() || to.earliest == std::max(from.earliest, own_[head].earliest)) &&
           (u == 0 || from.latest == std::min(to.latest, own_[tail].latest)) &&
           network_.spans[tail].earliest + state_.problem->travel(u, v) <= network_.spans[head].latest;
  }

  const State& state_;
  const Level* old_;
  const Network& parents_;
  Level& level_;
  Network network_;
  List<Span> own_;  // by copy: the own opening and closing of its piece
};

void number_copies(const State& state, Level& level, const List<Time>& list) {
  require(list.size() % 4 == 0, "the list does not have four numbers for each copy");
  using Name = std::array<Time, 4>;
  std::map<Name, int, std::less<>, Counted<std::pair<const Name, int>>> numbers;
  level.numbers = 1;
  for (std::size_t at = 0; at < list.size(); at += 4) {
    require(list[at] >= 1 && list[at] < state.problem->n, "a copy is not of a node from 1 on");
    const Name name = {list[at], list[at + 1], list[at + 2], list[at + 3]};
    require(numbers.emplace(name, level.numbers++).second, "a copy is named twice");
  }
  for (int place = 1; place < state.copies.graph.end(); ++place) {
    if (!state.copies.has(place)) continue;
    Level::Copy& copy = level.copies[place];
    const auto named =
        numbers.find({state.copies.node_of[place], copy.piece, copy.phase.earliest, copy.phase.latest});
    require(named != numbers.end(), "a copy that is left has no number");
    copy.number = named->second;
  }
}

}  // namespace

void step_pieces(State& state, Line& line) {
  const Problem& problem = *state.problem;
  require(problem.directed, "this needs the directed graph");
  require(state.pieces == nullptr, "the pieces have been given already");
  const List<Time> opens = read_moments(line), closes = read_moments(line);
  require(opens.size() == problem.n && closes.size() == problem.n, "there is not one period for each node");
  List<List<Span>> pieces(problem.n + 1);
  pieces[0] = {{problem.departure, problem.departure}};
  for (int node = 1; node <= problem.n; ++node) {
    const Span period = {opens[node % problem.n], closes[node % problem.n]};
    if (!state.nodes.has(node)) continue;
    require(period.earliest <= state.e(node) && state.l(node) <= period.latest,
            "a period does not hold its span");
    for (const Window& window : problem.windows[node]) {
      const Span piece = period & Span{window.open, window.close};
      if (!piece.empty()) pieces[node].push_back(piece);
    }
    if (node == problem.end()) pieces[node] = {period};
  }
  state.pieces = std::make_shared<List<List<Span>>>(std::move(pieces));
}

void step_phases(State& state, Line& line) {
  require(state.pieces != nullptr, "the pieces have not been given");
  const auto level = std::make_shared<Level>();
  const Level& old = state.levels.empty() ? *level : *state.levels.back();
  level->openings = read_rising_moments(line, old.openings);
  level->closings = read_rising_moments(line, old.closings);
  state.copies = NextLevel(state, *level).lay_out();
  settle_starts(state, state.copies, true);
  settle_starts(state, state.copies, false);
  number_copies(state, *level, read_moments(line));
  state.levels.push_back(level);
  state.changed = true;
}

void propagate_layers(State& state) {
  Network &nodes = state.nodes, &copies = state.copies;
  List<Span> hulls(nodes.spans.size());
  for (int place = 0; place < copies.graph.places(); ++place) {
    state.narrow(copies, place, nodes.spans[copies.node_of[place]]);
    Span& hull = hulls[copies.node_of[place]];
    hull = {std::min(hull.earliest, copies.spans[place].earliest),
            std::max(hull.latest, copies.spans[place].latest)};
  }
  for (int node = 1; node < state.problem->n; ++node) state.narrow(nodes, node, hulls[node]);

  List<char> has_hop(nodes.graph.links().size());
  state.remove_links(copies, [&](const Link& hop) {
    const int v = copies.node_of[hop.head], piece = state.levels.back()->copies[hop.head].piece;
    const Span from = copies.spans[hop.tail];
    const Time travel = state.travel(copies, hop);
    if (from.earliest + travel > copies.spans[hop.head].latest) return true;
    if (piece > 0 && from.latest + travel <= (*state.pieces)[v][piece - 1].latest) return true;
    const Link* arc = nodes.graph.find(copies.node_of[hop.tail], v);
    if (arc != nullptr) has_hop[nodes.graph.index(*arc)] = true;
    return arc == nullptr;
  });
  state.remove_links(nodes, [&](const Link& arc) { return !has_hop[nodes.graph.index(arc)]; });
}

}  // namespace tspcp::verifier
