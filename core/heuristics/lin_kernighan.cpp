#include "core/heuristics/lin_kernighan.h"

#include <algorithm>
#include <bit>
#include <utility>

namespace tspcp {
namespace {

// A kick finds its four vertices by random walks along candidate edges, of up to kWalk steps. Short walks
// keep the kick local, so that it is quick to mend. One kick in eight may walk further, to reach another
// cluster.
constexpr int kKicksPerLongWalk = 8;
constexpr int kLongWalk = 1000;
constexpr int kWalk = 50;
// The most entries in the cache of edge costs. A larger one would not stay in the processor's own cache.
constexpr std::size_t kMostRemembered = 1 << 13;

// Long chains pay on very large instances, most of all on grids. On others the time is better spent on kicks.
int longest_chain(int ports) { return std::clamp(ports / 1000, 20, 100); }

}  // namespace

LinKernighan::LinKernighan(PortCosts costs, Candidates candidates, std::vector<int> order, std::uint64_t seed)
    : costs_(std::move(costs)),
      candidates_(std::move(candidates)),
      tour_(std::move(order)),
      random_(seed),
      longest_chain_(longest_chain(costs_.size())),
      queued_(costs_.size()),
      remembered_(std::bit_ceil(std::min<std::size_t>(8 * costs_.size(), kMostRemembered))) {}

void LinKernighan::restart_from(std::vector<int> order) { tour_ = DraftTour(std::move(order)); }

// A search asks for the same few edges over and over, and a distance is slow to compute.
inline Cost LinKernighan::cost(int u, int v) const {
  const std::uint64_t edge = std::uint64_t{1} * std::min(u, v) << 32 | std::max(u, v);
  Remembered& known = remembered_[(edge * 0x9e3779b97f4a7c15 >> 32) & (remembered_.size() - 1)];
  if (known.edge != edge) known = {edge, costs_(u, v)};
  return known.cost;
}

bool LinKernighan::may_remove(int u, int v) const {
  return !costs_.are_twins(u, v) && std::ranges::none_of(added_, [=](const std::array<int, 2>& edge) {
    return (edge[0] == u && edge[1] == v) || (edge[0] == v && edge[1] == u);
  });
}

// The first move that improves the tour, or else the one that leaves the most gain to go on with.
LinKernighan::Move LinKernighan::best_move(int t1, int t2, Cost gain) const {
  const DraftTour::Place at2 = tour_.place(t2);
  const bool forward = at2.previous == t1;
  // Seen from t2, going away from t1.
  const auto look = [&](int vertex) {
    const DraftTour::Place at = tour_.place(vertex);
    const int ahead = forward ? at.rank - at2.rank : at2.rank - at.rank;
    return DraftTour::Place{ahead < 0 ? ahead + tour_.size() : ahead, forward ? at.next : at.previous,
                            forward ? at.previous : at.next};
  };
  Move best;
  for (const Candidates::Entry& third : candidates_[t2]) {
    const int t3 = third.port;
    const Cost gain3 = gain - third.cost;
    if (gain3 <= 0) break;
    if (t3 == at2.next || t3 == at2.previous) continue;
    const DraftTour::Place at3 = look(t3);
    for (const bool closes : {true, false}) {
      // Cutting behind t3 leaves a path; cutting ahead of it leaves a cycle that t5-t6 must open.
      const int t4 = closes ? at3.previous : at3.next;
      if (t4 == t1 || !may_remove(t3, t4)) continue;
      const Cost gain4 = gain3 + cost(t3, t4);
      if (closes && gain4 > cost(t4, t1)) return {Move::kTwoOpt, t3, t4, t3, t4, gain4, true};
      for (const Candidates::Entry& fifth : candidates_[t4]) {
        const int t5 = fifth.port;
        const Cost gain5 = gain4 - fifth.cost;
        if (gain5 <= 0) break;
        if (t5 == t3 || t5 == t1) continue;
        const DraftTour::Place at5 = look(t5);
        const bool inside = at5.rank < at3.rank;
        if (at5.next == t4 || at5.previous == t4 || (!closes && !inside)) continue;
        const auto consider = [&](int t6, Move::Kind kind) {
          if (costs_.are_twins(t5, t6)) return;
          const Cost gain6 = gain5 + cost(t5, t6);
          const bool improves = gain6 > cost(t6, t1);
          if (!best.improves && (improves || gain6 > best.open_gain) && may_remove(t5, t6))
            best = {kind, t3, t4, t5, t6, gain6, improves};
        };
        if (closes) {
          consider(inside ? at5.next : at5.previous, Move::kTwoReversals);
        } else {
          consider(at5.next, Move::kSwapSegments);
          if (t5 != t2) consider(at5.previous, Move::kReverseBoth);
        }
        if (best.improves) return best;
      }
    }
  }
  return best;
}

void LinKernighan::make(int t1, int t2, const Move& move) {
  const auto [kind, t3, t4, t5, t6, gain, improves] = move;
  if (kind == Move::kTwoOpt || kind == Move::kTwoReversals) {
    tour_.exchange(t1, t2, t4, t3);
    if (kind == Move::kTwoReversals) tour_.exchange(t1, t4, t6, t5);
  } else if (kind == Move::kReverseBoth) {
    tour_.exchange(t1, t2, t6, t5);
    tour_.exchange(t2, t5, t3, t4);
  } else {
    tour_.exchange(t1, t2, t3, t4);
    tour_.exchange(t1, t3, t6, t5);
    tour_.exchange(t3, t5, t2, t4);
  }
  added_.insert(added_.end(), {{t2, t3}, {t4, t5}});
  touched_.insert(touched_.end(), {t2, t3, t4, t5, t6});
}

// Returns the gain, which is 0 if the chain was given up.
Cost LinKernighan::chain(int t1, int t2) {
  added_.clear();
  touched_.assign(1, t1);
  Cost gain = cost(t1, t2);
  for (int depth = 0; depth < longest_chain_; ++depth) {
    const Move move = best_move(t1, t2, gain);
    if (move.kind == Move::kNone) break;
    make(t1, t2, move);
    t2 = move.t6;
    gain = move.open_gain;
    if (move.improves) {
      tour_.keep();
      for (const int vertex : touched_) wake(vertex);
      return gain - cost(t2, t1);
    }
  }
  tour_.discard();
  return 0;
}

void LinKernighan::wake(int vertex) {
  if (std::exchange(queued_[vertex], 1) == 0) queue_.push_back(vertex);
}

Cost LinKernighan::drain(const Halt& halt) {
  Cost total = 0;
  for (std::size_t k = 0; k < queue_.size(); ++k) {
    const int t1 = queue_[k];
    queued_[t1] = 0;
    const DraftTour::Place at = tour_.place(t1);
    for (const int t2 : {at.next, at.previous}) {
      const Cost gain = costs_.are_twins(t1, t2) || halt.requested() ? 0 : chain(t1, t2);
      total += gain;
      if (gain > 0) break;
    }
  }
  queue_.clear();
  return total;
}

void LinKernighan::descend(const Halt& halt) {
  for (const int vertex : tour_.order()) wake(vertex);
  drain(halt);
  tour_.checkpoint();
}

// Cuts after four vertices, and turns the parts A B C D into A D C B.
bool LinKernighan::double_bridge(Cost& loss) {
  std::array<int, 4> ranks{};
  const int size = costs_.size();
  const int first = random_.below(size);
  const int steps = 2 + random_.below(random_.below(kKicksPerLongWalk) == 0 ? kLongWalk : kWalk);
  for (int k = 0, vertex = first; k < 4; ++k) {
    for (int step = 0; k > 0 && step < steps; ++step) {
      const auto choices = candidates_[vertex];
      const int choice = random_.below(choices.size() + 2);
      vertex = choice < choices.size()    ? choices[choice].port
               : choice == choices.size() ? tour_.place(vertex).next
                                          : tour_.place(vertex).previous;
    }
    const DraftTour::Place at = tour_.place(vertex);
    ranks[k] = costs_.are_twins(vertex, at.next) ? (at.rank + 1) % size : at.rank;
  }
  std::ranges::sort(ranks);
  if (std::ranges::adjacent_find(ranks) != ranks.end()) return false;
  const auto before = [&](int k) { return tour_.order()[ranks[k % 4]]; };
  const auto after = [&](int k) { return tour_.order()[(ranks[k % 4] + 1) % size]; };
  loss = 0;
  for (int k = 0; k < 4; ++k) {
    loss += costs_(before(k), after(k + 2)) - costs_(before(k), after(k));
    wake(before(k));
    wake(after(k));
  }
  for (int k = 0; k < 3; ++k) tour_.reverse(ranks[k] + 1, ranks[k + 1]);
  tour_.reverse(ranks[0] + 1, ranks[3]);
  tour_.keep();
  return true;
}

bool LinKernighan::kick(std::int64_t times, const Halt& halt) {
  bool improved = false;
  for (; times > 0 && !halt.requested(); --times) {
    Cost loss = 0;
    if (!double_bridge(loss)) continue;
    loss -= drain(halt);
    if (loss > 0) tour_.roll_back();
    tour_.checkpoint();
    improved |= loss < 0;
  }
  return improved;
}

}  // namespace tspcp
