// A star inequality (Fleischmann, 1988) on the vertices of a support graph, on its way to becoming a Cut. The
// family holds the combs and the path inequalities of Cornuéjols, Fonlupt and Naddef (1985).
//
// There are h nested *handles*, and the *height* of a vertex is the number of those that hold it. An odd
// number t of disjoint *teeth* each reach from height 0 to height h. The *weight* of a tooth is its largest
// step from one height to the next. Then, with x(S) for the number of times that a tour crosses the boundary
// of S,
//
//     Σ x(handle) + Σ weight · (x(tooth) - 2)  ≥  h (t + 1).
//
// For a handle is crossed t + 1 times if it is crossed inside each tooth, and two times fewer for each tooth
// where it is not. A tooth in m pieces skips at most (m - 1) · weight handles, and has x = 2m.
#pragma once

#include <array>
#include <optional>
#include <vector>

#include "relaxations/lp/cuts/support_graph.h"

namespace tspcp {

class Star {
 public:
  explicit Star(const SupportGraph& graph)
      : graph_(graph), places_(graph.size()), listed_(graph.size()), attachment_(graph.size()) {}

  // Takes the handles and the teeth of a comb or a star. False if they make no star on this graph.
  bool project(const Cut& cut);
  // The right side above, less the left.
  double violation() const;
  int handles() const { return handles_; }

  // Each returns true if it has raised the violation. This one moves vertices to the heights and the teeth of
  // their neighbours.
  bool tighten();
  // This one puts a new handle around the others or inside them.
  bool add_handle();

  // Empty if there are too many sets.
  std::optional<Cut> lift() const;

 private:
  // Each handle takes one of a cut's 64 sets, and may make the teeth take more, so deeper stars would seldom
  // fit.
  static constexpr int kMostHandles = 12;
  static constexpr int kNoTooth = -1;

  struct Place {
    int height = 0;
    int tooth = kNoTooth;
    friend bool operator==(Place, Place) = default;
  };
  struct Tooth {
    std::array<int, kMostHandles + 1> vertices{};  // by height
    double slack = -2;                             // x - 2
    unsigned heights = 0;                          // those that have a vertex, as bits
    int weight = 0;
  };
  // The vertices that a new handle takes from the lowest height or, if inside, leaves at the highest.
  struct Layer {
    std::vector<int> vertices;
    double gain;
  };

  void list(int vertex);
  bool measure_teeth();
  int weight_of(unsigned heights) const;
  bool move_if_better(int vertex, Place to);
  Layer best_layer(bool inside);

  const SupportGraph& graph_;
  int handles_ = 0;
  std::vector<Tooth> teeth_;
  std::vector<Place> places_;
  std::vector<int> vertices_;  // those with a height or a tooth, and their neighbours
  std::vector<char> listed_;
  std::vector<double> attachment_;
};

// Grows stars from the combs and stars among `seeds` that are violated or nearly so (after Naddef and
// Thienel, 2002).
std::vector<Cut> star_cuts(const SupportGraph& graph, std::span<const Cut* const> seeds);

}  // namespace tspcp
