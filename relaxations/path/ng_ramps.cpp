// The walks of an NgTable from the sink, where lateness is charged.
//
// What such a walk pays depends on when it is begun: nothing up to some time, and then ever more steeply as
// one node after another gets late. That function is kept as its linear *pieces* (after Ioachim, Gélinas,
// Soumis and Desrosiers, 1998). A piece is level up to where its ramp begins, and ends at the walk's time. It
// is nowhere below the function, and at each time one piece is equal to it. So pieces can dominate each other
// and be dropped like any walks.
//
// A walk from the depot has paid for the node where the two meet, so a piece pays for a node on leaving it.

#include "relaxations/path/ng_table.h"

namespace tspcp {

void NgTable::gather_pieces(int index, Cost price, Meeting& meeting, Bench& bench) const {
  const Step& step = steps_[index];
  const Masks masks = masks_[mask_index(step)];
  const auto [fewest, most] = stages_before(step);
  const Ramp own{model_.circuit().due(step.from), unit_ * model_.circuit().late_rate(step.from)};
  for (const Walk& source : walks(step.position + 1, step.from)) {
    ++bench.work;
    if ((source.memory & masks.barring) != 0 || source.stage < fewest || source.stage > most) continue;
    // `last` and the ramp are still in the time of the node that is left.
    const auto add = [&](Time last, Cost level, Ramp ramp) {
      if (last < model_.earliest(step.from) || step.travel - last > way_.closes(step.to)) return;
      Piece piece{{.time = way_.start(step.to, step.travel - last),
                   .price = level + price,
                   .memory = (source.memory & masks.kept) | memory_.bit(step.to),
                   .stage = source.stage + (memory_.on_chain(step.to) ? 1 : 0)},
                  ramp};
      // To arrive early is to wait.
      piece.walk.price += ramp.at(model_.earliest(step.from));
      piece.ramp.from = std::max(ramp.from, model_.earliest(step.from)) - step.travel;
      if (!trim_to_partners(piece, step, meeting, bench)) return;
      meeting.usable[step.hop] = 1;
      bench.pieces.push_back(piece);
    };
    const Time last = -source.time;
    const Ramp onward = ramps_[&source - walks_.data()];
    if (own.slope == 0 || own.from >= last) {
      add(last, source.price, onward);
    } else if (onward.slope == 0) {
      add(last, source.price, own);
    } else {
      const auto [sooner, later] = onward.from <= own.from ? std::pair(onward, own) : std::pair(own, onward);
      add(later.from, source.price, sooner);
      add(last, source.price + sooner.at(later.from), {later.from, sooner.slope + later.slope});
    }
  }
}

// Cuts the piece down to the times at which it completes a walk from the depot within the limit. False if
// there are none.
bool NgTable::trim_to_partners(Piece& piece, const Step& step, const Meeting& meeting, Bench& bench) const {
  const Cost room = meeting.limit - piece.walk.price;
  Time first = kInfinity;
  Cost cheapest = kInfinity;
  for (const Walk& other : meeting.other->walks(step.position, step.to)) {
    ++bench.work;
    if (other.price > room) break;
    if (other.time >= first || !fit(other, piece.walk, step.to) ||
        other.price + piece.ramp.at(other.time) > room)
      continue;
    first = other.time;
    cheapest = std::min(cheapest, other.price);
    if (first <= piece.ramp.from || piece.ramp.slope == 0) break;
  }
  if (first == kInfinity) return false;
  if (piece.ramp.slope == 0) return true;
  piece.walk.time = -std::min(piece.last(), piece.ramp.from + (room - cheapest) / piece.ramp.slope);
  piece.walk.price = piece.at(first);
  piece.ramp.from = std::max(piece.ramp.from, first);
  if (piece.ramp.from >= piece.last()) piece.ramp = {};
  return true;
}

void NgTable::settle_pieces(Bench& bench, Arrivals& arrivals) {
  // A piece is convex, so it lies below a line if it does at both ends.
  const auto dominates = [](const Piece& a, const Piece& b) {
    return a.last() >= b.last() && (a.walk.memory & ~b.walk.memory) == 0 && a.walk.stage == b.walk.stage &&
           a.at(b.last()) <= b.at(b.last()) &&
           a.at(b.ramp.slope > 0 ? b.ramp.from : b.last()) <= b.walk.price;
  };
  std::vector<Piece>& pieces = bench.pieces;
  std::ranges::sort(pieces, {},
                    [](const Piece& piece) { return std::pair(piece.walk.price, piece.walk.time); });
  auto kept = pieces.begin();
  for (const Piece& piece : pieces) {
    if (std::none_of(std::reverse_iterator(kept), pieces.rend(),
                     [&](const Piece& other) { return dominates(other, piece); }))
      *kept++ = piece;
  }
  bench.work += std::ssize(pieces) * (12 + (kept - pieces.begin()) / 4);
  arrivals.kept.clear();
  arrivals.ramps.clear();
  for (const Piece& piece : std::span(pieces.begin(), kept)) {
    arrivals.kept.push_back(piece.walk);
    arrivals.ramps.push_back(piece.ramp);
  }
  pieces.clear();
}

}  // namespace tspcp
