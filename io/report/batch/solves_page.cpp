// The page of a batch of solves: the configurations in sum and as curves, each instance against each of them,
// and then a table for each.
#include <algorithm>
#include <cmath>
#include <map>
#include <tuple>

#include "io/report/batch/curves.h"
#include "io/report/links.h"
#include "io/report/page.h"
#include "io/report/report.h"
#include "io/report/wording.h"

namespace tspcp {
namespace report {
namespace {

constexpr double kShiftSeconds = 0.1;  // keeps the quickest instances from ruling a geometric mean

Markup batch_headline(const Comparison& batch, const std::vector<BatchRow>& rows) {
  double cpu_seconds = 0;
  for (const BatchRow& row : rows) cpu_seconds += row.cpu_seconds;
  std::vector<Figure> list = {{"Instances", count_text(batch.files.size())},
                              {"Configurations", count_text(batch.configurations.size())},
                              {"Runs proved", count_text(std::ranges::count_if(rows, &BatchRow::proved)) +
                                                  " of " + count_text(rows.size())},
                              {"Errors", count_text(std::ranges::count_if(rows, &BatchRow::failed))},
                              {"CPU time", seconds_text(cpu_seconds)}};
  const auto is_verified = [](const BatchRow& row) { return !row.certificate_file.empty(); };
  if (const auto verified = std::ranges::count_if(rows, is_verified); verified > 0)
    list.insert(list.begin() + 3, {"Certificates verified", count_text(verified)});
  if (batch.seeds > 1) list.insert(list.begin() + 2, {"Seeds", count_text(batch.seeds)});
  return figures(list);
}

// The sums over some runs, without those that failed.
struct Tally {
  void add(const BatchRow& row) {
    if (row.failed()) return;
    ++runs;
    proved += row.proved() ? 1 : 0;
    seconds += row.seconds;
    log_sum += std::log1p(row.seconds / kShiftSeconds);
    nodes += row.nodes;
  }
  double mean_seconds() const { return runs > 0 ? kShiftSeconds * std::expm1(log_sum / runs) : 0; }

