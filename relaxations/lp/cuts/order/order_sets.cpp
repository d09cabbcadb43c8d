#include "relaxations/lp/cuts/order/order_sets.h"

#include <optional>
#include <unordered_set>

#include "relaxations/lp/cuts/order/blocks.h"

namespace tspcp {
namespace {

// A set is improved if its slack is below kWorthImproving, and gives a cut if it is then violated by
// kWorthAdding. A call ends after kMostSeeds start nodes or kEnoughCuts cuts. Looser limits find more cuts in
// a round, but the search is dear, and weak cuts only slow the program.
constexpr double kWorthAdding = 0.02;
constexpr double kWorthImproving = 0.6;
constexpr int kMostSeeds = 40;
constexpr int kEnoughCuts = 12;

enum class Family { kPi, kSigma, kChain, kBlock };

class SetSearch {
 public:
  SetSearch(const SupportGraph& support, const RootRules& rules, Random& random)
      : rules_(rules),
        sink_(rules.model->sink()),
        random_(random),
        touching_(sink_ + 1),
        closed_(words_for(sink_ + 1)),
        later_(closed_),
        link_(closed_) {
    for (const auto& [a, b, x] : support.edges()) {
      if (b == rules.model->arcs().twin(a)) continue;
      const Flow flow{a, b == sink_ ? sink_ : b - sink_, x};
      touching_[flow.from].push_back(flow);
      touching_[flow.to].push_back(flow);
    }
    has_chains_ = rules.has_chain_of_three();
    if (!rules.windows.empty()) blocks_.emplace(rules);
  }

  void search_from(int seed);

  std::vector<Cut> cuts;
  double ticks = 0;

 private:
  struct Flow {
    int from;
    int to;
    double x;
  };
  using Set = std::vector<Word>;

  void close_over(ConstBits set, const BitMatrix& rows, Bits result) {
    std::ranges::fill(result, 0);
    for_each_bit(set, [&](int node) { add_bits(result, rows[node]); });
    ticks += count_bits(set) * static_cast<double>(set.size());
  }
  void toggle(Set& set, int node);
  double flow_across(ConstBits set, bool outwards);
  int count_exits(ConstBits set, std::vector<Set>* links);
  double slack(Family family, ConstBits set);
  double improve(Family family, Set& set, double least);
  std::vector<int> alternating_chain(ConstBits set);
  void add_cut(Family family, const Set& set);

