// Which column of a table holds what.
#pragma once

#include <algorithm>
#include <array>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "io/readers/draft/draft.h"
#include "io/readers/tables/header_rows.h"
#include "io/readers/tables/roles.h"
#include "io/readers/text/table.h"

namespace tspcp::readers {

using ColumnChoices = std::vector<ColumnChoice>;

// Refers to its table. Any row may be tried as the header, so faults wait until check() is called.
class Columns {
 public:
  // A column in a role.
  struct Use {
    int column = -1;
    Heading heading;
  };

  // `choices` come first, and the headings give the other roles. Without a header, only positions count.
  Columns(const Table& table, TableKind kind, std::optional<int> header_row, int first_row,
          const ColumnChoices& choices);

  const Table& table() const { return *table_; }
  TableKind kind() const { return kind_; }
  std::optional<int> header_row() const { return header_row_; }
  int first_row() const { return first_row_; }  // of the data
  int count() const { return count_; }
  // Up to the last that has a heading, or without a header a first cell.
  int count_named() const;
  // For messages about the table as a whole.
  std::string_view place() const { return table_->cell(header_row_.value_or(first_row_), 0); }

  // As the file spells it; the position from 1 if there is none.
  std::string heading(int column) const;
  bool has_heading(int column) const {
    return column < std::ssize(header_.headings) && !header_.headings[column].empty();
  }
  std::vector<std::string> headings() const;

  bool has(Role role) const { return use(role).column >= 0; }
  const Use& use(Role role) const { return uses_[static_cast<int>(role)]; }
  // The columns of second and later windows.
  const std::vector<Use>& further_windows() const { return further_windows_; }
  // Both kinds in the order of the columns, after one without a column for each role that is not filled.
  std::vector<Use> all_uses() const;
  // Whether `--column` named the role, with a column or with none.
  bool is_chosen(Role role) const { return chosen_[static_cast<int>(role)]; }
  bool is_used(int column) const;
  // Whether the column was passed over for a known reason, so that it needs no warning.
  bool is_set_aside(int column) const;
  // Whether `--route` added the column.
  bool describes_route(int column) const { return std::ranges::count(route_columns_, column) > 0; }
  int count_roles() const;
  bool has_places() const { return (has(Role::kX) && has(Role::kY)) || (has(Role::kLat) && has(Role::kLon)); }

  // Empty if no column has the role.
  std::string_view cell(int row, Role role) const {
    return table_->cell(row, has(role) ? use(role).column : table_->width(row));
  }

  // The first few that say something.
  std::vector<std::string_view> first_cells(int column) const;

  void assign(Role role, int column);
  // Gives the column the role, unless that was chosen. A second such column is a rival to the first.
  void propose(Role role, int column) { offer(column, {.role = role}); }
  void set_aside(Role role);

  // Fails on a choice that names no column, and on two columns with an equal claim to one role.
  void check() const;
  // Fails on a row that has more cells than the header.
  void check_width(int row) const;

  // Adds the columns to the draft's account of its reading.
  void account(Draft& draft) const;

 private:
  void choose(const ColumnChoice& choice);
  std::optional<int> find_column(const std::string& name) const;
  bool bears_out(int column, const Heading& heading) const;
  void offer(int column, const Heading& heading);

  const Table* table_;
  TableKind kind_;
  std::optional<int> header_row_;
  int first_row_;
  int count_;
  HeaderRows header_;
  std::array<Use, kRoleCount> uses_;
  std::array<bool, kRoleCount> chosen_{};
  std::array<std::optional<int>, kRoleCount> rivals_;  // a second column with the same claim
  std::vector<Use> further_windows_;
  std::vector<int> set_aside_;
  std::vector<int> route_columns_;
  std::string fault_;
};

// `--column service="Visit time"`, for a message.
std::string column_option(Role role, const std::string& heading);

}  // namespace tspcp::readers
