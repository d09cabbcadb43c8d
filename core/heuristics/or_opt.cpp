#include "core/heuristics/or_opt.h"

#include <algorithm>
#include <array>
#include <cassert>
#include <cmath>
#include <tuple>
#include <utility>

#include "core/graph/neighbour_search.h"
#include "core/heuristics/repair.h"
#include "core/problem/schedule/resource.h"

namespace tspcp {
namespace {

// Each position adds to the time of every try, and long reversals seldom obey the rules.
constexpr int kLongestReversal = 50;
// A first tour is worth a few milliseconds even in the shortest turn.
constexpr int kLeastTicksForFirstTour = 500'000;
// The rules bar many of a node's cheapest successors, so its list is long. A longer one slows the search for
// swaps.
constexpr std::size_t kNeighbours = 64;
// A random kick reaches up to 2^kWidestKick positions, and makes a few swaps. A chain tries kChainBreadth
// neighbours for each of its swaps. Smaller kicks are mostly undone by the descent, and larger ones take
// longer and are seldom kept.
constexpr int kWidestKick = 5;
constexpr int kMostSwapsPerKick = 4;
constexpr int kMostSwapsPerChain = 20;
constexpr std::size_t kChainBreadth = 16;
// The fixed price of a kick, on top of the ticks that it counts. It also makes kicks that fail use up the
// budget.
constexpr int kTicksOfAKick = 100;
// No one way of annealing suits all instances, so calls take these in turn.
constexpr std::array<OrOpt::Recipe, 3> kRecipes = {{{1, 0.9, 0.1}, {4, 0, 0.6}, {2, 0.8, 0.25}}};
// The runs of those recipes are hot enough to change the order in which the tour takes whole clusters of
// stops, and seldom end at their best. So each call ends with a cool run from the best tour, which only mends
// its details.
constexpr OrOpt::Recipe kGentle = {0.25, 0.4, 0.3};
// The cool run's share of the ticks. The more it gets, the less is left for finding another order.
constexpr double kGentleShare = 0.4;
// The last temperature of a run over its first. A warmer end leaves the tour unsettled, and a colder one
// spends ticks where hardly a kick is kept.
constexpr double kCooling = 1.0 / 30;

}  // namespace

OrOpt::OrOpt(const Circuit& circuit, std::uint64_t seed, Kicks kicks)
    : circuit_(circuit),
      kicks_(kicks),
      random_(seed),
      sequence_(circuit),
      rebuilder_(circuit, sequence_.precedences(), PartialTour::Measure::kCost, random_),
      queued_(circuit.size()) {}

void OrOpt::list_neighbours(const Halt& halt) {
  const NeighbourSearch search(circuit_, halt);
  Poll poll(halt);
  neighbours_.resize(circuit_.size());
  std::vector<Cost> steps = {0};
  for (int from = 0; from < circuit_.size(); ++from) {
    std::vector<Neighbour>& list = neighbours_[from];
    poll(10 * search.steps_per_search());
    Cost limit = kInfinity;
    const auto add = [&](int to, Cost cost) {
      if (circuit_.timed() && circuit_.span(from).open + circuit_.travel(from, to) > circuit_.span(to).close)
        return;
      list.insert(std::ranges::upper_bound(list, cost, {}, &Neighbour::cost), {to, cost});
    };
    // Under windows, a node that closes before it can be reached from here is no neighbour, however near it
    // is.
    search.search(from, limit, [&](int to, Cost cost) {
      add(to, cost);
      if (list.size() <= kNeighbours) return;
      list.pop_back();
      limit = list.back().cost;
    });
    if (const Cost cost = circuit_.cost(from, circuit_.sink()); cost != kInfinity) add(circuit_.sink(), cost);
    if (!list.empty()) steps.push_back(list[std::min<std::size_t>(list.size() - 1, 5)].cost - list[0].cost);
  }
  std::ranges::sort(steps);
  typical_step_ = std::max(1.0, static_cast<double>(steps[steps.size() * 3 / 4]));
}

// Where waiting counts, many tours have the same value, and the travel breaks their ties.
double OrOpt::value() const {
  const double travel = circuit_.goal().counts_time ? static_cast<double>(sequence_.cost()) : 0;
  return static_cast<double>(sequence_.value()) + 0.1 * travel;
}

// For a proposal whose arcs are known to be cheaper: true if it is on time and, where the value depends on
// the schedule, does not raise the value.
bool OrOpt::proposal_is_gain() const {
  return sequence_.proposed_time_warp(1) == 0 &&
         (circuit_.goal().is_sum_of_arcs() || !sequence_.proposal_raises_value());
}

void OrOpt::wake(int position) {
  for (const int node : {sequence_[position], sequence_[position + 1]}) {
    if (node != circuit_.sink() && std::exchange(queued_[node], 1) == 0) queue_.push_back(node);
  }
}

// False if it breaks a precedence.
bool OrOpt::propose(Swap swap) {
  std::array cuts = {swap.a, swap.b, swap.c};
  std::ranges::sort(cuts);
  return sequence_.propose_swap(cuts[0], cuts[1], cuts[2]);
}

bool OrOpt::swap_if_feasible(Swap swap, bool for_gain) {
  if (!propose(swap) || (for_gain ? !proposal_is_gain() : sequence_.proposed_time_warp(1) > 0)) return false;
  for (const int cut : {swap.a, swap.b, swap.c}) wake(cut);
  sequence_.accept();
  return true;
}

// Calls visit(swap, gain) for the swaps from `node` whose first two new arcs are paid for by `credit` and the
// arcs that they break, until it returns true. The gain is what is left for the closing arc.
template <class Visit>
bool OrOpt::find_swap(int node, Cost credit, std::size_t breadth, Visit visit) {
  const int n = circuit_.size();
  const int a = sequence_.position(node);
  const auto ahead = [&](int position) { return position < a ? position + n : position; };
  const auto cheapest_from = [&](int from) {
    return std::span(neighbours_[from]).first(std::min(breadth, neighbours_[from].size()));
  };
  for (const Neighbour& first : cheapest_from(node)) {
    ticks_ += 2;
    if (first.cost >= credit) break;
    const int b = sequence_.position(first.node) - 1;
    if (b == a) continue;
    const Cost gain = credit - first.cost + cost_after(b);
    for (const Neighbour& second : cheapest_from(sequence_[b])) {
      if (second.cost >= gain) break;
      ++ticks_;
      const int c = sequence_.position(second.node) - 1;
      if (ahead(c) > ahead(b) && visit(Swap{a, b, c}, gain - second.cost + cost_after(c))) return true;
    }
  }
  return false;
}

bool OrOpt::try_swaps(int node) {
  return find_swap(node, cost_after(sequence_.position(node)), kNeighbours + 1, [this](Swap swap, Cost gain) {
    return gain > closing_cost(swap) && swap_if_feasible(swap, true);
  });
}

bool OrOpt::try_reversals(int node) {
  const int before = sequence_.position(node);
  const int first = sequence_[before + 1];
  Cost change = -circuit_.cost(node, first);  // of all but the arcs at the far end and the new first one
  for (int last = before + 2; last < std::min(circuit_.size(), before + kLongestReversal); ++last) {
    const int end = sequence_[last];
    ++ticks_;
    const Cost back = circuit_.cost(end, sequence_[last - 1]);
    if (back == kInfinity || (circuit_.timed() && circuit_.span(end).open > circuit_.span(first).close))
      break;
    change += back - cost_after(last - 1);
    if (change + circuit_.cost(node, end) + circuit_.cost(first, sequence_[last + 1]) >=
        circuit_.cost(end, sequence_[last + 1]))
      continue;
    if (!sequence_.propose_reversal(before, last)) break;
    if (!proposal_is_gain()) continue;
    wake(before);
    wake(last);
    sequence_.accept();
    return true;
  }
  return false;
}

void OrOpt::descend(const Halt& halt) {
  while (!queue_.empty()) {
    const int node = queue_.back();
    queue_.pop_back();
    queued_[node] = 0;
    if (!halt.requested() && !try_swaps(node)) try_reversals(node);
  }
}

// A few feasible swaps of short segments, near each other.
bool OrOpt::swap_at_random() {
  const int n = circuit_.size();
  const int centre = random_.below(n);
  const int reach = 1 << random_.between(2, kWidestKick);
  int wanted = random_.between(1, kMostSwapsPerKick);
  bool kicked = false;
  for (int tries = 0; tries < 60 && wanted > 0; ++tries) {
    const int a = centre + random_.between(-reach, reach);
    const int b = a + random_.between(1, 1 + random_.below(reach));
    const int c = b + random_.between(1, 1 + random_.below(reach));
    if (a < 0 || c >= n || !swap_if_feasible({a, b, c}, false)) continue;
    kicked = true;
    --wanted;
  }
  return kicked;
}

// A kick of several swaps, each of which removes the closing arc of the one before. True as soon as the chain
// has lost less than `allowed_loss` in all; false if it ends without that.
bool OrOpt::swap_in_chain(Cost allowed_loss) {
  int node = random_.below(circuit_.size());
  Cost credit = allowed_loss + cost_after(sequence_.position(node));
  const auto is_settled = [this](int position) {
    return std::ranges::count(settled_, sequence_[position]) > 0;
  };
  settled_.clear();
  for (int length = 0; length < kMostSwapsPerChain; ++length) {
    Swap best{};
    Cost best_gain = 0;
    const bool closed = find_swap(node, credit, kChainBreadth, [&](Swap swap, Cost gain) {
      const bool closes = gain > closing_cost(swap);
      ticks_ += 2;
      if ((!closes && gain <= best_gain) || is_settled(swap.b) || is_settled(swap.c)) return false;
      ticks_ += 10;
      if (!propose(swap) || sequence_.proposed_time_warp(1) > 0) return false;
      std::tie(best, best_gain) = std::pair(swap, gain);
      return closes;
    });
    if (best_gain == 0) break;
    settled_.insert(settled_.end(), {node, sequence_[best.b]});
    node = sequence_[best.c];
    credit = best_gain;
    swap_if_feasible(best, false);
    if (closed) return true;
  }
  for (const int woken : std::exchange(queue_, {})) queued_[woken] = 0;
  return false;
}

bool OrOpt::rebuild() {
  near_.assign(1, random_.between(1, circuit_.size() - 1));
  for (const Neighbour& neighbour : neighbours_[near_[0]]) near_.push_back(neighbour.node);
  rebuilder_.ruin(sequence_.nodes(), near_);
  if (!rebuilder_.recreate()) return false;
  const Cost before = sequence_.cost();
  sequence_.assign(rebuilder_.tour().order());
  if (sequence_.time_warp() > 0) return false;
  if (sequence_.cost() == before) return true;  // most likely the same tour
  for (const int node : rebuilder_.taken_out()) wake(sequence_.position(node) - 1);
  return true;
}

// If it returns false, the sequence has to be rolled back.
bool OrOpt::kick(Recipe recipe, double allowed_loss) {
  if (kicks_.chains && random_.fraction() < recipe.chain_share)
    return swap_in_chain(static_cast<Cost>(allowed_loss));
  const bool may_rebuild = kicks_.rebuilds && sequence_.precedences().is_closed();
  return may_rebuild && random_.fraction() < recipe.rebuild_share ? rebuild() : swap_at_random();
}

// Insertion (first_tour.h) does best under windows, and repair() where arcs are missing. Until one succeeds,
// each call lets both go on from where they were. The repair begins with the order that insertion has left.
bool OrOpt::find_first_tour(std::int64_t ticks, const Halt& halt) {
  if (!sequence_.exists() || circuit_.contradictory()) return false;
  if (sequence_.time_warp() > 0 && circuit_.timed() && sequence_.precedences().is_closed()) {
    const bool is_first_call = !first_tour_;
    if (is_first_call) first_tour_.emplace(circuit_, sequence_.precedences(), random_);
    const bool was_complete = first_tour_->is_complete();
    first_tour_->build(kLeastTicksForFirstTour + ticks, halt);
    if (is_first_call || first_tour_->is_complete() != was_complete) sequence_.assign(first_tour_->order());
  }
  return repair(circuit_, sequence_, kLeastTicksForFirstTour + ticks, random_, halt);
}

void OrOpt::improve(Incumbent& incumbent, std::int64_t ticks, const Halt& halt) {
  if (incumbent.value()) {
    sequence_.assign(incumbent.tour());
  } else if (!find_first_tour(ticks, halt)) {
    return;
  }
  incumbent.offer(sequence_.tour());
  if (neighbours_.empty()) list_neighbours(halt);
  const auto gentle_ticks = static_cast<std::int64_t>(kGentleShare * static_cast<double>(ticks));
  anneal(incumbent, kRecipes[calls_++ % kRecipes.size()], ticks - gentle_ticks, halt);
  if (!incumbent.value()) return;
  sequence_.assign(incumbent.tour());
  anneal(incumbent, kGentle, gentle_ticks, halt);
}

void OrOpt::anneal(Incumbent& incumbent, Recipe recipe, std::int64_t ticks, const Halt& halt) {
  for (int position = 0; position < circuit_.size(); ++position) wake(position);
  descend(halt);
  sequence_.checkpoint();
  double current_value = value();
  incumbent.offer(sequence_.tour());
  for (const std::int64_t start = this->ticks();
       this->ticks() - start < ticks && !halt.requested() && !incumbent.closed();) {
    ticks_ += kTicksOfAKick;
    const double progress = static_cast<double>(this->ticks() - start) / static_cast<double>(ticks);
    const double heat = typical_step_ * recipe.first_heat * std::pow(kCooling, progress);
    const double threshold = current_value - heat * std::log(1 - random_.fraction());
    const bool kicked = kick(recipe, threshold - current_value);
    if (kicked) descend(halt);
    if (!kicked || value() > threshold) {
      sequence_.roll_back();
      continue;
    }
    assert(sequence_.value() == value_along(circuit_, sequence_.nodes().subspan(1, circuit_.size() - 1)));
    sequence_.checkpoint();
    current_value = value();
    if (sequence_.value() <= incumbent.cutoff()) incumbent.offer(sequence_.tour());
  }
}

}  // namespace tspcp
