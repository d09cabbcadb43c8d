#include "core/heuristics/selective/plan.h"

#include <algorithm>
#include <numeric>

#include "core/graph/neighbour_search.h"
#include "core/graph/union_find.h"
#include "core/problem/schedule/resource.h"

namespace tspcp {
namespace {

// Under prize, length counts for this share of what a tour through near neighbours would collect for it. That
// makes room for more stops. With twice the share or more, tours prefer to be short.
constexpr double kShareForLength = 0.25;
// Few of a node's neighbours may be visited, so its list is long.
constexpr int kNearNodes = 60;
// See follow(). Each node beyond the limit takes a pass over the walk.
constexpr double kLeeway = 1.05;
// A shorter walk is searched whole about as quickly as beside the neighbours.
constexpr std::size_t kShortWalk = 25;

// Under prize and windows, time is what runs out, unless the cost has a limit too.
PartialTour::Measure measure_for(const Circuit& circuit) {
  const bool saves_time = !circuit.goal().counts_arcs && circuit.timed() && circuit.max_cost() == kInfinity &&
                          circuit.fixed_edges().empty();
  return saves_time ? PartialTour::Measure::kTime : PartialTour::Measure::kCostWithGaps;
}

}  // namespace

Plan::Plan(const Circuit& circuit, Random& random, const Halt& halt)
    : circuit_(circuit),
      choices_(circuit.choices()),
      halt_(halt),
      random_(random),
      precedences_(circuit),
      measure_(measure_for(circuit)),
      rebuilder_(circuit, precedences_, measure_, random),
      tour_(rebuilder_.tour()),
      has_only_arc_rules_(!circuit.timed() && circuit.precedences().empty() && !circuit.loads().bind() &&
                          circuit.fixed_edges().empty() && circuit.instance().fixed_arcs.empty() &&
                          !(circuit.has_dummy() && circuit.has_depot())) {
  const NeighbourSearch search(circuit, halt);
  Poll poll(halt);
  for (int node = 0; node < circuit.size(); ++node) {
    poll(10 * search.steps_per_search());
    std::vector<int>& near = near_.emplace_back(search.nearest(node, kNearNodes));
    // That search never finds the depot.
    const auto further = std::ranges::find_if(
        near, [&](int other) { return circuit.cost(node, other) > circuit.cost(node, 0); });
    if (further != near.end()) near.insert(further, 0);
  }
  list_jobs();
  choose_rate();
}

void Plan::list_jobs() {
  UnionFind tied(choices_.count());
  for (const Arc couple : choices_.couples()) {
    const int from = choices_.cluster_of(couple.from);
    const int to = choices_.cluster_of(couple.to);
    if (from != Choices::kNoCluster && to != Choices::kNoCluster) tied.unite(from, to);
  }
  std::vector<Job> sets(choices_.count());
  for (int cluster = 0; cluster < choices_.count(); ++cluster) {
    Job& job = sets[tied.find(cluster)];
    if (!choices_[cluster].nodes.empty()) job.clusters.push_back(cluster);
    job.required |= choices_[cluster].required;
    job.penalty += static_cast<double>(choices_[cluster].penalty);
  }
  // What is required anyway can move on its own.
  for (Job& job : sets) {
    if (!job.required && !job.clusters.empty()) jobs_.push_back(job);
    if (!job.required) continue;
    for (const int cluster : job.clusters) jobs_.push_back({{cluster}, true, 0});
  }
  required_jobs_ = std::ranges::count(jobs_, true, &Job::required);
  job_of_.assign(circuit_.size(), -1);
  for (int job = 0; job < std::ssize(jobs_); ++job) {
    for (const int cluster : jobs_[job].clusters) {
      for (const int node : choices_[cluster].nodes) job_of_[node] = job;
    }
  }
}

void Plan::choose_rate() {
  double length = 0;
  int count = 0;
  for (int node = 0; node < circuit_.size(); ++node) {
    // That is the arc to about the third nearest node that a tour visits.
    const std::size_t rank = 2 * circuit_.size() / choices_.count();
    const Cost leg = near_[node].empty()
                         ? kMaxTotal
                         : tour_.weight(node, near_[node][std::min(near_[node].size() - 1, rank)]);
    if (std::abs(leg) > kMaxTotal / 2) continue;
    length += std::abs(static_cast<double>(leg));
    ++count;
  }
  typical_leg_ = std::max(length / std::max(count, 1), 1.0);
  if (circuit_.goal().counts_arcs) return;
  rate_ =
      kShareForLength * static_cast<double>(choices_.total_penalty() + 1) / (typical_leg_ * circuit_.size());
}

int Plan::visited_in(int cluster) const {
  for (const int node : choices_[cluster].nodes) {
    if (tour_.place_of(node) >= 0) return node;
  }
  return -1;
}

bool Plan::is_whole(int job) const {
  return std::ranges::all_of(jobs_[job].clusters, [this](int cluster) { return visited_in(cluster) >= 0; });
}

std::vector<int> Plan::walk_of(const Tour& tour) const {
  const std::span<const int> cycle = circuit_.cycle_of(tour);
  std::vector<int> walk(cycle.begin(), cycle.end());
  walk.push_back(circuit_.has_depot() ? circuit_.sink() : walk.front());
  return walk;
}

Tour Plan::tour() const { return circuit_.tour_round(walk().first(walk().size() - 1)); }

// Of the arcs that are present.
double Plan::distance() const {
  const bool legs_tell = measure_ != PartialTour::Measure::kTime && !circuit_.goal().counts_time;
  Cost sum = 0;
  for (int place = 0; place + 1 < std::ssize(walk()); ++place) {
    if (legs_tell && std::abs(tour_.leg(place)) < kMaxTotal / 2) {
      sum += tour_.leg(place);
    } else if (circuit_.cost(walk()[place], walk()[place + 1]) != kInfinity) {
      sum += circuit_.distance(walk()[place], walk()[place + 1]);
    }
  }
  return static_cast<double>(sum);
}

// The measure marks a missing arc by the weight kMaxTotal, and a fixed edge by taking as much off its cost.
Plan::Score Plan::score() {
  const std::span<const int> nodes = walk();
  int required = 0;
  int gaps = 0;
  int fixed = 0;
  Cost length = 0;
  Cost penalty = choices_.total_penalty();
  for (int place = 0; place + 1 < std::ssize(nodes); ++place) {
    required += jobs_[job_of_[nodes[place]]].required ? 1 : 0;
    penalty -= choices_[choices_.cluster_of(nodes[place])].penalty;
    const Cost leg = tour_.leg(place);
    gaps += leg == kMaxTotal && nodes.size() > 2 ? 1 : 0;
    fixed += leg < -kMaxTotal / 2 ? 1 : 0;
    length += leg == kMaxTotal ? 0 : leg < -kMaxTotal / 2 ? leg + kMaxTotal : leg;
  }
  ticks_ += std::ssize(nodes) / 2;
  Score score{
      .flaws = static_cast<double>(required_jobs_ - required + gaps +
                                   std::max<std::ptrdiff_t>(std::ssize(circuit_.fixed_edges()) - fixed, 0))};
  if (!tour_.is_in_time()) score.flaws += static_cast<double>(nodes.size());
  if (circuit_.max_cost() < kInfinity) {
    const double excess = distance() - static_cast<double>(circuit_.max_cost());
    if (excess > 0) score.flaws += excess / (excess + std::abs(static_cast<double>(circuit_.max_cost())) + 1);
  }
  const Goal& goal = circuit_.goal();
  if (score.flaws == 0 && nodes.size() > 2 && goal.counts_arcs && !goal.is_sum_of_arcs()) {
    // Many tours wait equally long, and the travel breaks their ties.
    score.value = static_cast<double>(value_along(circuit_, nodes.subspan(1, nodes.size() - 2)) + penalty);
    score.energy = score.value + (goal.counts_time ? 0.1 * static_cast<double>(length) : 0);
    ticks_ += 5 * std::ssize(nodes);
  } else {
    score.value = static_cast<double>(penalty + (goal.counts_arcs ? length : 0));
    score.energy = static_cast<double>(penalty) + rate_ * static_cast<double>(length);
  }
  return score;
}

void Plan::drop(int job) {
  for (const int cluster : jobs_[job].clusters) {
    if (const int node = visited_in(cluster); node >= 0) tour_.remove(tour_.place_of(node));
  }
}

std::span<const int> Plan::ruin(std::span<const int> walk, std::span<const int> centres, int most) {
  rebuilder_.ruin(walk, centres, most);
  gone_.assign(rebuilder_.taken_out().begin(), rebuilder_.taken_out().end());
  for (const int node : gone_) {
    if (jobs_[job_of_[node]].clusters.size() > 1) drop(job_of_[node]);
  }
  inserted_.clear();
  return gone_;
}

// It may pass the limit on the cost by a little, as settle() then drops the worst nodes and not the last
// ones.
void Plan::follow(std::span<const int> order) {
  const auto is_home = [this](int node) { return choices_.cluster_of(node) == choices_.home(); };
  const auto found = std::ranges::find_if(order, is_home);
  const int home = found != order.end() ? *found : choices_[choices_.home()].nodes.front();
  ruin(walk_of(circuit_.tour_round({&home, 1})), {}, 1);
  // The order is a cycle, and is read from home on.
  const std::size_t first = found != order.end() ? found - order.begin() : 0;
  double room = kLeeway * static_cast<double>(circuit_.max_cost());
  for (std::size_t k = 0; k < order.size() && room >= 0 && !halt_.requested(); ++k) {
    const int node = order[(first + k) % order.size()];
    if (job_of_[node] < 0 || visited_in(choices_.cluster_of(node)) >= 0 || !tour_.append(node)) continue;
    inserted_.push_back(node);
    if (const int before = walk()[walk().size() - 3]; circuit_.cost(before, node) != kInfinity)
      room -= static_cast<double>(circuit_.distance(before, node));
  }
  for (int job = 0; job < std::ssize(jobs_) && !halt_.requested(); ++job) {
    if (jobs_[job].required || jobs_[job].clusters.size() > 1) insert(job);
  }
}

std::pair<PartialTour::Insertion, int> Plan::cheapest_in(int cluster) {
  std::pair<PartialTour::Insertion, int> best;
  const bool looks_near = has_only_arc_rules_ && walk().size() > kShortWalk;
  for (const int node : choices_[cluster].nodes) {
    const PartialTour::Insertion own =
        looks_near ? tour_.cheapest_near(node, near_[node]) : tour_.cheapest(node);
    if (own.added < best.first.added) best = {own, node};
  }
  ticks_ += 10;
  return best;
}

Cost Plan::detour_for(int job) {
  const PartialTour::Insertion best = cheapest_in(jobs_[job].clusters.front()).first;
  return best.exists() ? best.added : kInfinity;
}

void Plan::insert(int job, bool if_it_pays) {
  const double most = jobs_[job].required           ? kInfinity
                      : if_it_pays && visits_cost() ? jobs_[job].penalty / rate_
                                                    : kMaxTotal / 2.0;
  for (const int cluster : jobs_[job].clusters) {
    if (visited_in(cluster) >= 0) continue;
    const auto [insertion, node] = cheapest_in(cluster);
    if (!insertion.exists() || static_cast<double>(insertion.added) > most) return drop(job);
    tour_.insert_after(insertion.place, node);
    inserted_.push_back(node);
    ticks_ += std::ssize(walk()) / 16;
  }
}

// Replaces the arc on one side of the node, and that on the same side of a nearer one.
bool Plan::try_two_opt(int node) {
  const int legs = static_cast<int>(walk().size()) - 1;
  for (const int side : {0, 1}) {
    const auto leg_at = [&](int end) { return (tour_.place_of(end) + legs - side) % legs; };
    const int own = leg_at(node);
    for (const int other : near_[node]) {
      ++ticks_;
      if (tour_.place_of(other) < 0) continue;
      if (tour_.weight(node, other) >= tour_.leg(own)) break;
      const auto [first, second] = std::minmax({own, leg_at(other)});
      const std::array ends = {walk()[first], walk()[second], walk()[first + 1], walk()[second + 1]};
      if (second - first < 2 || tour_.weight(ends[0], ends[1]) + tour_.weight(ends[2], ends[3]) >=
                                    tour_.leg(first) + tour_.leg(second))
        continue;
      tour_.reverse(first, second);
      for (const int end : ends) queue_.push_back(end % circuit_.size());
      return true;
    }
  }
  return false;
}

// In place of a member of a group, and without side constraints.
bool Plan::try_other_members(int node) {
  const int place = tour_.place_of(node);
  if (place == 0) return false;
  const int before = walk()[place - 1];
  const int after = walk()[place + 1];
  std::pair best(tour_.leg(place - 1) + tour_.leg(place), node);
  for (const int other : choices_[choices_.cluster_of(node)].nodes) {
    const Cost length = tour_.weight(before, other) + tour_.weight(other, after);
    if (length < best.first) best = {length, other};
    ticks_ += 2;
  }
  if (best.second == node) return false;
  tour_.remove(place);
  tour_.insert_after(place - 1, best.second);
  queue_.insert(queue_.end(), {before, best.second, after % circuit_.size()});
  return true;
}

bool Plan::may_drop(int place) const { return place > 0 && !jobs_[job_of_[walk()[place]]].required; }

// The node that saves most for its penalty goes first.
void Plan::keep_to_max_cost() {
  const auto limit = static_cast<double>(circuit_.max_cost());
  for (double length = distance(); length > limit && !halt_.requested(); length = distance()) {
    std::pair<double, int> best(0, -1);
    const auto legs = static_cast<int>(walk().size()) - 1;
    for (int place = 1; place < legs; ++place) {
      const Job& job = jobs_[job_of_[walk()[place]]];
      if (job.required) continue;
      // To save more than is needed is of little use.
      const double saving = std::min(static_cast<double>(tour_.saving(place)) + 1, 2 * (length - limit));
      if (best.second < 0 || saving > best.first * (job.penalty + 0.01))
        best = {saving / (job.penalty + 0.01), place};
    }
    ticks_ += legs;
    if (best.second < 0) return;
    drop(job_of_[walk()[best.second]]);
  }
}

void Plan::settle() {
  descend();
  drop_unpaid();
  if (circuit_.max_cost() < kInfinity) keep_to_max_cost();
}

void Plan::descend() {
  const bool may_reorder = has_only_arc_rules_ || !circuit_.directed();
  for (const int node : inserted_) {
    const int place = tour_.place_of(node);
    if (may_reorder && place > 0)
      queue_.insert(queue_.end(), {walk()[place - 1], walk()[place + 1] % circuit_.size(), node});
  }
  while (!queue_.empty()) {
    const int node = queue_.back();
    queue_.pop_back();
    if (tour_.place_of(node) < 0 || halt_.requested() || (!circuit_.directed() && try_two_opt(node)))
      continue;
    if (choices_[choices_.cluster_of(node)].nodes.size() > 1) try_other_members(node);
  }
}

// Under prize, that only goes on while the cost is above its limit.
void Plan::drop_unpaid() {
  for (bool dropped = visits_cost(); std::exchange(dropped, false);) {
    for (const int node : inserted_) {
      const int place = tour_.place_of(node);
      const Job& job = jobs_[job_of_[node]];
      if (halt_.requested() || !may_drop(place) ||
          rate_ * static_cast<double>(tour_.saving(place)) <= job.penalty)
        continue;
      if (!circuit_.goal().counts_arcs && distance() <= static_cast<double>(circuit_.max_cost())) return;
      drop(job_of_[node]);
      dropped = true;
    }
  }
}

}  // namespace tspcp
