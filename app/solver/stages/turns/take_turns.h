// Lets stages take turns, by their shares (shares.h).
#pragma once

#include <memory>
#include <vector>

#include "app/solver/run/context.h"
#include "app/solver/stages/turns/stage.h"

namespace tspcp {

// What the stages stand on together. Here that is only their context, and Root adds a model.
class Ground {
 public:
  explicit Ground(const Context& context) : context_(context) {}
  virtual ~Ground() = default;

  const Context& context() const { return context_; }
  // Draws the consequences of the last turn. False if the context is then over.
  virtual bool settle() { return !context_.over(); }
  // What that has taken so far.
  virtual Work work() const { return 0; }
  virtual Cost lower_bound() const { return context_.incumbent.lower_bound(); }
  virtual Cost cutoff() const { return context_.incumbent.cutoff(); }
  virtual void count_turn(Work /*work*/) {}

 private:
  const Context& context_;
};

// No turn is shorter.
Work first_work(const Circuit& circuit);

struct Turns {
  Work work = 0;
  bool were_possible = true;  // false if they ended because no stage could go on with a proof
};

// Returns when the context is over, or after `most_work`.
Turns take_turns(Ground& ground, const std::vector<std::unique_ptr<Stage>>& stages,
                 Work most_work = kUnlimitedWork);

}  // namespace tspcp
