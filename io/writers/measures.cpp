#include "io/writers/measures.h"

namespace tspcp {

std::vector<Measure> measures_of(const Itinerary& itinerary) {
  using enum Measure::Kind;
  std::vector<Measure> measures = {
      {"leg", "Leg", kCost, [](const Instance&, const Step& s) { return s.leg; },
       [](const Step& s) { return s.number == 1; }},
      {"total", "Total", kCost, [](const Instance&, const Step& s) { return s.total; }}};
  if (!itinerary.timed()) return measures;

  measures.push_back(
      {"arrival", "Arrive", kMoment, [](const Instance&, const Step& s) { return s.times->arrival; }});
  measures.push_back({"wait", "Wait", kDuration,
                      [](const Instance&, const Step& s) { return s.times->start - s.times->arrival; }});
  measures.push_back(
      {"start", "Start", kMoment, [](const Instance&, const Step& s) { return s.times->start; }});
  measures.push_back({"departure", "Leave", kMoment,
                      [](const Instance&, const Step& s) { return s.times->departure; },
                      [](const Step& s) { return s.is_return; }});
  if (itinerary.shows_lateness()) {
    measures.push_back({"late", "Late", kDuration, [](const Instance& instance, const Step& s) {
                          return lateness(instance, *s.times);
                        }});
  }
  return measures;
}

}  // namespace tspcp
