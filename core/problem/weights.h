// A weight for each ordered pair of nodes: a matrix, a sparse list, or a rule on coordinates.
// Copies share their data, so passing one by value is cheap.
#pragma once

#include <cstddef>
#include <memory>
#include <optional>
#include <span>
#include <vector>

#include "core/problem/packed_integers.h"
#include "core/problem/types.h"

namespace tspcp {

// For kGeo and kHaversine, x is the latitude and y the longitude.
struct Point {
  double x = 0;
  double y = 0;
  double z = 0;
};

enum class Metric {
  kRounded,    // Euclidean, halves up: TSPLIB's EUC_2D and EUC_3D
  kFloor,      // Euclidean, rounded down
  kCeiling,    // Euclidean, rounded up: CEIL_2D
  kManhattan,  // MAN_2D, MAN_3D
  kMaximum,    // MAX_2D, MAX_3D
  kAtt,        // ATT
  kGeo,        // GEO: degrees.minutes on TSPLIB's idealised sphere
  kHaversine,  // decimal degrees; great-circle kilometres, radius 6371.0088
  kXray1,      // XRAY1: three motors of a diffractometer
  kXray2,      // XRAY2
};

// The distance times `scale`, rounded by the metric's rule.
std::int64_t distance(Metric metric, const Point& a, const Point& b, double scale);

// Where a latitude and longitude of kGeo or kHaversine lies in space.
Point on_unit_sphere(Metric metric, const Point& point);

struct WeightedArc {
  Arc arc;
  std::int64_t weight = 0;
};

class Weights {
 public:
  Weights() = default;

  // Row by row; kInfinity marks a missing arc. The diagonal is ignored.
  static Weights matrix(int size, std::vector<std::int64_t> cells);
  static Weights packed_matrix(int size, PackedIntegers cells);
  // Arcs that are not listed are missing. Loops and repeats are dropped, and so are arcs that weigh
  // kInfinity.
  static Weights sparse(int size, std::vector<WeightedArc> arcs);
  // Computed on demand, in memory linear in the number of points.
  static Weights geometric(std::vector<Point> points, Metric metric, double scale = 1);

  int size() const { return size_; }
  // The weights among some distinct nodes, which are numbered as in that list.
  Weights restricted(std::span<const int> nodes) const;

  // kInfinity if the arc is missing; 0 from a node to itself.
  std::int64_t operator()(int from, int to) const {
    if (from == to) return 0;
    return cells_ != nullptr ? (*cells_)[static_cast<std::size_t>(from) * size_ + to] : look_up(from, to);
  }

  bool is_geometric() const { return data_ && !data_->points.empty(); }
  bool is_sparse() const { return data_ && !data_->first_arc.empty(); }
  std::span<const Point> points() const { return data_->points; }
  Metric metric() const { return data_->metric; }
  double scale() const { return data_->scale; }
  // The arcs that leave a node of a sparse list, by rising head.
  std::span<const WeightedArc> arcs_from(int node) const;

  bool is_symmetric() const;
  // No arc that is present has a larger magnitude. Linear in the stored data.
  std::int64_t magnitude_bound() const;
  // The first arc, row by row, that weighs less than 0. Linear in the stored data.
  std::optional<Arc> first_negative() const;

  // Calls visit(arc, weight) for each arc that is present, row by row, until a call returns false.
  // Not for a rule on coordinates.
  template <class Visit>
  void for_each_stored(const Visit& visit) const {
    for (const WeightedArc& entry : data_->arcs) {
      if (!visit(entry.arc, entry.weight)) return;
    }
    for (int from = 0; cells_ != nullptr && from < size_; ++from) {
      for (int to = 0; to < size_; ++to) {
        const std::int64_t weight = (*this)(from, to);
        if (from != to && weight != kInfinity && !visit(Arc{from, to}, weight)) return;
      }
    }
  }

 private:
  struct Data {
    PackedIntegers cells;
    std::vector<WeightedArc> arcs;
    std::vector<int> first_arc;
    std::vector<Point> points;
    Metric metric = Metric::kRounded;
    double scale = 1;
  };

  Weights(int size, Data data);
  std::int64_t look_up(int from, int to) const;

  int size_ = 0;
  std::shared_ptr<const Data> data_;
  const PackedIntegers* cells_ = nullptr;
};

}  // namespace tspcp
