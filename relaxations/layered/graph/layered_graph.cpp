#include "relaxations/layered/graph/layered_graph.h"

#include <algorithm>
#include <optional>

#include "core/problem/schedule/timeline.h"

namespace tspcp::layered {
namespace {

// The copies of a timed circuit before they are numbered. Here the depot and the sink are apart, and have a
// copy on each side of the break.
class Draft {
 public:
  Draft(const Circuit& circuit, const Layout& layout, Poll& poll)
      : circuit_(circuit), layout_(layout), line_(circuit), poll_(poll) {
    for (int node = 0; node <= circuit.sink(); ++node) {
      std::vector<Window>& phases = own_phases_.emplace_back();
      for (const Window piece : layout.pieces[node]) phases.push_back(layout.phase_around(piece));
      const int cluster = circuit.choices().cluster_of(node % circuit.size());
      if (cluster == Choices::kNoCluster) continue;
      if (circuit.rest()) add_copies(node, cluster, false);
      add_copies(node, cluster, true);
    }
    narrow(true);
    narrow(false);
  }

  const std::vector<Copy>& copies() const { return copies_; }

  // The leg between two copies, with the break if they lie on its two sides. Empty if it cannot be in time.
  std::optional<Leg> leg(const Copy& tail, const Copy& head) const {
    if (tail.cluster == head.cluster || tail.node == circuit_.sink() || head.node == 0) return std::nullopt;
    if (head.phase.open != std::max(tail.phase.open, own_phase(head).open) ||
        tail.phase.close != std::min(head.phase.close, own_phase(tail).close))
      return std::nullopt;
    Leg leg = line_.leg(tail.node, head.node);
    if (leg.cost == kInfinity) return std::nullopt;
    const bool rested = tail.rested || line_.frees_of_break(leg);
    if (rested != head.rested) {
      if (rested || !line_.can_hold_break(leg)) return std::nullopt;
      leg = line_.with_break(leg);
    }
    const bool in_time =
        tail.starts.open <= leg.deadline && leg.arrival(tail.starts.open) <= head.starts.close;
    return in_time && layout_.allows(tail, head) ? std::optional(leg) : std::nullopt;
  }

 private:
  Window own_phase(const Copy& copy) const { return own_phases_[copy.node][copy.piece]; }

  void add_copies(int node, int cluster, bool rested) {
    const std::vector<Window>& pieces = layout_.pieces[node];
    for (const Time opening : layout_.openings) {
      for (const Time closing : layout_.closings) {
        for (int piece = 0; piece < std::ssize(pieces); ++piece) {
          Copy copy{node,
                    cluster,
                    piece,
                    rested,
                    {opening, closing},
                    {std::max(pieces[piece].open, opening), std::min(pieces[piece].close, closing)}};
          if (!rested) copy.starts.close = std::min(copy.starts.close, line_.free_from());
          if (rested && circuit_.rest() && node == 0)
            copy.starts.open = std::max(copy.starts.open, line_.free_from());
          // Nothing comes before the depot or after the sink.
          const Window own = own_phase(copy);
          const bool fits = (node == 0 ? opening == own.open : opening >= own.open) &&
                            (node == circuit_.sink() ? closing == own.close : closing <= own.close);
          if (fits && copy.starts.open <= copy.starts.close) copies_.push_back(copy);
        }
      }
    }
  }

  // Narrows each copy to the starts that some walk from the depot, or to the sink, can meet. This is
  // Dijkstra's method, on negated times if it goes backwards.
  void narrow(bool forward) {
    std::vector<Time> best(copies_.size(), kInfinity);
    std::vector<char> settled(copies_.size());
    for (std::size_t k = 0; k < copies_.size(); ++k) {
      if (copies_[k].node == (forward ? 0 : circuit_.sink()))
        best[k] = forward ? copies_[k].starts.open : -copies_[k].starts.close;
    }
    for (auto next = std::ranges::min_element(best); next != best.end() && *next < kInfinity;
         next = std::ranges::min_element(best)) {
      Copy& own = copies_[next - best.begin()];
      (forward ? own.starts.open : own.starts.close) = forward ? *next : -*next;
      settled[next - best.begin()] = 1;
      *next = kInfinity;
      poll_(static_cast<int>(copies_.size()));
      for (std::size_t k = 0; k < copies_.size(); ++k) {
        const Copy& other = copies_[k];
        const std::optional<Leg> way = settled[k] != 0 ? std::nullopt
                                       : forward       ? leg(own, other)
                                                       : leg(other, own);
        if (!way) continue;
        best[k] = std::min(best[k], forward ? std::max(way->arrival(own.starts.open), other.starts.open)
                                            : -std::min({own.starts.close - way->travel, way->deadline,
                                                         other.starts.close}));
      }
    }
    std::erase_if(copies_, [&](const Copy& copy) { return settled[&copy - copies_.data()] == 0; });
  }

