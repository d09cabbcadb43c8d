// The step `labels`: a sweep from each side, and the search for two labels that join to a wanted tour.
#include <functional>
#include <tuple>

#include "app/verifier/label_layer.h"
#include "app/verifier/steps.h"

namespace tspcp::verifier {
namespace {

// Takes the least price out of each node off its arcs, and then the least price into it. Returns the gap.
std::int64_t reduce_prices(const Graph& graph, Prices& prices) {
  Exact gap = prices.most;
  for (const auto end : {&Link::tail, &Link::head}) {
    List<std::optional<Exact>> least(graph.places());
    for (const Link& arc : graph.links()) {
      const Exact price = prices.of[graph.index(arc)];
      least[arc.*end] = std::min(least[arc.*end].value_or(price), price);
    }
    for (const Link& arc : graph.links()) prices.of[graph.index(arc)] -= *least[arc.*end];
    for (const std::optional<Exact>& price : least) gap -= price.value_or(0);
  }
  close_if(gap < 0);
  require(gap < kInfinity, kOverflow);
  return gap.to_64_bits();
}

// What the join needs to know of a label.
struct Stub {
  std::uint64_t hash;  // of its nodes
  Cost cost;
  Time start;
  int last;
};

class Sweep {
 public:
  // It keeps the labels of a rank below `reach`.
  Sweep(Side side, const Prices& prices, const List<Toll>& tolls, std::int64_t gap, std::int64_t reach)
      : side_(side), problem_(*side.state.problem), tolls_(tolls), gap_(gap), reach_(reach) {
    const Graph& graph = side.state.nodes.graph;
    nodes_.resize(graph.places());
    for (const Link& arc : graph.links()) {
      const Exact price = prices.of[graph.index(arc)];
      if (price > gap) continue;
      const int from = side.forward ? arc.tail : arc.head, to = side.forward ? arc.head : arc.tail;
      Move move{to, price.to_64_bits(), arc.cost, side.travel(from, to)};
      for (int toll = 0; toll < std::ssize(tolls); ++toll) {
        if (tolls[toll].tails.has(arc.tail) && tolls[toll].heads.has(arc.head)) move.tolls.push_back(toll);
      }
      nodes_[to].least_travel_in = std::min(nodes_[to].least_travel_in, move.travel);
      nodes_[from].moves.push_back(std::move(move));
    }
    for (int node = 0; node < graph.places(); ++node) {
      nodes_[node].span = side.seen(side.state.nodes.spans[node]);
      std::ranges::sort(nodes_[node].moves, {}, &Move::price);
      close_if(node != side.origin(graph) && nodes_[node].least_travel_in == kInfinity);
    }
    for (const Arc edge : problem_.instance.fixed_edges) {
      nodes_[problem_.node_of[edge.from]].fixed_to.push_back(problem_.node_of[edge.to]);
      nodes_[problem_.node_of[edge.to]].fixed_to.push_back(problem_.node_of[edge.from]);
    }
    if (problem_.timed) by_deadline_ = side.state.nodes.node_of;
    std::ranges::sort(by_deadline_, {}, [&](int node) { return nodes_[node].span.latest; });
    toll_is_due_.resize(tolls.size());
  }

  // Shows each label to `meet`, with the number of its arcs, and with whether its rank held it back from an
  // arc.
  void run(const std::function<void(int length, const Stub& label, bool held_back)>& meet) {
    const int origin = side_.origin(side_.state.nodes.graph);
    LabelLayer layer;
    set_ = Bits(problem_.n + 1);
    set_.add(origin);
    layer.add(layer.group_of(set_.words(), 0), {.start = nodes_[origin].span.earliest, .last = origin});
    for (length_ = 0; !layer.groups.empty(); ++length_) {
      LabelLayer next;
      for (std::size_t at = 0; at < layer.groups.size(); ++at) {
        const LabelLayer::Group group = layer.groups[at];
        std::copy_n(&layer.sets[at * set_.words().size()], set_.words().size(), set_.words().begin());
        look_at_set();
        for (int index = group.first_label; index != -1; index = layer.labels[index].next) {
          const Label& label = layer.labels[index];
          if (label.start > deadline_) continue;
          meet(length_, {group.hash, label.cost, label.start, label.last}, extend(label));
        }
        keep_undominated(next, group.hash);
      }
      layer = std::move(next);
    }
  }

