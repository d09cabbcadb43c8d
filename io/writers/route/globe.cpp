#include "io/writers/route/globe.h"

#include <cmath>

#include "core/problem/decimal.h"

namespace tspcp {
namespace {

std::string moment_stamp(const Instance& instance, Time time) {
  return instance.seconds_per_time_unit > 0 ? clock_stamp(instance, time)
                                            : format_decimal(time, instance.time_decimals);
}

}  // namespace

Point place_on_globe(const Instance& instance, int node) {
  return {instance.display[node].x, std::remainder(instance.display[node].y, 360)};
}

std::vector<std::vector<Point>> lines_cut_at_date_line(const Itinerary& itinerary) {
  std::vector<std::vector<Point>> lines(1);
  itinerary.for_each_step([&](const Step& step) {
    const Point to = place_on_globe(itinerary.instance, step.node);
    if (step.number > 1 && std::abs(to.y - lines.back().back().y) > 180) {
      const Point from = lines.back().back();
      const double edge = std::copysign(180, from.y);
      const double before = std::abs(edge - from.y);
      const double after = std::abs(edge + to.y);
      const double latitude = before > 0 ? std::lerp(from.x, to.x, before / (before + after)) : from.x;
      if (before > 0) lines.back().push_back({latitude, edge});
      lines.emplace_back();
      if (after > 0 || latitude != to.x) lines.back().push_back({latitude, -edge});
    }
    lines.back().push_back(to);
  });
  std::erase_if(lines, [](const std::vector<Point>& line) { return line.size() < 2; });
  return lines;
}

std::string visit_description(const Instance& instance, const Step& step) {
  if (step.is_skipped) return "Skipped";
  std::string text = step.is_return ? "Return" : "Visit " + std::to_string(step.number);
  if (step.times != nullptr && instance.seconds_per_time_unit > 0)
    text += " at " + clock_stamp(instance, step.times->start);
  if (step.times != nullptr && step.times->break_start)
    text += ", after the break at " + moment_stamp(instance, *step.times->break_start);
  if (step.load) text += ", load " + format_decimal(*step.load, instance.load_decimals);
  return text;
}

std::string break_description(const Itinerary& itinerary) {
  const Instance& instance = itinerary.instance;
  const std::optional<TakenBreak> rest = itinerary.taken_break();
  if (!rest) return "";
  return "Break from " + moment_stamp(instance, rest->start) + " to " + moment_stamp(instance, rest->end) +
         ", after " + stop_name(instance, rest->after);
}

}  // namespace tspcp
