// The page of a batch: each instance against each configuration, the configurations in sum, and then a
// table for each.
#include <algorithm>
#include <array>
#include <cmath>
#include <map>
#include <set>

#include "io/report/chart.h"
#include "io/report/links.h"
#include "io/report/page.h"
#include "io/report/report.h"
#include "io/report/wording.h"

namespace tspcp {
namespace report {
namespace {

constexpr std::array kColours = {kBlue,     kAmber,    kGreen,    kRed,      "#7c3aed",
                                 "#0891b2", "#db2777", "#65a30d", "#78350f", kInk};

struct Configuration {
  std::string flags;
  std::string colour;
  std::vector<BatchRow> rows;

  std::string name() const { return flags.empty() ? "default settings" : flags; }
};

bool is_proved(const BatchRow& row) {
  return row.status == "optimal" || row.status == "infeasible" || row.status == "cutoff";
}

bool is_error(const BatchRow& row) { return row.status == kErrorStatus; }

// In the order of their first rows.
std::vector<Configuration> configurations_of(const std::vector<BatchRow>& rows) {
  std::vector<Configuration> all;
  for (const BatchRow& row : rows) {
    auto found = std::ranges::find(all, row.config, &Configuration::flags);
    if (found == all.end())
      found = all.insert(found, {row.config, kColours[all.size() % kColours.size()], {}});
    found->rows.push_back(row);
  }
  return all;
}

Markup batch_headline(const std::vector<BatchRow>& rows, std::size_t configurations) {
  std::set<std::string> files;
  double cpu_seconds = 0;
  for (const BatchRow& row : rows) {
    files.insert(row.file);
    cpu_seconds += row.cpu_seconds;
  }
  return figures(
      {{"Instances", count_text(files.size())},
       {"Configurations", count_text(configurations)},
       {"Runs proved", count_text(std::ranges::count_if(rows, is_proved)) + " of " + count_text(rows.size())},
       {"Errors", count_text(std::ranges::count_if(rows, is_error))},
       {"CPU time", seconds_text(cpu_seconds)}});
}

Curve solved_curve(const Configuration& configuration, double until) {
  std::vector<double> times;
  for (const BatchRow& row : configuration.rows) {
    if (is_proved(row)) times.push_back(row.seconds);
  }
  std::sort(times.begin(), times.end());
  Curve curve{configuration.colour, {Point{0, 0}}};
  double solved = 0;
  for (const double seconds : times) curve.points.push_back({seconds, ++solved});
  curve.points.push_back({until, solved});
  return curve;
}

Markup solved_section(const std::vector<Configuration>& configurations) {
  std::vector<double> times;
  std::size_t most_rows = 0;
  for (const Configuration& configuration : configurations) {
    most_rows = std::max(most_rows, configuration.rows.size());
    for (const BatchRow& row : configuration.rows) {
      if (!is_error(row)) times.push_back(row.seconds);
    }
  }
  if (times.empty()) return {};

  const Axis seconds = seconds_axis(std::ranges::min(times), std::ranges::max(times));
  Markup legend;
  std::vector<Curve> curves;
  for (const Configuration& configuration : configurations) {
    legend += swatch(configuration.colour, configuration.name());
    curves.push_back(solved_curve(configuration, seconds.high));
  }
  const std::string meaning = "Instances proved within a given time each. Higher and further left is better.";
  return section("Solved over time",
                 note(meaning) + note(legend) +
                     panned(step_chart(meaning, seconds, number_axis(0, most_rows, 1), curves)));
}

std::vector<Markup> summary_cells(const Configuration& configuration) {
  constexpr double kShift = 0.1;
  double total = 0;
  double log_sum = 0;
  std::int64_t nodes = 0;
  for (const BatchRow& row : configuration.rows) {
    total += row.seconds;
    log_sum += std::log1p(row.seconds / kShift);
    nodes += row.nodes;
  }
  const auto proved = std::ranges::count_if(configuration.rows, is_proved);
  const auto errors = std::ranges::count_if(configuration.rows, is_error);
  const auto runs = std::ssize(configuration.rows) - errors;
  return {swatch(configuration.colour, configuration.name()),
          count_text(proved),
          count_text(runs - proved),
          count_text(errors),
          runs > 0 ? seconds_text(kShift * std::expm1(log_sum / static_cast<double>(runs))) : "",
          seconds_text(total),
          count_text(nodes)};
}

Markup summary_section(const std::vector<Configuration>& configurations) {
  Table table({{"Configuration", Table::kText},
               {"Proved"},
               {"Open"},
               {"Errors"},
               {"Mean time"},
               {"Total time"},
               {"Nodes"}});
  for (const Configuration& configuration : configurations) table.add_row(summary_cells(configuration));
  return section("Configurations",
                 table.markup() + note("The mean is geometric, shifted by 0.1 s. An open instance "
                                       "counts with the time at which it stopped."));
}

Markup status_cell(const BatchRow& row) {
  std::string detail = row.stopped_by;
  std::ranges::replace(detail, '_', ' ');
  if (detail.empty()) return badge(row.status);
  return badge(row.status) + " " + tag("span", {{"class", "note"}}, detail);
}

// The folder that holds every file, with its last slash; the tables leave it out.
std::string common_folder(const std::vector<BatchRow>& rows) {
  std::string common = rows.empty() ? "" : rows.front().file;
  for (const BatchRow& row : rows) common.erase(std::ranges::mismatch(common, row.file).in1, common.end());
  return common.substr(0, common.rfind('/') + 1);
}

// A proof shows its time, and a run that was stopped how far it got.
Markup comparison_cell(const BatchRow& row, bool fastest) {
  if (is_error(row)) return badge(row.status);
  Markup outcome = seconds_text(row.seconds);
  if (!is_proved(row)) outcome = row.gap ? "gap " + percent_text(*row.gap) : "open";
  if (fastest) outcome = tag("strong", {}, outcome);
  const std::string found = row.value.empty() ? row.status : row.value;
  return tag("a", {{"href", link_to(row.result_file)}, {"class", is_proved(row) ? "proved" : "open"}},
             outcome) +
         note(found + " · " + counted(row.nodes, "node"));
}

// `runs` has an entry for each configuration, which is null if an interrupted batch did not get to it.
std::vector<Markup> comparison_cells(const std::string& name, const std::vector<const BatchRow*>& runs) {
  double least_seconds = INFINITY;
  for (const BatchRow* row : runs) {
    if (row != nullptr && is_proved(*row)) least_seconds = std::min(least_seconds, row->seconds);
  }
  std::vector<Markup> cells = {name};
  for (const BatchRow* row : runs) {
    cells.push_back(row != nullptr ? comparison_cell(*row, is_proved(*row) && row->seconds == least_seconds)
                                   : Markup());
  }
  return cells;
}

Markup comparison_section(const std::vector<Configuration>& configurations, const std::string& folder) {
  if (configurations.size() < 2) return {};
  std::vector<Table::Column> columns = {{"Instance", Table::kText}};
  std::vector<std::string> files;  // in the order of the batch
  std::map<std::string, std::vector<const BatchRow*>> runs_of;
  for (std::size_t i = 0; i < configurations.size(); ++i) {
    columns.push_back({configurations[i].name()});
    for (const BatchRow& row : configurations[i].rows) {
      const auto [entry, is_new] = runs_of.try_emplace(row.file, configurations.size(), nullptr);
      if (is_new) files.push_back(row.file);
      entry->second[i] = &row;
    }
  }
  Table table(columns);
  for (const std::string& file : files)
    table.add_row(comparison_cells(file.substr(folder.size()), runs_of[file]));
  return section(
      "Instance against configuration",
      note("The time of the proof, the fastest in bold, or else the gap that was left. Below it, the "
           "value and the nodes of the search tree.") +
          table.markup());
}

Markup configuration_section(const Configuration& configuration, const std::string& folder) {
  const bool compared =
      std::ranges::any_of(configuration.rows, [](const BatchRow& row) { return !row.best_known.empty(); });
  std::vector<Table::Column> columns = {{"Instance", Table::kText},
                                        {"Status", Table::kText},
                                        {"Value"},
                                        {"Lower bound"},
                                        {"Gap"},
                                        {"Time"},
                                        {"Nodes"}};
  if (compared) columns.insert(columns.end(), {Table::Column{"Best known"}, Table::Column{"Above best"}});

  const auto percent = [](const std::optional<double>& gap) { return gap ? percent_text(*gap) : ""; };
  Table table(columns);
  for (const BatchRow& row : configuration.rows) {
    Markup file = row.file.substr(folder.size());
    if (!row.result_file.empty()) file = tag("a", {{"href", link_to(row.result_file)}}, file);
    if (!row.message.empty()) file += note(row.message);
    std::vector<Markup> cells = {file,
                                 status_cell(row),
                                 row.value,
                                 row.lower_bound,
                                 percent(row.gap),
                                 is_error(row) ? "" : seconds_text(row.seconds),
                                 is_error(row) ? "" : count_text(row.nodes)};
    if (compared) cells.insert(cells.end(), {Markup(row.best_known), Markup(percent(row.gap_to_best_known))});
    table.add_row(cells);
  }
  return section(configuration.name(), table.markup());
}

std::string batch_page(const std::vector<BatchRow>& rows) {
  const std::vector<Configuration> configurations = configurations_of(rows);
  const std::string folder = common_folder(rows);
  Markup body = batch_headline(rows, configurations.size()) + comparison_section(configurations, folder) +
                solved_section(configurations) + summary_section(configurations);
  for (const Configuration& configuration : configurations)
    body += configuration_section(configuration, folder);
  return page("Batch report",
              (folder.empty() ? "" : folder + " · ") +
                  "proved means optimal, infeasible or cutoff · times are wall-clock",
              body);
}

}  // namespace
}  // namespace report

std::string batch_html(const std::vector<BatchRow>& rows) { return report::batch_page(rows); }

}  // namespace tspcp
