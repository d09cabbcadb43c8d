#include "io/stored/best_known.h"

#include <algorithm>
#include <cmath>
#include <cstdlib>

#include "core/problem/decimal.h"
#include "core/problem/result.h"
#include "io/readers/text/csv.h"
#include "io/readers/text/input.h"
#include "io/readers/text/text.h"
#include "io/writers/names.h"

namespace tspcp {
namespace {

namespace fs = std::filesystem;

constexpr std::string_view kNoTourExists = name_in(kStatusNames, Status::kInfeasible);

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
    input.fail(cell,
               "the objective must be cost, makespan, duration or prize, not " + readers::excerpt(cell));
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
    const fs::path file = table.text(row, file_column);
    Entry entry = {file.parent_path(), Objective::kCost, std::string(kNoTourExists)};
    if (readers::lower_case(cell) != kNoTourExists) {
      const Decimal value = input.number(cell, "the best known value");
      entry.value = format_decimal(value.digits, value.decimals);
    }
    if (objective_column >= 0) entry.objective = read_objective(input, table.cell(row, objective_column));
    by_name_.emplace(file.filename().string(), std::move(entry));
  }
}

void BestKnown::compare(BatchRow& row, const fs::path& file, Objective objective) const {
  row.best_known = entry_for(file, objective);
  const bool is_bound = !row.bound.empty();
  if (row.best_known == kNoTourExists) {
    if (row.status == kNoTourExists) row.gap_to_best_known = 0;
    if (!is_bound && !row.value.empty())
      row.message = "there is a tour, though the best known says infeasible";
    return;
  }
  const bool is_prize = objective == Objective::kPrize;
  const std::string& own = !is_prize ? row.value : is_bound ? row.prize_most : row.prize_collected;
  if (row.best_known.empty() || own.empty()) return;

  const double best = std::strtod(row.best_known.c_str(), nullptr);
  const double value = std::strtod(own.c_str(), nullptr);
  if (value == best) {
    row.gap_to_best_known = 0;
  } else if (best != 0) {
    row.gap_to_best_known = (is_bound == is_prize ? value - best : best - value) / std::abs(best);
  }
}

std::string BestKnown::value_for(const fs::path& file, Objective objective) const {
  const std::string value = entry_for(file, objective);
  return value == kNoTourExists ? "" : value;
}

std::string BestKnown::entry_for(fs::path file, Objective objective) const {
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
