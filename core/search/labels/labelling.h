// Dynamic programming over (visited set, last node), with a front of time and cost for each (Dumas,
// Desrosiers, Gélinas and Solomon, 1995), pruned by completion bounds (Baldacci, Mingozzi and Roberti, 2012).
//
// A *beam* cuts each layer down to a given width. It finds tours, and its lower bound is the least that it
// dropped.
//
// Proofs go *by halves*. The prices and tolls of a tour's arcs add up to what it costs above the completion's
// constant; call that its *waste*. A label's rank is the constant plus the waste of its own arcs, counted
// once in each of the two ways of charging tolls. So the rank of any beginning of a tour and the rank of any
// later end of it add up to at most twice its cost. A lookahead adds what it knows of the rest and takes off
// what it knows of the label's own part, which keeps that so.
//
// A sweep from each end keeps all labels below some rank, its *reach*, and the two are joined wherever they
// meet. A tour that they miss has a beginning beyond the one reach and an end beyond the other, so it costs
// at least their mean. The number of labels grows exponentially with the reach, and so two sweeps to half the
// gap are far smaller than one to all of it. This is bidirectional labelling (Righini and Salani, 2006), with
// waste as the resource.
#pragma once

#include <array>
#include <memory>
#include <optional>

#include "core/search/labels/sweep.h"

namespace tspcp {

// Needs a directed model with positions and order, at its root, whose domains may narrow between calls.
// Offers the incumbent its tours and its bounds.
class LabelSearch {
 public:
  // The first sweep from each end takes about `first_labels_per_node`.
  LabelSearch(const Model& model, std::shared_ptr<const Completion> completion, int threads,
              double first_labels_per_node = 30)
      : model_(model),
        goal_(model.circuit().goal()),
        completion_(std::move(completion)),
        threads_(threads),
        first_labels_(first_labels_per_node * model.nodes()) {}

  // Where the cutoff is a deadline, a backward beam does not minimise: it finds some tour within the cutoff,
  // or proves that there is none.
  void beam(bool forward, std::size_t width);

  // Sweeps again from one end, with a few times as many labels as before. False if they do not fit into
  // `most_bytes`, which includes what is kept.
  bool deepen(double most_bytes);
  // What the halves have proved so far. Where the cutoff is a deadline, it only shows how near a proof is.
  double bound() const;
  // By the growth seen so far, the labels that a proof will take; infinite until there is some to see.
  double labels_to_prove() const;
  double bytes() const;

  std::int64_t labels() const { return labels_; }
  std::int64_t work() const { return work_; }

 private:
  struct Half {
    std::unique_ptr<Sweep> sweep;
    double growth = 0;  // of the logarithm of its labels, for each unit of rank
  };

  double labels_to_aim_at(bool forward) const;
  std::optional<Sweep::Options> plan(bool forward, bool will_be_met, double most_bytes) const;
  bool sweep(const Sweep::Options& options);
  Cost reach(bool forward) const;
  Cost reach_to_prove() const { return 2 * model_.cost_limit() * (Cost{1} << completion_->shift) + 1; }
  void count(const Sweep& sweep);
  void raise_bound(Cost scaled);
  void conclude();

  const Model& model_;
  const Goal& goal_;
  std::shared_ptr<const Completion> completion_;
  int threads_;
  double first_labels_;
  std::array<Half, 2> halves_;  // backward and forward
  Cost cutoff_ = kInfinity;     // under which the halves began
  bool overflowed_ = false;     // a sweep has run out of memory
  std::int64_t labels_ = 0;
  std::int64_t work_ = 0;
};

}  // namespace tspcp
