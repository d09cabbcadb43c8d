// One pass of the labelling search from one end of the tour, layer by layer, and what is kept of it.
#pragma once

#include <cstdint>
#include <vector>

#include "core/search/labels/label_extender.h"
#include "core/search/labels/layer_record.h"
#include "core/search/machine/crew.h"

namespace tspcp {

class Sweep {
 public:
  struct Options {
    bool forward = true;
    Ranking ranking = Ranking::kBound;
    std::size_t width = 1;       // labels in a layer
    Cost most_rank = kInfinity;  // the largest rank that is kept
    double most_bytes = 1e18;    // past that it gives up
    int threads = 1;
    bool will_be_met = false;  // by a later sweep; it then keeps three times as much of each label
  };

  // Offers the incumbent the tours that it completes, alone or with the labels of `other`. That is a sweep
  // from the other end, and may be null. Both rank by Ranking::kHalf.
  Sweep(const Model& model, const Completion& completion, const Options& options,
        const Sweep* other = nullptr);

  // It has kept every label of a lower rank. kInfinity if it dropped none.
  Cost reach() const { return reach_; }
  // Its first label has this rank, and no other has a lower one.
  Cost first_rank() const { return first_rank_; }
  // Not ended by a halt or for want of memory.
  bool finished() const { return finished_; }
  bool can_be_met() const { return options_.will_be_met; }
  std::int64_t labels() const { return labels_; }
  std::size_t widest() const { return widest_; }
  std::int64_t ticks() const { return ticks_; }
  double bytes() const { return trace_bytes_ + (can_be_met() ? end_bytes_ : 0); }
  // What it keeps of each label if it can be met, or would keep.
  double bytes_per_label_to_meet() const {
    return (trace_bytes_ + end_bytes_) / static_cast<double>(labels_);
  }
  // About how many of its labels have at most this rank.
  double labels_up_to(Cost rank) const;
  // The walks of about so many of its labels, spread evenly. They come from the layer that settled its reach
  // and from later ones, since the earlier ones may hold labels beyond it.
  std::vector<Tour> sample(int count) const;

 private:
  // `Resource` is the form that this sweep carries, and `State` its state.
  template <class Resource>
  void run(const LabelRules& rules, const Sweep* other);
  template <class Resource>
  LabelLayer<typename Resource::State> first_layer(const LabelRules& rules);
  template <class Resource, class State>
  LabelLayer<State> next_layer(const LabelRules& rules, LabelLayer<State> layer,
                               std::vector<LabelExtender<Resource>>& extenders, Crew& crew);
  void meet(const Model& model, const Sweep& other, Crew& crew);
  // From the source to a label, that one included.
  Tour walk_to(int steps, int number) const;
  void offer(const Model& model, Tour own, const Tour& other) const;

  Options options_;
  Cost first_rank_;
  std::vector<LayerRecord> records_;  // by number of steps
  std::vector<Cost> sampled_ranks_;
  Cost reach_ = kInfinity;
  int reach_steps_ = 0;  // of the layer that last lowered it
  bool finished_ = false;
  std::int64_t labels_ = 0;
  std::size_t widest_ = 0;
  std::int64_t ticks_ = 0;
  double trace_bytes_ = 0;
  double end_bytes_ = 0;
};

// The memory that a sweep takes for each label of its widest layer, beside what it keeps of each layer.
double bytes_per_width(const Model& model);
// About what it keeps of each label if it will not be met.
inline constexpr double kBytesPerTrace = 4;

}  // namespace tspcp