  const RootRules& rules_;
  int sink_;
  Random& random_;
  std::vector<std::vector<Flow>> touching_;  // by node
  std::vector<Flow> boundary_;               // the arcs that lead into or out of the set at hand
  bool has_chains_ = false;
  std::optional<Blocks> blocks_;
  Set closed_;  // the nodes whose arcs the cut at hand does not count
  Set later_;
  Set link_;
  std::unordered_set<std::uint64_t> improved_;
};

// Moves a node into the set at hand, or out of it.
void SetSearch::toggle(Set& set, int node) {
  set[node >> 6] ^= bit_in_word(node);
  std::erase_if(boundary_, [node](const Flow& flow) { return flow.from == node || flow.to == node; });
  for (const Flow& flow : touching_[node]) {
    if (has_bit(set, flow.from) != has_bit(set, flow.to)) boundary_.push_back(flow);
  }
}

// Over the arcs that touch no closed node.
double SetSearch::flow_across(ConstBits set, bool outwards) {
  double sum = 0;
  for (const auto& [from, to, x] : boundary_) {
    const bool crosses = has_bit(set, from) == outwards && has_bit(set, to) != outwards;
    sum += crosses && !has_bit(closed_, from) && !has_bit(closed_, to) ? x : 0;
  }
  ticks += 2.0 * static_cast<double>(boundary_.size());
  return sum;
}

// The most exits that a chain of precedences forces. The links of such chains lie inside and outside the set
// by turns: each is the set of nodes that must follow a node of the link before.
int SetSearch::count_exits(ConstBits set, std::vector<Set>* links) {
  link_.assign(set.begin(), set.end());
  int count = 0;
  for (; first_bit(link_) >= 0; ++count) {
    if (links != nullptr) links->push_back(link_);
    close_over(link_, rules_.after, later_);
    for (std::size_t w = 0; w < set.size(); ++w) link_[w] = later_[w] & (count % 2 == 0 ? ~set[w] : set[w]);
  }
  return count / 2;
}

double SetSearch::slack(Family family, ConstBits set) {
  if (first_bit(set) < 0) return 1;
  if (family == Family::kBlock) {
    std::ranges::fill(closed_, 0);
    const double exits = flow_across(set, true);
    ticks += 10.0 * sink_;
    return exits < 2 && blocks_->must_be_split(set) ? exits - 2 : exits;
  }
  if (family == Family::kChain) {
    const int exits = count_exits(set, nullptr);
    std::ranges::fill(closed_, 0);
    return flow_across(set, true) - (exits > 1 ? exits : 0);
  }
  close_over(set, family == Family::kPi ? rules_.before : rules_.after, closed_);
  return flow_across(set, family == Family::kPi) - 1;
}

// Moves nodes on the boundary to the other side for as long as that helps.
double SetSearch::improve(Family family, Set& set, double least) {
  for (int node = random_.between(1, sink_ - 1), idle = 0; idle < sink_;
       node = node % (sink_ - 1) + 1, ++idle) {
    const auto crosses = [&](const Flow& flow) { return has_bit(set, flow.from) != has_bit(set, flow.to); };
    if (std::ranges::none_of(touching_[node], crosses)) continue;
    toggle(set, node);
    if (const double value = slack(family, set); value < least - 1e-6) {
      least = value;
      idle = 0;
    } else {
      toggle(set, node);
    }
  }
  return least;
}

// From the last link back to the first. The later a node inside must come, the shorter the stretch after it.
std::vector<int> SetSearch::alternating_chain(ConstBits set) {
  std::vector<Set> links;
  count_exits(set, &links);
  std::vector<int> chain(links.size());
  for (int k = static_cast<int>(links.size()) - 1; k >= 0; --k) {
    int most = -1;
    for_each_bit(links[k], [&](int node) {
      if (k + 1 < std::ssize(links) && !has_bit(rules_.after[node], chain[k + 1])) return;
      const int rank = count_bits(k % 2 == 0 ? rules_.before[node] : rules_.after[node]);
      if (rank > most) std::tie(most, chain[k]) = std::pair(rank, node);
    });
  }
  return chain;
}

void SetSearch::add_cut(Family family, const Set& set) {
  std::vector<int> chain;
  if (family == Family::kChain) {
    chain = alternating_chain(set);
    rules_.find_nodes_outside(chain, closed_);
  } else {
    slack(family, set);
  }
  Set inside = set;
  Set outside = rules_.all_nodes;
  for (std::size_t w = 0; w < set.size(); ++w) {
    inside[w] &= ~closed_[w];
    outside[w] &= ~(set[w] | closed_[w]);
  }
  if (family == Family::kSigma) std::swap(inside, outside);
  const int demand = family == Family::kBlock ? 2 : std::max(static_cast<int>(chain.size()) / 2, 1);
  cuts.push_back(crossing_cut(rules_.model->arcs(), inside, outside, demand));
  cuts.back().witness = std::move(chain);
}

void SetSearch::search_from(int seed) {
  struct Best {
    Family family;
    Set set;
    double slack = kWorthImproving;
  };
  std::vector<Best> best = {{Family::kPi}, {Family::kSigma}};
  if (has_chains_) best.push_back({Family::kChain});
  if (blocks_) best.push_back({Family::kBlock});
  Set set(closed_.size());
  std::vector<double> tie(sink_ + 1);  // the flow between each node and the set
  double exits = 0;
  boundary_.clear();
  for (int node = seed; node > 0;) {
    toggle(set, node);
    exits += 1 - tie[node];
    for (const auto& [from, to, x] : touching_[node]) tie[from + to - node] += x;
    node = 0;
    double heaviest = 0;
    for (int other = 1; other < sink_; ++other) {
      if (tie[other] == 0 || has_bit(set, other)) continue;
      if (const double weight = tie[other] + 0.1 * random_.fraction(); weight > heaviest)
        std::tie(heaviest, node) = std::pair(weight, other);
    }
    ticks += sink_;
    // A set is judged only where the next node would not make it tighter.
    if (node > 0 && tie[node] > 1 + 1e-6) continue;
    for (Best& entry : best) {
      // Loose sets get a head start: they have more to gain from being improved.
      const double value =
          slack(entry.family, set) - 0.05 * random_.fraction() - 0.1 * std::min(exits - 1, 2.0);
      if (value < entry.slack) entry = {entry.family, set, value};
    }
  }
  for (Best& entry : best) {
    std::uint64_t hash = static_cast<int>(entry.family);
    for (const Word word : entry.set) hash = scramble(hash ^ word);
    if (entry.set.empty() || !improved_.insert(hash).second) continue;
    for (int node = 1; node < sink_; ++node) {
      if (has_bit(set, node) != has_bit(entry.set, node)) toggle(set, node);
    }
    if (improve(entry.family, set, slack(entry.family, set)) < -kWorthAdding) add_cut(entry.family, set);
  }
}

}  // namespace

std::vector<Cut> order_set_cuts(const SupportGraph& support, const RootRules& rules, Slice& slice) {
  std::vector<int> seeds = slice.nodes(rules.model->sink());
  seeds.resize(std::min(seeds.size(), slice.share_of(kMostSeeds)));
  SetSearch search(support, rules, slice.random);
  for (const int seed : seeds) {
    if (search.cuts.size() < slice.share_of(kEnoughCuts) && !rules.model->halted()) search.search_from(seed);
  }
  slice.ticks += search.ticks;
  return std::move(search.cuts);
}

}  // namespace tspcp
