#include "io/readers/tables/header.h"

#include <algorithm>
#include <utility>

#include "io/readers/tables/amounts.h"
#include "io/readers/tables/arcs.h"
#include "io/readers/tables/matrix_frame.h"
#include "io/readers/tables/stop_places.h"
#include "io/readers/text/degrees.h"
#include "io/readers/text/node_index.h"

namespace tspcp::readers {
namespace {

constexpr int kRowsToSearch = 30;
constexpr int kMostHeadings = 2000;  // a wider table can only be a matrix
constexpr int kMostGuessedColumns = 6;

int count_values(const Table& table, int row) {
  int count = 0;
  for (int column = 0; column < std::min(table.width(row), kMostHeadings); ++column) {
    const std::string_view cell = table.cell(row, column);
    count +=
        is_amount(cell) || parse_coordinate_pair(cell) || (contains(cell, "°") && parse_angle(cell)) ? 1 : 0;
  }
  return count;
}

// pandas heads the columns 0, 1, ... unless they have names.
bool is_numbered_header(const Table& table, int row) {
  return table.width(row) > 2 && table.cell(row, 0).empty() && parse_integer(table.cell(row, 1)) == 0 &&
         counts_up(table.width(row) - 1, [&](int k) { return table.cell(row, k + 1); });
}

// A list of edges may begin with the number of its nodes and the number of its edges.
bool counts_edges(const Table& table, int row) {
  return row >= 0 && table.width(row) == 2 && row + 1 < table.rows() && table.width(row + 1) == 3 &&
         parse_digits(table.cell(row, 0)) && parse_digits(table.cell(row, 1)) == table.rows() - row - 1;
}

// A matrix of stops that are called x and y, or Start and End, repeats its header down the side.
bool heads_a_matrix(const Table& table, int row) {
  const auto is_down_the_side = [&](std::string_view label) {
    for (int below = row + 1; below < std::min(table.rows(), row + 2 + table.width(row)); ++below) {
      if (table.cell(below, 0) == label) return true;
    }
    return false;
  };
  return table.width(row) > 2 && !table.cell(row, 1).empty() && is_down_the_side(table.cell(row, 1)) &&
         is_down_the_side(table.cell(row, 2));
}

bool has_ends(const Columns& arcs) { return arcs.has(Role::kFrom) && arcs.has(Role::kTo); }
bool has_weights(const Columns& arcs) { return arcs.has(Role::kCost) || arcs.has(Role::kTime); }

// One header can fit both kinds: in a list of stops, "from" and "to" are a window and "duration" is service.
bool prefer_arcs(const Columns& arcs, const Columns& stops) {
  const int from = arcs.use(Role::kFrom).column;
  if (!share_labels(arcs.table(), arcs.first_row(), from, arcs.use(Role::kTo).column)) return false;
  const std::string_view label = arcs.cell(arcs.first_row(), Role::kFrom);
  if (stops.use(Role::kEarliest).column != from ||
      (!label.empty() && !is_digit(label.front()) && is_text(label)))
    return true;
  return parse_digits(label) && arcs.has(Role::kCost) && !stops.has(Role::kName) && !stops.has(Role::kId);
}

// Whether most of the first cells of a column are numbers. A stray word is then reported where it stands.
bool holds_numbers(const Columns& columns, int column) {
  const int end = std::min(columns.table().rows(), columns.first_row() + kRowsToSearch);
  int numbers = 0;
  for (int row = columns.first_row(); row < end; ++row)
    numbers += is_amount(columns.table().cell(row, column)) ? 1 : 0;
  return 2 * numbers > end - columns.first_row();
}

bool is_row_count(const Columns& columns, int column) {
  const Table& table = columns.table();
  return counts_up(table.rows() - columns.first_row(),
                   [&](int k) { return table.cell(columns.first_row() + k, column); });
}

}  // namespace

HeaderSearch::HeaderSearch(const Table& table, bool starts_with_header, std::optional<TableKind> kind,
                           ColumnChoices choices)
    : table_(table), starts_with_header_(starts_with_header), kind_(kind), choices_(std::move(choices)) {
  for (const ColumnChoice& choice : choices_) {
    if (!kind && !choice.column.empty()) kind_ = kind_of(role_named(choice.role).value_or(Role::kName));
  }
  find_body();
}

void HeaderSearch::find_body() {
  const int end = std::min(table_.rows(), kRowsToSearch);
  int usual = 0;
  for (int row = 0; row < end; ++row) usual = std::max(usual, count_values(table_, row));
  const auto is_data = [&](int row) {
    return table_.width(row) > 1 && 2 * count_values(table_, row) >= std::max(usual, 1) &&
           !is_numbered_header(table_, row) && !counts_edges(table_, row);
  };
  while (first_row_ < end && !is_data(first_row_)) ++first_row_;
  if (first_row_ == end || starts_with_header_) {
    // Without numbers, the header is the first row that is as wide as the last.
    int row = 0;
    while (!starts_with_header_ && row + 1 < end && table_.width(row) < table_.width(end - 1)) ++row;
    header_row_ = row;
    first_row_ = row + 1;
  } else if (first_row_ > 0 && table_.width(first_row_ - 1) >= table_.width(first_row_) &&
             !is_numbered_header(table_, first_row_ - 1)) {
    header_row_ = first_row_ - 1;
  }
}

// pandas and R write the index of the rows first, and give it no heading.
bool HeaderSearch::has_index() const {
  if (header_row_) return table_.cell(*header_row_, 0).empty();
  return first_row_ > 0 && is_numbered_header(table_, first_row_ - 1);
}

bool HeaderSearch::lists_times() const {
  if (!header_row_ || heads_a_matrix(table_, *header_row_) || table_.width(*header_row_) > kMostHeadings)
    return false;
  const Columns stops = columns_of_body(TableKind::kStops);
  const int kinds = stops.has(Role::kEarliest) + stops.has(Role::kLatest) + stops.has(Role::kWindows) +
                    stops.has(Role::kService);
  return stops.has(Role::kName) ? kinds > 1 : kinds > 2;
}

// A position fits any row, so it leaves no evidence for the header but the place of the numbers.
std::vector<int> HeaderSearch::rows_to_try() const {
  const auto is_position = [](const ColumnChoice& choice) { return parse_digits(choice.column).has_value(); };
  if (starts_with_header_ || std::ranges::any_of(choices_, is_position))
    return header_row_ ? std::vector{*header_row_} : std::vector<int>();
  std::vector<int> rows;
  for (int row = 0; row < std::min(table_.rows(), kRowsToSearch); ++row) {
    const int width = table_.width(row);
    if (width > 1 && is_styled_number(table_.cell(row, 0)) && is_styled_number(table_.cell(row, width - 1)))
      break;
    if (width <= kMostHeadings && !is_row_of_groups(table_, row)) rows.push_back(row);
  }
  return rows;
}

std::optional<Columns> HeaderSearch::find_named() const {
  for (const int row : rows_to_try()) {
    if (!kind_ && heads_a_matrix(table_, row)) continue;
    const Columns stops = columns_under(row, TableKind::kStops);
    const Columns arcs = columns_under(row, TableKind::kArcs);
    const bool has_stops = allows(TableKind::kStops) && stops.has_places();
    const bool has_arcs = allows(TableKind::kArcs) && has_ends(arcs) && has_weights(arcs);
    if (has_arcs && (!has_stops || prefer_arcs(arcs, stops))) return arcs;
    if (has_stops) return stops;
  }
  return std::nullopt;
}

std::optional<Columns> HeaderSearch::find_complete() const {
  if (std::optional<Columns> named = find_named()) return named;
  if (!allows(TableKind::kStops) || !header_row_) return std::nullopt;
  Columns stops = columns_of_body(TableKind::kStops);
  if (stops.count() > kMostHeadings || heads_a_matrix(table_, *header_row_)) return std::nullopt;
  find_coordinate_pairs(stops);
  return stops.has_places() ? std::optional(stops) : std::nullopt;
}

std::optional<Columns> HeaderSearch::find_partial() const {
  std::optional<Columns> best;
  for (const int row : rows_to_try()) {
    const Columns columns = columns_under(row, TableKind::kStops);
    if (columns.count_roles() > (best ? best->count_roles() : 0)) best = columns;
  }
  if (best) return best;
  const Columns body = columns_of_body(TableKind::kStops);
  return body.count_roles() > 0 ? std::optional(body) : std::nullopt;
}

std::optional<Columns> HeaderSearch::guess_arcs() const {
  Columns arcs = columns_of_body(TableKind::kArcs);
  const bool asked = kind_ == TableKind::kArcs;
  const bool was_named = has_ends(arcs) || has_weights(arcs) || counts_edges(table_, first_row_ - 1);
  std::vector<int> spare;
  for (int column = 0; column < std::min(arcs.count(), kMostGuessedColumns); ++column) {
    if (!arcs.is_used(column) && !(column == 0 && has_index())) spare.push_back(column);
  }
  if (!arcs.has(Role::kFrom) && !arcs.has(Role::kTo) && spare.size() >= 2) {
    // Three columns of numbers may as well be points in space.
    const bool evident =
        (was_named || !holds_numbers(arcs, spare[0])) && share_labels(table_, first_row_, spare[0], spare[1]);
    if (!asked && !evident) return std::nullopt;
    arcs.assign(Role::kFrom, spare[0]);
    arcs.assign(Role::kTo, spare[1]);
    spare.erase(spare.begin(), spare.begin() + 2);
  }
  const bool one_candidate = spare.size() == 1 || (asked && !header_row_ && !spare.empty());
  if (!has_weights(arcs) && one_candidate && !arcs.is_chosen(Role::kCost) &&
      (asked || holds_numbers(arcs, spare[0])))
    arcs.assign(Role::kCost, spare[0]);
  return has_ends(arcs) && has_weights(arcs) ? std::optional(arcs) : std::nullopt;
}

std::optional<Columns> HeaderSearch::guess_points() const {
  Columns stops = columns_of_body(TableKind::kStops);
  if (header_row_) return std::nullopt;
  if (stops.count() > kMostGuessedColumns) return stops.has_places() ? std::optional(stops) : std::nullopt;
  find_coordinate_pairs(stops);
  std::vector<int> numbers;
  for (int column = 0; column < table_.width(first_row_); ++column) {
    if (stops.is_used(column) || table_.cell(first_row_, column).empty()) continue;
    const auto offer = [&](Role role) {
      if (!stops.has(role) && !stops.is_chosen(role)) stops.assign(role, column);
    };
    if (!holds_numbers(stops, column)) {
      offer(Role::kName);
    } else if (column == 0 && table_.width(first_row_) > 2 && (has_index() || is_row_count(stops, column))) {
      offer(Role::kId);
    } else {
      numbers.push_back(column);
    }
  }
  if (stops.has_places()) return stops;
  const bool declined = stops.is_chosen(Role::kX) || stops.is_chosen(Role::kY);
  if (declined || numbers.size() != 2) return std::nullopt;
  stops.assign(Role::kX, numbers[0]);
  stops.assign(Role::kY, numbers[1]);
  return stops;
}

std::optional<Columns> HeaderSearch::guess() const {
  if (first_row_ == table_.rows()) return std::nullopt;
  std::optional<Columns> columns = allows(TableKind::kArcs) ? guess_arcs() : std::nullopt;
  return columns || !allows(TableKind::kStops) ? columns : guess_points();
}

Columns HeaderSearch::likeliest() const {
  const Columns arcs = columns_of_body(TableKind::kArcs);
  if (kind_ ? kind_ == TableKind::kArcs
            : arcs.count_roles() > 1 && !columns_of_body(TableKind::kStops).has(Role::kName))
    return arcs;
  return columns_of_body(TableKind::kStops);
}

}  // namespace tspcp::readers
