#include "relaxations/lp/cuts/comb.h"

#include <algorithm>
#include <utility>

#include "core/graph/bits.h"

namespace tspcp {
namespace {

bool is_odd(const Tag& tag) { return std::popcount(tag.sets) % 2 == 1; }

}  // namespace

void Comb::clear() {
  for (const int vertex : vertices_) {
    tags_[vertex] = {};
    listed_[vertex] = 0;
  }
  vertices_.clear();
  sizes_.clear();
  even_ = false;
}

Tag& Comb::tag(int vertex) {
  if (std::exchange(listed_[vertex], 1) == 0) vertices_.push_back(vertex);
  return tags_[vertex];
}

void Comb::add_set(std::span<const int> vertices) {
  for (const int vertex : vertices) tag(vertex).sets |= bit_in_word(static_cast<int>(sizes_.size()));
  sizes_.push_back(static_cast<int>(vertices.size()));
}

// A set of one port changes no coefficient, so those are left out when the cut would have more than
// Cut::kMostSets.
void Comb::even_out() {
  const auto odd = std::ranges::count_if(vertices_, [this](int vertex) { return is_odd(tags_[vertex]); });
  even_ = sizes_.size() + odd <= Cut::kMostSets;
  for (const int vertex : vertices_) {
    if (is_odd(tags_[vertex]) && (even_ || graph_.ports_of(vertex).size() > 1)) add_set({&vertex, 1});
  }
}

bool Comb::project(const Cut& cut) {
  clear();
  std::uint64_t all = 0;
  for (const auto& [port, own] : cut.members) {
    if (is_odd(own)) return false;
    Tag& shared = tag(graph_.vertex_of(port));
    if (weight(own, true) > weight(shared, true)) shared = own;
    all |= own.sets;
  }
  sizes_.resize(std::bit_width(all));
  for (const int vertex : vertices_)
    for_each_bit({&tags_[vertex].sets, 1}, [this](int set) { ++sizes_[set]; });
  even_ = true;
  return std::ranges::all_of(sizes_, [this](int size) { return size > 0 && size < graph_.size(); });
}

// What the vertex adds to the violation under this tag, if all its edges are counted as its own.
double Comb::share(int vertex, const Tag& tag) const {
  double sum = -0.5 * weight(tag, true);
  for (const auto& [other, edge, x] : graph_.neighbours(vertex))
    sum += x * coefficient(tag, tags_[other], true);
  return sum;
}

bool Comb::improve(int vertex) {
  const Tag old = tags_[vertex];
  Tag best = old;
  double best_share = 0;
  bool measured = false;
  const auto consider = [&](const Tag& other) {
    if (other == old || other == best) return;
    if (!std::exchange(measured, true)) best_share = share(vertex, old) + 1e-6;
    const double value = share(vertex, other);
    if (value <= best_share) return;
    bool allowed = true;
    const std::uint64_t changed = old.sets ^ other.sets;
    for_each_bit({&changed, 1}, [&](int set) {
      allowed &= sizes_[set] != ((old.sets >> set & 1) != 0 ? 1 : graph_.size() - 1);
    });
    if (!allowed) return;
    best = other;
    best_share = value + 1e-6;
  };
  for (const auto& [other, edge, x] : graph_.neighbours(vertex)) consider(tags_[other]);
  if (best == old) return false;
  for_each_bit({&old.sets, 1}, [this](int set) { --sizes_[set]; });
  for_each_bit({&best.sets, 1}, [this](int set) { ++sizes_[set]; });
  tag(vertex) = best;
  return true;
}

double Comb::tighten() {
  for (bool changed = even_; changed;) {
    changed = false;
    for (std::size_t k = 0; k < vertices_.size(); ++k) {
      const int vertex = vertices_[k];
      changed |= improve(vertex);
      if (tags_[vertex].empty()) continue;
      for (const auto& [other, edge, x] : graph_.neighbours(vertex)) tag(other);
    }
  }
  double twice = static_cast<double>(sizes_.size()) + 1;
  for (const int vertex : vertices_)
    twice += share(vertex, tags_[vertex]) - 0.5 * weight(tags_[vertex], true);
  return twice / 2;
}

std::optional<Cut> Comb::lift() const {
  if (sizes_.size() > Cut::kMostSets) return std::nullopt;
  Cut cut{.reason = Cut::Reason::kParity};
  int twice = -static_cast<int>(sizes_.size());
  for (const int vertex : vertices_) {
    if (tags_[vertex].empty()) continue;
    for (const int port : graph_.ports_of(vertex)) {
      cut.members.push_back({port, tags_[vertex]});
      twice += weight(tags_[vertex], true);
    }
  }
  std::ranges::sort(cut.members, {}, &Cut::Member::port);
  cut.limit = twice / 2;
  return cut;
}

}  // namespace tspcp
