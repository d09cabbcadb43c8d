#include "relaxations/lp/cuts/order/order_doubts.h"

#include "core/graph/max_flow.h"

namespace tspcp {
namespace {

// Each pair costs six maximum flows. A smaller sample is quicker, and likelier to miss the best pair.
constexpr int kSampledPairs = 300;

class Doubts {
 public:
  Doubts(const Model& model, const SupportGraph& support)
      : model_(model), closed_(words_for(model.sink() + 1)) {
    const int sink = model.sink();
    flow_.reset(sink + 1);
    for (const auto& [a, b, x] : support.edges()) {
      if (b != model.arcs().twin(a)) flow_.add_edge(a, b == sink ? sink : b - sink, x);
    }
  }

  // The flow that is lacking on the three stretches of a tour that passes `first` and then `second`.
  double shortfall(int first, int second) {
    return lack(0, first, model_.after(first), model_.after(second), second) +
           lack(first, second, model_.before(first), model_.after(second), 0) +
           lack(second, model_.sink(), model_.before(first), model_.before(second), first);
  }

 private:
  double lack(int from, int to, ConstBits closed, ConstBits also_closed, int closed_node) {
    std::ranges::copy(closed, closed_.begin());
    add_bits(closed_, also_closed);
    set_bit(closed_, closed_node);
    return 1 - std::min(flow_.solve(from, to, 1, closed_), 1.0);
  }

  const Model& model_;
  MaxFlow flow_;
  std::vector<Word> closed_;
};

}  // namespace

std::vector<Arc> doubtful_pairs(const Model& model, const SupportGraph& support, int count, Random& random) {
  // Nodes that are already ordered with others are sampled first, since a decision on them orders those too.
  const auto ties = [&](int node) {
    return count_bits(model.before(node)) + count_bits(model.after(node)) - 2;
  };
  std::vector<Arc> pairs;
  for (int second = 1; second < model.sink(); ++second) {
    for (int first = 1; first < second; ++first) {
      if (!model.precedes(first, second) && !model.precedes(second, first)) pairs.push_back({first, second});
    }
  }
  random.shuffle(pairs);
  std::ranges::stable_sort(pairs, {},
                           [&](Arc pair) { return (ties(pair.from) == 0) + (ties(pair.to) == 0); });
  pairs.resize(std::min<std::size_t>(pairs.size(), kSampledPairs));

  // A pair counts for more if its nodes are far apart, since making up the lacking flow then takes dear arcs.
  const Circuit& circuit = model.circuit();
  Cost cheapest = 0;
  for (const int arc : model.arcs().live()) cheapest = std::min(cheapest, model.arcs().cost(arc));
  Doubts doubts(model, support);
  std::vector<std::pair<double, Arc>> ranked;
  for (const auto [a, b] : pairs) {
    const Cost apart = std::min({circuit.cost(a, b), circuit.cost(b, a), circuit.magnitude()}) - cheapest + 1;
    const double doubt = (doubts.shortfall(a, b) + 0.05) * (doubts.shortfall(b, a) + 0.05);
    ranked.emplace_back(-doubt * static_cast<double>(apart), Arc{a, b});
  }
  std::ranges::sort(ranked);
  pairs.clear();
  std::vector<char> taken(model.sink());
  for (const auto& [rank, pair] : ranked) {
    if (std::ssize(pairs) == count || taken[pair.from] != 0 || taken[pair.to] != 0) continue;
    pairs.push_back(pair);
    taken[pair.from] = taken[pair.to] = 1;
  }
  return pairs;
}

}  // namespace tspcp
