#include "app/solver/stages/tree.h"

#include "core/search/machine/team.h"
#include "core/search/tree/tree_search.h"

namespace tspcp {
namespace {

constexpr int kLpPatience = 100;  // nodes in a region before moving to the one of least bound
constexpr int kPatience = 20000;  // the same for the cheaper nodes of the other bounds

}  // namespace

std::vector<Region> search_tree(const Context& context, const Methods& methods, Space& root,
                                std::vector<Region> regions, const TreeOptions& options) {
  const std::vector<Arc> arcs = root.live_arcs();
  int threads = options.open_regions > 0 ? 1 : context.settings().threads;
  while (threads > 1 &&
         !context.run.fits(2 * threads *
                           space_bytes(context.circuit, methods, static_cast<double>(arcs.size()))))
    --threads;
  Frontier frontier(context.incumbent, std::move(regions), threads);
  Counters& counters = context.run.counters();
  const std::int64_t nodes_before = counters.nodes;

  const auto exchange = threads > 1 ? std::make_shared<CutExchange>(threads) : nullptr;
  const auto search = [&](Space& space, int thread) {
    if (space.lp != nullptr) space.lp->trade_through(exchange, thread);
    TreeSearch::Options how{.worker = thread,
                            .patience = options.patience > 0 ? options.patience
                                        : methods.has("lp")  ? kLpPatience
                                                             : kPatience,
                            .patience_growth = 1.02,
                            .dive = options.open_regions == 0,
                            .warm = space.lp};
    how.may_go_on = [&] {
      const bool split_enough = options.open_regions > 0 && frontier.size() + 1 >= options.open_regions;
      if (thread == 0 && root.lp != nullptr && root.lp->work() > options.most_lp_work) return false;
      return !split_enough && counters.nodes - nodes_before < options.most_nodes &&
             !context.incumbent.closed() && context.run.may_add_node();
    };
    TreeSearch(space.model(), space.engine(), space.branching(), frontier, counters, std::move(how)).run();
  };

  // The other threads are called off in the middle of their root if the first is quicker.
  Halt done(&context.halt);
  const Context side{context.run, context.circuit,    context.incumbent,
                     done,        context.known_tour, context.known_tour_is_optimal};
  const std::vector<SharedCut> cuts = root.cuts();
  const std::shared_ptr<const Hint> basis =
      threads > 1 && root.lp != nullptr ? root.lp->program().basis() : nullptr;
  Team team([&] {
    done.request();
    frontier.close();
  });
  for (int thread = 1; thread < threads; ++thread) {
    team.add([&, thread] {
      LpBound::Options lp{
          .cuts = cuts, .basis = basis, .most_root_rounds = 0, .seed = context.settings().seed + thread};
      if (options.guide) lp.on_solution = options.guide(thread);
      Space space(side, methods, arcs, std::move(lp));
      if (space.propagate_root()) search(space, thread);
    });
  }
  search(root, 0);
  done.request();
  team.join();
  return frontier.drain();
}

}  // namespace tspcp
