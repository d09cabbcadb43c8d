#include "io/report/chart.h"

#include <algorithm>
#include <cmath>

#include "io/report/wording.h"
#include "io/writers/characters.h"

namespace tspcp::report {
namespace {

constexpr int kMostIntervals = 8;

// 1, 2 or 5 times a power of ten.
double round_step(double at_least) {
  const double power = std::pow(10.0, std::floor(std::log10(at_least)));
  for (const double factor : {1, 2, 5}) {
    if (factor * power >= at_least) return factor * power;
  }
  return 10 * power;
}

// A distance between ticks, in minutes, that puts them at round times of day.
double clock_step(double at_least) {
  for (const double minutes : {1, 2, 5, 10, 15, 30, 60, 120, 180, 360, 720, 1440}) {
    if (minutes >= at_least) return minutes;
  }
  return 1440 * round_step(at_least / 1440);
}

// From the multiple of `step` below `low` to that above `high`, with a tick at each. The caller adds their
// text.
Axis axis_with_step(double low, double high, double step) {
  const double first = std::floor(low / step);
  const int intervals = std::max(1, static_cast<int>(std::ceil(high / step) - first));
  Axis axis{first * step, (first + intervals) * step, false, {}};
  for (int i = 0; i <= intervals; ++i) axis.ticks.push_back({(first + i) * step, {}});
  return axis;
}

Markup draw_curve(const Frame& frame, const Curve& curve) {
  std::vector<Point> corners;
  for (const Point& point : curve.points) {
    const Point pixel = frame.at(point.x, point.y);
    if (!corners.empty()) {
      const Point last = corners.back();
      const bool is_end = &point == &curve.points.back();
      if (std::abs(pixel.y - last.y) < 0.25 && !is_end) continue;  // too small a step to see
      corners.push_back({pixel.x, last.y});
    }
    corners.push_back(pixel);
  }
  if (corners.empty()) return {};
  return polyline(corners, curve.colour, 2) + dot(corners.back(), 3.5, curve.colour);
}

}  // namespace

double Axis::fraction(double value) const {
  value = std::clamp(value, low, high);
  if (high == low) return 0;
  return logarithmic ? std::log(value / low) / std::log(high / low) : (value - low) / (high - low);
}

Axis number_axis(double low, double high, double least_step) {
  const double step = round_step(std::max((high - low) / kMostIntervals, least_step));
  const int decimals = std::max(0, static_cast<int>(std::ceil(-std::log10(step))));
  Axis axis = axis_with_step(low, high, step);
  for (Tick& tick : axis.ticks) tick.text = rounded(tick.value, decimals);
  return axis;
}

Axis clock_axis(double low, double high, int seconds_per_unit) {
  const double minutes_per_unit = seconds_per_unit / 60.0;
  const double minutes = clock_step((high - low) * minutes_per_unit / kMostIntervals);
  Axis axis = axis_with_step(low, high, minutes * 60 / seconds_per_unit);
  for (Tick& tick : axis.ticks) tick.text = clock_text(tick.value * seconds_per_unit, false);
  return axis;
}

Axis seconds_axis(double low, double high) {
  constexpr double kShortest = 1e-4;
  const auto first = static_cast<int>(std::floor(std::log10(std::max(low, kShortest))));
  Axis axis{std::pow(10.0, first), std::max(1.2 * high, std::pow(10.0, first + 1)), true, {}};
  const bool few_decades = axis.high < 1000 * axis.low;
  for (int exponent = first; std::pow(10.0, exponent) <= axis.high; ++exponent) {
    for (const int factor : {1, 2, 5}) {
      const double seconds = factor * std::pow(10.0, exponent);
      if (seconds <= axis.high && (factor == 1 || few_decades))
        axis.ticks.push_back({seconds, seconds_text(seconds)});
    }
  }
  while (axis.ticks.size() > 2 && axis.ticks[1].value < low) axis.ticks.erase(axis.ticks.begin());
  axis.low = axis.ticks.front().value;
  return axis;
}

Axis factor_axis(double high) {
  const int doublings = 1 + static_cast<int>(std::log2(high));
  Axis axis{1, std::exp2(doublings), true, {}};
  for (int exponent = 0; exponent <= doublings; exponent += 1 + doublings / (kMostIntervals + 1))
    axis.ticks.push_back({std::exp2(exponent), count_text(std::int64_t{1} << exponent) + "×"});
  return axis;
}

Point Frame::at(double x_value, double y_value) const {
  return {std::lerp(box.left, box.right, x.fraction(x_value)),
          std::lerp(box.bottom, box.top, y.fraction(y_value))};
}

Markup Frame::grid() const {
  Markup shapes;
  for (const Tick& tick : x.ticks) {
    const Point foot = at(tick.value, y.low);
    shapes += polyline({foot, {foot.x, box.top}}, kFaint, 1);
    shapes += label({foot.x, foot.y + 16}, tick.text, "middle");
  }
  for (const Tick& tick : y.ticks) {
    const Point side = at(x.low, tick.value);
    shapes += polyline({side, {box.right, side.y}}, kFaint, 1);
    shapes += label({side.x - 10, side.y}, tick.text, "end");
  }
  return shapes;
}

Markup step_chart(const std::string& description, const Axis& x, const Axis& y,
                  const std::vector<Curve>& curves) {
  constexpr double kHeight = 320;
  int widest = 0;
  for (const Tick& tick : y.ticks) widest = std::max(widest, text_width(tick.text));
  const Frame frame{{24 + widest * kCharacterWidth, 12, kPictureWidth - 30, kHeight - 30}, x, y};
  Markup shapes = frame.grid();
  for (const Curve& curve : curves) shapes += draw_curve(frame, curve);
  return picture(kHeight, description, shapes);
}

}  // namespace tspcp::report
