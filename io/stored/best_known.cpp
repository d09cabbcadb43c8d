#include "io/stored/best_known.h"

#include <algorithm>
#include <cmath>
#include <cstdlib>

#include "core/problem/decimal.h"
#include "io/readers/text/csv.h"
#include "io/readers/text/input.h"
#include "io/readers/text/text.h"
#include "io/writers/names.h"

namespace tspcp {
namespace {

namespace fs = std::filesystem;

// The column under the first of the `headings` that the table has, or -1.
int find_column(const readers::Table& table, std::initializer_list<std::string_view> headings) {
  for (const std::string_view heading : headings) {
    for (int column = 0; table.rows() > 0 && column < table.width(0); ++column) {
      if (readers::plain_name(table.cell(0, column)) == heading) return column;
    }
  }
  return -1;
}

Objective read_objective(const readers::Input& input, std::string_view cell) {
  if (cell.empty()) return Objective::kCost;
  const std::string name = readers::plain_name(cell);
  const auto place = std::ranges::find(kObjectiveNames, name);
  if (place == kObjectiveNames.end()) {
    input.fail(cell, "the objective must be cost, makespan or duration, not " + readers::excerpt(cell));
  }
  return static_cast<Objective>(place - kObjectiveNames.begin());
}

int common_trailing_parts(fs::path a, fs::path b) {
  int count = 0;
  for (; a.has_filename() && a.filename() == b.filename(); ++count) {
    a = a.parent_path();
    b = b.parent_path();
  }
  return count;
}

}  // namespace

BestKnown::BestKnown(const Source& source) {
  const readers::Input input(source);
  if (!source.archive.empty()) input.fail("save the best known values as CSV");
  const readers::Table table = readers::split_csv(input, readers::likely_delimiters(source.text).front());
  const int file_column = find_column(table, {"file", "instance", "name"});
  const int value_column = find_column(table, {"value", "bestknown", "optimum"});
  const int objective_column = find_column(table, {"objective"});
  if (file_column < 0 || value_column < 0)
    input.fail("the first row must name the columns 'file' and 'value'");

  for (int row = 1; row < table.rows(); ++row) {
    const std::string_view cell = table.cell(row, value_column);
    if (cell.empty()) continue;
    const Decimal value = input.number(cell, "the best known value");
    const fs::path file = table.text(row, file_column);
    Entry entry = {file.parent_path(), Objective::kCost, format_decimal(value.digits, value.decimals)};
    if (objective_column >= 0) entry.objective = read_objective(input, table.cell(row, objective_column));
    by_name_.emplace(file.filename().string(), std::move(entry));
  }
}

void BestKnown::compare(BatchRow& row, const fs::path& file, Objective objective) const {
  row.best_known = value_for(file, objective);
  if (row.best_known.empty() || row.value.empty()) return;

  const double best = std::strtod(row.best_known.c_str(), nullptr);
  const double value = std::strtod(row.value.c_str(), nullptr);
  if (value == best) {
    row.gap_to_best_known = 0;
  } else if (best != 0) {
    row.gap_to_best_known = (row.bound.empty() ? value - best : best - value) / std::abs(best);
  }
}

std::string BestKnown::value_for(fs::path file, Objective objective) const {
  if (file.extension() == ".gz" && !by_name_.contains(file.filename().string())) file.replace_extension();
  if (!by_name_.contains(file.filename().string())) file.replace_extension();
  std::string value;
  int best_fit = -1;
  const auto [first, last] = by_name_.equal_range(file.filename().string());
  for (auto named = first; named != last; ++named) {
    const Entry& entry = named->second;
    const int fit = common_trailing_parts(entry.folder, file.parent_path());
    if (entry.objective != objective || fit < best_fit) continue;
    value = fit > best_fit || entry.value == value ? entry.value : "";
    best_fit = fit;
  }
  return value;
}

}  // namespace tspcp
