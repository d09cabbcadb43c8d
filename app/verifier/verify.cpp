// Checks the head of a certificate, and replays its cases.
#include "app/verifier/verify.h"

#include "app/verifier/steps.h"

namespace tspcp::verifier {
namespace {

void refuse_what_is_not_covered(const Instance& instance) {
  const auto any = [](const auto& list) {
    return std::ranges::any_of(list, [](auto item) { return !!item; });
  };
  if (any(instance.late_costs)) throw Uncovered("late costs");
  if (instance.capacity) throw Uncovered("a capacity");
  if (any(instance.deliveries)) throw Uncovered("deliveries");
  if (any(instance.pickups)) throw Uncovered("pickups");
  if (!instance.shipments.empty()) throw Uncovered("shipments");
  if (instance.rest) throw Uncovered("a break");
  if (instance.max_cost) throw Uncovered("a limit on the cost");
  if (instance.starts_in_group) throw Uncovered("a tour that may start at any stop of a group");
  if (instance.size() > 5000) throw Uncovered("more than 5,000 stops");
}

// No tour of one or two nodes may be worth less than the bound. A dummy alone is no tour.
void check_short_tours(const Instance& instance, std::optional<Cost> bound) {
  const auto check = [&](const List<int>& tour) {
    const PricedTour priced = price_tour(instance, tour);
    require(priced.broken != nullptr || (bound && priced.value >= *bound),
            "a tour of one or two nodes is worth less than the bound");
  };
  if (instance.size() > 2 && instance.skip_costs.empty() && instance.groups.empty()) return;
  for (int stop = 0; stop < instance.size(); ++stop) {
    check(instance.closed() && stop != instance.start ? List<int>{instance.start, stop} : List<int>{stop});
  }
}

// Replays a certificate whose grammar has been checked.
class Replay {
 public:
  Replay(const Instance& instance, std::string_view text)
      : instance_(instance), lines_(text), line_(lines_.next()) {}

  const Line& line() const { return line_; }

  Finding run() {
    Finding finding{.verified = true};
    const List<int> tour = advance().indices(instance_.size());
    if (!tour.empty()) {
      const PricedTour priced = price_tour(instance_, tour);
      require(priced.broken == nullptr, priced.broken);
      finding.value = priced.value.to_64_bits();
    }
    const bool has_proof = !advance().accept("none"), infinite = line_.accept("infinite");
    if (has_proof && !infinite) finding.lower_bound = line_.number().to_64_bits();
    const std::optional<Cost> bound = finding.lower_bound;
    require(tour.empty() || (!infinite && bound <= finding.value),
            "the bound is above the value of the tour");
    if (has_proof) check_short_tours(instance_, bound);
    const bool above_upper_bound = !advance().accept("none") && bound && line_.number() < *bound;
    const bool directed = advance().word() == "directed";
    const Problem problem(instance_, directed, line_.indices(instance_.size()));
    if (has_proof) replay_cases(problem, bound);

    if (!tour.empty()) {
      finding.status = bound == finding.value ? "optimal" : "feasible";
    } else {
      finding.status = infinite ? "infeasible" : above_upper_bound ? "cutoff" : "unknown";
    }
    return finding;
  }

 private:
  // The second case of a split, with the state and the number of rows that it begins with.
  struct Waiting {
    Line split;
    State state;
    std::size_t rows;
  };

  Line& advance() { return line_ = lines_.next(); }

  void replay_cases(const Problem& problem, std::optional<Cost> bound) {
    replay_until_closed([&] { state_ = first_state(problem, bound); });
    while (!waiting_.empty()) {
      line_ = waiting_.back().split;
      state_ = std::move(waiting_.back().state);
      rows_.resize(waiting_.back().rows);
      waiting_.pop_back();
      replay_until_closed([&] { enter_side_of_split(state_, rows_, line_, false); });
    }
  }

  // Begins a case, and follows the first side of each split until the state is closed.
  template <class Begin>
  void replay_until_closed(const Begin& begin) {
    try {
      for (begin(); true; apply(advance())) propagate(state_);
    } catch (const Closed&) {
      // The rest of the case, with any cases below it, is read but not checked.
      for (std::size_t cases = 1; cases > 0;) {
        if (advance().keyword == "split") ++cases;
        if (line_.keyword == "close") --cases;
      }
    }
  }

  void apply(Line& line) {
    const std::string_view keyword = line.keyword;
    require(keyword != "close", "the state may still hold a tour");
    if (keyword == "duals") return step_duals(state_, rows_, line);
    if (keyword == "tree") return step_tree(state_, line);
    if (keyword == "measure") return step_measure(state_);
    if (keyword == "order") return step_order(state_, line);
    if (keyword == "labels") return step_labels(state_, rows_, line);
    if (keyword == "pieces") return step_pieces(state_, line);
    if (keyword == "phases") return step_phases(state_, line);
    if (keyword == "split") {
      waiting_.push_back({line, state_, rows_.size()});
      return enter_side_of_split(state_, rows_, line, true);
    }
    const Exact id = line.number();
    const bool on_ports = keyword == "subtour" || keyword == "parity" || keyword == "star";
    rows_.push_back(on_ports ? read_port_row(state_, line) : read_arc_row(state_, line));
    rows_.back().id = id;
  }

  const Instance& instance_;
  Lines lines_;
  Line line_;  // the one at hand
  State state_;
  List<Row> rows_;  // those that the case at hand may use
  List<Waiting> waiting_;
};

}  // namespace

Finding verify(const Instance& instance, std::string_view certificate, const Limits& limits) {
  refuse_what_is_not_covered(instance);
  check_grammar(certificate);
  bytes_left = limits.most_bytes > 0 ? static_cast<std::size_t>(std::min(limits.most_bytes, 1e18)) : 0;
  Replay replay(instance, certificate);
  std::string failure;
  try {
    return replay.run();
  } catch (const Failure& error) {
    failure = error.what();
  } catch (const std::bad_alloc&) {
    failure = "the machine has no more memory for the check";
  }
  return {false, "unknown", {}, {}, replay.line().place, std::string(replay.line().keyword), failure};
}

}  // namespace tspcp::verifier
