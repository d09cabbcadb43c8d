#include "io/readers/tours/visit_table.h"

#include <algorithm>
#include <cmath>
#include <functional>
#include <numeric>
#include <unordered_map>

#include "io/readers/tables/totals.h"
#include "io/readers/text/spelling.h"
#include "io/writers/names.h"

namespace tspcp::readers {
namespace {

constexpr double kPlaceSteps = 1e6;  // in a degree, so that places ten centimetres apart differ

// Something that a row and its stop have in common, as a text for each.
struct Clue {
  int column = 0;
  bool identifies = false;  // unlike a service time, say, which only tells namesakes apart
  std::function<std::string(int row)> of_row;
  std::function<std::string(int node)> of_node;
};

// Finds the clues that a row of headings offers.
class ClueFinder {
 public:
  ClueFinder(const Sheet& sheet, int header_row, const Instance& instance)
      : sheet_(sheet), table_(sheet.table), instance_(instance) {
    for (int column = 0; column < table_.width(header_row); ++column)
      columns_.try_emplace(folded(table_.text(header_row, column)), column);
    columns_.erase("");
  }

  // The strongest first.
  std::vector<Clue> clues() const {
    std::vector<Clue> clues;
    const auto add = [&](std::optional<int> column, bool identifies,
                         const std::function<std::string(int)>& text) {
      if (column) clues.push_back({*column, identifies, cells_of(*column), text});
    };
    const Instance& instance = instance_;
    const auto number = [&instance](int node) { return std::to_string(instance.ids[node]); };
    const auto label = [&instance](int node) { return instance.labels[node]; };
    const auto name = [&instance, number, label](int node) {
      return !instance.names.empty()    ? instance.names[node]
             : !instance.labels.empty() ? label(node)
                                        : number(node);
    };
    if (!instance.labels.empty()) add(column_for("id"), true, label);
    add(column_for("name"), true, name);
    if (instance.labels.empty()) add(column_for("id"), true, number);
    if (const std::optional<Clue> place = place_clue()) clues.push_back(*place);
    const TextTable* const stops = instance.stop_table.get();
    for (int own = 0; stops != nullptr && own < stops->columns(); ++own) {
      add(column_headed(stops->headings()[own]), false,
          [stops, own](int node) { return std::string(stops->cell(node, own)); });
    }
    return clues;
  }

  std::optional<int> column_headed(const std::string& heading) const {
    const auto found = columns_.find(folded(heading));
    return found == columns_.end() ? std::nullopt : std::optional(found->second);
  }

  // The heading that `--route` gives to a column of its own, which steps aside for one of the input.
  std::optional<int> column_added_as(std::string heading) const {
    const auto is_taken = [&heading](const std::string& own) { return lower_case(own) == heading; };
    while (instance_.stop_table && std::ranges::any_of(instance_.stop_table->headings(), is_taken))
      heading.insert(0, "route_");
    return column_headed(heading);
  }

 private:
  std::function<std::string(int)> cells_of(int column) const {
    return [&table = table_, column](int row) { return table.text(row, column); };
  }

  // Under the heading that the role has in the instance's file, or else under its own name.
  std::optional<int> column_for(const std::string& role) const {
    const auto& used = instance_.read.columns;
    const auto use = std::ranges::find(used, role, &ReadingAccount::Column::role);
    if (use == used.end()) return column_added_as(role);
    const bool is_position = parse_digits(use->heading).has_value();
    const std::optional<int> column = is_position ? std::nullopt : column_headed(use->heading);
    return column ? column : column_headed(role);
  }

  // A map says itself which of its columns are the coordinates.
  std::optional<int> coordinate_column(const std::string& role) const {
    const auto choice = std::ranges::find(sheet_.choices, role, &ColumnChoice::role);
    if (choice == sheet_.choices.end()) return column_for(role);
    return parse_digits(choice->column).value_or(1) - 1;
  }

  std::optional<Clue> place_clue() const {
    const bool on_globe = instance_.display_is_geographic;
    const std::optional<int> first = coordinate_column(on_globe ? "lat" : "x");
    const std::optional<int> second = coordinate_column(on_globe ? "lon" : "y");
    if (instance_.display.empty() || !first || !second) return std::nullopt;
    const auto key = [on_globe](double x, double y) {
      if (on_globe) y -= 360 * std::floor((y + 180) / 360);
      return std::to_string(std::round(x * kPlaceSteps) + 0.0) + " " +
             std::to_string(std::round(y * kPlaceSteps) + 0.0);
    };
    const auto coordinate = [&table = table_](int row, int column) {
      std::string cell(table.cell(row, column));
      std::ranges::replace(cell, ',', '.');
      const std::optional<Decimal> number = parse_decimal(cell);
      return number ? to_double(*number) : NAN;
    };
    return Clue{*first, true,
                [=, x = *first, y = *second](int row) { return key(coordinate(row, x), coordinate(row, y)); },
                [key, &places = instance_.display](int node) { return key(places[node].x, places[node].y); }};
  }

