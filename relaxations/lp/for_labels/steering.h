// Steers the duals of a linear program to where they prune the labels best.
//
// The duals that the simplex method ends with lie in a corner of the optimal ones: many arcs that no good
// tour uses have no reduced cost, and many cuts no dual. Labels multiply along those for free. Nor are
// optimal duals the best: a proof by halves (core/search/labels/labelling.h) reaches the duals' bound *plus*
// what the last labels from either end have wasted.
//
// A Pilot shows the gradient of that sum: the arcs that the mean label takes, and the slack that it leaves in
// each cut. The duals that go furthest in that direction are those of the program in which this much flow and
// slack are forced. So each step solves that *pushed* program, cuts it once, and moves part of the way to its
// duals (Frank and Wolfe, 1956). Any duals give a valid bound, so a poor step costs only time.
#pragma once

#include <optional>

#include "core/problem/work.h"
#include "core/search/labels/pilot.h"
#include "relaxations/lp/cuts/separator.h"
#include "relaxations/lp/program/core_program.h"

namespace tspcp {

class Steering {
 public:
  // The model is directed, has an order, and stays at its root. `solved` is its program, which is left alone.
  Steering(const Model& model, const CoreProgram& solved, std::uint64_t seed, int threads);

  // Tries at most so many steps, and keeps those after which a pilot of this width reaches further. False if
  // there are none.
  bool steer(int steps, std::size_t width);
  Completion completion() const { return completion_of(duals_); }

  std::int64_t labels() const { return labels_; }  // of the pilots
  Work work() const {
    return kLabelTicks.work(static_cast<double>(pilot_ticks_)) +
           kProgramTicks.work(program_.ticks() + separator_.ticks());
  }

 private:
  Completion completion_of(const Duals& duals) const;
  bool solve_pushed(const Pilot& pilot);
  std::optional<Duals> target_for(const Pilot& pilot);

  const Model& model_;
  int threads_;
  CoreProgram program_;
  Separator separator_;
  Duals duals_;
  double push_;  // the share of a pilot's traffic that is forced
  std::int64_t labels_ = 0;
  std::int64_t pilot_ticks_ = 0;
};

}  // namespace tspcp
