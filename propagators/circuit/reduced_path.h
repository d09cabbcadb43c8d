// The tour passes through the strongly connected components one after the other (Fages and Lorca,
// 2012, section 4).
//
// An arc that skips a component goes, and exactly one arc joins two that follow each other. A *door*
// is a node with an arc to or from another component. The only way in is visited first, the only
// way out last, and a component's only two doors are not neighbours unless they are all of it. Where
// positions exist, each component is held to its own range of them. Directed models only.
//
// A component is split again only after it has lost an inner arc, in time linear in its arcs.
#pragma once

#include <span>
#include <vector>

#include "core/engine/propagator.h"
#include "core/graph/strong_components.h"

namespace tspcp {

class ReducedPath : public Propagator {
 public:
  explicit ReducedPath(Model& model);
  bool propagate() override;

 private:
  // What is left to do for a component, as a mask.
  static constexpr unsigned kSplit = 1;
  static constexpr unsigned kCheckDoors = 2;

  std::span<const int> members(int component) const;
  std::span<const Link> leaving(int node) const;
  std::span<const Link> entering(int node) const;
  bool crosses(std::span<const Link> links, int component) const;

  void schedule(int component, unsigned chores);
  void read_changes();
  bool split(int component);
  bool remove_skipping_arcs(int node);
  bool keep_one_exit(int component);
  bool apply_door_rules(int component);

  // The components lie side by side in `nodes_`, in the order of the tour, and each goes by the
  // place where it begins. A split only permutes a range, so `nodes_` needs no trail.
  std::vector<int> nodes_;
  std::vector<int> component_;  // by node; trailed
  std::vector<int> following_;  // by component; trailed
  int seen_removed_ = -1;       // trailed
  int seen_fixed_ = 0;          // trailed

  std::vector<unsigned> chores_;  // by component
  std::vector<int> agenda_;

  // For a split, with the component's nodes numbered from 0.
  std::vector<int> local_number_;
  std::vector<int> local_node_;
  Digraph inner_;
  StrongComponents parts_;
};

}  // namespace tspcp
