// Finds the columns of a list of stops or a table of arcs: by their headings, or else by what they hold.
#pragma once

#include <optional>

#include "io/readers/tables/columns.h"

namespace tspcp::readers {

class HeaderSearch {
 public:
  // The table has at least one row. Without a `kind`, the choices or the table decide it.
  HeaderSearch(const Table& table, bool starts_with_header, std::optional<TableKind> kind,
               ColumnChoices choices);

  // The first row, under any titles, whose headings give coordinates, or the ends and costs of arcs.
  std::optional<Columns> find_named() const;
  // The same, or else a header over a column that holds both coordinates.
  std::optional<Columns> find_complete() const;

  // The row with the most known headings of stops, for a list that needs no coordinates.
  std::optional<Columns> find_partial() const;

  // For a table whose headings do not suffice: two columns of numbers are points, and two columns of the
  // same labels before a number are arcs.
  std::optional<Columns> guess() const;

  // Whether the header is that of stops with times, however square the table may be.
  bool lists_times() const;

  // The columns as far as they are known, to say what is lacking.
  Columns likeliest() const;

 private:
  void find_body();
  bool has_index() const;
  std::vector<int> rows_to_try() const;
  Columns columns_under(int row, TableKind kind) const { return {table_, kind, row, row + 1, choices_}; }
  Columns columns_of_body(TableKind kind) const { return {table_, kind, header_row_, first_row_, choices_}; }
  bool allows(TableKind kind) const { return kind_.value_or(kind) == kind; }
  std::optional<Columns> guess_arcs() const;
  std::optional<Columns> guess_points() const;

  const Table& table_;
  bool starts_with_header_;
  std::optional<TableKind> kind_;
  ColumnChoices choices_;
  // Where the numbers begin, and the row above them if that is as wide as they are.
  int first_row_ = 0;
  std::optional<int> header_row_;
};

}  // namespace tspcp::readers
