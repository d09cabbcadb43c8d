#include "app/solver/methods/tour_finder.h"

namespace tspcp {
namespace {

constexpr int kCandidates = 5;
constexpr std::int64_t kOrOptWorkPerKick = 2000;  // about as long as a kick of Lin-Kernighan
constexpr double kLpWorkPerKick =
    3e5;  // gives the heuristic about a tenth of the time, and more on large circuits

// Adds the time of its scope to the heuristics' account.
class Stopwatch {
 public:
  explicit Stopwatch(Run& run) : run_(run), started_(run.limits().elapsed()) {}
  ~Stopwatch() { run_.add_heuristic_seconds(run_.limits().elapsed() - started_); }

 private:
  Run& run_;
  double started_;
};

}  // namespace

TourFinder::TourFinder(const Context& context, int thread)
    : context_(context), random_(scramble(context.settings().seed) + thread) {}

void TourFinder::guide(Guidance guidance, bool afresh) {
  lin_kernighan_.reset();
  guidance_ = std::move(guidance);
  if (!context_.settings().heuristic || context_.circuit.has_side_constraints()) return;
  const Stopwatch watch(context_.run);
  const PortCosts costs(context_.circuit, guidance_.potentials);
  const Tour best = context_.incumbent.tour();
  lin_kernighan_.emplace(
      costs, Candidates(costs, guidance_.arcs, kCandidates, guidance_.extra, context_.stop),
      afresh || best.empty() ? greedy_tour(costs, guidance_.arcs, context_.stop) : costs.to_ports(best),
      random_.next());
  lin_kernighan_->descend(context_.stop);
  context_.incumbent.offer(lin_kernighan_->tour());
}

// Offering a tour takes linear time, so it waits for a batch of kicks.
void TourFinder::kick(LinKernighan& search, std::int64_t kicks, const Stop& stop) {
  const std::int64_t batch = 10 + context_.circuit.size() / 10;
  for (; kicks > 0 && !stop.requested() && !context_.incumbent.closed(); kicks -= batch) {
    if (search.kick(std::min(kicks, batch), stop)) context_.incumbent.offer(search.tour());
  }
}

void TourFinder::catch_up() {
  const std::optional<Cost> best = context_.incumbent.value();
  if (best && *best < context_.circuit.value(lin_kernighan_->tour()).value_or(kInfinity)) {
    lin_kernighan_->restart_from(lin_kernighan_->costs().to_ports(context_.incumbent.tour()));
  }
}

void TourFinder::improve(std::int64_t kicks, const Stop& stop) {
  if (!context_.settings().heuristic) return;
  const Stopwatch watch(context_.run);
  if (context_.circuit.has_side_constraints()) {
    if (!or_opt_) or_opt_.emplace(context_.circuit, random_.next());
    or_opt_->improve(context_.incumbent, kicks * kOrOptWorkPerKick, stop);
  } else if (lin_kernighan_) {
    catch_up();
    kick(*lin_kernighan_, kicks, stop);
  }
}

// The arcs of the solution come first, by value, and then the others by reduced cost.
void TourFinder::build_from(const LpBound& lp, std::int64_t kicks) {
  const Stopwatch watch(context_.run);
  const ArcDomains& arcs = lp.arcs();
  const Scale scale(context_.circuit);
  std::vector<RankedArc> ranked;
  for (const CoreProgram::Used& used : lp.program().solution())
    ranked.push_back({arcs.ends(used.arc), -used.value * (1 + 0.2 * random_.fraction())});
  for (const int arc : lp.program().core()) {
    const std::vector<Cost>& reduced = lp.program().prices().reduced;
    ranked.push_back({arcs.ends(arc), reduced.empty() ? 0 : std::abs(scale.to_real(reduced[arc]))});
  }
  sort_by_rank(ranked, context_.stop);
  const PortCosts costs(context_.circuit, guidance_.potentials);
  LinKernighan search(costs, Candidates(costs, ranked, kCandidates, guidance_.extra),
                      greedy_tour(costs, ranked), random_.next());
  search.descend(context_.stop);
  context_.incumbent.offer(search.tour());
  kick(search, kicks, context_.stop);
}

void TourFinder::follow(const LpBound& lp) {
  if (!context_.settings().heuristic) return;
  const double n = context_.circuit.size();
  const double work_per_kick = kLpWorkPerKick / std::max(1.0, n / 500);
  const double kicks = (lp.program().pivot_work() - work_matched_) / work_per_kick;
  // Each attempt is saved up for, and is longer than the last.
  if (kicks < 0.3 * n * (1 + 0.3 * follows_)) return;
  work_matched_ = lp.program().pivot_work();
  ++follows_;
  if (context_.circuit.has_side_constraints()) {
    improve(static_cast<std::int64_t>(kicks));
  } else {
    build_from(lp, static_cast<std::int64_t>(kicks));
  }
}

}  // namespace tspcp
