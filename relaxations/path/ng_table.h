// The undominated walks of the ng-path relaxation from one end, by position and node.
//
// Where lateness is charged, a walk from the depot has its charges in its price. Those of a walk from the
// sink depend on when it is begun, and are kept as a *ramp*: nothing up to some time, and then a fixed rate.
// See ng_ramps.cpp.
#pragma once

#include <span>
#include <vector>

#include "core/problem/schedule/late_piece.h"
#include "core/search/labels/one_way.h"
#include "core/search/machine/crew.h"
#include "relaxations/path/ng_memory.h"
#include "relaxations/path/ng_tolerance.h"

namespace tspcp {

// An arc at a position: its tail is there, and its head at the next.
struct Hop {
  int position;
  int arc;
  int tail;
  int head;
};

class NgTable {
 public:
  struct Walk {
    Time time;
    Cost price;
    Word memory;
    int parent;
    int step;
    int chained;  // nodes of the chain that it has passed
  };
  // What meeting the walks from the other end has shown.
  struct Meeting {
    const NgTable* other;
    Cost limit;
    std::vector<char> usable;  // by hop: a whole walk through it is within the limit
  };

  // `starts` is empty, or has a window for each position and node, which the walks keep to. A unit of cost
  // has the price `unit`.
  NgTable(const Model& model, const NgMemory& memory, const std::vector<Window>& starts, bool forward,
          Cost unit)
      : model_(model),
        memory_(memory),
        starts_(starts),
        way_(model, forward),
        unit_(unit),
        late_(model.circuit().goal().charges_lateness) {}

  void use_hops(std::span<const Hop> hops);
  // To be called when the neighbourhoods have grown.
  void refresh_memory();

  // With any tolerance the table bounds nothing; but it is much smaller, and its best walk is nearly the
  // best.
  void tolerate(NgTolerance tolerance) { tolerance_ = std::move(tolerance); }

  // With a meeting, keeps only the walks that can be completed within its limit. False if it gave up:
  // on a halt, or past `most_walks`. Walks from the sink need a meeting.
  bool fill(std::span<const Cost> prices, std::size_t most_walks, Crew& crew, Meeting* meeting = nullptr);

  // Least price first.
  std::span<const Walk> walks(int position, int node) const {
    const Bucket bucket = buckets_[position * (model_.sink() + 1) + node];
    return {walks_.data() + bucket.first, walks_.data() + bucket.last};
  }
  // Whether a walk of this table and one from the other end, which meet at `node`, make a whole.
  bool fit(const Walk& own, const Walk& other, int node) const {
    return own.time + other.time <= 0 && (own.memory & other.memory & ~memory_.bit(node)) == 0 &&
           own.chained + other.chained == std::ssize(memory_.chain()) + (memory_.on_chain(node) ? 1 : 0);
  }
  bool has_ramps() const { return late_ && !way_.forward(); }
  // For one of this table's walks, if they have ramps.
  LatePiece piece_of(const Walk& own) const { return {-own.time, own.price, ramps_[&own - walks_.data()]}; }
  // The arcs of a walk, from its end back to where it began.
  void trace(const Walk& walk, std::vector<int>& arcs, std::vector<int>& nodes) const;

  std::size_t size() const { return walks_.size(); }
  std::int64_t ticks() const { return ticks_; }

 private:
  struct Step {
    int position;  // of `to`
    int to;
    int from;
    int arc;
    int hop;
    Time travel;
  };
  struct Masks {
    Word kept;
    Word barring;
  };
  struct Bucket {
    int first = 0;
    int last = 0;
  };

  // What a step asks of a walk, and what it does to it.
  struct Entrance {
    int step;
    Time travel;
    Cost price;
    Window open;
    Ramp charges;
    Masks masks;
    Word own_bit;
    int on_chain;        // 1 or 0
    int fewest_chained;  // nodes of the chain that the walk must have passed
    int most_chained;

