#include "core/heuristics/rebuilder.h"

#include "core/problem/schedule/timeline.h"

namespace tspcp {
namespace {

constexpr int kMostTakenOut = 45;
constexpr int kLongestString = 35;
constexpr int kBlinkOneIn = 50;  // so often a best place is passed over

}  // namespace

// The other node of a precedence that binds the two to nothing else, as a pickup and its delivery; or -1.
int Rebuilder::partner_of(int node) const {
  const auto count = [this](int of) {
    return precedences_.earlier(of).size() + precedences_.later(of).size();
  };
  if (count(node) != 1) return -1;
  const int other =
      precedences_.earlier(node).empty() ? precedences_.later(node)[0] : precedences_.earlier(node)[0];
  return count(other) == 1 ? other : -1;
}

void Rebuilder::take_out(int node) {
  if (std::exchange(is_out_[node], 1) == 0) out_.push_back(node);
}

void Rebuilder::ruin(const Sequence& sequence, std::span<const int> near) {
  const int n = circuit_.size();
  const int wanted = random_.between(1, std::min(kMostTakenOut, n / 2 + 1));
  out_.clear();
  for (const int node : near) {
    if (std::ssize(out_) >= wanted) break;
    if (node == 0 || node == n || is_out_[node] != 0) continue;
    const int length = random_.between(1, std::min(kLongestString, wanted - static_cast<int>(out_.size())));
    const int first = std::max(sequence.position(node) - random_.below(length), 1);
    for (int position = first; position < std::min(first + length, n); ++position)
      take_out(sequence[position]);
  }
  for (std::size_t k = 0; k < out_.size(); ++k) {
    if (const int partner = partner_of(out_[k]); partner >= 0) take_out(partner);
  }
  order_.clear();
  legs_.clear();
  for (const int node : sequence.nodes()) {
    if (is_out_[node] != 0) continue;
    if (!order_.empty())
      legs_.push_back(std::min(circuit_.cost(order_.back(), node), 2 * circuit_.magnitude()));
    order_.push_back(node);
  }
  ticks_ += n;
}

// A missing arc takes no time here: a later insertion may yet replace it.
void Rebuilder::schedule() {
  Timeline(circuit_, true).schedule(order_, earliest_);
  Timeline(circuit_, false).schedule(order_, negated_latest_);
  ticks_ += 2 * std::ssize(legs_);
}

// For a node right after this place. Above kInfinity / 2 if an arc is missing.
Cost Rebuilder::detour(int place, int node) const {
  return circuit_.cost(order_[place], node) + circuit_.cost(node, order_[place + 1]) - legs_[place];
}

// kInfinity if the node has closed by then.
Time Rebuilder::start_after(int place, int node) const {
  return Timeline(circuit_).start_if_open(node, earliest_[place] + circuit_.travel(order_[place], node));
}

bool Rebuilder::is_in_time(int place, int node) const {
  const Time start = start_after(place, node);
  return start < kInfinity && start + circuit_.travel(node, order_[place + 1]) <= -negated_latest_[place + 1];
}

// What the node and those that it delays would be charged, for a place where it is in time. The count may
// end once it has reached `enough`.
Cost Rebuilder::late_charges(int place, int node, Cost enough) {
  const Timeline line(circuit_);
  Time start = start_after(place, node);
  Cost charges = circuit_.late_charge(node, start);
  for (int next = place + 1; charges < enough && next < std::ssize(order_); ++next) {
    const Leg leg = line.leg(std::exchange(node, order_[next]), order_[next]);
    if (start + leg.travel <= earliest_[next]) break;
    start = line.start(leg.to, start + leg.travel);
    charges += circuit_.late_charge(leg.to, start) - circuit_.late_charge(leg.to, earliest_[next]);
    ++ticks_;
  }
  return charges;
}

void Rebuilder::insert(int place, int node) {
  const auto leg = [this](int from, int to) {
    return std::min(circuit_.cost(from, to), 2 * circuit_.magnitude());
  };
  legs_[place] = leg(node, order_[place + 1]);
  legs_.insert(legs_.begin() + place, leg(order_[place], node));
  order_.insert(order_.begin() + place + 1, node);
  is_out_[node] = 0;
}

bool Rebuilder::insert_alone(int node) {
  if (circuit_.timed()) schedule();
  const ConstBits earlier = precedences_.all_earlier(node);
  const ConstBits later = precedences_.all_later(node);
  int end = 0;
  while (end < std::ssize(legs_) && !has_bit(later, order_[end])) ++end;
  int best = -1;
  Cost least = kInfinity / 2;
  for (int place = end - 1; place >= 0; --place) {
    Cost cost = detour(place, node);
    const bool fits = cost < least && (!circuit_.timed() || is_in_time(place, node));
    if (fits && circuit_.goal().charges_lateness) cost += late_charges(place, node, least - cost);
    if (fits && cost < least && (best < 0 || random_.below(kBlinkOneIn) > 0))
      std::tie(least, best) = std::pair(cost, place);
    ++ticks_;
    if (has_bit(earlier, order_[place])) break;
  }
  ticks_ += end / 4;
  if (best >= 0) insert(best, node);
  return best >= 0;
}

// The best two places in one pass: for each place of the second, the first takes the best one up to there.
bool Rebuilder::insert_pair(int first, int second) {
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
  insert(best.second, second);
  insert(best.first, first);
  return true;
}

bool Rebuilder::rebuild(const Sequence& sequence, std::span<const int> near) {
  ruin(sequence, near);
  if (random_.below(2) == 0) random_.shuffle(out_);
  bool fits = true;
  for (const int node : out_) {
    const int partner = circuit_.timed() ? -1 : partner_of(node);
    if (fits && is_out_[node] != 0) {
      fits = partner < 0                          ? insert_alone(node)
             : precedences_.earlier(node).empty() ? insert_pair(node, partner)
                                                  : insert_pair(partner, node);
    }
    is_out_[node] = 0;
  }
  return fits;
}

}  // namespace tspcp
