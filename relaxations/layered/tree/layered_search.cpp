#include "relaxations/layered/tree/layered_search.h"

#include <cmath>

#include "relaxations/layered/graph/overloads.h"
#include "relaxations/layered/graph/phases.h"

namespace tspcp::layered {
namespace {

// A finer level is tried if this share of the walks along a root's solution cheat. It is low, since the root
// may move on to a rare cheat as soon as the common ones are mended.
constexpr double kFewCheats = 0.05;
// If as many as this still cheat after so many rounds, the level is not worth cutting to the end.
constexpr double kManyCheats = 0.7;
constexpr std::size_t kRoundsBeforeLook = 9;
// A finer level is *well ahead* if it leaves at most this share of the root's gap, since its nodes are
// dearer. Nor may it leave more than so many times the gap of the tree that would be given up for it.
constexpr double kGapWhenAhead = 0.8;
constexpr double kGapOverTree = 2;
// The tree gets this share of the work of the roots, times the second number for each level in a row that was
// not well ahead. With 3 for that, the tree starved the level that would have closed the gap.
constexpr double kTreeShare = 0.3;
constexpr double kShareAfterVainLevel = 1.5;
// Building a graph and pricing it for the first time, for each pair of copies.
constexpr double kTicksPerPair = 60;

// The copy of a coarser graph that stands for the visits of a finer one; -1 if it has none.
int parent_in(const Graph& coarse, const Layout& layout, const Copy& copy) {
  if (copy.node == 0 || copy.node == coarse.circuit().sink()) return 0;
  const Window phase = layout.phase_around(copy.phase);
  for (const int index : coarse.copies_of(copy.node)) {
    const Copy& other = coarse.copy(index);
    if (other.rested == copy.rested && other.piece == copy.piece && other.phase == phase) return index;
  }
  return -1;
}

// A tour's cycle in the finer graph is its cycle in the coarser one with each copy narrowed. So a row holds
// there if each copy counts as its parent does. A weight that is a function of the hop stays valid on any
// graph.
Row inherited(const Row& row, const Graph& fine, std::span<const int> parents) {
  Row own = row;
  const auto inherit = [&](CopySet& set) {
    const CopySet coarse = std::exchange(set, set_of(fine, {}));
    for (int copy = 0; copy < fine.copies(); ++copy) {
      if (has_bit(coarse, parents[copy])) set_bit(set, copy);
    }
  };
  for (Row::Block& block : own.blocks) {
    inherit(block.tails);
    inherit(block.heads);
  }
  own.visits.clear();
  for (const auto [parent, weight] : row.visits) {
    for (int copy = 0; copy < fine.copies(); ++copy) {
      if (parents[copy] == parent) own.visits.push_back({copy, weight});
    }
  }
  return own;
}

// A circuit that is not timed stays at time 0.
proof::Level step_for(const Layout& layout, const Graph& graph) {
  proof::Level level{std::vector(graph.circuit().size() + 1, Window{0, 0}), {0}, {0}};
  if (graph.circuit().timed()) level = {{}, layout.openings, layout.closings};
  for (const std::vector<Window>& pieces : layout.pieces)
    level.spans.push_back(pieces.empty() ? Window{1, 0} : Window{pieces.front().open, pieces.back().close});
  for (int index = 0; index < graph.copies(); ++index)
    level.copies.push_back({graph.copy(index).node, graph.copy(index).piece, graph.copy(index).phase});
  return level;
}

}  // namespace

double LayeredSearch::first_hops(const Circuit& circuit) {
  double copies = 0;
  for (int node = 0; node < circuit.size(); ++node)
    copies +=
        circuit.timed()
            ? static_cast<double>(circuit.windows(node).size() + (circuit.late_rate(node) > 0 ? 1 : 0)) *
                  (circuit.rest() ? 2 : 1)
            : 1;
  return copies * copies / (circuit.directed() ? 1 : 2);
}

LayeredSearch::Level::Level(const LayeredSearch& owner, Layout own_layout)
    : layout(std::move(own_layout)),
      graph(owner.circuit_, layout, owner.halt_),
      search(graph, owner.incumbent_, owner.halt_, owner.counters_, owner.options_.tree) {
  layout.allows = nullptr;  // It may look into a level that is about to go.
  search.root_domains().narrow(owner.options_.region);
  if (proof::Case* const proof = owner.incumbent_.proof())
    proof->add({.reason = step_for(layout, graph), .narrows = true});
}

double LayeredSearch::Level::gap(const Incumbent& incumbent) const {
  const std::vector<double>& values = search.root().values;
  const auto wanted =
      static_cast<double>(largest_wanted(graph.circuit(), graph.circuit().cost_limit(incumbent.cutoff())));
  return std::max(wanted - (values.empty() ? 0 : values.back()), 0.0);
}

LayeredSearch::LayeredSearch(const Circuit& circuit, Incumbent& incumbent, const Halt& halt,
                             Counters& counters, Options options)
    : circuit_(circuit),
      incumbent_(incumbent),
      halt_(halt),
      counters_(counters),
      options_(std::move(options)),
      random_(options_.tree.seed),
      can_refine_(options_.refines) {
  offer_smallest_tours(circuit, incumbent);
  Layout layout = uncut_layout(circuit, options_.spans);
  const Overloads overloads(circuit);
  layout.allows = [&](const Copy& tail, const Copy& head) {
    const Arc arc{tail.node, head.node == 0 ? circuit.sink() : head.node};
    return options_.allows(arc) && !overloads.rule_out(arc);
  };
  current_ = finest_ = std::make_shared<Level>(*this, std::move(layout));
  root_work_ += kProgramTicks.work(kTicksPerPair / 4 * first_hops(circuit));
}

// False if there is no finer level to be had.
bool LayeredSearch::refine(double least_share) {
  const std::shared_ptr<Level> coarse = finest_;
  Layout layout = coarse->layout;
  ++layout.level;
  // Until there is a tour, a walk waits too long if it is worth more than the root's bound shows.
  const Cost cutoff =
      incumbent_.cutoff() < kMaxValue ? incumbent_.cutoff() : coarse->search.root().lower_bound;
  if (!coarse->search.is_priced() || !coarse->search.refilter_root() ||
      !cut_where_it_cheats(layout, coarse->graph, coarse->search.root_solution(),
                           {cutoff, least_share, vain_levels_ > 0}, random_))
    return false;
  const Domains& left = coarse->search.root().domains;
  // A hop may have a child for each pair of the pieces of its ends.
  if (4.0 * count_bits(left.hops()) > options_.most_hops) return false;
  BitMatrix joined(coarse->graph.copies(), coarse->graph.copies());
  for_each_bit(left.hops(),
               [&](int hop) { set_bit(joined[coarse->graph.hop(hop).from], coarse->graph.hop(hop).to); });
  layout.allows = [&](const Copy& tail, const Copy& head) {
    const int from = parent_in(coarse->graph, coarse->layout, tail);
    const int to = parent_in(coarse->graph, coarse->layout, head);
    return from >= 0 && to >= 0 && has_bit(joined[from], to);
  };
  finest_ = std::make_shared<Level>(*this, std::move(layout));

  const Graph& fine = finest_->graph;
  Domains& domains = finest_->search.root_domains();
  for (int cluster = 0; cluster < circuit_.choices().count(); ++cluster) {
    if (!left.has_option(left.skip_of(cluster))) domains.remove_option(domains.skip_of(cluster));
  }
  std::vector<int> parents;
  for (int copy = 0; copy < fine.copies(); ++copy)
    parents.push_back(parent_in(coarse->graph, coarse->layout, fine.copy(copy)));
  std::vector<SharedRow> rows;
  for (const SharedRow& row : coarse->search.root_rows())
    rows.push_back(std::make_shared<const Row>(inherited(*row, fine, parents)));
  finest_->search.start_from(rows);
  root_work_ += kProgramTicks.work(kTicksPerPair * fine.copies() * fine.copies());
  return true;
}

bool LayeredSearch::finest_is_ahead() const {
  const double target = static_cast<double>(circuit_.cost_limit(incumbent_.cutoff())) + 1;
  const double gap = finest_->gap(incumbent_);
  // Without a tour, gaps say nothing, and a finer level is the way to find one or to show that there is none.
  return incumbent_.cutoff() >= kMaxValue ||
         (gap < kGapWhenAhead * current_->gap(incumbent_) && gap < kGapOverTree * (target - progress()));
}

void LayeredSearch::judge_finest() {
  const bool is_ahead = finest_is_ahead();
  if (is_ahead) current_ = finest_;
  vain_levels_ = is_ahead ? 0 : vain_levels_ + 1;
  if (!is_ahead) current_->search.remove_arcs_beyond(finest_->search.root().domains);
}

bool LayeredSearch::can_cut() const {
  return !finest_->search.root().is_cut || (can_refine_ && vain_levels_ < 2);
}

void LayeredSearch::cut_finest(Work work) {
  const Work before = root_work_;
  if (finest_->search.root().is_cut) can_refine_ = refine(kFewCheats);
  if (BranchAndCut& search = finest_->search; !search.root().is_cut) {
    const Work begun = search.work();
    const bool may_look = can_refine_ && current_ == finest_ && circuit_.timed() &&
                          search.root().values.size() < kRoundsBeforeLook;
    search.cut_root(work, may_look ? kRoundsBeforeLook : SIZE_MAX);
    root_work_ += search.work() - begun;
    if (search.root().is_cut && finest_ != current_) judge_finest();
    if (may_look && !search.root().is_cut && search.root().values.size() == kRoundsBeforeLook &&
        refine(kManyCheats))
      current_ = finest_;
  }
  owed_to_tree_ += (root_work_ - before) * kTreeShare * std::pow(kShareAfterVainLevel, vain_levels_);
}

void LayeredSearch::cut(Work work) {
  for (const Work end = this->work() + work;
       can_cut() && this->work() < end && !incumbent_.closed() && !halt_.requested();)
    cut_finest(end - this->work());
}

void LayeredSearch::advance(Work work) {
  for (const Work end = this->work() + work;
       this->work() < end && !incumbent_.closed() && !halt_.requested();) {
    // A better tour narrows both gaps by the same amount, which can put a level ahead that was not.
    if (finest_ != current_ && finest_->search.root().is_cut && finest_is_ahead()) judge_finest();
    const bool roots_are_done = finest_->search.root().is_cut && !can_refine_;
    if (is_young() || (!roots_are_done && owed_to_tree_ <= 0)) {
      cut_finest(end - this->work());
      continue;
    }
    const Work begun = tree().work();
    tree().search(roots_are_done ? end - this->work() : std::min(owed_to_tree_, end - this->work()));
    // Even a turn that only looks at the regions has to count, or this would never end.
    const Work done = std::max(tree().work() - begun, 1e-5);
    tree_work_ += done;
    owed_to_tree_ -= done;
  }
}

void LayeredSearch::remove_if(const std::function<bool(Arc)>& is_ruled_out) {
  for (Level* level : {current_.get(), finest_.get()}) {
    Domains& domains = level->search.root_domains();
    for_each_bit(domains.hops(), [&](int hop) {
      const Arc arc = level->graph.arc_of(hop);
      if (is_ruled_out({arc.from, arc.to == 0 ? circuit_.sink() : arc.to})) domains.remove_hop(hop);
    });
  }
}

// Each leaf counts half as much for each level of depth, and a closed one is at the target.
double LayeredSearch::progress() const {
  const double target = static_cast<double>(circuit_.cost_limit(incumbent_.cutoff())) + 1;
  const double root_gap = current_->gap(incumbent_) + 1;
  double gap = 0;
  for (const Region& region : tree().regions())
    gap += std::ldexp(std::clamp(target - static_cast<double>(region.lower_bound), 0.0, root_gap),
                      -region.depth);
  return target - gap;
}

Work LayeredSearch::work() const { return root_work_ + tree_work_; }

}  // namespace tspcp::layered
