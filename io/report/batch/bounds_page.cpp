// The page of `batch --bounds`: the means for each folder and bound, as in Table 2 of Ducomman, Cambazard and
// Penz (2016), and then each instance against each bound.
#include <algorithm>
#include <cmath>
#include <filesystem>
#include <map>
#include <set>

#include "io/report/batch/comparison.h"
#include "io/report/links.h"
#include "io/report/page.h"
#include "io/report/report.h"
#include "io/report/wording.h"
#include "io/writers/text.h"

namespace tspcp {
namespace report {
namespace {

// To the best known value if there is one, so that it does not depend on the tours that a run came upon.
std::optional<double> root_gap(const BatchRow& row) {
  return row.best_known.empty() ? row.gap : row.gap_to_best_known;
}

// Empty if no row has the figure.
std::optional<double> mean_of(const BatchRows& rows,
                              const std::function<std::optional<double>(const BatchRow&)>& figure) {
  double sum = 0;
  int count = 0;
  for (const BatchRow* row : rows) {
    const std::optional<double> value = figure(*row);
    sum += value.value_or(0);
    count += value ? 1 : 0;
  }
  return count > 0 ? std::optional(sum / count) : std::nullopt;
}

// The cells from the number of instances on. A bound that leaves no tour has no domains to count.
std::vector<Markup> mean_cells(BatchRows rows) {
  std::set<std::string> files;
  for (const BatchRow* row : rows) files.insert(row->file);
  Markup instances = count_text(files.size());
  const auto remark = [&](std::int64_t runs, const std::string& text) {
    if (runs > 0) instances += note(counted(runs, "run") + text);
  };
  remark(std::erase_if(rows, [](const BatchRow* row) { return row->value.empty(); }), " with no tour left");
  remark(std::ranges::count_if(rows, [](const BatchRow* row) { return !root_gap(*row); }), " with no gap");
  remark(std::ranges::count_if(rows, [](const BatchRow* row) { return !row->message.empty(); }),
         " stopped early");

  const std::optional<double> gap = mean_of(rows, root_gap);
  const auto size = [&](std::int64_t BatchRow::*field) {
    return rows.empty() ? "-" : count_text(std::llround(mean_of(rows, field).value_or(0)));
  };
  return {instances, gap ? fixed_text(100 * std::max(*gap, 0.0), 2) + "%" : "-",
          rows.empty() ? "-" : seconds_text(mean_of(rows, &BatchRow::seconds).value_or(0)),
          size(&BatchRow::arcs), size(&BatchRow::positions)};
}

Markup means_section(const Comparison& batch) {
  // For each folder, the rows of each configuration.
  std::map<std::string, std::vector<BatchRows>> folders;
  for (std::size_t i = 0; i < batch.configurations.size(); ++i) {
    for (const BatchRow* row : batch.configurations[i].rows) {
      const std::string folder = row->file.substr(0, row->file.rfind('/') + 1);
      folders.try_emplace(folder, batch.configurations.size()).first->second[i].push_back(row);
    }
  }

  Table table({{"Folder", Table::kText},
               {"Bound", Table::kText},
               {"Instances"},
               {"Gap"},
               {"Time"},
               {"Arcs"},
               {"Positions"}});
  const auto add = [&](const std::string& folder, std::size_t i, const BatchRows& rows) {
    std::vector<Markup> cells = mean_cells(rows);
    cells.insert(cells.begin(), {tag("strong", {}, i == 0 ? folder : ""), batch.configurations[i].legend()});
    table.add_row(cells);
  };
  for (const auto& [folder, rows] : folders) {
    // The common folder itself goes by its last part.
    const std::string name = folder != batch.folder
                                 ? batch.short_name(folder)
                                 : std::filesystem::path(folder).parent_path().filename().string() + "/";
    for (std::size_t i = 0; i < rows.size(); ++i) add(folder.empty() ? "./" : name, i, rows[i]);
  }
  for (std::size_t i = 0; folders.size() > 1 && i < batch.configurations.size(); ++i)
    add("All", i, batch.configurations[i].rows);
  return section("Means for each folder", note("Arcs, and pairs of node and position, are those left after "
                                               "filtering. The means are arithmetic, over all seeds.") +
                                              table.markup());
}

std::string reference_value(const BatchRows& runs) {
  const BatchRow& row = *runs.front();
  if (row.objective != Objective::kPrize) return row.best_known.empty() ? row.upper_bound : row.best_known;
  const std::string& prize = row.best_known.empty() ? row.prize_collected : row.best_known;
  return prize.empty() ? "" : "prize " + prize;
}

Outcome bound_outcome(BatchRows runs, const std::string&) {
  std::ranges::sort(
      runs, {}, [](const BatchRow* row) { return row->value.empty() ? INFINITY : std::stod(row->value); });
  const BatchRow& row = *runs[runs.size() / 2];
  const std::optional<double> gap = root_gap(row);
  const std::string text = row.value.empty()        ? "no tour"
                           : gap                    ? percent_text(*gap)
                           : row.prize_most.empty() ? row.value
                                                    : row.shown_bound();
  Outcome outcome = {tag("a", {{"href", link_to(row.result_file)}}, text), {seconds_text(row.seconds)}};
  if (!row.value.empty()) outcome.score = gap.value_or(-std::stod(row.value));
  if (!row.message.empty()) outcome.details.emplace_back("stopped early");
  return outcome;
}

}  // namespace
}  // namespace report

std::string batch_bounds_html(const std::vector<BatchRow>& rows) {
  using namespace report;
  BatchRows measured;
  Markup errors;
  for (const BatchRow& row : rows) {
    if (row.failed()) {
      errors += tag("li", {}, row.file + " " + row.config + note(row.message));
    } else {
      measured.push_back(&row);
    }
  }
  const Comparison batch(measured);
  std::string meaning = "The gap, the least in bold, or else the bound's value; below it, the time.";
  if (batch.seeds > 1) meaning += " Each cell shows the run of the median seed.";
  const Markup body = (errors.empty() ? errors : section("Errors", tag("ul", {}, errors))) +
                      means_section(batch) +
                      section("Instance against bound",
                              note(meaning) + batch.table("Upper bound", reference_value, bound_outcome));
  return page("Bounds at the root",
              counted(batch.files.size(), "instance") +
                  " · gaps are to the best known value, or else to the upper bound of the run",
              body);
}

}  // namespace tspcp