  const Sheet& sheet_;
  const Table& table_;
  const Instance& instance_;
  std::unordered_map<std::string, int> columns_;  // by folded heading
};

// Rows, and the stops that they may be.
struct Candidates {
  std::vector<int> rows;
  std::vector<int> nodes;
  bool identified = false;
};

// Splits the group by the clue. Rows that fit no stop go on with the stops that no row fits, for a later clue
// may still know them: a name may have been corrected, or a time saved in another form.
void split_by(const Clue& clue, bool exactly, const Candidates& group, std::vector<Candidates>& parts) {
  // A spreadsheet turns "007" into "7", and people change the case of a letter.
  const auto key = [exactly](const std::string& text) { return exactly ? text : label_key(text); };
  std::unordered_map<std::string, Candidates> by_key;
  for (const int node : group.nodes) by_key[key(clue.of_node(node))].nodes.push_back(node);
  Candidates rest = {.identified = group.identified};
  for (const int row : group.rows) {
    const auto found = by_key.find(key(clue.of_row(row)));
    (found != by_key.end() ? found->second : rest).rows.push_back(row);
  }
  for (auto& [text, part] : by_key) {
    part.identified = group.identified || clue.identifies;
    if (part.rows.empty()) {
      rest.nodes.insert(rest.nodes.end(), part.nodes.begin(), part.nodes.end());
    } else {
      parts.push_back(std::move(part));
    }
  }
  if (rest.nodes.empty()) rest.nodes = group.nodes;
  if (!rest.rows.empty()) parts.push_back(std::move(rest));
}

std::vector<Candidates> narrow_down(Candidates all, const std::vector<Clue>& clues) {
  std::vector<Candidates> groups = {std::move(all)};
  for (const Clue& clue : clues) {
    for (const bool exactly : {false, true}) {
      std::vector<Candidates> parts;
      for (Candidates& group : groups) {
        if (group.identified && group.nodes.size() == 1) {
          parts.push_back(std::move(group));
        } else {
          split_by(clue, exactly, group, parts);
        }
      }
      groups = std::move(parts);
    }
  }
  return groups;
}

// The order of the rows counts, for rows are moved more often than renumbered.
void check_visit_numbers(const Table& table, int first_row, int column, TourFile& file) {
  std::int64_t previous = 0;
  for (int row = first_row; row < table.rows(); ++row) {
    const std::int64_t visit = parse_integer(table.cell(row, column)).value_or(previous);
    if (visit < previous) {
      return file.warnings.push_back(
          table.input().remark(table.cell(row, column),
                               "the stops are taken in the order of the rows, not of their visit numbers"));
    }
    previous = visit;
  }
}

// A route lists the stops that it skips at its end. One that stands higher up may have been meant as a visit.
void drop_skipped_rows(const Table& table, int first_row, int column, TourFile& file) {
  Tour visits;
  std::string_view last_skipped;
  std::string_view among_visits;
  for (int k = 0; k < std::ssize(file.tour); ++k) {
    const std::string_view cell = table.cell(first_row + k, column);
    if (lower_case(cell) == kSkippedVisit) {
      last_skipped = cell;
    } else {
      visits.push_back(file.tour[k]);
      among_visits = last_skipped;
    }
  }
  file.tour = std::move(visits);
  if (among_visits.empty()) return;
  file.warnings.push_back(table.input().remark(
      among_visits, "this row says \"skipped\", so it is no visit; clear that cell to make it one"));
}

}  // namespace

std::optional<int> find_visit_header(const Sheet& sheet, const Instance& instance) {
  for (int row = 0; row < std::min(sheet.table.rows(), sheet.starts_with_header ? 1 : kRowsToFindHeadings);
       ++row) {
    if (std::ranges::any_of(ClueFinder(sheet, row, instance).clues(), &Clue::identifies)) return row;
  }
  return std::nullopt;
}

TourFile read_visit_table(const Sheet& sheet, const Instance& instance) {
  const Table& table = sheet.table;
  const std::optional<int> header_row = find_visit_header(sheet, instance);
  if (!header_row) {
    table.input().fail("no column says which stop a row is; head one \"id\" or \"name\", or as in " +
                       instance.file);
  }
  const ClueFinder finder(sheet, *header_row, instance);
  const std::vector<Clue> clues = finder.clues();
  const int first_row = *header_row + 1;
  Candidates all = {std::vector<int>(table.rows() - first_row), std::vector<int>(instance.size())};
  std::iota(all.rows.begin(), all.rows.end(), first_row);
  std::iota(all.nodes.begin(), all.nodes.end(), 0);

  constexpr int kNoStop = -1;
  TourFile file = {Tour(all.rows.size(), kNoStop)};
  int first_in_doubt = table.rows();
  for (Candidates& group : narrow_down(std::move(all), clues)) {
    if (!group.identified) continue;
    // Stops that the table does not tell apart take turns, the start first, as it also comes last.
    std::ranges::sort(group.nodes, {}, [&](int node) { return node == instance.start ? -1 : node; });
    for (std::size_t i = 0; i < group.rows.size(); ++i)
      file.tour[group.rows[i] - first_row] = group.nodes[i % group.nodes.size()];
    if (group.nodes.size() > 1) first_in_doubt = std::min(first_in_doubt, group.rows.front());
  }

  const auto key_cell = [&](int row) { return table.cell(row, clues.front().column); };
  const int last_row = table.rows() - 1;
  const bool ends_in_totals = is_total_label(table.cell(last_row, 0)) || is_total_label(key_cell(last_row));
  if (ends_in_totals && !file.tour.empty() && file.tour.back() == kNoStop) file.tour.pop_back();
  if (const auto unknown = std::ranges::find(file.tour, kNoStop); unknown != file.tour.end()) {
    const std::string_view cell = key_cell(first_row + static_cast<int>(unknown - file.tour.begin()));
    table.input().fail(cell, "the instance has no stop like this row, which has " + excerpt(cell) +
                                 " under " + excerpt(table.cell(*header_row, clues.front().column)) +
                                 did_you_mean(cell, instance.names));
  }
  if (first_in_doubt < table.rows()) {
    file.warnings.push_back(
        table.input().remark(key_cell(first_in_doubt),
                             "several stops fit this row; they are taken in the order of " + instance.file));
  }
  if (const std::optional<int> column = finder.column_added_as("visit")) {
    check_visit_numbers(table, first_row, *column, file);
    drop_skipped_rows(table, first_row, *column, file);
  }
  return file;
}

}  // namespace tspcp::readers
