#include "io/readers/tables/tables.h"

#include <algorithm>
#include <set>
#include <utility>

#include "io/readers/tables/arcs.h"
#include "io/readers/tables/header.h"
#include "io/readers/tables/matrix.h"
#include "io/readers/tables/matrix_block.h"
#include "io/readers/tables/stops.h"
#include "io/readers/text/spelling.h"

namespace tspcp::readers {
namespace {

constexpr std::string_view kAddressWords =
    "address addr street postcode postal zip zipcode city town adresse strasse plz ort rue ville direccion "
    "calle indirizzo endereco adres straat";

std::optional<TableKind> kind_in_format(const ReadOptions& options) {
  if (options.format == "csv-stops") return TableKind::kStops;
  if (options.format == "csv-arcs") return TableKind::kArcs;
  return options.format == "csv-matrix" ? std::optional(TableKind::kMatrix) : std::nullopt;
}

HeaderSearch search_in(const Sheet& sheet, std::optional<TableKind> kind, const ReadOptions& options) {
  if (sheet.table.rows() == 0) sheet.table.input().fail("the file is empty but for delimiters and comments");
  ColumnChoices choices = sheet.choices;
  choices.insert(choices.end(), options.columns.begin(), options.columns.end());
  return {sheet.table, sheet.starts_with_header, kind, std::move(choices)};
}

void pass_on_remarks(const Sheet& sheet, Draft& draft) {
  std::vector<std::string>& ignored = draft.instance.read.ignored;
  ignored.insert(ignored.end(), sheet.ignored.begin(), sheet.ignored.end());
  for (const std::string& warning : sheet.warnings) draft.warn(warning);
  if (!sheet.other_choice.empty()) draft.warn(sheet.other_choice);
}

template <class Test>
void voice_doubts(const Sheet& sheet, const Test& counts, Draft& draft) {
  constexpr std::size_t kMostDoubts = 3;  // a matrix may have the same in every column
  std::set<std::string> voiced;
  for (const auto& [column, warning] : sheet.doubts) {
    if (voiced.size() < kMostDoubts && counts(column) && voiced.insert(warning).second) draft.warn(warning);
  }
}

void read_columns(const Sheet& sheet, const Columns& columns, const ReadOptions& options, Draft& draft) {
  const auto counts = [&columns](int column) {
    const auto has = [&](Role role) { return columns.use(role).column == column; };
    return columns.is_used(column) && !has(Role::kId) && !has(Role::kName) && !has(Role::kFrom) &&
           !has(Role::kTo);
  };
  voice_doubts(sheet, counts, draft);
  (columns.kind() == TableKind::kArcs ? read_arcs : read_stops)(columns, options, draft);
}

void read_matrix(const Sheet& sheet, const MatrixShape& matrix, const ReadOptions& options, Draft& draft) {
  if (!options.columns.empty()) sheet.table.input().fail("--column does not apply to a matrix");
  const int first = matrix.frame().first_column;
  voice_doubts(
      sheet, [&](int column) { return column >= first && column < first + matrix.size(); }, draft);
  read_matrix_table(matrix, options, draft);
  draft.instance.layout = "csv-matrix";
}

// Points whose every x is the id of another could as well be a ring of edges.
bool may_be_ring_of_edges(const Columns& columns) {
  if (columns.count() != 3 || !columns.has(Role::kId) || !columns.has(Role::kX) ||
      columns.is_chosen(Role::kX))
    return false;
  const int last = columns.table().rows() - 1;
  const auto number = [&columns](int row, Role role) {
    return parse_digits(columns.cell(row, role)).value_or(-1);
  };
  for (int row = columns.first_row(); row <= last; ++row) {
    const std::int64_t x = number(row, Role::kX);
    if (x == number(row, Role::kId) || x < number(columns.first_row(), Role::kId) ||
        x > number(last, Role::kId))
      return false;
  }
  return true;
}

// Without a header, what stands above the numbers or in their first row could be mistaken.
void check_top_of_bare_table(const Columns& columns, Draft& draft) {
  if (columns.header_row()) return;
  const Table& table = columns.table();
  const int first = columns.first_row();
  if (first > 0 && table.width(first - 1) == 1 && columns.kind() == TableKind::kStops) {
    const std::string_view above = table.cell(first - 1, 0);
    const int rows = table.rows() - first;
    if (is_number(above) && parse_integer(above) != rows)
      table.input().fail(above, "this line promises " + excerpt(above) + " stops, but the table has " +
                                    std::to_string(rows));
  }
  if (table.width(first) == 2 && table.cell(first, 0) == "0" && table.cell(first, 1) == "1")
    draft.warn(table.input().remark(columns.place(),
                                    "0 and 1 are read as a stop; if they are headings, write x and y"));
  if (may_be_ring_of_edges(columns))
    draft.warn(
        "the three columns are read as id, x and y; --format csv-arcs reads them as from, to and cost");
  if (columns.kind() == TableKind::kArcs && !columns.is_used(table.width(first) - 1) &&
      !columns.is_chosen(Role::kTime))
    draft.warn(
        "the table has no header, and a column is ignored; --column time=POSITION would read travel times");
}

bool has_addresses(const Columns& columns) {
  return std::ranges::any_of(columns.headings(), [](const std::string& heading) {
    return std::ranges::any_of(folded_words(heading),
                               [](const std::string& word) { return is_one_of(word, kAddressWords); });
  });
}

bool has_a_coordinate(const Columns& columns) {
  return columns.has(Role::kX) || columns.has(Role::kY) || columns.has(Role::kLat) || columns.has(Role::kLon);
}

// Says what a table that cannot be used seems to be, and what would make it usable.
std::string describe_lack(const Columns& columns) {
  const Table& table = columns.table();
  const std::string headings = "; the headings are " + excerpts(columns.headings());
  if (columns.kind() == TableKind::kArcs)
    return "a table of arcs needs the columns from, to and cost, which --column can name" +
           (columns.header_row() ? headings : "");
  if (!columns.header_row()) {
    return "this table of " + counted(table.rows() - columns.first_row(), "row") + " and " +
           counted(columns.count(), "column") +
           " has no header, and is too far from square for a matrix; for a list of stops, name its "
           "coordinates, as with "
           "--column x=2 --column y=3, and for a row for each arc, add --format csv-arcs";
  }
  if (has_addresses(columns) && !has_a_coordinate(columns)) {
    return "the stops have addresses but no coordinates; geocode them and add the columns lat and lon, or "
           "name the columns "
           "that hold these with --column" +
           headings;
  }
  if (columns.count() == 1)
    return "this is no layout that tspcp knows; if these are places, geocode them and add the columns lat "
           "and lon";
  std::string advice;
  if (columns.has(Role::kEarliest) || columns.has(Role::kLatest) || columns.has(Role::kWindows))
    advice = "; to add these times to a matrix, give this file as --stops";
  for (const std::string& heading : columns.headings()) {
    const std::optional<Role> meant = nearly_spelt_role(heading, TableKind::kStops);
    if (meant && is_coordinate(*meant) && !columns.has(*meant))
      advice = "; did you mean " + column_option(*meant, heading) + "?";
  }
  return "a list of stops needs a header with x and y, or with lat and lon, which --column can name, and a "
         "matrix needs "
         "as many rows as columns" +
         headings + advice;
}

[[noreturn]] void refuse_table(const Columns& columns, const std::optional<MatrixShape>& matrix) {
  if (!matrix) columns.check();
  const bool has_known_headings = columns.count_roles() > 1 || has_a_coordinate(columns);
  if (matrix && matrix->is_nearly_square() && !has_known_headings) matrix->check();
  columns.table().input().fail(columns.place(), describe_lack(columns));
}

}  // namespace

Draft read_sheet(const Sheet& sheet, const ReadOptions& options) {
  const std::optional<TableKind> kind = kind_in_format(options);
  const HeaderSearch search = search_in(sheet, kind, options);
  Draft draft;
  pass_on_remarks(sheet, draft);

  std::optional<Columns> columns = search.find_complete();
  std::optional<MatrixShape> matrix;
  const bool may_be_matrix =
      !kind && options.columns.empty() && !sheet.starts_with_header && !search.lists_times();
  if (kind == TableKind::kMatrix || (!columns && may_be_matrix)) matrix = find_matrix(sheet.table);
  if (!columns && !(matrix && matrix->is_matrix())) columns = search.guess();
  if (!columns && matrix) matrix = find_matrix_block(*matrix).value_or(*matrix);
  if (matrix && (kind || matrix->is_matrix())) {
    read_matrix(sheet, *matrix, options, draft);
    return draft;
  }
  if (!columns) refuse_table(search.likeliest(), matrix);

  check_top_of_bare_table(*columns, draft);
  read_columns(sheet, *columns, options, draft);
  draft.instance.layout = columns->kind() == TableKind::kArcs ? "csv-arcs" : "csv-stops";
  return draft;
}

void add_stops(const Sheet& sheet, const ReadOptions& options, Draft& draft) {
  const HeaderSearch search = search_in(sheet, TableKind::kStops, options);
  std::optional<Columns> columns = search.find_complete();
  if (!columns) columns = search.find_partial();
  if (!columns) {
    const Columns unknown = search.likeliest();
    unknown.check();
    sheet.table.input().fail(
        unknown.place(), "--stops needs a header with columns such as name, earliest, latest and service");
  }
  pass_on_remarks(sheet, draft);
  read_columns(sheet, *columns, options, draft);
}

HeaderFound look_for_header(const Table& table, const ReadOptions& options) {
  if (table.rows() == 0) return HeaderFound::kNone;
  const HeaderSearch search(table, false, kind_in_format(options), options.columns);
  if (search.find_named()) return HeaderFound::kComplete;
  return search.find_partial() ? HeaderFound::kSomeRoles : HeaderFound::kNone;
}

}  // namespace tspcp::readers
