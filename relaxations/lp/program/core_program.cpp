#include "relaxations/lp/program/core_program.h"

#include <cmath>

namespace tspcp {
namespace {

constexpr double kPositive = 1e-7;
// An arc leaves the core if its reduced cost is above this share of the gap. A lower share drops arcs that
// must soon be priced in again, and a higher one keeps columns that slow every pivot.
constexpr double kFar = 0.3;
constexpr int kNewArcsPerPort = 3;

}  // namespace

void CoreProgram::drop_idle_arcs() {
  const double far = kFar * (static_cast<double>(model_.cost_limit() + 1) - value());
  drop_arcs([&](int arc) {
    return !arcs_.is_live(arc) || (arcs_.is_open(arc) && scale_.to_real(prices_.reduced[arc]) > far);
  });
}

// A little above the cutoff, so that rounding the duals does not fall back below it.
double CoreProgram::limit() const {
  return model_.has_cutoff() ? (static_cast<double>(model_.cost_limit()) - offset_) / unit_ + 0.01
                             : LinearProgram::kUnlimited;
}

// The duals of the cuts as they were stated. RowWriter has taken multiples of degree equations off each row,
// and those are added to the ports' duals here.
Duals CoreProgram::duals(const ByEquation& multipliers, double unit, bool costs) const {
  const auto multiplier = [&](double dual) { return std::isfinite(dual) ? dual * unit : 0; };
  Duals duals;
  for (int port = 0; port < arcs_.ports(); ++port)
    duals.ports.push_back(multiplier(multipliers.ports[port]) + (costs ? port_offsets_[port] : 0));
  for (std::size_t row = 0; row < rows_.size(); ++row) {
    const double dual = -multiplier(multipliers.rows[row]);
    if (dual <= 1e-10) continue;
    duals.cuts.emplace_back(cuts_[row], dual * rows_[row].factor);
    for (const auto [port, times] : rows_[row].shifts) duals.ports[port] += dual * times;
  }
  return duals;
}

bool CoreProgram::add_most_negative() {
  const Cost noise = scale_.multiplier(1e-5 * unit_);
  std::vector<int> wanted;
  for (const int arc : arcs_.live()) {
    if (prices_.reduced[arc] < -noise && column_of_[arc] < 0) wanted.push_back(arc);
  }
  std::ranges::sort(wanted, {}, [this](int arc) { return std::pair(prices_.reduced[arc], arc); });
  // Only a few join at each port, since the reduced costs of the rest tend to turn positive once these are
  // in. Fewer would need more rounds of pricing.
  std::vector<int> taken(arcs_.ports());
  std::erase_if(wanted, [&](int arc) {
    const auto [u, v] = arcs_.ports_of(arc);
    if (std::max(taken[u], taken[v]) >= kNewArcsPerPort) return true;
    ++taken[u];
    ++taken[v];
    return false;
  });
  add_arcs(wanted);
  return !wanted.empty();
}

bool CoreProgram::price() {
  pricing_ticks_ += 0.1 * static_cast<double>(arcs_.live().size()) * (10 + static_cast<double>(cuts_.size()));
  tspcp::price(arcs_, scale_, duals(lp_.duals(), unit_, true), true, tags_, prices_);
  return prices_.bound <= scale_(model_.cost_limit()) && add_most_negative();
}

// Prices the arcs under the dual ray of an infeasible program. False if there is no ray.
bool CoreProgram::price_ray() {
  const ByEquation& ray = lp_.ray();
  double largest = 0;
  for (const double value : ray.ports) largest = std::max(largest, std::abs(value));
  for (const double value : ray.rows) largest = std::max(largest, std::abs(value));
  if (!(largest > 0)) return false;
  const double unit =
      std::min(unit_ * kTypicalCost, static_cast<double>(model_.circuit().magnitude() + 1)) / largest;
  tspcp::price(arcs_, scale_, duals(ray, unit, false), false, tags_, prices_);
  return true;
}

// If the ray does not close the node, its prices name the arcs that the core lacks.
bool CoreProgram::ray_closes() {
  if (!price_ray()) return false;
  if (prices_.bound <= 0) add_most_negative();
  return prices_.bound > 0;
}

CoreProgram::Outcome CoreProgram::solve() {
  solution_.clear();
  for (double allowed = limit(); !model_.halted();) {
    follow_domains();
    if (arc_of_.empty()) break;
    const std::size_t columns = arc_of_.size();
    const LinearProgram::Status status = lp_.solve(allowed);
    if (status == LinearProgram::Status::kUnfinished) break;
    if (status != LinearProgram::Status::kOptimal || lp_.value() > allowed) {
      if (status == LinearProgram::Status::kInfeasible && ray_closes()) return Outcome::kClosed;
      if (arc_of_.size() > columns || price()) continue;
      if (prices_.bound > scale_(model_.cost_limit())) return Outcome::kClosed;
      if (std::exchange(allowed, LinearProgram::kUnlimited) == LinearProgram::kUnlimited) break;
      continue;
    }
    for (std::size_t column = 0; column < columns; ++column) {
      if (const double x = lp_.value(lp_.column(static_cast<int>(column))); x > kPositive)
        solution_.push_back({arc_of_[column], std::min(x, 1.0)});
    }
    for (std::size_t row = 0; row < rows_.size(); ++row) {
      rows_[row].age =
          !cuts_[row]->is_local() && lp_.is_basic(lp_.slack(static_cast<int>(row))) ? rows_[row].age + 1 : 0;
    }
    return Outcome::kSolved;
  }
  return Outcome::kFailed;
}

CoreProgram::Outcome CoreProgram::solve_and_price() {
  Outcome outcome = solve();
  while (outcome == Outcome::kSolved && price()) outcome = solve();
  return outcome;
}

SupportGraph CoreProgram::support() const {
  std::vector<SupportGraph::Edge> edges;
  for (const Used& used : solution_)
    edges.push_back({arcs_.ports_of(used.arc)[0], arcs_.ports_of(used.arc)[1], used.value});
  for (int node = 0; arcs_.directed() && node < model_.nodes(); ++node)
    edges.push_back({node, arcs_.twin(node), 1});
  return {arcs_.ports(), std::move(edges)};
}

}  // namespace tspcp
