#include "relaxations/layered/program/layered_program.h"

#include <algorithm>
#include <cmath>
#include <unordered_set>

#include "relaxations/layered/cuts/budget_rows.h"

namespace tspcp::layered {
namespace {

// Costs are scaled to about this. Much less would bring their differences near the tolerances of the simplex
// method, and much more would lift rounding errors above those.
constexpr double kTypicalCost = 1000;
// A larger core slows every pivot, and a smaller one needs more rounds of pricing. These are the hops of each
// port at first, and those that may join in one round.
constexpr std::size_t kFirstHopsPerPort = 4;
constexpr int kNewHopsPerPort = 3;
// A hop leaves the core if its reduced cost is above this share of the gap.
constexpr double kFar = 0.1;
constexpr double kPositive = 1e-6;  // A smaller x is rounding noise.
// The most by which the tie-break lowers a bound, in steps of the value. Much less would sink below the
// tolerances of the simplex method.
constexpr double kTieBreak = 0.02;

}  // namespace

LayeredProgram::LayeredProgram(const Graph& graph, const Incumbent& incumbent, const Halt& halt)
    : graph_(graph),
      incumbent_(incumbent),
      halt_(halt),
      core_(graph),
      lp_(core_.ports(), graph.hops_per_port(), [&halt] { return halt.requested(); }) {
  const Choices& choices = graph.choices();
  choose_unit();
  offset_ += static_cast<double>(choices.total_penalty());
  for (int copy = 0; copy < graph.copies(); ++copy) {
    const auto penalty = static_cast<double>(choices[graph.copy(copy).cluster].penalty);
    offset_ -= penalty;
    lp_.add_column({copy, graph.directed() ? graph.in_port(copy) : graph.ports()},
                   penalty / graph.hops_per_port() / unit_, {});
  }
  if (core_.has_waiting()) {
    for (const double cost : {core_.most_waiting() / unit_, 0.0})
      lp_.add_column({graph.ports(), core_.ports()}, cost, {});
  }
  for (int cluster = 0; cluster < choices.count(); ++cluster) {
    if (graph.copies_in(cluster).size() < 2) continue;
    Row row{.limit = 1};
    row.add_visits(graph.copies_in(cluster), 1);
    write(row);
    crowded_.push_back(cluster);
  }
}

void LayeredProgram::choose_unit() {
  const Choices& choices = graph_.choices();
  if (!graph_.circuit().goal().counts_arcs) {
    const auto step = static_cast<double>(choices.penalty_step());
    unit_ = std::max(static_cast<double>(choices.total_penalty()) / choices.count(), step) / kTypicalCost;
    const bool has_deadline = graph_.circuit().timed() && graph_.circuit().latest_finish() < kInfinity;
    tie_break_ = std::make_shared<const Row>(has_deadline ? period_row(graph_.day()) : distance_row(graph_));
    const auto limit = static_cast<double>(tie_break_->limit);
    tie_break_multiplier_ = kTieBreak * step / std::max(std::abs(limit), 1.0);
    offset_ = -tie_break_multiplier_ * limit;
    return;
  }
  std::vector<Cost> cheapest(graph_.copies() + 1, kMaxValue);
  for (int index = 0; index < graph_.hops(); ++index) {
    const Hop& hop = graph_.hop(index);
    cheapest[hop.from] = std::min(cheapest[hop.from], std::abs(hop.cost));
  }
  std::erase(cheapest, kMaxValue);
  std::ranges::sort(cheapest);
  if (!cheapest.empty())
    unit_ = std::max(static_cast<double>(cheapest[cheapest.size() / 2]) / kTypicalCost, 1.0);
}

// The best tour, which keeps the program feasible, and the shortest hops of each port.
std::vector<int> LayeredProgram::first_core(const Domains& domains) const {
  std::vector<std::vector<std::pair<Cost, int>>> shortest(graph_.ports());
  for_each_bit(domains.hops(), [&](int index) {
    const Hop& hop = graph_.hop(index);
    const std::pair entry(tie_break_ ? tie_break_->weight(graph_, index) : hop.cost, index);
    for (const int port : graph_.ports_of(index)) {
      auto& list = shortest[port];
      if (list.size() == kFirstHopsPerPort && list.back() < entry) continue;
      list.insert(std::ranges::upper_bound(list, entry), entry);
      list.resize(std::min(list.size(), kFirstHopsPerPort));
    }
  });
  std::vector<int> core;
  for (const auto& list : shortest) {
    for (const auto& [length, hop] : list) core.push_back(hop);
  }
  Tour tour = incumbent_.tour();
  if (!tour.empty() && !graph_.circuit().has_depot()) tour.erase(tour.begin());
  for (std::size_t k = 0; k < tour.size(); ++k)
    std::ranges::copy(graph_.hops_of({tour[k], tour[(k + 1) % tour.size()]}), std::back_inserter(core));
  return core;
}

void LayeredProgram::add_hops(std::span<const int> hops) {
  const std::size_t first = core_size();
  for (const int hop : hops) {
    if (!core_.has(hop)) core_.add(hop);
  }
  const std::span<const int> added = std::span(core_.hops()).subspan(first);
  if (added.empty()) return;
  std::vector<LinearProgram::Line> columns(added.size());
  std::vector<int> shifts(graph_.ports());
  for (int row = 0; row < std::ssize(rows_); ++row) {
    for (const auto [port, times] : accounts_[row].shifts) shifts[port] = times;
    for (std::size_t k = 0; k < added.size(); ++k) {
      const auto [tail, head] = graph_.ports_of(added[k]);
      if (const int weight = rows_[row]->weight(graph_, added[k]) - shifts[tail] - shifts[head]; weight != 0)
        columns[k].push_back({first_row() + row, rows_[row]->factor * static_cast<float>(weight)});
    }
    for (const HopCore::Shift shift : accounts_[row].shifts) shifts[shift.port] = 0;
  }
  ticks_ += 3 * static_cast<double>(rows_.size() * added.size());
  for (std::size_t k = 0; k < added.size(); ++k) {
    const double cost = tie_break_ ? tie_break_multiplier_ * tie_break_->weight(graph_, added[k])
                                   : static_cast<double>(graph_.hop(added[k]).cost);
    lp_.add_column(graph_.ports_of(added[k]), cost / unit_, std::move(columns[k]));
  }
}

std::vector<HopCore::Shift> LayeredProgram::write(const Row& row) {
  HopCore::WrittenRow written = core_.write(row);
  ticks_ += static_cast<double>(core_size() * (3 + row.blocks.size()));
  lp_.add_row(std::move(written.entries), written.limit);
  return std::move(written.shifts);
}

void LayeredProgram::add_rows(std::span<const SharedRow> rows) {
  for (const SharedRow& row : rows) {
    accounts_.push_back({write(*row)});
    rows_.push_back(row);
  }
}

void LayeredProgram::assume(std::vector<SharedRow> rows) {
  constexpr int kAncient = 1 << 30;
  for (std::size_t row = 0; row < rows_.size(); ++row) {
    if (rows_[row]->is_local && std::erase(rows, rows_[row]) == 0) accounts_[row].age = kAncient;
  }
  drop_old_rows(kAncient);
  add_rows(rows);
}

std::vector<SharedRow> LayeredProgram::drop_old_rows(int age) {
  std::vector<SharedRow> dropped;
  std::vector<int> indices;
  for (int row = 0; row < std::ssize(rows_); ++row) {
    if (accounts_[row].age < age) continue;
    dropped.push_back(std::exchange(rows_[row], nullptr));
    indices.push_back(first_row() + row);
  }
  std::erase(rows_, nullptr);
  std::erase_if(accounts_, [age](const Account& account) { return account.age >= age; });
  lp_.delete_rows(indices);
  return dropped;
}

void LayeredProgram::drop_idle_hops(const Domains& domains) {
  const double far = kFar * (static_cast<double>(incumbent_.cutoff()) + 1 - value());
  std::vector<int> idle;
  std::vector<int> columns;
  for (const int hop : core_.hops()) {
    if (lp_.is_basic(variable_of(hop)) || lp_.value(variable_of(hop)) >= 0.5) continue;
    if (domains.has_hop(hop) && Prices::to_real(prices_.reduced_cost(hop)) <= far) continue;
    idle.push_back(hop);
    columns.push_back(core_.column_of(hop));
  }
  lp_.delete_columns(columns);
  core_.remove(idle);
}

void LayeredProgram::follow(const Domains& domains) {
  if (core_size() == 0) add_hops(first_core(domains));
  add_hops(domains.taken_hops());
  const double degree = graph_.hops_per_port();
  for (int copy = 0; copy < graph_.copies(); ++copy) {
    const int cluster = graph_.copy(copy).cluster;
    const bool is_certain =
        graph_.copies_in(cluster).size() == 1 && !domains.has_option(domains.skip_of(cluster));
    lp_.set_bounds(copy, domains.has_option(copy) ? 0 : degree, is_certain ? 0 : degree);
  }
  for (int row = 0; row < first_row(); ++row)
    lp_.set_most_slack(row, domains.has_option(domains.skip_of(crowded_[row])) ? 1 : 0);
  for (const int hop : core_.hops()) lp_.set_bounds(core_.column_of(hop), 0, domains.has_hop(hop) ? 1 : 0);
  for (const int hop : domains.taken_hops()) lp_.set_bounds(core_.column_of(hop), 1, 1);
}

// A little above the cutoff, so that rounding the duals does not fall back below it.
double LayeredProgram::limit() const {
  const Cost wanted = largest_wanted(graph_.circuit(), incumbent_.cutoff());
  return wanted < kMaxValue ? (static_cast<double>(wanted) + 0.01 - offset_) / unit_ + 0.01
                            : LinearProgram::kUnlimited;
}

bool LayeredProgram::prices_close() const {
  return prices_.lower_bound(graph_.circuit()) > largest_wanted(graph_.circuit(), incumbent_.cutoff());
}

// The rows of the clusters need none, since Prices lets each cluster take one option.
Multipliers LayeredProgram::multipliers(const ByEquation& duals, double unit) const {
  Multipliers found;
  for (int port = 0; port < graph_.ports(); ++port) found.ports.push_back(duals.ports[port] * unit);
  for (int row = 0; row < std::ssize(rows_); ++row) {
    if (-duals.rows[first_row() + row] <= 1e-10) continue;
    const double multiplier = -duals.rows[first_row() + row] * unit * rows_[row]->factor;
    found.rows.emplace_back(rows_[row], multiplier);
    for (const auto [port, times] : accounts_[row].shifts) found.ports[port] += multiplier * times;
  }
  return found;
}

// Only a few join at each port, since the reduced costs of the rest tend to turn positive once these are in.
bool LayeredProgram::add_most_negative(const Domains& domains) {
  const auto noise = static_cast<Wide>(std::ldexp(1e-5 * unit_, Prices::kShift));
  std::vector<std::pair<Wide, int>> negative;
  for_each_bit(domains.hops(), [&](int hop) {
    if (prices_.reduced_cost(hop) < -noise && !core_.has(hop))
      negative.emplace_back(prices_.reduced_cost(hop), hop);
  });
  std::ranges::sort(negative);
  ticks_ += 30 * static_cast<double>(negative.size());
  std::vector<int> joined(graph_.ports());
  std::vector<int> wanted;
  for (const auto& [reduced, hop] : negative) {
    int& at_tail = joined[graph_.hop(hop).from];
    int& at_head = joined[graph_.in_port(graph_.hop(hop).to)];
    if (std::max(at_tail, at_head) >= kNewHopsPerPort) continue;
    ++at_tail;
    ++at_head;
    wanted.push_back(hop);
  }
  add_hops(wanted);
  return !wanted.empty();
}

bool LayeredProgram::price(const Domains& domains) {
  Multipliers found = multipliers(lp_.duals(), unit_);
  if (tie_break_) found.rows.emplace_back(tie_break_, tie_break_multiplier_);
  prices_.compute(domains, found);
  return !prices_close() && add_most_negative(domains);
}

// If the ray of an infeasible program does not close the domains, its prices name the hops that the core
// lacks.
bool LayeredProgram::ray_closes(const Domains& domains) {
  double largest = 0;
  for (const auto* duals : {&lp_.ray().ports, &lp_.ray().rows}) {
    for (const double dual : *duals) largest = std::max(largest, std::abs(dual));
  }
  if (!(largest > 0)) return false;
  prices_.compute(domains, multipliers(lp_.ray(), std::max(unit_, 1.0) * kTypicalCost / largest), false);
  if (prices_.bound() <= 0) add_most_negative(domains);
  return prices_.bound() > 0;
}

void LayeredProgram::read_solution() {
  if (core_.has_waiting())
    solution_.waiting = core_.most_waiting() * lp_.value(lp_.column(core_.waiting_column()));
  solution_.visits.assign(graph_.copies(), 0);
  for (const int hop : core_.hops()) {
    const double x = std::min(lp_.value(variable_of(hop)), 1.0);
    if (x <= kPositive) continue;
    solution_.hops.push_back({hop, x});
    for (const int end : {graph_.hop(hop).from, graph_.hop(hop).to}) solution_.visits[end] += x / 2;
  }
  for (int row = 0; row < std::ssize(rows_); ++row)
    accounts_[row].age =
        !rows_[row]->is_local && lp_.is_basic(lp_.slack(first_row() + row)) ? accounts_[row].age + 1 : 0;
}

LayeredProgram::Outcome LayeredProgram::solve(const Domains& domains) {
  solution_ = {};
  for (double allowed = limit(); !halt_.requested();) {
    follow(domains);
    const std::size_t columns = core_size();
    const LinearProgram::Status status = lp_.solve(allowed);
    if (status == LinearProgram::Status::kUnfinished) break;
    if (status == LinearProgram::Status::kOptimal && lp_.value() <= allowed) {
      read_solution();
      return Outcome::kSolved;
    }
    if (status == LinearProgram::Status::kInfeasible && ray_closes(domains)) return Outcome::kClosed;
    if (core_size() > columns || price(domains)) continue;
    if (prices_close()) return Outcome::kClosed;
    if (std::exchange(allowed, LinearProgram::kUnlimited) == LinearProgram::kUnlimited) break;
  }
  return Outcome::kFailed;
}

std::vector<LinearProgram::Variable> LayeredProgram::fixtures() const {
  std::vector<LinearProgram::Variable> variables;
  for (int port = 0; port < core_.ports(); ++port) variables.push_back(LinearProgram::artificial(port));
  for (int column = 0; column < core_.first_hop_column(); ++column) variables.push_back(lp_.column(column));
  for (int row = 0; row < first_row(); ++row) variables.push_back(lp_.slack(row));
  return variables;
}

Basis LayeredProgram::basis() const {
  Basis basis;
  for (const LinearProgram::Variable variable : fixtures()) basis.fixtures.push_back(lp_.standing(variable));
  for (int row = 0; row < std::ssize(rows_); ++row) {
    if (!lp_.is_basic(lp_.slack(first_row() + row))) basis.tight_rows.push_back(rows_[row]);
  }
  for (const int hop : core_.hops()) {
    const Basis::Standing standing = lp_.standing(variable_of(hop));
    if (standing.basic() || standing.value > 0.5) basis.hops.emplace_back(hop, standing);
  }
  return basis;
}

std::vector<SharedRow> LayeredProgram::restore(const Basis& basis) {
  std::unordered_set<SharedRow> missing(basis.tight_rows.begin(), basis.tight_rows.end());
  for (std::size_t row = 0; row < rows_.size(); ++row)
    accounts_[row].age = missing.erase(rows_[row]) > 0 ? 0 : 1;
  std::vector<SharedRow> dropped = drop_old_rows(1);
  std::vector<int> hops;
  for (const auto& [hop, standing] : basis.hops) hops.push_back(hop);
  add_hops(hops);
  for (const SharedRow& row : basis.tight_rows) {
    if (missing.contains(row)) add_rows({&row, 1});
  }
  for (int row = 0; row < std::ssize(rows_); ++row) lp_.set_standing(lp_.slack(first_row() + row), {});
  for (const int hop : core_.hops()) lp_.set_standing(variable_of(hop), {});
  for (const auto& [hop, standing] : basis.hops) lp_.set_standing(variable_of(hop), standing);
  for (std::size_t k = 0; const LinearProgram::Variable variable : fixtures())
    lp_.set_standing(variable, basis.fixtures[k++]);
  return dropped;
}

std::vector<std::array<double, 2>> LayeredProgram::probe(std::span<const Row* const> rows, int pivots) {
  std::vector<LinearProgram::Trial> trials;
  std::vector<int> extra_rows;
  for (const Row* row : rows) {
    extra_rows.push_back(first_row() + static_cast<int>(rows_.size() + extra_rows.size()));
    write(*row);
    trials.push_back({lp_.slack(extra_rows.back()), 1});
  }
  std::vector<std::array<double, 2>> values = lp_.probe(trials, pivots, limit());
  lp_.delete_rows(extra_rows);
  for (std::array<double, 2>& sides : values) {
    for (double& side : sides) side = side < LinearProgram::kUnlimited ? side * unit_ + offset_ : side;
  }
  return values;
}

}  // namespace tspcp::layered
