#include "io/report/map.h"

#include <algorithm>
#include <cmath>
#include <optional>

#include "io/report/shapes.h"
#include "io/report/wording.h"
#include "io/writers/characters.h"
#include "io/writers/itinerary.h"

namespace tspcp::report {
namespace {

constexpr int kMostNamed = 80;
constexpr int kMostNumbered = 250;
constexpr int kMostDotted = 3000;
constexpr int kLongestLabel = 28;
constexpr double kMargin = 36;
constexpr double kShareOfWidth = 0.85;  // the rest is for captions
constexpr double kTallestMap = 680;

// Stops in pixels.
struct Map {
  std::vector<Point> places;
  double width = 0;
  double height = 2 * kMargin;
};

Map fit_to_page(const std::vector<Point>& points, double width) {
  Map map = {{}, width};
  if (points.empty()) return map;
  const auto [west, east] = std::ranges::minmax(points, {}, &Point::x);
  const auto [south, north] = std::ranges::minmax(points, {}, &Point::y);
  const double units_per_pixel = std::max({(east.x - west.x) / (width * kShareOfWidth),
                                           (north.y - south.y) / (kTallestMap - 2 * kMargin), 1e-12});
  map.height += std::round((north.y - south.y) / units_per_pixel);
  for (const Point& point : points) {
    map.places.push_back({width / 2 + (point.x - (west.x + east.x) / 2) / units_per_pixel,
                          kMargin + (north.y - point.y) / units_per_pixel});
  }
  return map;
}

// A chevron halfway along an arc that is long enough to carry one.
Markup arrow(const Point& from, const Point& to) {
  const double length = std::hypot(to.x - from.x, to.y - from.y);
  if (length < 30) return {};
  const double dx = 4 * (to.x - from.x) / length;
  const double dy = 4 * (to.y - from.y) / length;
  const Point tip{(from.x + to.x) / 2 + dx, (from.y + to.y) / 2 + dy};
  return polyline(
      {{tip.x - 2 * dx - dy, tip.y - 2 * dy + dx}, tip, {tip.x - 2 * dx + dy, tip.y - 2 * dy - dx}}, kBlue,
      2);
}

Markup draw_line(const Map& map, const std::vector<int>& visits) {
  if (visits.size() < 2) return {};
  std::vector<Point> line;
  line.reserve(visits.size());
  for (const int node : visits) line.push_back(map.places[node]);
  Markup shapes = polyline(line, kBlue, std::clamp(45 / std::sqrt(line.size()), 0.6, 2.0));
  if (map.places.size() <= kMostNamed) {
    for (std::size_t i = 1; i < line.size(); ++i) shapes += arrow(line[i - 1], line[i]);
  }
  return shapes;
}

// Among very many stops, the line alone shows those that are visited.
Markup draw_dots(const Instance& instance, const Map& map, const Tour& tour) {
  std::vector<const char*> colours(instance.size(), tour.empty() ? kInk : kGrey);
  for (const int node : tour) colours[node] = instance.size() <= kMostDotted ? kInk : nullptr;
  for (const int node : Itinerary{instance, tour, {}}.skipped()) colours[node] = kAmber;
  const double radius = std::clamp(55 / std::sqrt(instance.size()), 0.6, 4.5);
  Markup shapes;
  for (int node = 0; node < instance.size(); ++node) {
    if (colours[node] == nullptr) continue;
    const Point& place = map.places[node];
    const Markup shape = colours[node] == std::string_view(kAmber)
                             ? dot(place, 1.3 * radius, kAmber) + dot(place, 0.7 * radius, "#fff")
                             : dot(place, radius, colours[node]);
    shapes += instance.size() <= kMostDotted ? with_tooltip(shape, stop_name(instance, node)) : shape;
  }
  return shapes;
}

struct Highlight {
  int node = 0;
  const char* colour = kInk;
};

std::vector<Highlight> highlights_of(const Instance& instance, const Result& result) {
  std::vector<Highlight> highlights;
  for (const int node : late_stops(instance, result.schedule)) highlights.push_back({node, kRed});
  if (!result.tour.empty()) highlights.push_back({result.tour.front(), kGreen});
  if (result.tour.size() > 1 && !instance.closed()) highlights.push_back({result.tour.back(), kAmber});
  if (result.conflict) {
    for (const int node : result.conflict->nodes) highlights.push_back({node, kRed});
  }
  return highlights;
}

bool overlap(const Box& a, const Box& b) {
  return a.left < b.right && b.left < a.right && a.top < b.bottom && b.top < a.bottom;
}

Box box_around(const Point& centre, double half_width, double half_height) {
  return {centre.x - half_width, centre.y - half_height, centre.x + half_width, centre.y + half_height};
}

// The eight sides of a stop, those that face away from the route first.
std::vector<Point> sides_of(const Map& map, const std::vector<int>& visits, int node) {
  std::vector<Point> neighbours;
  for (std::size_t i = 1; i < visits.size(); ++i) {
    if (visits[i] == node) neighbours.push_back(map.places[visits[i - 1]]);
    if (visits[i - 1] == node) neighbours.push_back(map.places[visits[i]]);
  }
  const Point& place = map.places[node];
  const auto nearness_to_route = [&](const Point& side) {
    double cosine = -1;
    for (const Point& neighbour : neighbours) {
      const double heading = std::atan2(neighbour.y - place.y, neighbour.x - place.x);
      cosine = std::max(cosine, std::cos(heading - std::atan2(side.y, side.x)));
    }
    return cosine;
  };
  std::vector<Point> sides = {{1, 0}, {-1, 0}, {0, -1}, {0, 1}, {1, -1}, {-1, -1}, {1, 1}, {-1, 1}};
  std::ranges::stable_sort(sides, {}, nearness_to_route);
  return sides;
}

// What may be written beside a stop, the most telling first: "3. Bakery", and "3" if there is no room for
// that. An id is in brackets, so that it is not taken for the number of the visit.
std::vector<std::string> captions_of(const Instance& instance, const Tour& tour, int node) {
  const std::string name = shortened(stop_name(instance, node), kLongestLabel);
  if (tour.empty()) return {name};
  const auto visit = std::ranges::find(tour, node);
  if (visit == tour.end()) {
    if (instance.size() > kMostNamed) return {};
    return {instance.names.empty() ? "(" + name + ")" : name};
  }
  const std::string number = std::to_string(visit - tour.begin() + 1);
  if (instance.size() > kMostNamed && instance.size() <= kMostNumbered) return {number};
  return {instance.names.empty() ? number + " (" + name + ")" : number + ". " + name, number};
}

// Takes the first of the sides on which the caption covers nothing, and gives its centre there.
std::optional<Point> place_caption(const std::string& caption, const Map& map, int node,
                                   const std::vector<Point>& sides, std::vector<Box>& taken) {
  const Point& stop = map.places[node];
  const double half_width = text_width(caption) * kCharacterWidth / 2;
  for (const Point& side : sides) {
    const double aside = half_width + (side.y == 0 ? 10 : 4);
    const Point centre{stop.x + side.x * aside, stop.y + side.y * 15};
    const Box box = box_around(centre, half_width + 2, 7);
    if (box.left < 0 || box.right > map.width) continue;
    if (std::ranges::any_of(taken, [&](const Box& other) { return overlap(box, other); })) continue;
    taken.push_back(box);
    return centre;
  }
  return std::nullopt;
}

// A stop with no room for any of its captions is left to its tooltip.
Markup draw_captions(const Instance& instance, const Tour& tour, const Map& map,
                     const std::vector<int>& visits, const std::vector<int>& nodes) {
  std::vector<Box> taken;
  taken.reserve(2 * nodes.size());
  for (const int node : nodes) taken.push_back(box_around(map.places[node], 5, 5));
  Markup captions;
  for (const int node : nodes) {
    const std::vector<Point> sides = sides_of(map, visits, node);
    const bool is_left_out = !tour.empty() && std::ranges::count(tour, node) == 0;
    for (const std::string& caption : captions_of(instance, tour, node)) {
      if (const std::optional<Point> centre = place_caption(caption, map, node, sides, taken)) {
        captions += label(*centre, caption, "middle", is_left_out ? kMuted : kInk);
        break;
      }
    }
  }
  return tag("g", {{"stroke", "#fff"}, {"stroke-width", 3.5}, {"paint-order", "stroke"}}, captions);
}

}  // namespace

bool has_captions(const Instance& instance, const Result& result) {
  return instance.size() <= (result.tour.empty() ? kMostNamed : kMostNumbered);
}

Drawing draw_route(const Instance& instance, const Result& result, const Layout& layout, double width) {
  const Map map = fit_to_page(layout.points, width);
  std::vector<int> visits;
  Itinerary{instance, result.tour, {}}.for_each_step([&](const Step& step) { visits.push_back(step.node); });
  Markup shapes = draw_line(map, visits);
  shapes += draw_dots(instance, map, result.tour);

  std::vector<int> named;
  for (const Highlight& highlight : highlights_of(instance, result)) {
    const Point& place = map.places[highlight.node];
    shapes += with_tooltip(dot(place, 9, "#fff") + dot(place, 7, highlight.colour),
                           stop_name(instance, highlight.node));
    if (named.size() < kMostNamed && std::ranges::count(named, highlight.node) == 0)
      named.push_back(highlight.node);
  }
  if (has_captions(instance, result)) {
    for (int node = 0; node < instance.size(); ++node) {
      if (std::ranges::find(named, node) == named.end()) named.push_back(node);
    }
  }
  return {shapes + draw_captions(instance, result.tour, map, visits, named), map.height};
}

}  // namespace tspcp::report
