#include "relaxations/lp/cuts/tight_sets.h"

#include <array>
#include <utility>

#include "core/graph/bits.h"
#include "core/graph/hash_set.h"
#include "core/graph/random.h"

namespace tspcp {
namespace {

// The noise breaks ties; much more would override real differences. Sets beyond kLargestGrown or kNearlyTight
// would offer more combs, but dense or weak ones, and each set adds a row to the elimination in
// parity_cuts.cpp.
constexpr double kTieNoise = 0.02;
constexpr int kLargestGrown = 50;
constexpr double kWholeEdge = 1 - 1e-6;
constexpr double kNearlyTight = 0.6;

class Finder {
 public:
  Finder(const SupportGraph& graph, std::uint64_t seed)
      : graph_(graph),
        seen_(8 * graph.size()),
        attachment_(graph.size()),
        inside_(graph.size()),
        noise_(graph.size()) {
    Random random(seed);
    for (double& noise : noise_) noise = kTieNoise * random.fraction();
  }

  void grow_from(int vertex) {
    const int first = static_cast<int>(found_.vertices.size());
    const int largest = std::min<int>(graph_.size() / 2, kLargestGrown);
    std::size_t needed = first;
    std::uint64_t hash = 0;
    double slack = -1;
    for (int size = 1;; ++size) {
      slack += 1 - attachment_[vertex];
      hash += scramble(vertex);
      inside_[vertex] = 1;
      found_.vertices.push_back(vertex);
      if (record({first, size, slack}, hash)) needed = found_.vertices.size();
      for (const auto& [other, edge, x] : graph_.neighbours(vertex)) {
        if (inside_[other] != 0) continue;
        if (attachment_[other] == 0) rim_.push_back(other);
        attachment_[other] += x;
      }
      if (size >= largest || rim_.empty()) break;
      vertex = take_closest();
    }
    rim_.insert(rim_.end(), found_.vertices.begin() + first, found_.vertices.end());
    for (const int v : rim_) attachment_[v] = inside_[v] = 0;
    rim_.clear();
    found_.vertices.resize(needed);
  }

  // Adds the sets of a cut. A vertex counts as a member of a set if its first port is one.
  void take_sets_of(const Cut& cut) {
    std::uint64_t used = 0;
    for (const auto& [port, tag] : cut.members) {
      const int vertex = graph_.vertex_of(port);
      if (graph_.ports_of(vertex)[0] != port) continue;
      const std::uint64_t sets = cut.has_teeth() ? tag.sets : tag.handle;
      for_each_bit({&sets, 1}, [&](int set) { lists_[set].push_back(vertex); });
      used |= sets;
    }
    for_each_bit({&used, 1}, [this](int set) {
      take(lists_[set]);
      lists_[set].clear();
    });
  }

  TightSets result() { return std::move(found_); }

 private:
  // Takes the vertex most attached to the set off the rim. Its attachment and its index are packed into one
  // number, so that the search has no branch to mispredict.
  int take_closest() {
    constexpr double kFixedPoint = 1 << 24;
    std::int64_t best = 0;
    for (std::int64_t place = 0; place < std::ssize(rim_); ++place) {
      const double pull = attachment_[rim_[place]] + noise_[rim_[place]];
      best = std::max(best, static_cast<std::int64_t>(kFixedPoint * pull) << 32 | place);
    }
    const int vertex = std::exchange(rim_[static_cast<std::uint32_t>(best)], rim_.back());
    rim_.pop_back();
    return vertex;
  }

  bool record(const TightSets::Set& set, std::uint64_t hash) {
    if (set.size < 3 || set.size >= graph_.size() || set.slack > kNearlyTight || !seen_.insert(hash))
      return false;
    found_.sets.push_back(set);
    return true;
  }

  void take(const std::vector<int>& vertices) {
    std::uint64_t hash = 0;
    for (const int vertex : vertices) hash += scramble(vertex);
    if (vertices.size() < 3 || seen_.contains(hash)) return;
    double slack = -1;
    for (const int vertex : vertices) {
      inside_[vertex] = 1;
      slack += 1;
      for (const auto& [other, edge, x] : graph_.neighbours(vertex)) slack -= x * inside_[other];
    }
    for (const int vertex : vertices) inside_[vertex] = 0;
    if (record({static_cast<int>(found_.vertices.size()), static_cast<int>(vertices.size()), slack}, hash)) {
      found_.vertices.insert(found_.vertices.end(), vertices.begin(), vertices.end());
    }
  }

  const SupportGraph& graph_;
  TightSets found_;
  HashSet seen_;
  std::vector<double> attachment_;
  std::vector<char> inside_;
  std::vector<double> noise_;  // breaks ties differently each round
  std::vector<int> rim_;
  std::array<std::vector<int>, 64> lists_;
};

}  // namespace

TightSets find_tight_sets(const SupportGraph& graph, std::span<const SharedCut> held, std::uint64_t seed) {
  Finder finder(graph, seed);
  for (int vertex = 0; vertex < graph.size(); ++vertex) {
    // The two ends of a whole edge would grow the same sets.
    const auto whole_and_earlier = [vertex](const auto& link) {
      return link.x > kWholeEdge && link.vertex < vertex;
    };
    if (std::ranges::none_of(graph.neighbours(vertex), whole_and_earlier)) finder.grow_from(vertex);
  }
  for (const SharedCut& cut : held) finder.take_sets_of(*cut);
  return finder.result();
}

}  // namespace tspcp
