// The colours and SVG shapes that all pictures share. Lengths are pixels, and y runs down.
#pragma once

#include <string>
#include <vector>

#include "core/problem/weights.h"
#include "io/report/markup.h"

namespace tspcp::report {

inline constexpr double kPictureWidth = 960;
inline constexpr double kCharacterWidth = 6.8;  // a generous mean, to leave room for text

inline constexpr const char* kInk = "#1e293b";
inline constexpr const char* kMuted = "#64748b";
inline constexpr const char* kGrey = "#cbd5e1";
inline constexpr const char* kFaint = "#e2e8f0";
inline constexpr const char* kBlue = "#2563eb";
inline constexpr const char* kPaleBlue = "#c7dbfe";
inline constexpr const char* kGreen = "#059669";
inline constexpr const char* kAmber = "#e08a00";
inline constexpr const char* kRed = "#dc2626";

struct Box {
  double left = 0;
  double top = 0;
  double right = 0;
  double bottom = 0;
};

// An <svg> element that works alone and inside a page.
Markup picture(double height, const std::string& description, const Markup& content,
               double width = kPictureWidth);

Markup polyline(const std::vector<Point>& points, const std::string& colour, double width);
Markup rectangle(const Box& box, const std::string& colour);
Markup dot(const Point& centre, double radius, const std::string& colour);

// Centred on `at` from top to bottom. `anchor` is "start", "middle" or "end".
Markup label(const Point& at, const std::string& text, const std::string& anchor,
             const std::string& colour = kMuted);

// Shows `text` when the pointer rests on the shape.
Markup with_tooltip(const Markup& shape, const std::string& text);

}  // namespace tspcp::report
