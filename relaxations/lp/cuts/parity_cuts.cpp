#include "relaxations/lp/cuts/parity_cuts.h"

#include <cmath>
#include <numeric>

#include "core/graph/bits.h"
#include "core/graph/hash_set.h"
#include "relaxations/lp/cuts/comb.h"
#include "relaxations/lp/cuts/tight_sets.h"

namespace tspcp {
namespace {

// A graph with more fundamental cycles is skipped, since elimination takes time cubic in their number.
constexpr int kMostCycles = 4000;
// A dependency is kept if it is clearly violated, and has few enough sets to leave room among a cut's 64. It
// is scored by violation / (kSizeAllowance + size): a small allowance favours sparse cuts, a large one strong
// cuts.
constexpr double kMostTotalSlack = 0.98;
constexpr int kMostSetsAdded = 30;
constexpr double kSizeAllowance = 20;
// A constraint with more slack is left out, as it would leave little violation. The others are ordered by
// slack plus this much for each vertex, which puts small sets first among nearly equal ones.
constexpr double kMostSlackOfOne = 0.7;
constexpr double kSlackPerVertex = 0.002;
// Each cut takes time to tighten, and more uses of one constraint mostly give near copies of a cut.
constexpr std::size_t kMostCuts = 200;
constexpr std::size_t kMostMeanUses = 2;
// Each pass after the first multiplies the slacks by random factors of up to 1 + kShake, and so finds other
// cuts for the price of another elimination. With much more noise, the tight constraints no longer come
// first.
constexpr int kPasses = 3;
constexpr double kShake = 2;

class ParityFinder {
 public:
  ParityFinder(const SupportGraph& graph, TightSets sets)
      : graph_(graph), tight_(std::move(sets)), comb_(graph) {}

  bool prepare();
  std::vector<int> shaken_order(Random& random, double noise) const;
  void eliminate(std::span<const int> order);
  std::vector<Cut> best_cuts();

 private:
  // A subtour constraint, or, if `set.size` is 0, the bound x >= 0 of the edge `set.first`.
  using Constraint = TightSets::Set;
  struct Dependency {
    double score;
    std::vector<int> constraints;
  };

  void span_graph();
  void add_constraint(const Constraint& constraint);
  void note_dependency(int constraint, ConstBits combination);
  void build_comb(const Dependency& dependency);

