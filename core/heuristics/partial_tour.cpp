#include "core/heuristics/partial_tour.h"

#include <numeric>

namespace tspcp {
namespace {

// So often a best place is passed over. Christiaens and Vanden Berghe (2020) call that a blink.
constexpr int kBlinkOneIn = 50;

}  // namespace

bool PartialTour::is_fixed(int from, int to) const {
  const Arc edge{std::min(from, to % circuit_.size()), std::max(from, to % circuit_.size())};
  return std::ranges::binary_search(circuit_.fixed_edges(), edge);
}

// An arc of the walk may be missing where nodes were taken out. An insertion that replaces it gains much.
Cost PartialTour::leg_weight(int from, int to) const {
  return measure_ == Measure::kCost ? std::min(weight(from, to), 2 * circuit_.magnitude()) : weight(from, to);
}

void PartialTour::assign(std::span<const int> nodes, std::span<const char> is_out) {
  for (const int node : order_) place_of_[node] = -1;
  order_.clear();
  legs_.clear();
  for (const int node : nodes) {
    if (is_out[node] != 0) continue;
    if (!order_.empty()) legs_.push_back(leg_weight(order_.back(), node));
    order_.push_back(node);
  }
  number_from(0);
  ticks_ += std::ssize(nodes);
  if (!circuit_.timed()) return;
  Timeline(circuit_, true).schedule(order_, earliest_);
  Timeline(circuit_, false).schedule(order_, negated_latest_);
  ticks_ += 2 * std::ssize(order_);
}

// A node that is at both ends gets the first place.
void PartialTour::number_from(int place) {
  for (; place < std::ssize(order_); ++place) place_of_[order_[place]] = place;
  place_of_[order_[0]] = 0;
}

double PartialTour::length() const { return std::accumulate(legs_.begin(), legs_.end(), 0.0); }

// For a node right after this place. Above kInfinity / 2 if it may not take one of the arcs.
[[gnu::always_inline]] inline Cost PartialTour::detour(int place, int node) const {
  return weight(order_[place], node) + weight(node, order_[place + 1]) - legs_[place];
}

// The precedences let the node follow the places from the first of these up to the second, which is excluded.
std::pair<int, int> PartialTour::places_in_order(int node) {
  int end = static_cast<int>(legs_.size());
  if (precedences_.earlier(node).empty() && precedences_.later(node).empty()) return {0, end};
  if (!precedences_.is_closed()) {
    int first = 0;
    for (const int other : precedences_.earlier(node)) first = std::max(first, place_of_[other]);
    for (const int other : precedences_.later(node))
      end = place_of_[other] < 0 ? end : std::min(end, place_of_[other]);
    return {first, end};
  }
  const ConstBits later = precedences_.all_later(node);
  end = static_cast<int>(
      std::find_if(order_.begin(), order_.end() - 1, [&](int other) { return has_bit(later, other); }) -
      order_.begin());
  int first = end - 1;
  while (first > 0 && !has_bit(precedences_.all_earlier(node), order_[first])) --first;
  ticks_ += end / 4;
  return {first, end};
}

// Narrows that range to the places where the node's cargo fits. Only cargo whose both ends are in the walk
// counts. What comes to the node rides on the legs up to it, so the first leg that it overloads ends the
// range. What leaves it rides on the legs from there, so the range begins after the last leg that this
// overloads.
void PartialTour::keep_to_capacity(int node, int& first, int& end) {
  enum { kBefore, kAfter };
  const Loads& loads = circuit_.loads();
  load_changes_.assign(order_.size(), {});
  for (const auto [from, to, amount] : loads.cargo()) {
    for (const int side : {kBefore, kAfter}) {
      const int loaded = from == node && side == kAfter ? 0 : place_of_[from];
      const int unloaded = to == node && side == kBefore ? static_cast<int>(legs_.size()) : place_of_[to];
      if (loaded < 0 || unloaded < 0) continue;
      load_changes_[loaded][side] += amount;
      load_changes_[unloaded][side] -= amount;
    }
  }
  std::array<Amount, 2> load{};
  for (int place = 0; place < std::ssize(legs_); ++place) {
    for (const int side : {kBefore, kAfter}) load[side] += load_changes_[place][side];
    if (load[kBefore] > loads.capacity()) end = std::min(end, place);
    if (load[kAfter] > loads.capacity()) first = std::max(first, place + 1);
  }
  ticks_ += std::ssize(order_) + std::ssize(loads.cargo());
}

Starts PartialTour::starts_after(int place, int node) const {
  const Timeline line(circuit_);
  return line.after(earliest_[place], line.leg(order_[place], node));
}

// Most places fail for the travel alone, which is quicker to see than all that fits() looks at.
[[gnu::always_inline]] inline bool PartialTour::lacks_time(int place, int node) const {
  const Time travel = circuit_.travel(order_[place], node) + circuit_.travel(node, order_[place + 1]);
  const Starts& from = earliest_[place];
  const Starts& to = negated_latest_[place + 1];
  return travel + std::min(from.owing, from.rested) + std::min(to.owing, to.rested) > 0 && travel < kInfinity;
}

bool PartialTour::fits(int place, int node) const {
  const Timeline line(circuit_);
  return Timeline::meet(line.after(starts_after(place, node), line.leg(node, order_[place + 1])),
                        negated_latest_[place + 1]);
}

// What the node and those that it delays would be charged, for a place where it is in time. The count may
// end once it has reached `enough`.
Cost PartialTour::late_charges(int place, int node, Cost enough) {
  const Timeline line(circuit_);
  Starts starts = starts_after(place, node);
  Cost charges = circuit_.late_charge(node, starts.soonest());
  for (int next = place + 1; charges < enough && next < std::ssize(order_); ++next) {
    starts = line.advance(starts, line.leg(std::exchange(node, order_[next]), order_[next])).starts;
    if (starts.no_later_than(earliest_[next])) break;
    const Time before = std::min(earliest_[next].soonest(), starts.soonest());
    charges += circuit_.late_charge(node, starts.soonest()) - circuit_.late_charge(node, before);
    ++ticks_;
  }
  return charges;
}

void PartialTour::insert_after(int place, int node) {
  legs_[place] = leg_weight(node, order_[place + 1]);
  legs_.insert(legs_.begin() + place, leg_weight(order_[place], node));
  order_.insert(order_.begin() + place + 1, node);
  number_from(place + 1);
  if (!circuit_.timed()) return;
  for (std::vector<Starts>* starts : {&earliest_, &negated_latest_})
    starts->insert(starts->begin() + place + 1, Timeline::kUnscheduled);
  ticks_ += 10 + std::ssize(order_) / 16 + Timeline(circuit_, true).reschedule(order_, earliest_, place) +
            Timeline(circuit_, false).reschedule(order_, negated_latest_, place + 2);
}

bool PartialTour::append(int node) {
  const int last = static_cast<int>(legs_.size()) - 1;
  auto [first, end] = places_in_order(node);
  if (circuit_.loads().bind()) keep_to_capacity(node, first, end);
  if (first > last || end <= last || (circuit_.timed() && !fits(last, node))) return false;
  insert_after(last, node);
  return true;
}

void PartialTour::remove(int place) {
  place_of_[order_[place]] = -1;
  order_.erase(order_.begin() + place);
  legs_.erase(legs_.begin() + place);
  legs_[place - 1] = leg_weight(order_[place - 1], order_[place]);
  number_from(place);
  if (!circuit_.timed()) return;
  for (std::vector<Starts>* starts : {&earliest_, &negated_latest_}) starts->erase(starts->begin() + place);
  ticks_ += 10 + Timeline(circuit_, true).reschedule(order_, earliest_, place - 1) +
            Timeline(circuit_, false).reschedule(order_, negated_latest_, place);
}

void PartialTour::reverse(int before, int last) {
  std::reverse(order_.begin() + before + 1, order_.begin() + last + 1);
  std::reverse(legs_.begin() + before + 1, legs_.begin() + last);
  for (const int place : {before, last}) legs_[place] = leg_weight(order_[place], order_[place + 1]);
  for (int place = before + 1; place <= last; ++place) place_of_[order_[place]] = place;
  ticks_ += (last - before) / 4;
}

PartialTour::Insertion PartialTour::cheapest_near(int node, std::span<const int> near) {
  constexpr int kNeighboursTried = 5;  // The best place is seldom beside none of so many.
  Insertion best;
  const int places = static_cast<int>(legs_.size());
  int tried = 0;
  for (auto other = near.begin(); other != near.end() && tried < kNeighboursTried; ++other) {
    const int own = place_of_[*other];
    if (own < 0) continue;
    ++tried;
    for (const int place : {own, (own == 0 ? places : own) - 1}) {
      const Cost added = detour(place, node);
      if (added < best.added && (!best.exists() || random_.below(kBlinkOneIn) > 0)) best = {place, added};
    }
  }
  ticks_ += 4 * tried;
  return tried > 0 ? best : cheapest(node);
}

bool PartialTour::insert(int node) {
  const Insertion best = cheapest(node);
  if (best.exists()) insert_after(best.place, node);
  return best.exists();
}

PartialTour::Insertion PartialTour::cheapest(int node) {
  auto [first, end] = places_in_order(node);
  if (circuit_.loads().bind()) keep_to_capacity(node, first, end);
  if (circuit_.timed()) {
    // The starts rise along the walk, so the places that meet the node's span lie side by side.
    const Window span = circuit_.span(node);
    const auto too_soon =
        std::ranges::lower_bound(negated_latest_, -span.open, std::greater(), &Starts::soonest);
    first = std::max(first, static_cast<int>(too_soon - negated_latest_.begin()) - 1);
    end =
        std::min(end, static_cast<int>(std::ranges::upper_bound(earliest_, span.close, {}, &Starts::soonest) -
                                       earliest_.begin()));
  }
  int best = -1;
  Cost least = kInfinity / 2;
  for (int place = end - 1; place >= first; --place) {
    ++ticks_;
    if (circuit_.timed() && lacks_time(place, node)) continue;
    Cost added = detour(place, node);
    if (added >= least || (circuit_.timed() && !fits(place, node))) continue;
    if (measure_ != Measure::kTime && circuit_.goal().charges_lateness)
      added += late_charges(place, node, least - added);
    if (added < least && (best < 0 || random_.below(kBlinkOneIn) > 0))
      std::tie(least, best) = std::pair(added, place);
  }
  return {best, least};
}

// Each goes where the walk passes as it closes, so that it is hardly late itself. The others keep their
// starts.
std::vector<int> PartialTour::completed_by(std::span<const int> rest) && {
  for (const int node : rest) {
    const auto [first, end] = places_in_order(node);
    int place = first;
    while (place + 1 < end && circuit_.timed() && earliest_[place + 1].soonest() <= circuit_.span(node).close)
      ++place;
    legs_.push_back(0);
    order_.insert(order_.begin() + place + 1, node);
    if (circuit_.timed()) earliest_.insert(earliest_.begin() + place + 1, Starts{earliest_[place]});
  }
  return std::move(order_);
}

// The best two places in one pass: for each place of the second, the first takes the best one up to there.
bool PartialTour::insert_pair(int first, int second) {
  std::pair<Cost, int> first_so_far(kInfinity / 2, -1);
  Cost least = kInfinity / 2;
  std::pair<int, int> best(-1, -1);
  const auto consider = [&](Cost cost, int first_place, int second_place) {
    if (cost >= least || (best.first >= 0 && random_.below(kBlinkOneIn) == 0)) return;
    least = cost;
    best = {first_place, second_place};
  };
  const Cost between = circuit_.cost(first, second);
  for (int place = 0; place < std::ssize(legs_); ++place) {
    if (first_so_far.second >= 0)
      consider(first_so_far.first + detour(place, second), first_so_far.second, place);
    consider(circuit_.cost(order_[place], first) + between + circuit_.cost(second, order_[place + 1]) -
                 legs_[place],
             place, place);
    if (const Cost cost = detour(place, first); cost < first_so_far.first) first_so_far = {cost, place};
  }
  ticks_ += 2 * std::ssize(legs_);
  if (best.first < 0) return false;
  insert_after(best.second, second);
  insert_after(best.first, first);
  return true;
}

}  // namespace tspcp
