// What the pages of a batch share: its rows by configuration, and the table that sets each instance against
// each configuration.
#pragma once

#include <functional>
#include <optional>
#include <string>
#include <vector>

#include "io/report/markup.h"
#include "io/writers/batch_summary.h"

namespace tspcp::report {

using BatchRows = std::vector<const BatchRow*>;

// The flags of one `--config`; under `--bounds`, those and one bound.
struct Configuration {
  std::string name;
  std::string letter;  // stands for the name where there are too many for a row of headings; else empty
  std::string colour;
  BatchRows rows;

  // The colour, the letter and the name.
  Markup legend() const;
};

// What a cell says of one instance under one configuration, over all seeds.
struct Outcome {
  Markup headline;
  std::vector<std::string> details;
  std::optional<double> score;  // the least of a row is set in bold
};

// Refers to the rows, and keeps their order.
struct Comparison {
  explicit Comparison(const BatchRows& rows);

  // Without the common folder.
  std::string short_name(const std::string& file) const { return file.substr(folder.size()); }

  // `value` gives a figure that an instance's runs share, under `value_heading`. `judge` gets the runs of one
  // cell, and that figure.
  Markup table(const std::string& value_heading, const std::function<std::string(const BatchRows&)>& value,
               const std::function<Outcome(BatchRows, const std::string&)>& judge) const;

  std::vector<Configuration> configurations;
  std::vector<std::string> files;
  std::string folder;  // holds every file; with its last slash
  std::size_t seeds = 0;
};

}  // namespace tspcp::report
