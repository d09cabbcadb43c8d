#include "io/writers/measures.h"

namespace tspcp {
namespace {

void add_time_measures(const Itinerary& itinerary, std::vector<Measure>& measures) {
  using enum Measure::Kind;
  measures.push_back(
      {"arrival", "Arrive", kMoment, [](const Instance&, const Step& s) { return s.times->arrival; }});
  measures.push_back({"wait", "Wait", kDuration, [](const Instance& instance, const Step& s) {
                        return wait_before(instance, *s.times);
                      }});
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
  if (itinerary.instance.rest) {
    measures.push_back({"break_start", "Break", kMoment, [](const Instance&, const Step& s) {
                          return s.times->break_start.value_or(kNotMeasured);
                        }});
  }
}

}  // namespace

std::vector<Measure> measures_of(const Itinerary& itinerary) {
  using enum Measure::Kind;
  std::vector<Measure> measures = {
      {"leg", "Leg", kCost, [](const Instance&, const Step& s) { return s.leg; },
       [](const Step& s) { return s.number == 1; }},
      {"total", "Total", kCost, [](const Instance&, const Step& s) { return s.total; }}};
  if (itinerary.timed()) add_time_measures(itinerary, measures);
  if (itinerary.peak_load()) {
    measures.push_back(
        {"load", "Load", kLoad, [](const Instance&, const Step& s) { return s.load.value_or(0); }});
  }
  return measures;
}

}  // namespace tspcp
