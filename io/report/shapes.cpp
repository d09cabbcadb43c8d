#include "io/report/shapes.h"

#include "io/report/wording.h"

namespace tspcp::report {

Markup picture(double height, const std::string& description, const Markup& content, double width) {
  return tag("svg",
             {{"xmlns", "http://www.w3.org/2000/svg"},
              {"viewBox", "0 0 " + rounded(width, 0) + " " + rounded(height, 0)},
              {"role", "img"},
              {"aria-label", description},
              {"font-family", "system-ui, sans-serif"},
              {"font-size", 12},
              {"stroke-linejoin", "round"},
              {"stroke-linecap", "round"}},
             rectangle({0, 0, width, height}, "#fff") + content);
}

Markup polyline(const std::vector<Point>& points, const std::string& colour, double width) {
  std::string pairs;
  for (const Point& point : points) {
    if (!pairs.empty()) pairs += ' ';
    pairs.append(rounded(point.x, 1)).append(",").append(rounded(point.y, 1));
  }
  return tag("polyline", {{"points", pairs}, {"fill", "none"}, {"stroke", colour}, {"stroke-width", width}});
}

Markup rectangle(const Box& box, const std::string& colour) {
  return tag("rect", {{"x", box.left},
                      {"y", box.top},
                      {"width", box.right - box.left},
                      {"height", box.bottom - box.top},
                      {"fill", colour}});
}

Markup dot(const Point& centre, double radius, const std::string& colour) {
  return tag("circle", {{"cx", centre.x}, {"cy", centre.y}, {"r", radius}, {"fill", colour}});
}

Markup label(const Point& at, const std::string& text, const std::string& anchor, const std::string& colour) {
  constexpr double kMiddleToBaseline = 4;
  return tag("text",
             {{"x", at.x}, {"y", at.y + kMiddleToBaseline}, {"text-anchor", anchor}, {"fill", colour}}, text);
}

Markup with_tooltip(const Markup& shape, const std::string& text) {
  return tag("g", {}, tag("title", {}, text) + shape);
}

}  // namespace tspcp::report
