// Extends the labels of a layer by one arc, and keeps the best of them.
//
// All walks to one (visited set, last node) come from one group, so dominance is settled within the
// group, without a table. A label goes if the nodes that it has not visited can no longer be served in time,
// if its load passes the capacity, or if its bound exceeds the cutoff.
#pragma once

#include <optional>
#include <vector>

#include "core/problem/schedule/resource.h"
#include "core/search/labels/label_layer.h"
#include "core/search/labels/label_rules.h"
#include "core/search/labels/toll_gates.h"

namespace tspcp {

// What labels are ranked by.
enum class Ranking {
  kBound,  // the least value of a tour that goes on from the label
  kHalf,   // that, plus what the label is known to have wasted itself; see labelling.h
};

// `Resource` is a form of core/problem/schedule/resource.h. Each thread has its own extender, and no two may
// share a line of the cache.
template <class Resource>
class alignas(128) LabelExtender {
 public:
  using State = typename Resource::State;

  LabelExtender(const LabelRules& rules, Ranking ranking);

  // The new labels will take `steps` steps. At most `width` are kept, in 2^shard_bits shards, and none whose
  // rank is above `most_rank`.
  void begin_layer(int steps, std::size_t width, Cost most_rank, int shard_bits);
  void extend(const LabelShard<State>& shard);
  [[gnu::noinline]] void trim();
  // Appends the rank of every so many new labels.
  void sample_ranks(std::size_t stride, std::vector<Cost>& ranks) const;
  NewLabels<State> take_shard(int index) { return std::move(shards_[index]); }

  // The least rank of a label that there was no room for, in any layer; kInfinity if there was none.
  Cost least_dropped() const { return least_dropped_; }
  std::int64_t ticks() const { return ticks_ + gates_.ticks(); }

 private:
  // What the group at hand knows about a node that it may enter.
  struct Entry {
    std::int64_t group = -1;  // for which the rest holds
    bool may_enter = false;
    std::optional<Time> deadline;
    int place = 0;  // in `pending_`
    std::vector<Label<State>> front;
  };
  // A deadline that the group has still to meet.
  struct Pending {
    const LabelRules::Deadline* deadline;
    Time slack_before;  // the latest start from which all those up to this one can be met
    Time slack_after;   // the same for this one and those after it
  };

  void weigh_load();
  void list_pending();
  bool may_enter(int node);
  Time deadline_of(int node);
  bool keeps_fixed_edges(int from, int to) const;
  // Without a lookahead no price is negative, so a label's own sums bound all that follows from it.
  bool sums_are_bounds() const { return rules_.completion.lookahead == nullptr; }
  Cost rank_of(Cost eager, Cost lazy) const { return ranking_ == Ranking::kHalf ? eager + lazy : eager; }
  // However large the rank, it must not read as if nothing had been dropped.
  void note_dropped(Cost rank) { least_dropped_ = std::min({least_dropped_, rank, kInfinity - 1}); }
  bool is_within_reach(Cost bound, Cost rank);
  void extend_run(std::span<const Label<State>> run, int first_number);
  void extend_label(const Label<State>& label, int number, const Leg& leg, const Charge& charge);
  void keep(const Label<State>& label, std::uint64_t hash);

  const LabelRules& rules_;
  Ranking ranking_;
  TollGates gates_;
  int steps_ = 0;
  std::size_t width_ = 0;
  Cost most_rank_ = 0;  // the largest rank that the layer still takes
  int shard_bits_ = 0;
  std::vector<NewLabels<State>> shards_;
  std::size_t kept_ = 0;
  Cost least_dropped_ = kInfinity;
  std::int64_t ticks_ = 0;

  ConstBits visited_;  // of the group at hand
  Amount load_ = 0;    // on its next arc
  Time safe_until_ = 0;
  std::int64_t group_ = 0;
  std::vector<Entry> entries_;  // by node
  std::vector<int> reached_;
  std::vector<Pending> pending_;
  int pending_count_ = -1;  // until listed
};

}  // namespace tspcp
