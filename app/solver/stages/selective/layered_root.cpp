#include <cmath>

#include "app/solver/stages/selective/layered_root.h"
#include "core/engine/arc_domains.h"
#include "relaxations/layered/graph/phases.h"

namespace tspcp {
namespace {

// A hop with its passage, and its prices and its place for the root and for one thread, generously.
constexpr double kBytesPerHop = 130;

double copies_per_node(const Circuit& circuit) {
  return circuit.timed() ? std::clamp(500 / circuit.size(), 1.0, 5) : 1;
}

}  // namespace

LayeredRoot::LayeredRoot(const Context& context, layered::BranchAndCut::Options options)
    : context_(context), options_(std::move(options)) {
  options_.threads = context.settings().threads;
  options_.seed = context.settings().seed;
  options_.may_go_on = [&context] { return context.run.may_add_node(); };
}

// The break doubles the copies at most, and time rules out half of their pairs.
double LayeredRoot::most_hops() const {
  const Circuit& circuit = context_.circuit;
  const double copies = circuit.size() * copies_per_node(circuit) * (circuit.rest() ? 2 : 1);
  return copies * copies / (circuit.directed() ? 1 : 2);
}

bool LayeredRoot::fits() const {
  return search_ ||
         (most_hops() <= context_.thresholds().most_hops && context_.run.fits(kBytesPerHop * most_hops()));
}

Work LayeredRoot::work_to_build() const { return kProgramTicks.work(20 * most_hops()); }

layered::BranchAndCut& LayeredRoot::search() {
  if (search_) return *search_;
  const Circuit& circuit = context_.circuit;
  layered::Layout layout = layered::phases_of(circuit, walks_ != nullptr ? walks_->spans() : circuit.spans(),
                                              copies_per_node(circuit));
  if (walks_ != nullptr) layout.allows = [this](Arc arc) { return walks_->allows(arc); };
  graph_.emplace(circuit, layout, context_.halt);
  context_.run.phase("layered graph of " + std::to_string(graph_->copies()) + " copies and " +
                     std::to_string(graph_->hops()) + " hops");
  context_.run.record([](MethodsUsed& used) {
    if (std::ranges::count(used.bounds, "lp") == 0) used.bounds.emplace_back("lp");
  });
  return search_.emplace(*graph_, context_.incumbent, context_.halt, context_.run.counters(), options_);
}

void LayeredRoot::narrow_by_walks() {
  if (walks_ == nullptr || std::exchange(walks_bound_, walks_->bound()) == walks_->bound()) return;
  layered::Domains& domains = search_->root_domains();
  for_each_bit(domains.hops(), [&](int hop) {
    if (!walks_->allows(as_in_model(context_.circuit, graph_->arc_of(hop)))) domains.remove_hop(hop);
  });
}

void LayeredRoot::check_known_tour() const {
  const Tour& known = context_.known_tour;
  const std::size_t smallest = context_.circuit.has_depot() ? 3 : 4;
  if (known.size() >= smallest && context_.circuit.value(known) <= context_.incumbent.cutoff() &&
      !search_->root().domains.may_hold(known))
    throw std::logic_error("the root of the layered graph has cut off the known tour");
}

void LayeredRoot::cut(Work work) {
  const double started = context_.run.limits().elapsed();
  search();
  narrow_by_walks();
  search_->cut_root(work);
  check_known_tour();
  context_.note_root_bound();
  context_.run.add_stats({{.name = "lp", .calls = 1, .seconds = context_.run.limits().elapsed() - started}});
}

void LayeredRoot::branch(Work work, std::size_t most_regions) {
  const double started = context_.run.limits().elapsed();
  context_.run.record([](MethodsUsed& used) { used.branching = "strong"; });
  narrow_by_walks();
  search_->search(work, most_regions);
  context_.run.add_stats({{.name = "lp", .calls = 1, .seconds = context_.run.limits().elapsed() - started}});
}

}  // namespace tspcp
