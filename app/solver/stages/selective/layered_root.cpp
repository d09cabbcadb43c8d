#include "app/solver/stages/selective/layered_root.h"

#include "app/solver/methods/space.h"

namespace tspcp {

LayeredRoot::LayeredRoot(const Context& context, const Methods& methods, Planner& planner, Scope scope)
    : context_(context), planner_(planner), options_(layered_options(context)) {
  options_.tree.branches_plainly = !methods.branch_on_sets;
  options_.tree.guide = [&planner](int thread) { return planner.follower(thread); };
  options_.allows = std::move(scope.allows);
  options_.region = std::move(scope.region);
  options_.refines = methods.has("phases");
}

bool LayeredRoot::fits() const {
  return search_ || layered::LayeredSearch::first_hops(context_.circuit) <= options_.most_hops;
}

void LayeredRoot::check_known_tour() const {
  const Tour& known = context_.known_tour;
  if (!known.empty() && context_.circuit.cycle_of(known).size() >= 3 &&
      context_.circuit.value(known) <= context_.incumbent.cutoff() && !search_->domains().may_hold(known))
    throw std::logic_error("the root of the layered graph has cut off the known tour");
}

Work LayeredRoot::run(Work work, bool branches) {
  const double started = context_.run.limits().elapsed();
  const Work before = search_ ? search_->work() : 0;
  const std::string name = options_.refines ? "phases" : "lp";
  if (!search_) {
    const std::span<const Window> spans = walks_ != nullptr ? walks_->spans() : context_.circuit.spans();
    options_.spans.assign(spans.begin(), spans.end());
    search_.emplace(context_.circuit, context_.incumbent, context_.halt, context_.run.counters(), options_);
  }
  if (walks_ != nullptr) search_->remove_if([this](Arc arc) { return !walks_->allows(arc); });
  const auto go_on = [&] { branches ? search_->advance(work) : search_->cut(work); };
  const std::int64_t nodes = context_.run.counters().nodes;
  search_->tree().regions().size() > 1 ? go_on() : planner_.improve_beside(go_on);
  check_known_tour();
  if (search_->root_bound() > -kInfinity) context_.note_root_bound();
  context_.run.record([&](MethodsUsed& used) {
    if (std::ranges::count(used.bounds, name) == 0) used.bounds.push_back(name);
    if (context_.run.counters().nodes > nodes) used.branching = "strong";
  });
  context_.run.add_stats({{.name = name, .calls = 1, .seconds = context_.run.limits().elapsed() - started}});
  return search_->work() - before;
}

}  // namespace tspcp
