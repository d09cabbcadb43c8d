// What the end of a tour pays for being late, as a function of when it is begun.
//
// It pays nothing more up to some time, and then ever more steeply as one node after another gets late. That
// function is kept as its linear *pieces* (after Ioachim, Gélinas, Soumis and Desrosiers, 1998). A piece is
// level up to where its ramp begins. It is nowhere below the function, and at each time one piece is equal to
// it. So a walk from the sink can be kept as one label for each piece, and those can dominate each other.
//
// A walk from the depot has paid for the node where the two meet, so a piece pays for a node on leaving it.
#pragma once

#include <algorithm>

#include "core/problem/circuit.h"

namespace tspcp {

struct Ramp {
  Time from = 0;
  Cost slope = 0;

  Cost at(Time time) const { return slope * std::max<Time>(time - from, 0); }
};

struct LatePiece {
  Time last = 0;  // it can be begun no later
  Cost level = 0;
  Ramp ramp;

  Cost at(Time time) const { return level + ramp.at(time); }
  // A piece is convex, so it lies below a line if it does at both ends.
  bool dominates(const LatePiece& other) const {
    return last >= other.last && at(other.last) <= other.at(other.last) &&
           at(other.ramp.slope > 0 ? other.ramp.from : other.last) <= other.level;
  }
  // Drops the times at which the ramp is higher than `room`.
  void end_within(Cost room) {
    if (ramp.slope > 0) last = std::min(last, ramp.from + room / ramp.slope);
    if (ramp.from >= last) ramp = {};
  }
  // Any sooner, it would wait.
  void begin_at(Time first) {
    level = at(first);
    ramp.from = std::max(ramp.from, first);
    if (ramp.from >= last) ramp = {};
  }
};

// Takes a piece one arc back. `piece` is by the start of service at `node`, which is at `earliest` or later.
// Calls `use` with pieces by the start at the node before, `travel` away. A unit of cost counts as `unit`.
template <class Use>
void step_back(const Circuit& circuit, int node, Time earliest, Time travel, Cost unit,
               const LatePiece& piece, Use use) {
  // Between two windows the charges do not rise but jump.
  const auto for_each_window = [&](LatePiece whole) {
    while (whole.last >= earliest) {
      LatePiece part = whole;
      Time opens = earliest;
      if (circuit.has_several_windows()) {
        part.last = circuit.last_start(node, whole.last);
        if (part.last < earliest) return;
        opens = std::max(opens, circuit.window_at(node, part.last).open);
      }
      part.begin_at(opens);
      part.last -= travel;
      part.ramp.from -= travel;
      use(part);
      if (part.level == whole.level || opens == earliest) return;
      whole.last = opens - 1;
    }
  };
  const Ramp own{circuit.due(node), unit * circuit.late_rate(node)};
  if (own.slope == 0 || own.from >= piece.last) return for_each_window(piece);
  if (piece.ramp.slope == 0) return for_each_window({piece.last, piece.level, own});
  const auto [sooner, later] =
      piece.ramp.from <= own.from ? std::pair(piece.ramp, own) : std::pair(own, piece.ramp);
  for_each_window({std::min(later.from, piece.last), piece.level, sooner});
  if (later.from < piece.last)
    for_each_window(
        {piece.last, piece.level + sooner.at(later.from), {later.from, sooner.slope + later.slope}});
}

}  // namespace tspcp