  // Whether a label of the set at hand keeps to the fixed edges if it goes on from one node to the other.
  bool keeps_fixed_edges(int from, int to) const {
    if (length_ == 0) return true;
    return std::ranges::all_of(nodes_[from].fixed_to, [&](int other) {
      return other == to % problem_.n || (other == 0 ? length_ == 1 : set_.has(other));
    });
  }

 private:
  // An arc, in the direction of the sweep.
  struct Move {
    int to;
    std::int64_t price;
    Cost cost;
    Time travel;
    List<int> tolls;  // those that it may have to pay
  };
  struct Node {
    Span span;
    List<Move> moves;  // by rising price
    List<int> fixed_to;
    Time least_travel_in = kInfinity;
  };
  static constexpr std::size_t kMostUrgent = 6;

  // Works out what all labels of a set have in common.
  void look_at_set() {
    before_ = set_;
    if (!side_.forward) before_.invert();
    std::ranges::fill(toll_is_due_, -1);
    // The nodes that the set lacks and that close by some deadline must all be entered by then.
    urgent_.clear();
    deadline_ = kInfinity;
    Time travel = 0;
    for (const int node : by_deadline_) {
      if (set_.has(node)) continue;
      travel += nodes_[node].least_travel_in;
      deadline_ = std::min(deadline_, nodes_[node].span.latest - travel);
      if (urgent_.size() < kMostUrgent) urgent_.push_back(node);
    }
  }

  // Adds the longer labels to the candidates. Says whether one was dropped for its rank alone, or would have
  // reached the other side.
  bool extend(const Label& label) {
    if (length_ == problem_.n - 1) return true;
    bool held_back = false;
    for (const Move& move : nodes_[label.last].moves) {
      Waste waste = {label.waste[0] + move.price, label.waste[1] + move.price};
      if (std::max(waste[0], waste[1]) > gap_ || (held_back && waste[0] + waste[1] >= reach_)) break;
      if (set_.has(move.to) || move.to == 0 || move.to == problem_.end()) continue;
      if (problem_.ordered && !side_.before(move.to).within(set_)) continue;
      Label longer{label.cost + move.cost, 0, waste, label.let_off, move.to};
      if (!keeps_fixed_edges(label.last, move.to) || !pay_tolls(longer, move)) continue;
      longer.start =
          side_.first_start(move.to, std::max(label.start + move.travel, nodes_[move.to].span.earliest));
      if (!is_in_time(longer)) continue;
      if (longer.waste[0] + longer.waste[1] < reach_) {
        candidates_.push_back(longer);
      } else {
        held_back = true;
      }
    }
    return held_back;
  }

  // Says whether both wastes stay within the gap.
  bool pay_tolls(Label& label, const Move& move) {
    for (const int index : move.tolls) {
      const Toll& toll = tolls_[index];
      if (toll_is_due_[index] == -1) toll_is_due_[index] = toll.is_due(before_) ? 1 : 0;
      if (toll_is_due_[index] == 0) continue;
      if ((toll.let_off & ~label.let_off) != 0) {
        label.let_off |= toll.let_off;
        continue;
      }
      label.waste = {label.waste[0] + toll.amount[0], label.waste[1] + toll.amount[1]};
      if (std::max(label.waste[0], label.waste[1]) > gap_) return false;
    }
    return true;
  }

