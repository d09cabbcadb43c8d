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
    Work work;
  };

  // Stages are numbered as in `aims`. No turn has less than `first_work`.
  Shares(const std::vector<Stage::Aim>& aims, Work first_work);

  // `root_bound` is that of the shared model, and `bound` the stage's own, if it aims at a proof.
  void record(int stage, Work work, bool found_tour, double root_bound, double bound);
  // `target` is the bound that would end the search, and `least_turns` has Stage::least_turn() of each, as
  // `least_shares` may have Stage::least_share(). Empty if only stages that look for tours can go on.
  std::optional<Turn> next(double target, std::span<const double> least_turns,
                           std::span<const double> least_shares = {}) const;
  Work total_work() const { return total_work_; }

 private:
  struct Point {
    Work work;  // in all
    double bound;
  };
  struct Account {
    Stage::Aim aim;
    Work work = 0;
    std::vector<Point> history;
    Work work_at_last_tour = 0;
  };

  // The logarithm of its work in all when it reaches the target.
  static double forecast(const Account& account, double target);
  static double share_for_tours(const Account& account, double distance);
  static double share_for_proof(const Account& account, double distance, double lag);
  double share(const Account& account, double target, double best_forecast) const;

  Work first_work_;
  Work total_work_ = 0;
  std::vector<Account> accounts_;
};

}  // namespace tspcp
