// CoreProgram::central_duals.
//
// The duals that the simplex method ends with lie in a corner of all the optimal ones: many arcs that no good
// tour uses have no reduced cost, and many tight cuts no dual. Labels then multiply along those arcs for
// free. Forcing a little flow through the cheapest-looking arcs, and tightening the cheapest cuts a little,
// makes the solver choose duals that raise just these. The mean over a few such rounds is a Frank-Wolfe step
// towards the centre.

#include <cmath>

#include "relaxations/lp/core_program.h"

namespace tspcp {
namespace {

constexpr int kCentringRounds = 10;
constexpr double kMostWork = 1.5;  // times the program's work before the centring
constexpr double kFreeWork = 3e7;
constexpr double kFirstPush = 0.07;  // the most flow that is forced through an arc
constexpr double kMostPushAtAPort = 1.0 / 3;
constexpr double kCutPush = 2;       // as a multiple of an arc's
constexpr double kNearShare = 0.25;  // of the gap: arcs with a larger reduced cost need no push
constexpr double kSoftArcs = 2;      // the push falls to a quarter at a reduced cost of this times gap / n

}  // namespace

void CoreProgram::push_flow(const std::vector<double>& floors) {
  std::vector<int> pushed;
  std::vector<double> at_port(arcs_.ports());
  for (const int arc : arcs_.live()) {
    if (floors[arc] > 0) pushed.push_back(arc);
    for (const int port : arcs_.ports_of(arc)) at_port[port] += floors[arc];
  }
  add_arcs(pushed);
  follow_domains();
  for (int column = 0; column < std::ssize(arc_of_); ++column) {
    const int arc = arc_of_[column];
    const auto [u, v] = arcs_.ports_of(arc);
    const double crowding = std::max({1.0, at_port[u] / kMostPushAtAPort, at_port[v] / kMostPushAtAPort});
    // An upper bound would take a dual of its own, and the degree equations imply it in a directed model.
    if (arcs_.is_open(arc)) lp_.set_bounds(column, floors[arc] / crowding, 2);
  }
}

Duals CoreProgram::central_duals() {
  const Prices kept = prices_;  // the pushed programs leave prices that no filter may see
  Duals central = push_and_average();
  prices_ = kept;
  return central;
}

Duals CoreProgram::push_and_average() {
  if (solve_and_price() != Outcome::kSolved) return {};
  const double gap = static_cast<double>(model_.cost_limit() + 1) - value();
  if (!model_.has_cutoff() || gap <= 0) return duals();
  ByEquation mean = lp_.duals();
  std::vector<double> limits(rows_.size());
  for (int row = 0; row < std::ssize(rows_); ++row) limits[row] = lp_.row_limit(row);

  double push = kFirstPush;
  const double soft = kSoftArcs * gap / model_.nodes();
  const auto push_at = [&](double price) { return push * std::pow(soft / (soft + std::max(price, 0.0)), 2); };
  std::vector<char> blocked(arcs_.count());  // no solution of the program seems to use the arc
  bool push_cuts = true;
  Prices prices;
  const double most_work = kMostWork * work() + kFreeWork;
  for (int round = 0, solved = 0; round < kCentringRounds && work() < most_work && !model_.stopped();
       ++round) {
    tspcp::price(arcs_, scale_, duals(mean, unit_, true), true, labels_, prices);
    std::vector<double> floors(arcs_.count());
    for (const int arc : arcs_.live()) {
      const double reduced = scale_.to_real(prices.reduced[arc]);
      if (arcs_.is_open(arc) && blocked[arc] == 0 && reduced < kNearShare * gap)
        floors[arc] = push_at(reduced);
    }
    push_flow(floors);
    for (int row = 0; row < std::ssize(rows_); ++row) {
      const double dual = -mean.rows[row] * unit_;
      lp_.set_row_limit(row, limits[row] - (push_cuts ? kCutPush * push_at(dual) : 0));
    }
    LinearProgram::Status status = LinearProgram::Status::kOptimal;
    do {
      status = lp_.solve(LinearProgram::kUnlimited);
    } while (status == LinearProgram::Status::kOptimal && price());
    if (status == LinearProgram::Status::kOptimal) {
      const double weight = 2.0 / (++solved + 2);
      const auto towards = [weight](double from, double to) { return std::lerp(from, to, weight); };
      std::ranges::transform(mean.ports, lp_.duals().ports, mean.ports.begin(), towards);
      std::ranges::transform(mean.rows, lp_.duals().rows, mean.rows.begin(), towards);
    } else if (!std::exchange(push_cuts, false)) {
      push /= 2;
      if (status != LinearProgram::Status::kInfeasible || !price_ray()) continue;
      for (const int arc : arcs_.live()) blocked[arc] |= prices_.reduced[arc] > 0 ? 1 : 0;
    }
  }
  for (int row = 0; row < std::ssize(rows_); ++row) lp_.set_row_limit(row, limits[row]);
  solve_and_price();
  return duals(mean, unit_, true);
}

}  // namespace tspcp