  bool is_in_time(const Label& label) const {
    return label.start <= nodes_[label.last].span.latest && std::ranges::all_of(urgent_, [&](int node) {
             return node == label.last || label.start + side_.d(label.last, node) <= nodes_[node].span.latest;
           });
  }

  // All labels with the same nodes and the same last come from one set, so they are candidates together.
  void keep_undominated(LabelLayer& next, std::uint64_t hash) {
    std::ranges::sort(candidates_, {}, [](const Label& label) {
      return std::tuple(label.last, label.cost, label.start, label.waste[0] + label.waste[1]);
    });
    for (auto label = candidates_.begin(); label != candidates_.end();) {
      const int last = label->last;
      set_.add(last);
      LabelLayer::Group& group = next.group_of(set_.words(), hash ^ node_hash(last));
      set_.remove(last);
      for (Time soonest = kInfinity; label != candidates_.end() && label->last == last; ++label) {
        if (label->start < soonest) next.add(group, *label);
        soonest = std::min(soonest, label->start);
      }
    }
    candidates_.clear();
  }

  const Side side_;
  const Problem& problem_;
  const List<Toll>& tolls_;
  const std::int64_t gap_, reach_;
  List<Node> nodes_;
  List<int> by_deadline_;

  // These describe the set at hand.
  int length_ = 0;
  Bits set_, before_;  // its nodes, and those that a tour has before the next arc
  List<int> urgent_;
  Time deadline_ = 0;
  List<signed char> toll_is_due_;  // -1 until that is known
  List<Label> candidates_;
};

}  // namespace

void step_labels(State& state, const List<Row>& rows, Line& line) {
  const Problem& problem = *state.problem;
  require(problem.directed && problem.full, "this needs a full problem on the directed graph");
  require(state.allows_labels, "there is a `split visit` or `split count` above");
  const bool forward = line.word() == "forward";
  const Exact stated_reach = line.number();
  Prices prices = read_prices(state, rows, 0, line);
  require(prices.scale >= 1, "the scale is below 1");
  const std::int64_t gap = reduce_prices(state.nodes.graph, prices);
  const std::int64_t reach = std::clamp<Exact>(stated_reach, 0, 2 * gap + 1).to_64_bits();
  const List<Toll> tolls = find_tolls(state, prices, gap);

  // If a tour is wanted, then so is one that joins at a longest label of the first sweep, which was held
  // back. So the others need not be kept. Nor need those that cannot be joined for their fixed edges.
  List<List<Stub>> stubs(problem.n);
  Sweep({state, forward}, prices, tolls, gap, reach).run([&](int length, const Stub& label, bool held_back) {
    if (held_back) stubs[length].push_back(label);
  });
  for (List<Stub>& layer : stubs) std::ranges::sort(layer, {}, &Stub::hash);

  // Sets are matched by their hashes. A false match could only make the step fail.
  std::uint64_t all_nodes = 0;
  for (int node = 1; node < problem.n; ++node) all_nodes ^= node_hash(node);
  Sweep second({state, !forward}, prices, tolls, gap, 2 * gap - reach + 1);
  second.run([&](int length, const Stub& label, bool) {
    const List<Stub>& layer = stubs[problem.n - 1 - length];
    const std::uint64_t rest = all_nodes ^ label.hash;
    for (auto other = std::ranges::lower_bound(layer, rest, {}, &Stub::hash);
         other != layer.end() && other->hash == rest; ++other) {
      const Graph& graph = state.nodes.graph;
      const Link* arc = forward ? graph.find(other->last, label.last) : graph.find(label.last, other->last);
      if (arc == nullptr || !second.keeps_fixed_edges(label.last, other->last)) continue;
      const bool in_time = label.start + state.travel(state.nodes, *arc) + other->start <= 0;
      require(!in_time || label.cost + arc->cost + other->cost > state.cutoff,
              "there is a tour within the cutoff");
    }
  });
  throw Closed();
}

}  // namespace tspcp::verifier
