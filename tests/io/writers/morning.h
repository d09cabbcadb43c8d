// A small round as a planner's file would give it, for the tests of what is written about it.
#pragma once

#include <memory>

#include "io/writers/itinerary.h"

namespace tspcp {

// Costs are in hundredths of kilometres and times in minutes. The tour leaves at 08:00, waits 18 minutes at
// the café, and is back at 09:10.
struct Morning {
  Morning() {
    instance.name = "morning";
    instance.costs = Weights::matrix(3, {0, 150, 200, 150, 0, 275, 200, 275, 0});
    instance.times = Weights::matrix(3, {0, 10, 12, 10, 0, 15, 12, 15, 0});
    instance.cost_decimals = 2;
    instance.seconds_per_time_unit = 60;
    instance.windows = {{Window{480, kInfinity}}, {}, {Window{510, 540}}};
    instance.service = {0, 5, 10};
    instance.ids = {0, 1, 2};
    instance.labels = {"D", "007", "C-2"};
    instance.names = {"Depot", "=Mill", "Café \"<3\", Rue & Co"};
    instance.display = {{48.5, -2}, {48.25, 180}, {-0.00001, 2.5}};
    instance.display_is_geographic = true;
    instance.read = {
        {{"id", "Ref"}, {"name", "Client"}, {"lat", "Lat"}, {"lon", "Lon"}}, {"Start"}, "km", "min"};
    set_table({"Ref", "Client", "Lat", "Lon", "Start"}, {"D", "Depot", "48.5", "-2", "",                //
                                                         "007", "=Mill", "48.25", "180", "+44 20\n79",  //
                                                         "C-2", instance.names[2], "-1e-5", "2.5", "-1+2"});
    follow({0, 2, 1});
  }

  void set_table(const std::vector<std::string>& headings, const std::vector<std::string>& cells) {
    const auto table = std::make_shared<TextTable>(headings);
    for (const std::string& cell : cells) table->add(cell);
    instance.stop_table = table;
  }

  void follow(const Tour& stops) {
    tour = stops;
    schedule = check_tour(instance, tour).schedule;
  }

  Itinerary itinerary() const { return {instance, tour, schedule}; }

  Instance instance;
  Tour tour;
  std::vector<Visit> schedule;
};

}  // namespace tspcp