  const Circuit& circuit_;
  const Layout& layout_;
  Timeline line_;
  Poll& poll_;
  std::vector<std::vector<Window>> own_phases_;  // by node and piece: the phase that it calls for on its own
  std::vector<Copy> copies_;
};

// To leave sooner than the early stretch does would only add to the waiting.
Passage passage_of(Window tail, const Leg& leg, Window head) {
  const Time last = std::min({tail.close, leg.deadline, head.close - leg.travel});
  const Time ready = std::max(head.open, leg.ready);
  const Time first = std::clamp(ready - leg.travel, tail.open, last);
  return {{first, std::max(first + leg.travel, ready)}, {last, std::max(last + leg.travel, ready)}};
}

// With the waiting, the break and the late charge that are certain, as far as the goal counts them. A
// makespan counts from time 0, so the first hop also pays for the time before the departure.
Cost cost_of(const Circuit& circuit, const Leg& leg, const Passage& passage) {
  if (!circuit.goal().counts_arcs) return 0;
  if (!circuit.goal().counts_time) return leg.cost + circuit.late_charge(leg.to, passage.early.close);
  const Time before = leg.from == 0 && !circuit.goal().counts_from_departure ? circuit.span(0).open : 0;
  return before + passage.late.close - passage.late.open;
}

}  // namespace

Graph::Graph(const Circuit& circuit, const Layout& layout, const Halt& halt)
    : circuit_(circuit),
      level_(layout.level),
      of_node_(circuit.size()),
      of_cluster_(circuit.choices().count()),
      openings_(layout.openings),
      closings_(layout.closings) {
  Poll poll(halt);
  circuit.timed() ? lay_out_timed(layout, poll) : lay_out_untimed(layout, poll);
}

void Graph::add_copy(const Copy& copy) {
  of_node_[copy.node].push_back(copies());
  of_cluster_[copy.cluster].push_back(copies());
  copies_.push_back(copy);
}

void Graph::lay_out_untimed(const Layout& layout, Poll& poll) {
  for (int node = 0; node < circuit_.size(); ++node) {
    if (const int cluster = choices().cluster_of(node); cluster != Choices::kNoCluster)
      add_copy({node, cluster});
  }
  for (int from = 0; from < copies(); ++from) {
    poll(copies());
    for (int to = directed() ? 0 : from + 1; to < copies(); ++to) {
      const Cost cost = circuit_.cost(copies_[from].node, copies_[to].node);
      if (cost != kInfinity && copies_[from].cluster != copies_[to].cluster &&
          layout.allows(copies_[from], copies_[to]))
        hops_.push_back({from, to, circuit_.goal().counts_arcs ? cost : 0});
    }
  }
}

void Graph::lay_out_timed(const Layout& layout, Poll& poll) {
  const Draft draft(circuit_, layout, poll);
  const std::vector<Copy>& drafted = draft.copies();
  day_ = {openings_.front(), closings_.back()};
  add_copy({.node = 0, .cluster = choices().home(), .phase = day_, .starts = day_});
  std::vector<int> numbers;
  for (const Copy& copy : drafted) {
    const bool is_end = copy.node == 0 || copy.node == circuit_.sink();
    numbers.push_back(is_end ? 0 : copies());
    if (!is_end) add_copy(copy);
  }
  for (std::size_t from = 0; from < drafted.size(); ++from) {
    poll(static_cast<int>(drafted.size()));
    for (std::size_t to = 0; to < drafted.size(); ++to) {
      const Copy& tail = drafted[from];
      const Copy& head = drafted[to];
      const std::optional<Leg> leg = draft.leg(tail, head);
      if (!leg) continue;
      // A tour that is sure to be in time for an earlier piece does not wait for this one.
      if (head.piece > 0 && leg->arrival(std::min(tail.starts.close, leg->deadline)) <=
                                layout.pieces[head.node][head.piece - 1].close)
        continue;
      passages_.push_back(passage_of(tail.starts, *leg, head.starts));
      hops_.push_back({numbers[from], numbers[to], cost_of(circuit_, *leg, passages_.back())});
    }
  }
}

std::vector<Turnover> Graph::turnovers() const {
  std::vector<Turnover> all;
  for (const Time opening : openings_) {
    if (opening > day_.open)
      all.push_back({[opening](const Copy& copy) { return copy.phase.open < opening; }, false});
  }
  for (const Time closing : closings_) {
    if (closing < day_.close)
      all.push_back({[closing](const Copy& copy) { return copy.phase.close <= closing; }, true});
  }
  if (circuit_.rest()) all.push_back({[](const Copy& copy) { return !copy.rested; }, true});
  return all;
}

std::vector<int> Graph::hops_of(Arc arc) const {
  if (!directed() && arc.from > arc.to) std::swap(arc.from, arc.to);
  std::vector<int> found;
  for (const int tail : of_node_[arc.from]) {
    auto hop = std::ranges::lower_bound(hops_, tail, {}, &Hop::from);
    for (; hop != hops_.end() && hop->from == tail; ++hop) {
      if (copies_[hop->to].node == arc.to) found.push_back(static_cast<int>(hop - hops_.begin()));
    }
  }
  return found;
}

}  // namespace tspcp::layered