  int runs = 0;
  int proved = 0;
  double seconds = 0;
  double log_sum = 0;
  std::int64_t nodes = 0;
};

// "3–12 ms": a unit that both ends share is given once.
std::string range_text(const std::string& least, const std::string& most) {
  if (least == most) return least;
  const std::size_t unit = std::min(least.find(' '), least.size());
  return (most.ends_with(least.substr(unit)) ? least.substr(0, unit) : least) + "–" + most;
}

std::vector<Markup> summary_cells(const Configuration& configuration) {
  Tally all;
  std::map<std::uint64_t, Tally> by_seed;
  for (const BatchRow* row : configuration.rows) {
    all.add(*row);
    by_seed[row->seed].add(*row);
  }
  Markup proved = count_text(all.proved);
  Markup mean = all.runs > 0 ? seconds_text(all.mean_seconds()) : "";
  if (by_seed.size() > 1 && all.runs > 0) {
    std::vector<int> counts;
    std::vector<double> means;
    for (const auto& [seed, tally] : by_seed) {
      counts.push_back(tally.proved);
      means.push_back(tally.mean_seconds());
    }
    proved += note(range_text(count_text(std::ranges::min(counts)), count_text(std::ranges::max(counts))) +
                   " a seed");
    mean += note(range_text(seconds_text(std::ranges::min(means)), seconds_text(std::ranges::max(means))));
  }
  return {configuration.legend(),
          proved,
          count_text(all.runs - all.proved),
          count_text(std::ssize(configuration.rows) - all.runs),
          mean,
          seconds_text(all.seconds),
          count_text(all.nodes)};
}

Markup summary_section(const Comparison& batch) {
  Table table({{"Configuration", Table::kText},
               {"Proved"},
               {"Open"},
               {"Errors"},
               {"Mean time"},
               {"Total time"},
               {"Nodes"}});
  for (const Configuration& configuration : batch.configurations) table.add_row(summary_cells(configuration));
  std::string meaning = "The mean is geometric, shifted by " + seconds_text(kShiftSeconds) +
                        ". An open run counts with the time at which it stopped.";
  if (batch.seeds > 1)
    meaning += " Below a figure for all runs stand the least and the most of any one seed.";
  return section("Configurations", table.markup() + note(meaning));
}

std::string least_value(const BatchRows& runs) {
  const auto number = [](const BatchRow* row) {
    return row->value.empty() ? INFINITY : std::stod(row->value);
  };
  return std::ranges::min(runs, {}, number)->shown_value();
}

// The median run speaks for its seeds. A proof shows its time, and a run that was stopped how far it got.
Outcome solve_outcome(BatchRows runs, const std::string& least) {
  std::ranges::sort(runs, {}, [](const BatchRow* row) {
    return std::tuple(row->failed(), !row->proved(),
                      row->proved() ? row->seconds : row->gap.value_or(INFINITY));
  });
  const BatchRow& row = *runs[runs.size() / 2];
  if (row.failed()) return {badge(row.status)};

  const std::string text = row.proved() ? seconds_text(row.seconds)
                           : row.gap    ? "gap " + percent_text(*row.gap)
                                        : "open";
  Outcome outcome = {
      tag("a", {{"href", link_to(row.result_file)}, {"class", row.proved() ? "proved" : "open"}}, text)};
  if (row.proved()) outcome.score = row.seconds;
  if (runs.size() > 1 && runs.back()->proved()) {
    outcome.details.push_back(
        range_text(seconds_text(runs.front()->seconds), seconds_text(runs.back()->seconds)));
  } else if (runs.front()->proved() && runs.size() > 1) {
    outcome.details.push_back(count_text(std::ranges::count_if(runs, &BatchRow::proved)) + " of " +
                              count_text(runs.size()) + " proved");
  }
  if (row.value.empty()) {
    outcome.details.push_back(row.status);
  } else if (row.shown_value() != least) {
    outcome.details.push_back((row.objective == Objective::kPrize ? "" : "value ") + row.shown_value());
  }
  outcome.details.push_back(counted(row.nodes, "node"));
  return outcome;
}

Markup comparison_section(const Comparison& batch) {
  if (batch.configurations.size() < 2 && batch.seeds < 2) return {};
  std::string meaning = "The time of the proof, the fastest in bold, or else the gap that was left.";
  if (batch.seeds > 1) meaning += " Each cell shows the run of the median seed, and the range of all.";
  return section("Instance against configuration",
                 note(meaning) + batch.table("Best value", least_value, solve_outcome));
}

Markup status_cell(const BatchRow& row) {
  std::string detail = row.stopped_by;
  std::ranges::replace(detail, '_', ' ');
  if (detail.empty()) return badge(row.status);
  return badge(row.status) + " " + tag("span", {{"class", "note"}}, detail);
}

// With many configurations, these tables are folded until they are asked for.
Markup configuration_section(const Comparison& batch, const Configuration& configuration) {
  const bool compared =
      std::ranges::any_of(configuration.rows, [](const BatchRow* row) { return !row->best_known.empty(); });
  std::vector<Table::Column> columns = {{"Instance", Table::kText},
                                        {"Status", Table::kText},
                                        {"Value"},
                                        {"Lower bound"},
                                        {"Gap"},
                                        {"Time"},
                                        {"Nodes"}};
  if (compared) columns.insert(columns.end(), {Table::Column{"Best known"}, Table::Column{"Above best"}});
  if (batch.seeds > 1) columns.push_back({"Seed"});

  const auto percent = [](const std::optional<double>& gap) { return gap ? percent_text(*gap) : ""; };
  Table table(columns);
  for (const BatchRow* run : configuration.rows) {
    const BatchRow& row = *run;
    Markup file = batch.short_name(row.file);
    if (!row.result_file.empty()) file = tag("a", {{"href", link_to(row.result_file)}}, file);
    if (!row.message.empty()) file += note(row.message);
    std::vector<Markup> cells = {file,
                                 status_cell(row),
                                 row.shown_value(),
                                 row.shown_bound(),
                                 percent(row.gap),
                                 row.failed() ? "" : seconds_text(row.seconds),
                                 row.failed() ? "" : count_text(row.nodes)};
    if (compared) cells.insert(cells.end(), {Markup(row.best_known), Markup(percent(row.gap_to_best_known))});
    if (batch.seeds > 1) cells.emplace_back(std::to_string(row.seed));
    table.add_row(cells);
  }
  if (configuration.letter.empty()) return section(configuration.name, table.markup());
  return tag("section", {}, tag("details", {}, tag("summary", {}, configuration.legend()) + table.markup()));
}

}  // namespace
}  // namespace report

std::string batch_html(const std::vector<BatchRow>& rows) {
  using namespace report;
  BatchRows all;
  all.reserve(rows.size());
  for (const BatchRow& row : rows) all.push_back(&row);
  const Comparison batch(all);
  Markup body = batch_headline(batch, rows) + summary_section(batch) + profile_section(batch) +
                solved_section(batch) + comparison_section(batch);
  for (const Configuration& configuration : batch.configurations)
    body += configuration_section(batch, configuration);
  return page("Batch report",
              (batch.folder.empty() ? "" : batch.folder + " · ") +
                  "proved means optimal, infeasible or cutoff · times are wall-clock",
              body);
}

}  // namespace tspcp
