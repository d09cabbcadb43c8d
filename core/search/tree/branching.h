// Splits a search node in two.
#pragma once

#include "core/engine/model.h"
#include "core/problem/part.h"

namespace tspcp {

// Every tour of the node lies in exactly one of the two.
struct Split {
  Region first;
  Region second;
};

class Branching {
 public:
  explicit Branching(const Model& model) : model_(model), arcs_(model.arcs()) {}
  virtual ~Branching() = default;

  // LCFirst (Fages, Lorca and Rousseau, 2016): stay on the first end of the previous decision for as
  // long as it has open arcs.
  void use_last_conflict() { last_conflict_ = true; }

  // The model is at its fixpoint and has an open arc.
  Split choose() {
    if (focus_ != kAnyNode && arcs_.is_settled(focus_)) focus_ = kAnyNode;
    const int focus = focus_;
    Split split = decide();
    const std::vector<Arc>& decided = split.first.used.empty() ? split.first.avoided : split.first.used;
    if (last_conflict_ && focus == kAnyNode && !decided.empty()) focus_ = decided.front().from;
    return split;
  }

 protected:
  virtual Split decide() = 0;

  // The node whose arcs the decision should be about, or kAnyNode.
  int focus() const { return focus_; }
  bool in_focus(int arc) const {
    return focus_ == kAnyNode || arcs_.ports_of(arc)[0] == focus_ || arcs_.ports_of(arc)[1] == focus_;
  }
  Split enforce_first(int arc) const { return {{.used = {arcs_.ends(arc)}}, {.avoided = {arcs_.ends(arc)}}}; }
  Split remove_first(int arc) const { return {{.avoided = {arcs_.ends(arc)}}, {.used = {arcs_.ends(arc)}}}; }

  const Model& model_;
  const ArcDomains& arcs_;

 private:
  bool last_conflict_ = false;
  int focus_ = kAnyNode;
};

}  // namespace tspcp
