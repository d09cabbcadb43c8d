#include "io/report/batch/comparison.h"

#include <algorithm>
#include <array>
#include <map>
#include <set>

#include "io/report/page.h"
#include "io/report/shapes.h"
#include "io/writers/characters.h"

namespace tspcp::report {
namespace {

constexpr int kRoomForHeadings = 80;  // in characters, across the width of the page

// Beyond the chosen ones, each hue is the golden angle on from the last, which keeps neighbours apart.
std::string colour_of(std::size_t index) {
  constexpr std::array kColours = {kBlue,     kAmber,    kGreen,    kRed,      "#7c3aed",
                                   "#22b8cf", "#f472b6", "#84cc16", "#78350f", kInk};
  return index < kColours.size() ? kColours[index] : "hsl(" + std::to_string(index * 137 % 360) + ",45%,55%)";
}

// As a spreadsheet names its columns.
std::string letter_of(std::size_t index) {
  return (index >= 26 ? letter_of(index / 26 - 1) : "") + static_cast<char>('A' + index % 26);
}

std::string configuration_name(const BatchRow& row) {
  if (row.bound.empty()) return row.config.empty() ? "default settings" : row.config;
  return row.config.empty() ? row.bound : row.bound + " " + row.config;
}

Markup outcome_cell(const Outcome& outcome, std::optional<double> best) {
  Markup cell =
      outcome.score && outcome.score == best ? tag("strong", {}, outcome.headline) : outcome.headline;
  for (const std::string& detail : outcome.details) cell += note(detail);
  return cell;
}

}  // namespace

Markup Configuration::legend() const { return swatch(colour, letter.empty() ? name : letter + ": " + name); }

Comparison::Comparison(const BatchRows& rows) : folder(rows.empty() ? "" : rows.front()->file) {
  std::set<std::string> known_files;
  std::map<std::string, std::set<std::uint64_t>> seeds_of;
  int widest = 0;
  for (const BatchRow* row : rows) {
    const std::string name = configuration_name(*row);
    auto found = std::ranges::find(configurations, name, &Configuration::name);
    if (found == configurations.end())
      found = configurations.insert(found, {name, "", colour_of(configurations.size())});
    found->rows.push_back(row);
    if (known_files.insert(row->file).second) files.push_back(row->file);
    folder.erase(std::ranges::mismatch(folder, row->file).in1, folder.end());
    seeds_of[name].insert(row->seed);
    seeds = std::max(seeds, seeds_of[name].size());
    widest = std::max(widest, text_width(name));
  }
  folder.erase(folder.rfind('/') + 1);
  if (configurations.size() < 2 || widest * configurations.size() <= kRoomForHeadings) return;
  for (std::size_t i = 0; i < configurations.size(); ++i) configurations[i].letter = letter_of(i);
}

Markup Comparison::table(const std::string& value_heading,
                         const std::function<std::string(const BatchRows&)>& value,
                         const std::function<Outcome(BatchRows, const std::string&)>& judge) const {
  std::vector<Table::Column> columns = {{"Instance", Table::kText}, {value_heading}};
  std::map<std::string, std::vector<BatchRows>> runs_of;  // for each configuration
  Markup legend;
  for (std::size_t i = 0; i < configurations.size(); ++i) {
    const Configuration& each = configurations[i];
    columns.push_back({tag("span", {{"title", each.name}},
                           swatch(each.colour, each.letter.empty() ? each.name : each.letter))});
    if (!each.letter.empty()) legend += each.legend();
    for (const BatchRow* row : each.rows)
      runs_of.try_emplace(row->file, configurations.size()).first->second[i].push_back(row);
  }

  Table table(columns);
  for (const std::string& file : files) {
    BatchRows all;
    for (const BatchRows& runs : runs_of[file]) all.insert(all.end(), runs.begin(), runs.end());
    const std::string shared = value(all);
    std::vector<Outcome> outcomes;
    std::optional<double> best;
    for (const BatchRows& runs : runs_of[file]) {
      // An interrupted batch may not have got to a cell.
      const Outcome& outcome = outcomes.emplace_back(runs.empty() ? Outcome() : judge(runs, shared));
      if (outcome.score) best = std::min(*outcome.score, best.value_or(*outcome.score));
    }
    std::vector<Markup> cells = {short_name(file), shared};
    for (const Outcome& outcome : outcomes) cells.push_back(outcome_cell(outcome, best));
    table.add_row(cells);
  }
  return note(legend) + tag("div", {{"class", "comparison"}}, table.markup());
}

}  // namespace tspcp::report
