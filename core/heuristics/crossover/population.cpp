#include "core/heuristics/crossover/population.h"

#include <algorithm>

#include "core/heuristics/lin_kernighan.h"

namespace tspcp {
namespace {

// A small population loses its variety too soon, but on many ports a large one takes long to give a good
// tour.
int first_members(int ports) { return ports < 1000 ? 60 : 30; }

// The children tried for each mother, and the candidates of each port for the founders' Lin-Kernighan and for
// joining subtours. More of any gives better tours at each step, and makes the step slower.
constexpr int kChildren = 20;
constexpr int kSearchCandidates = 5;
constexpr int kJoiningCandidates = 8;
// Founders are built from so many of the best arcs. Fewer would make them alike, and more would make them
// poor.
constexpr std::size_t kFoundingArcsPerPort = 3;
// A generation is barren if fewer than one in so many mothers have a better child. After so many barren ones
// in a row, children take blocks of cycles; the second time, the course ends. More patience spends time on a
// population that has converged, and less gives up its last gains.
constexpr int kMothersPerBirth = 10;
constexpr int kMostBarrenGenerations = 5;
constexpr double kLeastLossOfVariety = 1e-9;

}  // namespace

Population::Population(PortCosts costs, int most_members, Incumbent& incumbent)
    : costs_(std::move(costs)),
      most_members_(most_members),
      incumbent_(incumbent),
      wanted_members_(std::min(first_members(costs_.size()), most_members)) {
  start_afresh();
}

void Population::guide(std::span<const RankedArc> arcs, std::span<const RankedArc> extra, const Halt& halt) {
  const std::span best = arcs.first(std::min<std::size_t>(arcs.size(), kFoundingArcsPerPort * costs_.size()));
  auto guidance = std::make_shared<const Guidance>(Guidance{{best.begin(), best.end()},
                                                            {costs_, arcs, kSearchCandidates, extra, halt},
                                                            {costs_, arcs, kJoiningCandidates, extra, halt}});
  const std::scoped_lock lock(mutex_);
  guidance_ = std::move(guidance);
}

Work Population::work_of_course() const {
  const std::scoped_lock lock(mutex_);
  return kPopulationTicks.work(costs_.size() * static_cast<double>(wanted_members_));
}

int Population::courses_in_vain() const {
  const std::scoped_lock lock(mutex_);
  return std::max(0, courses_ - 1 - last_fruitful_course_);
}

void Population::start_afresh() {
  members_.clear();
  counts_.reset(costs_.size(), wanted_members_);
  next_mother_ = wanted_members_;
  reach_ = EdgeAssembly::Reach::kLocal;
  barren_generations_ = 0;
  least_cost_ = cutoff_seen_ = kInfinity;
}

// Makes a founder: the greedy tour of the better arcs, with noise on their ranks, improved by Lin-Kernighan.
Population::Member Population::found(const Guidance& guidance, Random& random, const Halt& halt) const {
  std::vector<RankedArc> arcs = guidance.founding_arcs;
  for (double place = costs_.size(); RankedArc & arc : arcs) arc.rank = ++place * random.fraction();
  sort_by_rank(arcs, halt);
  LinKernighan search(costs_, guidance.for_search, greedy_tour(costs_, arcs, halt), random.next());
  search.descend(halt);
  return std::make_shared<const LinkedTour>(costs_, costs_.to_ports(search.tour()));
}

void Population::offer(const LinkedTour& member) {
  if (member.cost() >= least_cost_) return;
  least_cost_ = member.cost();
  if (!incumbent_.offer(costs_.to_tour(member.order()))) return;
  cutoff_seen_ = incumbent_.cutoff();
  last_fruitful_course_ = courses_;
}

void Population::admit(const Member& member) {
  if (members_.size() == wanted_members_) return;
  members_.push_back(member);
  counts_.count(*member, 1);
  offer(*member);
}

void Population::adopt_best_known() {
  if (std::exchange(cutoff_seen_, incumbent_.cutoff()) == cutoff_seen_ || !incumbent_.value()) return;
  Member& worst = *std::ranges::max_element(members_, {}, &LinkedTour::cost);
  counts_.count(*worst, -1);
  worst = std::make_shared<const LinkedTour>(costs_, costs_.to_ports(incumbent_.tour()));
  counts_.count(*worst, 1);
  least_cost_ = std::min(least_cost_, worst->cost());
}

void Population::begin_generation(Random& random) {
  const bool barren = std::exchange(births_, 0) * kMothersPerBirth < std::ssize(members_);
  barren_generations_ = barren ? barren_generations_ + 1 : 0;
  if (barren_generations_ == kMostBarrenGenerations) {
    barren_generations_ = 0;
    if (std::exchange(reach_, EdgeAssembly::Reach::kGlobal) == EdgeAssembly::Reach::kGlobal) {
      ++courses_;
      wanted_members_ = std::min<std::size_t>(2 * wanted_members_, most_members_);
      return start_afresh();
    }
  }
  if (reach_ == EdgeAssembly::Reach::kGlobal) adopt_best_known();
  random.shuffle(members_);
  next_mother_ = 0;
}

// The lock is given up for the long steps. A child is lost if another thread has replaced its mother.
void Population::breed(std::unique_lock<std::mutex>& lock, EdgeAssembly& assembly, Random& random) {
  const Member mother = members_[next_mother_++];
  const Member father = members_[next_mother_ % members_.size()];
  const EdgeAssembly::Reach reach = reach_;
  lock.unlock();
  std::vector<EdgeSwap> children = assembly.better_children(*mother, *father, reach, kChildren, random);
  std::erase_if(children, [&](const EdgeSwap& swap) { return mother->cost() - swap.gain == father->cost(); });
  lock.lock();
  if (children.empty() || std::ranges::count(members_, mother) == 0) return;
  const EdgeSwap* best = nullptr;
  for (double most = 0; const EdgeSwap& swap : children) {
    const double worth =
        static_cast<double>(swap.gain) / std::max(counts_.loss_of_variety(swap), kLeastLossOfVariety);
    if (worth > most) std::tie(best, most) = std::pair(&swap, worth);
  }
  lock.unlock();
  Member child = std::make_shared<const LinkedTour>(costs_, *mother, *best);
  lock.lock();
  const auto place = std::ranges::find(members_, mother);
  if (place == members_.end()) return;
  counts_.count(*best);
  offer(*child);
  *place = std::move(child);
  ++births_;
}

void Population::evolve(Random& random, const Halt& halt) {
  struct Breeding {
    explicit Breeding(std::atomic<int>& count) : count(count) { ++count; }
    ~Breeding() { --count; }
    std::atomic<int>& count;
  };
  const Breeding breeding(breeders_);
  std::unique_lock lock(mutex_);
  const std::shared_ptr<const Guidance> guidance = guidance_;
  EdgeAssembly assembly(costs_, guidance->for_joining);
  for (const int course = courses_; courses_ == course && !halt.requested() && !incumbent_.closed();) {
    if (members_.size() < wanted_members_) {
      lock.unlock();
      const Member founder = found(*guidance, random, halt);
      lock.lock();
      admit(founder);
    } else if (next_mother_ == members_.size()) {
      begin_generation(random);
    } else {
      breed(lock, assembly, random);
    }
  }
}

}  // namespace tspcp
