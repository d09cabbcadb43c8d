#include "io/readers/tables/columns.h"

#include <algorithm>
#include <tuple>

#include "io/readers/draft/times.h"
#include "io/readers/tables/number_style.h"
#include "io/readers/tables/saved_route.h"
#include "io/readers/text/degrees.h"
#include "io/readers/text/spelling.h"

namespace tspcp::readers {

Columns::Columns(const Table& table, TableKind kind, std::optional<int> header_row, int first_row,
                 const ColumnChoices& choices)
    : table_(&table),
      kind_(kind),
      header_row_(header_row),
      first_row_(first_row),
      count_(table.written_width(header_row.value_or(first_row))) {
  if (header_row) {
    header_ = read_header_rows(table, *header_row, kind);
    first_row_ = header_.end;
    count_ = std::max(count_, count_named());
    route_columns_ = route_columns_in(table, *header_row);
  }
  for (const ColumnChoice& choice : choices) choose(choice);
  for (int column = 0; column < std::ssize(header_.headings); ++column) {
    if (is_used(column) || is_set_aside(column)) continue;
    const Heading heading = read_heading(header_.headings[column], kind);
    if (heading.role && (heading.fit == Fit::kSpelling || bears_out(column, heading))) offer(column, heading);
  }
}

int Columns::count_named() const {
  return header_row_ ? static_cast<int>(header_.headings.size()) : table_->width(first_row_);
}

std::string Columns::heading(int column) const {
  return has_heading(column) ? header_.headings[column] : std::to_string(column + 1);
}

std::vector<std::string> Columns::headings() const {
  std::vector<std::string> all;
  all.reserve(count());
  for (int column = 0; column < count(); ++column) all.push_back(heading(column));
  return all;
}

// A number is a position if there is such a column. A heading matches as it is, or else when folded.
std::optional<int> Columns::find_column(const std::string& name) const {
  if (const std::int64_t position = parse_digits(name).value_or(0); position >= 1 && position <= count())
    return position - 1;
  const std::vector<std::string> all = headings();
  auto found = std::ranges::find(all, name);
  const std::string wanted = folded(name);
  if (found == all.end() && !wanted.empty()) found = std::ranges::find(all, wanted, folded);
  if (found != all.end()) return found - all.begin();
  // Of a header with several rows, one row's part is enough.
  for (int row = header_.first; row < header_.end && !wanted.empty(); ++row) {
    for (int column = 0; column < table_->width(row); ++column) {
      if (folded(table_->cell(row, column)) == wanted) return column;
    }
  }
  return std::nullopt;
}

void Columns::choose(const ColumnChoice& choice) {
  const std::optional<Role> role = role_named(choice.role);
  const std::string option = "--column " + choice.role + "=" + as_argument(choice.column);
  if (!role || (kind_of(*role) != kind_ && !choice.column.empty())) {
    fault_ =
        option + " does not apply to " + (kind_ == TableKind::kArcs ? "a table of arcs" : "a list of stops");
    return;
  }
  chosen_[static_cast<int>(*role)] = true;
  uses_[static_cast<int>(*role)] = {};
  if (choice.column.empty()) return;
  const std::optional<int> column = find_column(choice.column);
  if (!column) {
    fault_ =
        option + " names no column; " +
        (header_row_ ? "the headings are " + excerpts(headings()) + did_you_mean(choice.column, headings())
                     : "there is no header, so give a position from 1 to " + std::to_string(count()));
    return;
  }
  assign(*role, *column);
  if (!is_coordinate(*role)) return;
  // To choose one kind of coordinates is to decline the other.
  const bool planar = role == Role::kX || role == Role::kY;
  for (const Role other : {planar ? Role::kLat : Role::kX, planar ? Role::kLon : Role::kY}) {
    chosen_[static_cast<int>(other)] = true;
    uses_[static_cast<int>(other)] = {};
  }
}

// Whether the cells suit a role that the heading only suggests. "Van" over 8:00 opens a window, but over 2
// it is a vehicle.
bool Columns::bears_out(int column, const Heading& heading) const {
  const Role role = heading.role.value_or(Role::kName);
  const bool is_stated = heading.notation != Notation::kUnstated;
  const std::vector<std::string_view> cells = first_cells(column);
  if (role == Role::kService) {
    return std::ranges::all_of(cells, [is_stated](std::string_view cell) {
      return is_styled_number(cell) ||
             (parse_duration(cell) && (is_stated || parse_clock(cell).value_or(0) < kLongestService));
    });
  }
  if (is_coordinate(role)) {
    return std::ranges::any_of(
        cells, [](std::string_view cell) { return is_styled_number(cell) || parse_angle(cell); });
  }
  if (role == Role::kWindows) return std::ranges::any_of(cells, holds_clock_window);
  return !is_window(role) || is_stated || std::ranges::any_of(cells, is_time_of_day);
}

std::vector<std::string_view> Columns::first_cells(int column) const {
  constexpr int kCellsToTry = 50;
  std::vector<std::string_view> cells;
  for (int row = first_row_; row < table_->rows() && cells.size() < kCellsToTry; ++row) {
    if (const std::string_view cell = table_->cell(row, column); !is_no_time(cell)) cells.push_back(cell);
  }
  return cells;
}

void Columns::offer(int column, const Heading& heading) {
  const Role role = heading.role.value_or(Role::kName);
  if (heading.ordinal > 1) {
    const auto is_same = [&](const Use& use) {
      return use.heading.role == role && use.heading.ordinal == heading.ordinal;
    };
    const bool declined = is_chosen(role) && !has(role);
    if (!declined && std::ranges::none_of(further_windows_, is_same))
      further_windows_.push_back({column, heading});
    return;
  }
  if (is_chosen(role)) return;
  Use& holder = uses_[static_cast<int>(role)];
  const auto claim = [](const Heading& of) { return std::tuple(of.fit, of.rank); };
  if (holder.column < 0 || claim(heading) < claim(holder.heading)) {
    holder = {column, heading};
    rivals_[static_cast<int>(role)].reset();
  } else if (claim(heading) == claim(holder.heading)) {
    rivals_[static_cast<int>(role)] = column;
  }
}

void Columns::assign(Role role, int column) {
  uses_[static_cast<int>(role)] = {column, read_heading_as(heading(column), role)};
  rivals_[static_cast<int>(role)].reset();
}

void Columns::set_aside(Role role) {
  if (has(role)) set_aside_.push_back(use(role).column);
  uses_[static_cast<int>(role)] = {};
  rivals_[static_cast<int>(role)].reset();
}

bool Columns::is_used(int column) const {
  const auto has_it = [column](const Use& use) { return use.column == column; };
  return std::ranges::any_of(uses_, has_it) || std::ranges::any_of(further_windows_, has_it);
}

bool Columns::is_set_aside(int column) const {
  return std::ranges::count(set_aside_, column) > 0 || describes_route(column);
}

int Columns::count_roles() const {
  return static_cast<int>(std::ranges::count_if(uses_, [](const Use& use) { return use.column >= 0; }));
}

void Columns::check() const {
  const Input& input = table_->input();
  if (!fault_.empty()) input.fail(place(), fault_);
  for (int k = 0; k < kRoleCount; ++k) {
    const auto role = static_cast<Role>(k);
    const std::optional<int> rival = rivals_[k];
    // Either of two labels serves, but two columns of numbers would pose different problems.
    if (!rival || role == Role::kId || role == Role::kName || role == Role::kFrom || role == Role::kTo)
      continue;
    const std::string first = heading(use(role).column);
    const std::string second = heading(*rival);
    if (folded(first) == folded(second)) {
      input.fail(place(), "the column " + excerpt(second) + " is given twice; " +
                              column_option(role, std::to_string(*rival + 1)) + " would take the second");
    }
    input.fail(place(), "both " + excerpt(first) + " and " + excerpt(second) + " could be " +
                            std::string(name_of(role)) + "; choose one, as with " +
                            column_option(role, first));
  }
}

void Columns::check_width(int row) const {
  if (table_->width(row) <= count()) return;
  table_->input().fail(table_->cell(row, count()), "this row has " + counted(table_->width(row), "cell") +
                                                       ", but the " + (header_row_ ? "header" : "first row") +
                                                       " has " + std::to_string(count()) +
                                                       "; put quotes around cells that hold the delimiter");
}

std::vector<Columns::Use> Columns::all_uses() const {
  std::vector<Use> uses(uses_.begin(), uses_.end());
  uses.insert(uses.end(), further_windows_.begin(), further_windows_.end());
  std::ranges::stable_sort(uses, {}, &Use::column);
  return uses;
}

void Columns::account(Draft& draft) const {
  ReadingAccount& account = draft.instance.read;
  for (const Use& use : all_uses()) {
    if (!use.heading.role) continue;
    std::string role(name_of(*use.heading.role));
    if (use.heading.ordinal > 1) role += "-" + std::to_string(use.heading.ordinal);
    std::erase_if(account.columns,
                  [&role](const ReadingAccount::Column& earlier) { return earlier.role == role; });
    account.columns.push_back({role, heading(use.column)});
  }
  for (int column = 0; column < count_named(); ++column) {
    const bool blank = (header_row_ ? !has_heading(column) : table_->cell(first_row_, column).empty()) &&
                       table_->cell(table_->rows() - 1, column).empty();
    if (!blank && !is_used(column)) account.ignored.push_back(heading(column));
  }
}

std::string column_option(Role role, const std::string& heading) {
  return "--column " + std::string(name_of(role)) + "=" + as_argument(heading);
}

}  // namespace tspcp::readers
