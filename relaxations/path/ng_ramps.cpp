// The walks of an NgTable from the sink, where lateness is charged. Each is one piece of what the end of a
// tour pays (core/problem/schedule/late_piece.h): its price is the piece's level, and its time is where that
// ends.

#include "relaxations/path/ng_table.h"

namespace tspcp {

void NgTable::list_front(std::span<const Walk> partners, Bench& bench) {
  bench.front.clear();
  for (const Walk& walk : partners) {
    if (bench.front.empty() || walk.time < bench.front.back().time) bench.front.push_back(walk);
  }
}

// Cuts the piece down to the times at which it may complete a walk from the depot within the limit. False if
// there are none. This is the quick test, which looks at no memory.
bool NgTable::trim_to_front(LatePiece& piece, Cost limit, Bench& bench) {
  Time first = kInfinity;
  Cost cheapest = kInfinity;
  bench.ticks += 4;
  for (auto other = std::ranges::lower_bound(bench.front, piece.last, std::greater(), &Walk::time);
       other != bench.front.end() && other->price + piece.level <= limit; ++other) {
    ++bench.ticks;
    if (other->price + piece.at(other->time) > limit) continue;
    first = other->time;
    cheapest = std::min(cheapest, other->price);
    if (first <= piece.ramp.from || piece.ramp.slope == 0) break;
  }
  if (first == kInfinity) return false;
  piece.end_within(limit - piece.level - cheapest);
  piece.begin_at(first);
  return true;
}

bool NgTable::has_partner(const RampedWalk& own, const Step& step, const Meeting& meeting,
                          Bench& bench) const {
  const Cost most_price = meeting.limit - own.walk.price;
  const std::span<const Walk> others = meeting.other->walks(step.position, step.to);
  const auto partner = std::ranges::find_if(others, [&](const Walk& other) {
    return other.price > most_price ||
           (fit(other, own.walk, step.to) && other.price + own.ramp.at(other.time) <= most_price);
  });
  bench.ticks += (partner - others.begin()) / 4;
  return partner != others.end() && partner->price <= most_price;
}

void NgTable::gather_pieces(int index, Cost price, Meeting& meeting, Bench& bench) const {
  const Step& step = steps_[index];
  const Entrance way_in = entrance(index, price);
  const Window open = way_in.open;
  if (open.open > open.close) return;
  const Time earliest = -span(step.position + 1, step.from).close;
  for (const Walk& source : walks(step.position + 1, step.from)) {
    bench.ticks += 2;
    if (!way_in.admits(source)) continue;
    step_back(model_.circuit(), step.from, earliest, step.travel, unit_, piece_of(source),
              [&](LatePiece piece) {
                if (-piece.last > open.close) return;
                piece.last = -way_.start(step.to, std::max(-piece.last, open.open));
                piece.level += price;
                if (!trim_to_front(piece, meeting.limit, bench)) return;
                RampedWalk next{way_in.arrival(source, -1), piece.ramp};
                next.walk.time = -piece.last;
                next.walk.price = piece.level;
                if (meeting.usable[step.hop] == 0 && !has_partner(next, step, meeting, bench)) return;
                meeting.usable[step.hop] = 1;
                bench.ramped.push_back(next);
              });
  }
}

void NgTable::settle_pieces(const Step& step, const Meeting& meeting, Bench& bench,
                            Arrivals& arrivals) const {
  std::vector<RampedWalk>& walks = bench.ramped;
  std::ranges::sort(walks, {},
                    [](const RampedWalk& own) { return std::pair(own.walk.price, own.walk.time); });
  auto kept = walks.begin();
  for (const RampedWalk& own : walks) {
    const auto better = std::find_if(std::reverse_iterator(kept), walks.rend(), [&](const RampedWalk& other) {
      return (other.walk.memory & ~own.walk.memory) == 0 && other.walk.chained == own.walk.chained &&
             other.piece().dominates(own.piece());
    });
    bench.ticks += 12 + (kept - better.base()) / 2;
    if (better == walks.rend() && has_partner(own, step, meeting, bench)) *kept++ = own;
  }
  arrivals.kept.clear();
  arrivals.ramps.clear();
  for (const RampedWalk& own : std::span(walks.begin(), kept)) {
    arrivals.kept.push_back(own.walk);
    arrivals.ramps.push_back(own.ramp);
  }
  walks.clear();
}

}  // namespace tspcp
