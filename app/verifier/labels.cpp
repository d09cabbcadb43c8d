// The step `labels`: a sweep from each side, and the search for two labels that join to a wanted tour.
#include "app/verifier/labels.h"

namespace tspcp::verifier {

// Grows the labels from one side, an arc at a time. Times are as that side sees them.
struct Sweep {
  // An arc in the direction of the sweep, with the tolls that it may have to pay.
  struct Move {
    int to;
    std::int64_t price, cost, travel;
    List<int> tolls;
  };
  const State& state;
  const List<Toll>& tolls;
  const bool forward;
  const std::int64_t gap, reach;  // Labels are kept if their rank is below the reach.
  const int n = state.n;
  List<List<Move>> moves = List<List<Move>>(n + 1);  // by node, and then by rising price
  List<List<int>> fixed_to = List<List<int>>(n + 1);
  List<Time> least_travel_in = List<Time>(n + 1, kInfinity);
  List<int> by_deadline;
  // The rest describes the set at hand.
  int length = 0;
  Bits set{n + 1}, before{n + 1};    // The latter has the nodes that a tour has before the next arc.
  Time deadline = 0;                 // A label that starts later cannot reach all the nodes that it lacks.
  List<int> urgent;                  // a few nodes that it lacks, with the soonest deadlines
  List<std::optional<bool>> is_due;  // by toll, once that is known
  List<Label> longer;

  Time latest(int node) const { return state.nodes.places[node].span.seen(forward).latest; }

  void prepare(const Prices& prices) {
    for (const Link& arc : state.nodes.links) {
      const Exact price = prices.of[state.nodes.index(arc)];
      if (price > gap) continue;
      Move move{forward ? arc.head : arc.tail, price.to_64_bits(), arc.cost, arc.travel};
      for (int toll = 0; toll < std::ssize(tolls); ++toll) {
        if (tolls[toll].tails.has(arc.tail) && tolls[toll].heads.has(arc.head)) move.tolls.push_back(toll);
      }
      least_travel_in[move.to] = std::min(least_travel_in[move.to], arc.travel);
      moves[forward ? arc.tail : arc.head].push_back(std::move(move));
    }
    for (List<Move>& list : moves) std::ranges::sort(list, {}, &Move::price);
    for (const Arc edge : state.problem.instance.fixed_edges) {
      const int u = state.problem.node_of[edge.from], v = state.problem.node_of[edge.to];
      fixed_to[u].push_back(v);
      fixed_to[v].push_back(u);
    }
    if (state.problem.timed) by_deadline = (~Bits{n + 1}).members();
    std::ranges::sort(by_deadline, {}, [&](int node) { return latest(node); });
  }

  // The nodes that a set lacks must all be entered by their deadlines. Each has an arc in at the price 0.
  void look_at_set() {
    before = set;
    if (!forward) before = ~std::move(before);
    is_due.assign(tolls.size(), std::nullopt);
    urgent.clear();
    deadline = kInfinity;
    Time travel = 0;
    for (const int node : by_deadline) {
      if (set.has(node)) continue;
      travel += least_travel_in[node];
      deadline = std::min(deadline, latest(node) - travel);
      if (urgent.size() < 6) urgent.push_back(node);
    }
  }

  // Whether a label of the set at hand may go on from its last node to another, for all the fixed edges say.
  bool keeps_fixed_edges(int from, int to) const {
    const auto keeps = [&](int w) { return w == to % n || (w == 0 ? length == 1 : set.has(w)); };
    return length == 0 || std::ranges::all_of(fixed_to[from], keeps);
  }

  // Takes a label along an arc whose price it has paid. Says whether it can still be part of a wanted tour.
  bool follow(Label& label, const Move& move) {
    const int v = move.to;
    if (set.has(v) || v == 0 || v == n || !keeps_fixed_edges(label.last, v)) return false;
    if (state.problem.ordered && !(forward ? state.before : state.after)[v].within(set)) return false;
    for (const int index : move.tolls) {
      const Toll& toll = tolls[index];
      if (!is_due[index]) is_due[index] = toll.is_due(before);
      if (!*is_due[index]) continue;
      const bool pays = (toll.let_off & ~label.let_off) == 0;
      label.let_off |= toll.let_off;
      if (pays) label.waste = {label.waste[0] + toll.amount[0], label.waste[1] + toll.amount[1]};
      if (std::ranges::max(label.waste) > gap) return false;
    }
    label.last = v;
    label.cost += move.cost;
    label.start = state.nodes.places[v].start_from(label.start + move.travel, forward);
    const auto misses = [&](int w) { return w != v && label.start + state.d(v, w, forward) > latest(w); };
    return label.start <= latest(v) && std::ranges::none_of(urgent, misses);
  }