  const SupportGraph& graph_;
  TightSets tight_;
  Comb comb_;
  int cycles_ = 0;
  std::vector<int> order_;        // of the spanning tree, root first
  std::vector<int> parent_edge_;  // by vertex
  BitMatrix edge_parities_;       // the fundamental cycles through each edge
  std::vector<Constraint> constraints_;
  BitMatrix parities_;  // by constraint; bit `cycles_` is the parity of its right side
  std::vector<char> inside_;
  std::vector<int> pivot_constraint_;
  std::vector<Dependency> dependencies_;
  HashSet seen_;
};

void ParityFinder::span_graph() {
  parent_edge_.assign(graph_.size(), -1);
  order_ = {0};
  std::vector<char> in_tree(graph_.edges().size());
  for (std::size_t k = 0; k < order_.size(); ++k) {
    for (const auto& [other, edge, x] : graph_.neighbours(order_[k])) {
      if (other == 0 || parent_edge_[other] >= 0) continue;
      parent_edge_[other] = edge;
      in_tree[edge] = 1;
      order_.push_back(other);
    }
  }
  edge_parities_.reset(static_cast<int>(in_tree.size()), cycles_ + 1);
  for (int edge = 0, cycle = 0; edge < static_cast<int>(in_tree.size()) && cycle < cycles_; ++edge) {
    if (in_tree[edge] == 0) set_bit(edge_parities_[edge], cycle++);
  }
  // A cycle that enters a vertex by one edge leaves it by another.
  for (std::size_t k = order_.size() - 1; k > 0; --k) {
    const int up = parent_edge_[order_[k]];
    for (const auto& [other, edge, x] : graph_.neighbours(order_[k])) {
      if (edge != up) toggle_bits(edge_parities_[up], edge_parities_[edge]);
    }
  }
}

void ParityFinder::add_constraint(const Constraint& constraint) {
  const int index = static_cast<int>(constraints_.size());
  constraints_.push_back(constraint);
  parities_.add_row();
  const Bits parities = parities_[index];
  if (constraint.size == 0) return toggle_bits(parities, edge_parities_[constraint.first]);

  // Sets that were grown from one seed follow each other, and each goes on from the last.
  const auto members = tight_.members(constraint);
  const bool grown =
      index > 0 && constraints_[index - 1].size > 0 && constraints_[index - 1].first == constraint.first;
  const int known = grown ? constraints_[index - 1].size : 0;
  if (grown) toggle_bits(parities, parities_[index - 1]);
  for (const int vertex : members.first(known)) inside_[vertex] = 1;
  for (const int vertex : members.subspan(known)) {
    inside_[vertex] = 1;
    for (const auto& [other, edge, x] : graph_.neighbours(vertex)) {
      if (inside_[other] != 0) toggle_bits(parities, edge_parities_[edge]);
    }
  }
  for (const int vertex : members) inside_[vertex] = 0;
  constraint.size % 2 == 0 ? set_bit(parities, cycles_) : clear_bit(parities, cycles_);
}

bool ParityFinder::prepare() {
  cycles_ = static_cast<int>(graph_.edges().size()) - graph_.size() + 1;
  if (cycles_ <= 0 || cycles_ > kMostCycles) return false;
  span_graph();
  if (order_.size() < graph_.size()) return false;
  parities_.reset(0, cycles_ + 1);
  inside_.resize(graph_.size());
  for (int edge = 0; edge < static_cast<int>(graph_.edges().size()); ++edge) {
    const auto [a, b, x] = graph_.edges()[edge];
    tight_.sets.push_back({static_cast<int>(tight_.vertices.size()), 2, 1 - x});
    tight_.vertices.insert(tight_.vertices.end(), {a, b});
    add_constraint({edge, 0, x});
  }
  for (const TightSets::Set& set : tight_.sets) add_constraint(set);
  return true;
}

void ParityFinder::note_dependency(int constraint, ConstBits combination) {
  double slack = constraints_[constraint].slack;
  int size = constraints_[constraint].size;
  int sets = size > 0 ? 1 : 0;
  std::uint64_t hash = scramble(constraint);
  for_each_bit(combination, [&](int pivot) {
    const Constraint& part = constraints_[pivot_constraint_[pivot]];
    slack += std::max(part.slack, 0.0);
    size += part.size;
    sets += part.size > 0 ? 1 : 0;
    hash += scramble(pivot_constraint_[pivot]);
  });
  if (slack > kMostTotalSlack || sets > kMostSetsAdded || !seen_.insert(hash)) return;
  Dependency& dependency =
      dependencies_.emplace_back(Dependency{(1 - slack) / (kSizeAllowance + size), {constraint}});
  for_each_bit(combination, [&](int pivot) { dependency.constraints.push_back(pivot_constraint_[pivot]); });
}

// Orders the constraints by slack, with random noise. Small sets go first among equals, since they make
// sparse cuts. This is a counting sort, with the buckets closest together where slack is small, as it mostly
// is.
std::vector<int> ParityFinder::shaken_order(Random& random, double noise) const {
  constexpr double kBuckets = 1000;  // up to a slack of 1
  std::vector<std::pair<int, int>> keyed;
  std::vector<int> place;  // by bucket
  for (int k = 0; k < static_cast<int>(constraints_.size()); ++k) {
    const auto [first, size, slack] = constraints_[k];
    if (slack > kMostSlackOfOne) continue;
    const double shaken = std::max(slack + kSlackPerVertex * size, 0.0) * (1 + noise * random.fraction());
    const auto bucket = static_cast<int>(kBuckets * std::sqrt(shaken));
    keyed.emplace_back(bucket, k);
    if (bucket >= std::ssize(place)) place.resize(bucket + 1);
    ++place[bucket];
  }
  std::exclusive_scan(place.begin(), place.end(), place.begin(), 0);
  std::vector<int> order(keyed.size());
  for (const auto& [bucket, constraint] : keyed) order[place[bucket]++] = constraint;
  return order;
}

// Gauss-Jordan elimination. No pivot's row holds another pivot's bit, so the few bits of a constraint name
// all the rows that have to be added to it.
void ParityFinder::eliminate(std::span<const int> order) {
  // A row holds the parities, and then which pivots' constraints were added up to make them.
  const std::size_t words = parities_.words();
  BitMatrix rows(cycles_ + 1, static_cast<int>(128 * words));
  const Bits row = rows[cycles_];
  std::vector<Word> pivot_bits(words);
  std::vector<int> pivots;
  pivot_constraint_.assign(cycles_, -1);
  for (const int constraint : order) {
    const ConstBits parities = parities_[constraint];
    for (std::size_t w = 0; w < words; ++w) {
      row[w] = parities[w];
      row[words + w] = 0;
    }
    for_each_common_bit(parities, pivot_bits, [&](int pivot) { toggle_bits(row, rows[pivot]); });
    const int bit = first_bit(row.first(words));
    if (bit == cycles_) note_dependency(constraint, row.subspan(words));
    if (bit == cycles_ || bit < 0) continue;
    set_bit(row.subspan(words), bit);
    for (const int pivot : pivots) {
      if (has_bit(rows[pivot], bit)) toggle_bits(rows[pivot], row);
    }
    std::ranges::copy(row, rows[bit].begin());
    pivot_constraint_[bit] = constraint;
    set_bit(pivot_bits, bit);
    pivots.push_back(bit);
  }
}

// The handle changes sides across each edge of odd coefficient.
void ParityFinder::build_comb(const Dependency& dependency) {
  comb_.clear();
  std::vector<std::uint64_t> sets(graph_.size());
  std::vector<char> odd(graph_.edges().size());
  int count = 0;
  for (const int index : dependency.constraints) {
    const Constraint& constraint = constraints_[index];
    if (constraint.size == 0) {
      odd[constraint.first] = 1;
      continue;
    }
    comb_.add_set(tight_.members(constraint));
    for (const int vertex : tight_.members(constraint)) sets[vertex] |= bit_in_word(count);
    ++count;
  }
  comb_.even_out();
  std::vector<char> side(graph_.size());
  std::size_t ports = 0;
  for (const int vertex : std::span(order_).subspan(1)) {
    const int edge = parent_edge_[vertex];
    const int parent = graph_.edges()[edge].a + graph_.edges()[edge].b - vertex;
    const std::uint64_t shared = sets[vertex] & sets[parent];
    side[vertex] =
        static_cast<char>((side[parent] + odd[edge] + (shared == 0 ? 0 : std::popcount(shared))) % 2);
    ports += side[vertex] * graph_.ports_of(vertex).size();
  }
  const char smaller = 2 * ports <= graph_.ports() ? 1 : 0;
  for (int vertex = 0; vertex < graph_.size(); ++vertex) {
    if (side[vertex] == smaller) comb_.add_to_handle(vertex);
  }
}

// Many dependencies are near copies of each other. A cap on the use of each constraint keeps the cuts varied.
std::vector<Cut> ParityFinder::best_cuts() {
  std::ranges::stable_sort(dependencies_, {}, [](const Dependency& dependency) { return -dependency.score; });
  std::vector<Cut> cuts;
  std::vector<int> uses(constraints_.size());
  for (const Dependency& dependency : dependencies_) {
    if (cuts.size() >= kMostCuts) break;
    int worn = 0;
    for (const int constraint : dependency.constraints) worn += uses[constraint];
    if (worn > kMostMeanUses * dependency.constraints.size()) continue;
    for (const int constraint : dependency.constraints) ++uses[constraint];
    build_comb(dependency);
    comb_.tighten();
    if (std::optional<Cut> cut = comb_.lift()) cuts.push_back(std::move(*cut));
  }
  return cuts;
}

}  // namespace

std::vector<Cut> parity_cuts(const SupportGraph& graph, std::span<const SharedCut> held, Random& random) {
  ParityFinder finder(graph, find_tight_sets(graph, held, random.next()));
  if (!finder.prepare()) return {};
  for (int pass = 0; pass < kPasses; ++pass)
    finder.eliminate(finder.shaken_order(random, pass == 0 ? 0.01 : kShake));
  return finder.best_cuts();
}

}  // namespace tspcp
