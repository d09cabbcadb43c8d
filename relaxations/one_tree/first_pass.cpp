#include "relaxations/one_tree/first_pass.h"

#include <numeric>

#include "core/graph/polled_sort.h"
#include "core/graph/union_find.h"
#include "relaxations/ascent.h"

namespace tspcp {
namespace {

// The target is a rough tour, far above the bound, so the last steps are a tiny share of Polyak's.
constexpr Ascent::Pace kFirstPace = {.method = Ascent::Method::kVolume,
                                     .first_step = 0.3,
                                     .last_step = 3e-5,
                                     .patience = 10,
                                     .shortening = 0.66,
                                     .memory = 0.8};
constexpr Cost kFixedWeight = -kInfinity / 2;
// A round has this many steps divided by the nodes, within limits, and ends with a dear tree of the complete
// graph. Longer rounds fit the multipliers to too few edges, and more rounds delay the tours that wait for
// the ranking.
constexpr int kNodeStepsPerRound = 10'000'000;
constexpr int kMostStepsPerRound = 100;
constexpr int kMostRounds = 4;

}  // namespace

FirstPass::FirstPass(const Circuit& circuit, const std::vector<RankedArc>& edges, const Halt& halt)
    : circuit_(circuit),
      halt_(halt),
      scale_(circuit),
      search_(circuit, halt),
      best_(circuit.size()),
      multipliers_(circuit.size()),
      excess_(circuit.size()) {
  Poll poll(halt);
  edges_.reserve(edges.size() + 2 * static_cast<std::size_t>(circuit.size()));
  for (const RankedArc& edge : edges) {
    poll();
    add_edge(edge.arc.from, edge.arc.to);
  }
  for (const Arc edge : circuit.fixed_edges()) add_edge(edge.from, edge.to);
  circuit.for_each_arc(0, [this](int to, Cost) { add_edge(0, to); });
}

void FirstPass::add_edge(int u, int v) {
  const Arc ends{std::min(u, v), std::max(u, v)};
  const Cost cost = circuit_.cost(u, v);
  if (cost != kInfinity)
    edges_.push_back(
        {ends.from, ends.to, scale_(cost), std::ranges::binary_search(circuit_.fixed_edges(), ends)});
}

Cost FirstPass::weight(const Edge& edge) const {
  return edge.fixed ? kFixedWeight : edge.cost + multipliers_[edge.u] + multipliers_[edge.v];
}

void FirstPass::use(const std::vector<double>& multipliers) {
  for (int node = 0; node < circuit_.size(); ++node)
    multipliers_[node] = scale_.multiplier(multipliers[node]);
}

// Returns the scaled value of the 1-tree, or kInfinity.
Cost FirstPass::sparse_tree() {
  std::pair<Cost, int> first(kInfinity, -1);
  std::pair<Cost, int> second = first;
  int k = 0;
  for (; k < static_cast<int>(edges_.size()) && edges_[k].u == 0; ++k) {
    second = std::min(second, {weight(edges_[k]), k});
    if (second < first) std::swap(first, second);
  }
  work_.resize(edges_.size() - k);
  for (SpanningForest::Edge& edge : work_) {
    edge = {edges_[k].u - 1, edges_[k].v - 1, weight(edges_[k]), k};
    ++k;
  }
  tree_.clear();
  if (!forest_.find(circuit_.size() - 1, work_, tree_) || second.second < 0) return kInfinity;
  tree_.insert(tree_.end(), {first.second, second.second});
  std::ranges::fill(excess_, -2);
  Cost value = 0;
  for (const int edge : tree_) {
    value += edges_[edge].cost;
    ++excess_[edges_[edge].u];
    ++excess_[edges_[edge].v];
  }
  for (int node = 0; node < circuit_.size(); ++node) value += multipliers_[node] * excess_[node];
  return value;
}

// Adds the edges of the complete graph's minimum tree, by Borůvka's algorithm: each group asks the neighbour
// search for its cheapest way out. False after a halt.
bool FirstPass::add_complete_tree() {
  const int n = circuit_.size();
  const std::size_t known = edges_.size();
  UnionFind sets(n);
  for (const Arc edge : circuit_.fixed_edges()) {
    if (edge.from != 0 && circuit_.cost(edge.from, edge.to) != kInfinity) sets.unite(edge.from, edge.to);
  }
  search_.set_prices(scale_(1), multipliers_);
  std::vector<int> groups(n);
  for (bool joined = true; joined;) {
    for (int node = 0; node < n; ++node) groups[node] = sets.find(node);
    if (std::count(groups.begin(), groups.end(), groups[1]) == n - 1) break;
    search_.set_groups(groups);
    std::vector<std::pair<Cost, Arc>> ways_out(n, {kInfinity, {}});
    // The edges at hand set limits that cut most searches short.
    for (const Edge& edge : std::span(edges_).first(known)) {
      if (edge.u == 0 || groups[edge.u] == groups[edge.v]) continue;
      for (const int end : {edge.u, edge.v})
        ways_out[groups[end]] = std::min(ways_out[groups[end]], {weight(edge), {edge.u, edge.v}});
    }
    for (int node = 1; node < n; ++node) {
      if (halt_.requested()) return false;
      std::pair<Cost, Arc>& best = ways_out[groups[node]];
      Cost limit = best.first - multipliers_[node];
      search_.search(node, limit, [&](int to, Cost price) {
        limit = price;
        best = {price + multipliers_[node], {node, to}};
      });
    }
    joined = false;
    for (const auto& [price, way] : ways_out) {
      if (price == kInfinity || !sets.unite(way.from, way.to)) continue;
      joined = true;
      add_edge(way.from, way.to);
    }
  }
  sort_edges();
  return true;
}

void FirstPass::sort_edges() {
  polled_sort(std::span(edges_), halt_);
  edges_.erase(std::unique(edges_.begin(), edges_.end()), edges_.end());
}

// For when the bound on the few edges was much too high, because the multipliers have made other edges cheap.
// Adds each node's cheapest under those multipliers; more of them would slow every later step.
void FirstPass::add_nearest_edges() {
  constexpr int kNearest = 5;
  std::vector<int> alone(circuit_.size());
  std::iota(alone.begin(), alone.end(), 0);
  search_.set_groups(alone);
  for (int node = 1; node < circuit_.size() && !halt_.requested(); ++node) {
    for (const int other : search_.nearest(node, kNearest)) add_edge(node, other);
  }
  sort_edges();
}

bool FirstPass::climb(double target) {
  const int n = circuit_.size();
  const int steps_per_round = std::clamp<int>(kNodeStepsPerRound / n, 20, kMostStepsPerRound);
  Ascent ascent;
  ascent.start(best_, kFirstPace);
  bool stalled = false;
  for (int round = 0;; ++round) {
    use(ascent.best());
    if (!add_complete_tree()) break;
    const Cost bound = sparse_tree();
    const bool held = scale_.to_real(bound) > ascent.best_value() - 0.1 * (target - scale_.to_real(bound));
    if (bound > bound_) {
      bound_ = bound;
      best_ = ascent.best();
      if (bound < kInfinity) index_tree();
    }
    if ((stalled && held) || round >= kMostRounds || static_cast<double>(lower_bound()) >= target) break;
    ascent.forget_values();
    if (!held) {
      add_nearest_edges();
      ascent.start(best_, kFirstPace);
    }
    for (int step = 0; step < steps_per_round && !ascent.stalled() && !halt_.requested(); ++step) {
      use(ascent.multipliers());
      const double value = scale_.to_real(sparse_tree());
      ascent.step(value, excess_, std::max(target, value + 1));
    }
    stalled = ascent.stalled();
  }
  use(best_);
  return bound_ > -kInfinity;
}

void FirstPass::index_tree() {
  depot_weight_ = weight(edges_[tree_.back()]);
  std::vector<std::pair<Cost, int>> spanning;
  for (const int edge : std::span(tree_).first(tree_.size() - 2))
    spanning.emplace_back(weight(edges_[edge]), edge);
  std::ranges::sort(spanning);
  bottlenecks_.reset(circuit_.size());
  tree_weights_.clear();
  for (const auto& [price, edge] : spanning) {
    bottlenecks_.add(edges_[edge].u, edges_[edge].v);
    tree_weights_.push_back(price);
  }
}

Cost FirstPass::marginal_cost(const Edge& edge) const {
  return weight(edge) - (edge.u == 0 ? depot_weight_ : tree_weights_[bottlenecks_.between(edge.u, edge.v)]);
}

std::vector<RankedArc> FirstPass::ranked_edges() const {
  std::vector<RankedArc> ranked;
  ranked.reserve(edges_.size());
  for (const Edge& edge : edges_) {
    // The weight breaks the ties among the edges of the tree.
    const double rank =
        scale_.to_real(std::max<Cost>(marginal_cost(edge), 0)) + 1e-3 * scale_.to_real(weight(edge));
    ranked.push_back({{edge.u, edge.v}, rank});
  }
  sort_by_rank(ranked, halt_);
  return ranked;
}

std::optional<std::vector<Arc>> FirstPass::sieve(Cost cutoff, std::size_t most) {
  const Cost slack = scale_(circuit_.cost_limit(cutoff)) - bound_;
  std::vector<Arc> kept;
  for (int u = 0; u < circuit_.size(); ++u) {
    if (kept.size() > most || halt_.requested()) return std::nullopt;
    const Cost dearest = u == 0 ? depot_weight_ : tree_weights_.back();
    circuit_.for_each_arc(u, [&](int v, Cost cost) {
      const Edge edge{u, v, scale_(cost), false};
      if (u >= v) return;
      if ((weight(edge) - dearest <= slack && marginal_cost(edge) <= slack) ||
          std::ranges::binary_search(circuit_.fixed_edges(), Arc{u, v})) {
        kept.push_back({u, v});
      }
    });
  }
  return kept;
}

}  // namespace tspcp