  // Collects the longer labels. Says whether one was held back, for its rank or from the other side.
  bool extend(const Label& label) {
    bool held_back = length == n - 1;
    for (const Move& move : moves[label.last]) {
      Label next = label;
      next.waste = {label.waste[0] + move.price, label.waste[1] + move.price};
      if (std::ranges::max(next.waste) > gap || (held_back && next.rank() >= reach)) break;
      if (!follow(next, move)) continue;
      if (next.rank() < reach) longer.push_back(next);
      held_back |= next.rank() >= reach;
    }
    return held_back;
  }

  // Shows each label to `meet`, with whether it was held back.
  void run(const Prices& prices, const auto& meet) {
    prepare(prices);
    LabelLayer layer{set.words.size()};
    set.add(forward ? 0 : n);
    layer.add(set, {.last = forward ? 0 : n, .start = forward ? state.e(0) : -state.l(n)});
    for (; !layer.labels.empty(); ++length) {
      LabelLayer next{layer.width};
      for (int group = 0; group < std::ssize(layer.first_label); ++group) {
        longer.clear();
        std::ranges::copy(layer.set(group), set.words.begin());
        look_at_set();
        for (int at = layer.first_label[group]; at != -1; at = layer.labels[at].next) {
          if (layer.labels[at].start <= deadline) meet(layer.labels[at], extend(layer.labels[at]));
        }
        // All labels with the same nodes and the same last come from one set, so dominance is settled here.
        std::ranges::sort(longer, {}, &Label::key);
        const Label* kept = nullptr;
        for (const Label& label : longer) {
          if (kept != nullptr && kept->last == label.last && kept->start <= label.start) continue;
          set.add(label.last);
          next.add(set, label);
          set.remove(label.last);
          kept = &label;
        }
      }
      layer = std::move(next);
    }
  }
};

void step_labels(const State& state, Reader& line) {
  require(state.allows_labels, "there is a `split visit` or `split count` above");
  const bool forward = line.fields.next() == "forward";
  const Exact stated_reach = line.number();
  Prices prices = read_prices(state, 0, line);
  require(prices.scale >= 1, "the scale is below 1");
  const Graph& graph = state.nodes;
  for (const auto end : {&Link::tail, &Link::head}) {  // The least prices out come off, and then those in.
    List<std::optional<Exact>> least(state.n + 1);
    for (const Link& arc : graph.links) keep_least(least[arc.*end], prices.of[graph.index(arc)]);
    for (const Link& arc : graph.links) prices.of[graph.index(arc)] -= *least[arc.*end];
    for (const std::optional<Exact>& price : least) prices.most -= price.value_or(0);
  }
  close_if(prices.most < 0);
  require_fit(prices.most < kInfinity);
  const std::int64_t gap = prices.most.value, reach = std::clamp<Exact>(stated_reach, 0, 2 * gap + 1).value;
  const List<Toll> tolls = find_tolls(state, prices, gap);

  // By the page, if any tour is wanted, one joins at a label of the first sweep that was held back. Two
  // labels fit if they agree on the nodes before their arc. A false match of hashes can only fail the step.
  List<List<Stub>> stubs(state.n);
  Sweep first{state, tolls, forward, gap, reach}, second{state, tolls, !forward, gap, 2 * gap - reach + 1};
  first.run(prices, [&](const Label& a, bool held_back) {
    if (held_back) stubs[first.length].push_back({hash_of(first.before.words), a.cost, a.start, a.last});
    if (first.length > 0) stubs[first.length - 1].shrink_to_fit();  // That layer is complete.
  });
  for (List<Stub>& layer : stubs) std::ranges::sort(layer, {}, &Stub::hash);
  second.run(prices, [&](const Label& b, bool) {
    const List<Stub>& layer = stubs[state.n - 1 - second.length];
    const std::uint64_t hash = hash_of(second.before.words);
    auto a = std::ranges::lower_bound(layer, hash, {}, &Stub::hash);
    for (; a != layer.end() && a->hash == hash; ++a) {
      const Link* arc = forward ? graph.find(a->last, b.last) : graph.find(b.last, a->last);
      if (!arc || a->start + arc->travel > -b.start || !second.keeps_fixed_edges(b.last, a->last)) continue;
      require(a->cost + arc->cost + b.cost > state.cutoff, "there is a tour within the cutoff");
    }
  });
  throw Closed();
}

}  // namespace tspcp::verifier
