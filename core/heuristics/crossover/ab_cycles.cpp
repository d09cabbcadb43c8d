#include "core/heuristics/crossover/ab_cycles.h"

#include <algorithm>
#include <numeric>

namespace tspcp {
namespace {

// The tabu search ends after so many steps without a gain, and a toggled cycle stays tabu for up to so many.
// More steps cost time for every child. A shorter tabu lets the search circle, and a longer one leaves it no
// move.
constexpr int kIdleToggles = 20;
constexpr int kLongestTabu = 10;

// Two cycles *touch* where their edges follow each other among the mother's unshared edges, in the order of
// her tour. This lists, by cycle, the other cycle of each such place.
using Touching = std::vector<std::vector<int>>;

// The child changes between the parents' edges wherever a chosen cycle touches one that is not. Few such
// places make few subtours, so a tabu search lowers their number. The centre stays chosen.
std::vector<int> block_around(int centre, const Touching& touching, Random& random) {
  const int count = static_cast<int>(touching.size());
  std::vector<char> chosen(count);
  std::vector<int> rise(count);  // in the number of such places, if the cycle is toggled
  std::vector<int> reached;
  int places = 0;
  const auto reach = [&](int cycle) {
    if (std::ranges::find(reached, cycle) != reached.end()) return;
    reached.push_back(cycle);
    rise[cycle] = static_cast<int>(touching[cycle].size());
  };
  const auto toggle = [&](int cycle) {
    chosen[cycle] ^= 1;
    places += std::exchange(rise[cycle], -rise[cycle]);
    for (const int other : touching[cycle]) {
      reach(other);
      rise[other] += chosen[other] == chosen[cycle] ? 2 : -2;
    }
  };
  reach(centre);
  toggle(centre);
  for (const int other : touching[centre]) {
    if (chosen[other] == 0 && touching[other].size() < touching[centre].size() && random.below(2) == 0)
      toggle(other);
  }
  std::vector<char> best = chosen;
  std::vector<int> tabu_until(count);
  for (int step = 1, least = places, last_step = kIdleToggles; step <= last_step; ++step) {
    int next = -1;
    for (const int cycle : reached) {
      const bool allowed = cycle != centre && (tabu_until[cycle] < step || places + rise[cycle] < least);
      if (allowed && (next < 0 || rise[cycle] < rise[next])) next = cycle;
    }
    if (next < 0) continue;
    toggle(next);
    tabu_until[next] = step + random.between(1, kLongestTabu);
    if (places >= least || places == 0) continue;  // with none, the child is the father
    least = places;
    best = chosen;
    last_step = step + kIdleToggles;
  }
  std::erase_if(reached, [&](int cycle) { return best[cycle] == 0; });
  return reached;
}

}  // namespace

void AbCycles::find(const LinkedTour& mother, const LinkedTour& father, int most, Random& random) {
  unshared_.resize(mother.size());
  differing_.clear();
  for (int port = 0; port < mother.size(); ++port) {
    const Links::Slots& hers = mother.links()[port];
    const Links::Slots& his = father.links()[port];
    if (hers.ports[0] + hers.ports[1] == his.ports[0] + his.ports[1] &&
        hers.ports[0] * std::int64_t{hers.ports[1]} == his.ports[0] * std::int64_t{his.ports[1]})
      continue;
    differing_.push_back(port);
    unshared_[port].step = {-1, -1};
    for (const int slot : {0, 1}) {
      unshared_[port].others[0][slot] = his.holds(hers.ports[slot]) ? -1 : hers.ports[slot];
      unshared_[port].others[1][slot] = hers.holds(his.ports[slot]) ? -1 : his.ports[slot];
    }
  }
  ports_.clear();
  starts_.assign(1, 0);
  for (; !differing_.empty() && size() < most; differing_.pop_back()) {
    std::swap(differing_[random.below(differing_.size())], differing_.back());
    walk_from(differing_.back(), most, random);
  }
}

// Whenever the walk returns to a port after an even number of steps, that loop is a cycle.
void AbCycles::walk_from(int start, int most, Random& random) {
  walk_.assign(1, start);
  while (size() < most) {
    const int step = static_cast<int>(walk_.size()) - 1;
    const int parent = step % 2;
    Unshared& here = unshared_[walk_.back()];
    if (const int first = here.step[parent]; first >= 0) {
      ports_.insert(ports_.end(), walk_.begin() + first + parent, walk_.end() - 1 + parent);
      starts_.push_back(static_cast<int>(ports_.size()));
      for (int k = first; k < step; ++k) unshared_[walk_[k]].step[k % 2] = -1;
      walk_.resize(first + 1);
      continue;
    }
    std::array<int, 2>& others = here.others[parent];
    const int slot = others[0] < 0 ? 1 : others[1] < 0 ? 0 : random.below(2);
    const int next = std::exchange(others[slot], -1);
    if (next < 0) return;
    here.step[parent] = step;
    std::array<int, 2>& back = unshared_[next].others[parent];
    back[back[0] == walk_.back() ? 0 : 1] = -1;
    walk_.push_back(next);
  }
}

std::vector<std::vector<int>> AbCycles::blocks(const LinkedTour& mother, int count, Random& random) const {
  std::vector<std::pair<int, int>> along;  // the rank of each of the mother's edges, and its cycle
  for (int cycle = 0; cycle < size(); ++cycle) {
    const std::span<const int> ports = (*this)[cycle];
    for (std::size_t k = 0; k < ports.size(); k += 2)
      along.emplace_back(mother.rank(ports[k], ports[k + 1]), cycle);
  }
  std::ranges::sort(along);
  Touching touching(size());
  for (std::size_t k = 0; k < along.size(); ++k) {
    const int cycle = along[k].second;
    const int next = along[(k + 1) % along.size()].second;
    if (cycle == next) continue;
    touching[cycle].push_back(next);
    touching[next].push_back(cycle);
  }
  std::vector<int> centres(size());
  std::iota(centres.begin(), centres.end(), 0);
  std::ranges::stable_sort(centres, {}, [this](int cycle) { return -std::ssize((*this)[cycle]); });
  centres.resize(std::min(count, size()));
  std::vector<std::vector<int>> blocks;
  for (const int centre : centres) blocks.push_back(block_around(centre, touching, random));
  return blocks;
}

}  // namespace tspcp
