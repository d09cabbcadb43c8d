// Axes, and the step curves drawn on them.
#pragma once

#include <string>
#include <vector>

#include "io/report/shapes.h"

namespace tspcp::report {

struct Tick {
  double value = 0;
  std::string text;
};

struct Axis {
  double low = 0;
  double high = 1;
  bool logarithmic = false;
  std::vector<Tick> ticks;

  // From 0 at `low` to 1 at `high`; a value outside is drawn at the edge.
  double fraction(double value) const;
};

// Each covers at least `low` to `high`, and has its ticks at round values.
Axis number_axis(double low, double high, double least_step);
Axis clock_axis(double low, double high, int seconds_per_unit);
Axis seconds_axis(double low, double high);  // logarithmic
Axis factor_axis(double high);               // the same, from 1

// The part of a picture between its axes.
struct Frame {
  Box box;
  Axis x;
  Axis y;

  Point at(double x_value, double y_value) const;
  Markup grid() const;
};

// Keeps each point's y until the x of the next.
struct Curve {
  std::string colour;
  std::vector<Point> points;  // by rising x
};

Markup step_chart(const std::string& description, const Axis& x, const Axis& y,
                  const std::vector<Curve>& curves);

}  // namespace tspcp::report
