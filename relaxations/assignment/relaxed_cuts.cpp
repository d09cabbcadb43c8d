#include "relaxations/assignment/relaxed_cuts.h"

#include "relaxations/lp/cuts/separator.h"
#include "relaxations/lp/program/core_program.h"

namespace tspcp {
namespace {

// The rounds end by themselves when no cut is violated. This caps the time of a long tail of small gains.
constexpr int kMostRounds = 200;

}  // namespace

void RelaxedCuts::separate(std::vector<Cost>& costs) {
  CoreProgram program(model_);
  Separator separator(model_, {.combs = false, .paths = false, .sets = false});
  for (int round = 0; round < kMostRounds; ++round) {
    if (program.solve_and_price() != CoreProgram::Outcome::kSolved) return;
    if (round + 1 == kMostRounds || !program.add_cuts(separator.separate(program.support(), {}))) break;
  }
  // The multipliers together stay below the largest that the scale allows, so that no cost can overflow.
  Cost room = scale_.multiplier(static_cast<double>(kInfinity));
  CutTags tags(arcs_.ports());
  for (const auto& [cut, dual] : program.duals().cuts) {
    tags.load(*cut);
    Row row{{}, tags.limit_without_twins(arcs_), std::min(scale_.multiplier(dual), room)};
    tags.for_each_arc(arcs_, [&row](int arc, int) { row.arcs.push_back(arc); });
    for (const int arc : row.arcs) costs[arc] += row.multiplier;
    constant_ += row.multiplier * row.limit;
    room -= row.multiplier;
    rows_.push_back(std::move(row));
  }
}

// Each tail can use no more of the cut's arcs than its port takes.
bool RelaxedCuts::can_be_violated(const Row& row) const {
  int most = 0;
  int tail = -1;
  int at_tail = 0;
  for (const int arc : row.arcs) {
    if (!arcs_.is_live(arc)) continue;
    if (std::exchange(tail, arcs_.ends(arc).from) != arcs_.ends(arc).from) at_tail = 0;
    if (++at_tail <= arcs_.arcs_per_port() && ++most > row.limit) return true;
  }
  return false;
}

void RelaxedCuts::purge(std::vector<Cost>& costs) {
  Trail& trail = model_.trail();
  for (Row& row : rows_) {
    if (row.active == 0 || can_be_violated(row)) continue;
    trail.set(row.active, 0);
    trail.set(constant_, constant_ - row.multiplier * row.limit);
    for (const int arc : row.arcs) {
      if (arcs_.is_live(arc)) trail.set(costs[arc], costs[arc] - row.multiplier);
    }
  }
}

}  // namespace tspcp
