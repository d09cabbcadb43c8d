// Decides which stage goes next, from what each has achieved for its work.
//
// A lower bound tends to rise by about the same amount each time that its work doubles. That gives a forecast
// of the work after which each stage would close the gap. The stage with the best forecast gets the largest
// share, and the others less the further they are behind, but never nothing: forecasts can be wrong. Stages
// that look for tours get more while they find some, and while no proof is in sight.
#pragma once

#include <optional>
#include <span>
#include <vector>

#include "app/solver/stages/turns/stage.h"

namespace tspcp {

class Shares {
 public:
  struct Turn {
    int stage;
    double work;
  };

  // Stages are numbered as in `aims`. No turn has less than `first_work`.
  Shares(const std::vector<Stage::Aim>& aims, double first_work);

  // `root_bound` is that of the shared model, and `bound` the stage's own, if it aims at a proof.
  void record(int stage, double work, bool found_tour, double root_bound, double bound);
  // `target` is the bound that would end the search, and `least_turns` has Stage::least_turn() of each, as
  // `least_shares` may have Stage::least_share(). Empty if only stages that look for tours can go on.
  std::optional<Turn> next(double target, std::span<const double> least_turns,
                           std::span<const double> least_shares = {}) const;
  double total_work() const { return total_work_; }

 private:
  struct Point {
    double work;  // in all
    double bound;
  };
  struct Account {
    Stage::Aim aim;
    double work = 0;
    std::vector<Point> history;
    double work_at_last_tour = 0;
  };

  // The logarithm of its work in all when it reaches the target.
  static double forecast(const Account& account, double target);
  double share(const Account& account, double target, double best_forecast) const;

  double first_work_;
  double total_work_ = 0;
  std::vector<Account> accounts_;
};

}  // namespace tspcp