    bool admits(const Walk& walk) const {
      return (walk.time + travel <= open.close) & ((walk.memory & masks.barring) == 0) &
             (walk.chained >= fewest_chained) & (walk.chained <= most_chained);
    }
    Walk arrival(const Walk& walk, int parent) const {
      return {std::max(walk.time + travel, open.open),
              walk.price + price,
              (walk.memory & masks.kept) | own_bit,
              parent,
              step,
              walk.chained + on_chain};
    }
    // A walk can be late at one node many times, so its price is capped far above any limit.
    void charge(Walk& walk) const {
      if (charges.slope > 0)
        walk.price = std::min(walk.price + charges.at(std::min(walk.time, open.close)), kInfinity / 2);
    }
  };

  struct RampedWalk {
    Walk walk;
    Ramp ramp;
    LatePiece piece() const { return {-walk.time, walk.price, ramp}; }
  };

  // Where one thread collects the walks into one node.
  struct alignas(128) Bench {
    std::vector<Walk> gathered;  // the first `count` are in use
    std::size_t count = 0;
    std::vector<RampedWalk> ramped;  // in their place, if the walks have ramps
    std::vector<Walk> front;  // for those: the walks from the depot that no other is cheaper and earlier than
    std::int64_t ticks = 0;
  };
  struct alignas(64) Arrivals {
    int first_step;
    int end_step;
    std::vector<Walk> kept;
    std::vector<Ramp> ramps;
  };

  // Within the tolerance, `a` is as far along the chain as `b`, no dearer, no later, and remembers no more.
  // Written without branches, which would be hard to predict.
  bool dominates(const Walk& a, const Walk& b) const {
    return (a.price - tolerance_.price <= b.price) & (a.time - tolerance_.time <= b.time) &
           (((a.memory & ~b.memory) == 0) | (a.price + tolerance_.memory <= b.price)) &
           (a.chained == b.chained);
  }
  // When a walk may start service at a node in a position, in its own direction of time.
  Window span(int position, int node) const {
    const Window known = starts_.empty() ? Window{} : starts_[position * (model_.sink() + 1) + node];
    return {std::max(way_.opens(node), way_.forward() ? known.open : -known.close),
            std::min(way_.closes(node), way_.forward() ? known.close : -known.open)};
  }
  Entrance entrance(int index, Cost price) const;
  void gather(int index, Cost price, Meeting* meeting, Bench& bench) const;
  void gather_with_care(const Entrance& way_in, std::span<const Walk> sources, Meeting* meeting,
                        Bench& bench) const;
  void thin_out(Bench& bench) const;
  void settle(const Step& step, Bench& bench, std::vector<Walk>& kept) const;
  void gather_pieces(int index, Cost price, Meeting& meeting, Bench& bench) const;
  static void list_front(std::span<const Walk> partners, Bench& bench);
  bool has_partner(const RampedWalk& own, const Step& step, const Meeting& meeting, Bench& bench) const;
  static bool trim_to_front(LatePiece& piece, Cost limit, Bench& bench);
  void settle_pieces(const Step& step, const Meeting& meeting, Bench& bench, Arrivals& arrivals) const;
  std::size_t mask_index(const Step& step) const { return 2 * step.arc + (step.from < step.to ? 0 : 1); }

  const Model& model_;
  const NgMemory& memory_;
  const std::vector<Window>& starts_;
  OneWay way_;
  Cost unit_;
  bool late_;
  NgTolerance tolerance_;
  std::vector<Step> steps_;  // in the order of their buckets
  std::vector<Step> distinct_steps_;
  std::vector<Masks> masks_;
  std::vector<Walk> walks_;
  std::vector<Ramp> ramps_;  // empty, or one for each walk
  std::vector<Bucket> buckets_;
  std::vector<Bench> benches_;      // by thread
  std::vector<Arrivals> arrivals_;  // by node, at the position at hand
  std::int64_t ticks_ = 0;
};

}  // namespace tspcp
