// What a solve notes down so that it can write a certificate (docs/certificates.md).
//
// A proof is a tree of *cases*. Each lists the *steps* that have narrowed it or raised its bound, and may
// then be split in two. Whatever the checker can derive on its own, such as the propagation of degrees and
// times, is left out.
//
// A step that holds for all of a circuit goes to the root case, which the Incumbent has. Several searches may
// start from there, and each gets a case of its own. When one raises the bound, it becomes a step of the
// root. So a certificate holds only the search that has reached the final bound.
#pragma once

#include <array>
#include <deque>
#include <memory>
#include <mutex>
#include <variant>
#include <vector>

#include "core/problem/part.h"

namespace tspcp {

struct Cut;

namespace proof {

class Case;

// The Held-Karp bound of an undirected circuit. Like all multipliers here, these count against the costs
// times `scale`.
struct OneTree {
  Cost scale = 1;
  std::vector<Cost> nodes;
};

// The multipliers of a linear program on the arcs. Those of a ray have the scale 0.
struct Duals {
  Cost scale = 1;
  std::vector<Cost> ports;
  std::vector<std::pair<std::shared_ptr<const Cut>, Cost>> cuts;
};

// The same on a layered graph.
struct LayeredDuals {
  int level = 0;
  Cost scale = 1;
  std::vector<Wide> entries;  // by copy: of its in-port
  std::vector<std::pair<std::shared_ptr<const layered::Row>, Wide>> rows;
};

// A layered graph is laid out. Levels count from 1, and each is finer than the last.
struct Level {
  struct Copy {
    int node;
    int piece;
    Window phase;
  };

  std::vector<Window> spans;  // by node up to the sink: from its first piece to its last
  std::vector<Time> openings;
  std::vector<Time> closings;
  std::vector<Copy> copies;
};

// The least times between all nodes are measured.
struct LeastTimes {};

// In each triple, the first node cannot come before the second, since the third would then fit nowhere.
struct Triples {
  std::vector<std::array<int, 3>> nodes;
};

// A proof by halves. The labels from one end have a rank below `reach`, which does not count the constant.
struct Labels {
  std::shared_ptr<const Duals> duals;
  bool forward = true;
  Cost reach = 0;
};

// The last kind is a search that has started from the case.
using Reason = std::variant<OneTree, Duals, LayeredDuals, Level, LeastTimes, Triples, Labels, const Case*>;

struct Step {
  Reason reason;
  // It shows that no tour of the case is worth less; kInfinity if none is within the cutoff.
  Cost bound = -kInfinity;
  bool narrows = false;  // Later steps may rely on it.
};

// The two sides of a tree's branching, on the circuit or on a level of a layered graph.
struct Branching {
  std::array<Region, 2> sides;
  int level = 0;
};

// The other kind of split is by order. `from` comes before `to` on its first side, and after it on the
// second.
using Decision = std::variant<Branching, Arc>;

class Proof;

// Any thread may add to a case. It may be read once they have all ended.
class Case {
 public:
  Case(Proof& proof, bool directed, const Case* top)
      : proof_(proof), directed_(directed), top_(top != nullptr ? top : this) {}

  // A step that neither narrows the case nor has its best bound so far is dropped.
  void add(Step step);
  // The first case of a search from here. A relaxation may search undirected edges in place of arcs.
  Case* begin_search(bool directed);
  Case* begin_search() { return begin_search(directed_); }
  // A case that may become one of the sides.
  Case* make_side();
  void split(Decision decision, std::array<const Case*, 2> sides);
  // Splits it into the two regions, and gives each its case.
  void split(Region& first, Region& second, int level = 0);

  bool directed() const { return directed_; }
  // The first case of the search that this one belongs to.
  const Case* top() const { return top_; }
  const std::vector<Step>& steps() const { return steps_; }
  const Decision* decision() const { return decision_.get(); }  // null unless it is split
  const std::array<const Case*, 2>& sides() const { return sides_; }

 private:
  Proof& proof_;
  bool directed_;
  const Case* top_;
  std::vector<Step> steps_;
  Cost bound_ = -kInfinity;
  std::unique_ptr<Decision> decision_;
  std::array<const Case*, 2> sides_{};
};

// Owns all the cases of a solve.
class Proof {
 public:
  explicit Proof(bool directed) { cases_.emplace_back(*this, directed, nullptr); }

  Case& root() { return cases_.front(); }

 private:
  friend class Case;

  std::mutex mutex_;
  std::deque<Case> cases_;
};

}  // namespace proof
}  // namespace tspcp
