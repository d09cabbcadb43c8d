// One pass of the labelling search from one end of the tour, layer by layer, and what is kept of it.
#pragma once

#include <cstdint>
#include <vector>

#include "core/search/labels/label_extender.h"

namespace tspcp {

class Sweep {
 public:
  struct Options {
    bool forward = true;
    Ranking ranking = Ranking::kBound;
    std::size_t width = 1;     // labels in a layer
    Cost room = kInfinity;     // the largest rank that is kept
    double most_bytes = 1e18;  // past that it gives up
    int threads = 1;
  };

  // Offers the incumbent the tours that it completes, alone or with the labels of `other`. That is a sweep
  // from the other end, and may be null. Only a sweep by Ranking::kHalf can be met by another.
  Sweep(const Model& model, const Completion& completion, const Options& options,
        const Sweep* other = nullptr);

  // It has kept every label of a lower rank. kInfinity if it dropped none.
  Cost reach() const { return reach_; }
  // Its first label has this rank, and no other has a lower one.
  Cost first_rank() const { return first_rank_; }
  // Not ended by a stop request or for want of memory.
  bool finished() const { return finished_; }
  std::int64_t labels() const { return labels_; }
  std::size_t widest() const { return widest_; }
  std::int64_t work() const { return work_; }
  double bytes() const { return bytes_; }
  // About how many of its labels have at most this rank.
  double labels_up_to(Cost rank) const;

 private:
  struct Trace {
    int node;
    int parent;
  };
  // Rounded down, which can only let more pairs of labels through to the incumbent.
  struct End {
    float time;
    float cost;
  };
  // What outlives a layer. The last three are for being met.
  struct Record {
    std::vector<Trace> traces;
    std::vector<End> ends;
    std::vector<std::uint32_t> hashes;  // the top halves
    std::vector<int> first;
  };

  LabelLayer first_layer(const LabelRules& rules);
  LabelLayer next_layer(const LabelRules& rules, const LabelLayer& layer,
                        std::vector<LabelExtender>& extenders);
  void record(const LabelLayer& layer);
  void meet(const Model& model, const Sweep& other);
  // From the source to a label, that one included.
  Tour walk_to(int steps, int number) const;
  void offer(const Model& model, Tour own, const Tour& other) const;

  Options options_;
  std::vector<Record> records_;  // by number of steps
  std::vector<Cost> sampled_ranks_;
  Cost reach_ = kInfinity;
  Cost first_rank_ = 0;
  bool finished_ = false;
  std::int64_t labels_ = 0;
  std::size_t widest_ = 0;
  std::int64_t work_ = 0;
  double bytes_ = 0;
};

// The memory that a sweep takes for each label of its widest layer, beside what it keeps of each layer.
double bytes_per_width(const Model& model);
// What it keeps of each label.
double bytes_per_label(Ranking ranking);

}  // namespace tspcp
