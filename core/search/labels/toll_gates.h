// Works out the tolls on the arcs that one walk can take next. Each toll's test is made at most once for a
// set of visited nodes, and only if one of those arcs asks for it.
#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "core/search/labels/tolls.h"

namespace tspcp {

// What an arc costs a walk, in the two ways of charging.
struct Charge {
  Cost eager = 0;
  Cost lazy = 0;
  Word waivers = 0;  // a bit for each toll that is due unless the label still has its waiver
};

class TollGates {
 public:
  // The first 64 tolls that can be waived get a bit; any others are let off.
  TollGates(std::span<const Toll> tolls, int nodes, bool forward);

  // The walk has visited these nodes, which must stay where they are.
  void begin(ConstBits visited) {
    visited_ = visited;
    for (Known& known : known_) known = {};
  }
  // Adds the tolls for going on from one node to another. It may stop once `charge.eager` is above `enough`.
  [[gnu::always_inline]] Charge add_tolls(int from, int to, Cost enough, Charge charge);
  Cost waived_amount(Word waivers) const;
  // Calls visit(index) for each toll that is due on that step, waived or not.
  template <class Visit>
  void for_each_due(int from, int to, Visit visit) const {
    for (int w = 0; w < leaving_.words(); ++w) {
      const Word crossed = leaving_[from][w] & entering_[to][w];
      for_each_bit({&crossed, 1}, [&](int bit) {
        if (is_due(64 * w + bit)) visit(64 * w + bit);
      });
    }
  }

  std::int64_t ticks() const { return tests_ * (watched_.words() + 1) / 3; }

 private:
  struct Gate {
    Charge charge;
    bool due_on_match;
  };

  // Of 64 tolls. It has a line of the cache to itself, since another thread's may lie next to it.
  struct alignas(64) Known {
    Word tested = 0;
    Word due = 0;
  };

  bool is_due(int toll) const;

  std::vector<Gate> gates_;
  BitMatrix watched_;  // by toll; as the walk's own set has to pass the test
  BitMatrix patterns_;
  BitMatrix leaving_;  // by node: the tolls on whose near side it lies
  BitMatrix entering_;
  std::vector<Cost> waived_amounts_;  // by bit

  ConstBits visited_;
  std::vector<Known> known_;
  std::int64_t tests_ = 0;
};

inline bool TollGates::is_due(int toll) const {
  Word mismatch = 0;
  for (std::size_t w = 0; w < visited_.size(); ++w)
    mismatch |= (visited_[w] & watched_[toll][w]) ^ patterns_[toll][w];
  return (mismatch == 0) == gates_[toll].due_on_match;
}

inline Charge TollGates::add_tolls(int from, int to, Cost enough, Charge charge) {
  for (int w = 0; w < std::ssize(known_) && charge.eager <= enough; ++w) {
    const Word crossed = leaving_[from][w] & entering_[to][w];
    const Word untested = crossed & ~known_[w].tested;
    Word due = known_[w].due;
    for (Word rest = untested; rest != 0; rest &= rest - 1)
      due |= rest & -rest & -static_cast<Word>(is_due(64 * w + std::countr_zero(rest)));
    known_[w] = {known_[w].tested | untested, due};
    tests_ += std::popcount(untested);
    for (Word rest = crossed & due; rest != 0 && charge.eager <= enough; rest &= rest - 1) {
      const Charge& more = gates_[64 * w + std::countr_zero(rest)].charge;
      charge = {charge.eager + more.eager, charge.lazy + more.lazy, charge.waivers | more.waivers};
    }
  }
  return charge;
}

inline Cost TollGates::waived_amount(Word waivers) const {
  Cost amount = 0;
  for_each_bit({&waivers, 1}, [&](int bit) { amount += waived_amounts_[bit]; });
  return amount;
}

}  // namespace tspcp
