// Bounds a selective circuit under windows by its best walk, which is in time but may come back to a node.
//
// A walk *remembers* a node that it has visited, and cannot return to it, for as long as it stays among the
// nodes that have that one in their memory (Baldacci, Mingozzi and Roberti, 2011). The memories start empty,
// and grow along the cycles of the best walks (Righini and Salani, 2009; Martinelli, Pecin and Poggi, 2014).
// Passes from the two ends alternate, and each keeps only the labels that some label of the pass before can
// complete within the cutoff.
//
// It sees the windows, the arcs' costs and the penalties, and no other rule. Where there is none, it ends
// with an optimal tour.
#pragma once

#include <array>
#include <utility>
#include <vector>

#include "core/graph/bits.h"
#include "core/problem/halt.h"
#include "core/problem/incumbent.h"
#include "core/problem/schedule/timeline.h"

namespace tspcp {

class PrizeWalks {
 public:
  // Walks are finite only if the day ends and every arc between two stops takes time.
  static bool suits(const Circuit& circuit);

  PrizeWalks(const Circuit& circuit, Incumbent& incumbent);

  // Goes on for so many ticks. Offers the incumbent its tours and its bounds.
  void advance(std::int64_t ticks, double most_bytes, const Halt& halt);
  // False once its best walk has no cycle left to forbid, or its labels have filled their memory.
  bool can_go_on() const { return !is_done_; }

  // These hold for every wanted tour that visits a stop. Its schedule without needless waiting keeps to the
  // spans.
  Cost bound() const { return bound_; }
  bool allows(Arc arc) const { return has_bit(arcs_[arc.from], arc.to); }
  std::span<const Window> spans() const { return spans_; }

  // The best walk of each pass since the last call, from the depot on, with each node at its first visit
  // only.
  std::vector<Tour> take_best() { return std::exchange(best_, {}); }

  std::int64_t labels() const { return labels_; }
  std::int64_t ticks() const { return ticks_; }

 private:
  // A bit for each node that any memory holds, in the order in which they joined.
  using Memory = std::array<Word, 3>;

  struct Label {
    Time time;   // as on the pass's Timeline
    Cost price;  // the arcs, less the penalties of the nodes before this one
    int node;
    int parent;
    Memory memory;
  };
  // What a node keeps of a label, to compare others with.
  struct Entry {
    Cost price;
    Time time;
    Memory memory;
  };
  // The labels of a pass at one node, by rising price.
  using Front = std::vector<Entry>;
  struct Step {
    int to;
    Time travel;
    Cost cost;
  };
  // A label that may be extended by one of its node's steps.
  struct Extension {
    int label;
    int step;
  };
  // From this time on, a walk can no longer reach these nodes.
  struct Horizon {
    Time time;
    Memory unreachable;
  };

  void begin_pass();
  void list_horizons();
  void settle(const Label& label);
  void empty_bucket();
  bool can_complete(const Label& label);
  bool is_dominated(const Label& label);
  void end_pass();
  std::vector<int> walk_to(int index) const;
  bool forbid_cycles(std::span<const int> walk);
  Cost penalty(int node) const { return penalties_[node]; }
  Cost limit() const;

  const Circuit& circuit_;
  Incumbent& incumbent_;
  std::vector<Cost> penalties_;  // by node up to the sink, as are the next four
  std::vector<Window> spans_;
  BitMatrix arcs_;
  std::vector<int> bit_of_;  // -1 if no memory holds it
  std::vector<Memory> memories_;
  std::vector<int> remembered_;  // by bit
  std::vector<Time> least_times_;
  int bucket_shift_ = 0;  // A bucket spans 2 to this power, and no arc between two stops is shorter.

  // The pass at hand.
  Timeline line_;
  std::vector<std::vector<Step>> steps_;
  std::vector<std::vector<Horizon>> horizons_;
  std::vector<Label> pool_;  // those that are settled
  // Extensions wait by the time at which they start service. Most are dominated by then, and never become
  // labels.
  std::vector<std::vector<Extension>> buckets_;
  std::size_t bucket_ = 0;  // the first that is not yet empty
  std::size_t waiting_ = 0;
  std::vector<Label> arrivals_;
  std::vector<Entry> last_dominant_;  // by node
  std::vector<Front> fronts_;
  std::vector<Front> opposite_;  // of the pass before; empty in the first
  std::vector<int> finished_;    // labels at the target
  BitMatrix used_arcs_;
  Cost limit_ = 0;

  std::vector<Tour> best_;
  Cost bound_ = -kInfinity;
  bool is_done_ = false;
  std::int64_t labels_ = 0;
  std::int64_t ticks_ = 0;
};

}  // namespace tspcp
