#include "relaxations/lp/cuts/star.h"

#include <algorithm>
#include <cmath>
#include <utility>

namespace tspcp {
namespace {

// A move must gain more than rounding errors can, so that tightening ends.
constexpr double kLeastGain = 1e-4;
constexpr double kTieBreak = 1e-3;  // for lighter teeth, which make the stronger cut
// A star is kept if it is violated by the first number, and is grown only from a seed whose slack is below
// the second. Looser limits spend time on stars that hardly move the bound.
constexpr double kLeastStarViolation = 0.02;
constexpr double kMostSeedSlack = 0.5;
// A layer may grow by so many vertices, and one more for each tooth, without a gain. More would get past
// longer dips, at a cost for every seed.
constexpr std::size_t kIdleVertices = 5;
constexpr double kTaken = -1e9;  // the attachment of a vertex that is in the layer

}  // namespace

void Star::list(int vertex) {
  const auto add = [this](int other) {
    if (std::exchange(listed_[other], 1) == 0) vertices_.push_back(other);
  };
  add(vertex);
  for (const auto& [other, edge, x] : graph_.neighbours(vertex)) add(other);
}

// 0 if it does not reach from the lowest height to the highest.
int Star::weight_of(unsigned heights) const {
  if ((heights & 1) == 0 || heights >> handles_ == 0) return 0;
  int weight = 1;
  for (unsigned gaps = ~heights & ((1U << handles_) - 1); gaps != 0; gaps &= gaps >> 1) ++weight;
  return weight;
}

bool Star::measure_teeth() {
  std::ranges::fill(teeth_, Tooth{});
  for (const int vertex : vertices_) {
    const auto [height, tooth] = places_[vertex];
    if (tooth == kNoTooth) continue;
    ++teeth_[tooth].vertices[height];
    teeth_[tooth].heights |= 1U << height;
    for (const auto& [other, edge, x] : graph_.neighbours(vertex))
      teeth_[tooth].slack += places_[other].tooth != tooth ? x : 0;
  }
  for (Tooth& tooth : teeth_) tooth.weight = weight_of(tooth.heights);
  return std::ranges::count(teeth_, 0, &Tooth::weight) == 0;
}

// A tooth is a set with ports both inside the outermost handle and outside it.
bool Star::project(const Cut& cut) {
  for (const int vertex : vertices_) {
    places_[vertex] = {};
    listed_[vertex] = 0;
  }
  vertices_.clear();
  const bool star = cut.reason == Cut::Reason::kStar;
  std::array<std::uint64_t, 2> sides{};
  for (const auto& [port, tag] : cut.members) sides[star ? tag.sets & 1 : tag.handle] |= tag.sets;
  const std::uint64_t teeth = sides[0] & sides[1];
  handles_ = star ? std::popcount(sides[1] & ~teeth) : 1;
  if (handles_ < 1 || handles_ > kMostHandles) return false;
  std::array<int, 64> tooth_of_set;
  tooth_of_set.fill(kNoTooth);
  int count = 0;
  for (const auto& [port, tag] : cut.members) {
    const int vertex = graph_.vertex_of(port);
    Place& place = places_[vertex];
    if (place.tooth != kNoTooth) continue;
    place.height = star ? std::popcount(tag.sets & sides[1] & ~teeth) : tag.handle;
    if ((tag.sets & teeth) != 0) {
      int& tooth = tooth_of_set[std::countr_zero(tag.sets & teeth)];
      if (tooth == kNoTooth) tooth = count++;
      place.tooth = tooth;
    }
    list(vertex);
  }
  teeth_.resize(count);
  return count >= 3 && count % 2 == 1 && measure_teeth();
}

double Star::violation() const {
  double violation = handles_ * (static_cast<double>(teeth_.size()) + 1);
  for (const Tooth& tooth : teeth_) violation -= tooth.weight * tooth.slack;
  for (const int vertex : vertices_) {
    for (const auto& [other, edge, x] : graph_.neighbours(vertex))
      violation -= x * std::max(0, places_[vertex].height - places_[other].height);
  }
  return violation;
}

bool Star::move_if_better(int vertex, Place to) {
  const Place from = places_[vertex];
  double gain = 0;
  std::array<double, 2> crossings{};  // by how much the vertex raises those of its old tooth and its new one
  for (const auto& [other, edge, x] : graph_.neighbours(vertex)) {
    const auto [height, tooth] = places_[other];
    gain += x * (std::abs(from.height - height) - std::abs(to.height - height));
    crossings[0] += tooth == from.tooth ? -x : x;
    crossings[1] += tooth == to.tooth ? -x : x;
  }
  struct Changed {
    int tooth;
    unsigned heights;
    double slack;
  };
  std::array<Changed, 2> changes{};
  std::size_t count = 0;
  if (from.tooth != kNoTooth) {
    const Tooth& old = teeth_[from.tooth];
    const unsigned emptied = old.vertices[from.height] == 1 ? 1U << from.height : 0;
    changes[count++] = {from.tooth, old.heights ^ emptied, old.slack - crossings[0]};
  }
  if (to.tooth != kNoTooth) {
    if (to.tooth != from.tooth)
      changes[count++] = {to.tooth, teeth_[to.tooth].heights, teeth_[to.tooth].slack};
    changes[count - 1].heights |= 1U << to.height;
    changes[count - 1].slack += crossings[1];
  }
  for (const auto& [tooth, heights, slack] : std::span(changes).first(count)) {
    const int weight = weight_of(heights);
    if (weight == 0) return false;
    gain += teeth_[tooth].weight * teeth_[tooth].slack - weight * slack;
  }
  if (gain < kLeastGain) return false;
  places_[vertex] = to;
  if (from.tooth != kNoTooth) --teeth_[from.tooth].vertices[from.height];
  if (to.tooth != kNoTooth) ++teeth_[to.tooth].vertices[to.height];
  for (const auto& [tooth, heights, slack] : std::span(changes).first(count))
    teeth_[tooth] = {teeth_[tooth].vertices, slack, heights, weight_of(heights)};
  return true;
}

bool Star::tighten() {
  bool improved = false;
  for (bool changed = true; changed; improved |= changed) {
    changed = false;
    for (std::size_t k = 0; k < vertices_.size(); ++k) {
      const int vertex = vertices_[k];
      for (const auto& [other, edge, x] : graph_.neighbours(vertex)) {
        const Place to = places_[other];
        if (to == places_[vertex] || !move_if_better(vertex, to)) continue;
        list(vertex);
        changed = true;
      }
    }
  }
  return improved;
}

// Grows the layer one vertex at a time, by the one that gains most or loses least, and returns it as it was
// when its gain was highest.
Star::Layer Star::best_layer(bool inside) {
  const int end = inside ? handles_ : 0;
  Layer layer{{}, static_cast<double>(teeth_.size()) + 1};
  std::vector<int> rim;
  const auto attach_neighbours_of = [&](int vertex) {
    double crossing = 0;
    for (const auto& [other, edge, x] : graph_.neighbours(vertex)) {
      if (places_[other].height != end || attachment_[other] < 0) continue;
      if (attachment_[other] == 0) rim.push_back(other);
      attachment_[other] += x;
      crossing += x;
    }
    return crossing;
  };
  for (const int vertex : vertices_) {
    if (places_[vertex].height != end) layer.gain -= attach_neighbours_of(vertex);
  }
  // A tooth without a vertex in the layer has a longer last step, which may raise its weight.
  std::vector<double> at_stake(teeth_.size());
  std::vector<int> spare(teeth_.size());
  for (std::size_t k = 0; k < teeth_.size(); ++k) {
    int step = 1;
    while (teeth_[k].vertices[inside ? end - step : step] == 0) ++step;
    layer.gain -= at_stake[k] = step == teeth_[k].weight ? teeth_[k].slack + kTieBreak : 0;
    spare[k] = teeth_[k].vertices[end] - 1;
  }
  const auto gain_of = [&](int vertex) {
    const int tooth = places_[vertex].tooth;
    const double gain = 2 * attachment_[vertex] - graph_.degree(vertex);
    return tooth == kNoTooth ? gain : spare[tooth] > 0 ? gain + at_stake[tooth] : kTaken;
  };
  std::size_t best_size = 0;
  for (double gain = layer.gain;
       !rim.empty() && layer.vertices.size() < best_size + teeth_.size() + kIdleVertices;) {
    const int vertex = std::ranges::max(rim, {}, gain_of);
    if (gain_of(vertex) <= kTaken) break;
    gain += gain_of(vertex);
    if (const int tooth = places_[vertex].tooth; tooth != kNoTooth) {
      at_stake[tooth] = 0;
      --spare[tooth];
    }
    attachment_[vertex] = kTaken;
    attach_neighbours_of(vertex);
    layer.vertices.push_back(vertex);
    if (gain < layer.gain + kLeastGain) continue;
    layer.gain = gain;
    best_size = layer.vertices.size();
  }
  for (const int vertex : rim) attachment_[vertex] = 0;
  layer.vertices.resize(best_size);
  return layer;
}

bool Star::add_handle() {
  if (handles_ == kMostHandles) return false;
  const Layer around = best_layer(false);
  const Layer within = best_layer(true);
  const bool inside = within.gain > around.gain;
  const Layer& layer = inside ? within : around;
  if (layer.gain < kLeastStarViolation || layer.vertices.empty()) return false;
  for (const int vertex : vertices_) {
    int& height = places_[vertex].height;
    if (inside ? height == handles_ : height > 0) ++height;
  }
  for (const int vertex : layer.vertices) {
    places_[vertex].height = inside ? handles_ : 1;
    list(vertex);
  }
  ++handles_;
  return measure_teeth();
}

// A set S with x(S) = 2m has |S| - m edges inside.
std::optional<Cut> Star::lift() const {
  const auto lowest = [](int count) { return (std::uint64_t{1} << count) - 1; };
  Cut cut{.reason = Cut::Reason::kStar,
          .limit = -handles_ * static_cast<int>(teeth_.size() + 1) / 2,
          .witness = {handles_}};
  std::vector<std::uint64_t> sets_of_tooth;
  for (int sets = handles_; const Tooth& tooth : teeth_) {
    if (sets + tooth.weight > Cut::kMostSets) return std::nullopt;
    sets_of_tooth.push_back(lowest(tooth.weight) << sets);
    sets += tooth.weight;
    cut.limit -= tooth.weight;
  }
  for (const int vertex : vertices_) {
    const auto [height, tooth] = places_[vertex];
    const std::uint64_t sets = lowest(height) | (tooth == kNoTooth ? 0 : sets_of_tooth[tooth]);
    if (sets == 0) continue;
    for (const int port : graph_.ports_of(vertex)) {
      cut.members.push_back({port, {.sets = sets}});
      cut.limit += std::popcount(sets);
    }
  }
  std::ranges::sort(cut.members, {}, &Cut::Member::port);
  return cut;
}

std::vector<Cut> star_cuts(const SupportGraph& graph, std::span<const Cut* const> seeds) {
  Star star(graph);
  std::vector<Cut> cuts;
  for (const Cut* seed : seeds) {
    if (!seed->has_teeth() || !star.project(*seed)) continue;
    bool changed = star.handles() > 1 && star.tighten();
    if (star.violation() < -kMostSeedSlack) continue;
    for (; star.add_handle(); changed = true) star.tighten();
    if (!changed || star.violation() < kLeastStarViolation) continue;
    if (std::optional<Cut> cut = star.lift()) cuts.push_back(std::move(*cut));
  }
  return cuts;
}

}  // namespace tspcp
