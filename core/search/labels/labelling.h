// Dynamic programming over (visited set, last node), with a front of time and cost for each (Dumas,
// Desrosiers, Gélinas and Solomon, 1995), pruned by completion bounds (Baldacci, Mingozzi and Roberti, 2012).
//
// A *beam* cuts each layer down to a given width. It finds tours, and its lower bound is the least that it
// dropped.
//
// Proofs go *by halves*. This is bidirectional labelling (Righini and Salani, 2006), with waste as the
// resource.
//
// By the Completion, a wanted tour is worth at least c + w, where c is a constant and the *waste* w adds up
// the prices, tolls and surcharges of its arcs. Tolls can be charged in two ways, which agree on a whole
// tour. The *rank* of a walk from either end is
//
//     rank = c + eager waste + lazy waste + ahead - behind,
//
// where a Lookahead says how much the rest of the tour wastes at least (ahead), and how much any walk to the
// same state does (behind). Without one, both are 0. What is eager from one end is lazy from the other, and
// the lookahead is consistent along each arc. So if a beginning and an end of one tour have no arc in common,
//
//     rank(beginning) + rank(end) <= 2 * value.                                                          (1)
//
// A sweep from each end keeps all labels below some rank, its *reach*, and the two are joined wherever they
// meet. A tour that they miss has a beginning beyond the one reach and an end beyond the other. By (1),
//
//     value >= (forward reach + backward reach) / 2.                                                      (2)
//
// An end without a sweep has only its empty walk. Its reach in (2) is the rank of that walk, which a
// lookahead makes differ from that of the other end. Domains may narrow and the cutoff may fall between two
// sweeps, since (1) speaks only of the tours that are still wanted.
//
// Makespan is an exception. Its walks from the sink count their waiting back from the cutoff, so with them
// (1) holds only for twice that cutoff, and both halves begin anew whenever it falls.
//
// The number of labels grows exponentially with the reach, and so two sweeps to half the gap are far smaller
// than one to all of it.
#pragma once

#include <array>
#include <memory>
#include <optional>

#include "core/problem/work.h"
#include "core/search/labels/sweep.h"

namespace tspcp {

// Needs a directed model with positions and order, at its root, whose domains may narrow between calls.
// Offers the incumbent its tours and its bounds.
class LabelSearch {
 public:
  LabelSearch(const Model& model, std::shared_ptr<const Completion> completion, int threads)
      : model_(model), goal_(model.circuit().goal()), completion_(std::move(completion)), threads_(threads) {}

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
  Work work() const { return kLabelTicks.work(static_cast<double>(ticks_)); }

 private:
  struct Half {
    std::unique_ptr<Sweep> sweep;
    double growth = 0;  // of the logarithm of its labels, for each unit of rank
  };

  double labels_of(bool forward) const;
  double spread(bool forward) const;
  double labels_that_fit(bool forward, bool will_be_met, double bytes) const;
  double labels_to_aim_at(bool forward) const;
  std::optional<Sweep::Options> plan(bool forward, bool will_be_met, double most_bytes) const;
  bool sweep(const Sweep::Options& options);
  Cost reach(bool forward) const;
  Cost reach_to_prove() const { return 2 * model_.cost_limit() * (Cost{1} << completion_->shift) + 1; }
  void count(const Sweep& sweep);
  void raise_bound(Cost scaled, bool forward, Cost reach);
  void raise_bound_by_halves(Cost scaled);
  void conclude();

  const Model& model_;
  const Goal& goal_;
  std::shared_ptr<const Completion> completion_;
  int threads_;
  std::array<Half, 2> halves_;  // backward and forward
  Cost cutoff_ = kInfinity;     // under which the halves began
  bool overflowed_ = false;     // a sweep has run out of memory
  std::int64_t labels_ = 0;
  std::int64_t ticks_ = 0;
};

}  // namespace tspcp
