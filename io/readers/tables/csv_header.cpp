#include "io/readers/tables/csv_header.h"

#include <algorithm>

#include "io/readers/tables/number_style.h"
#include "io/readers/text/text.h"

namespace tspcp::readers {
namespace {

constexpr int kRowsToSearch = 30;
constexpr std::size_t kLongestHeading = 100;

// The spellings of each field as plain names. Of two columns for one field, the earlier spelling wins.
constexpr std::array<std::string_view, static_cast<int>(Field::kCount)> kSpellings = {
    "name stopname customername locationname placename cityname label title stop customer client place "
    "location city town address site",
    "x xcoord xcoordinate coordx xpos posx easting",
    "y ycoord ycoordinate coordy ypos posy northing",
    "lat latitude stoplat",
    "lon lng long longitude stoplon",
    "earliest earliesttime earlieststart earliestarrival early ready readytime release releasetime open "
    "opens "
    "opening opentime openingtime windowstart windowopen timewindowstart twstart twopen twearly twmin "
    "notbefore starttime timefrom start from",
    "latest latesttime lateststart latestarrival late due duetime duedate deadline close closes closing "
    "closetime closingtime windowend windowclose timewindowend twend twclose twlate twmax notafter endtime "
    "timeto end until to",
    "windows window timewindows timewindow openinghours",
    "service servicetime serviceduration duration dwell dwelltime stoptime processing processingtime",
};

// A column that is ignored although its name holds one of these was probably meant to count.
constexpr std::array<std::string_view, 9> kTellingWords = {
    "window", "earl", "lates", "deadline", "ready", "servic", "opening", "closing", "arriv"};

struct Heading {
  std::optional<Field> field;
  int rank = 0;              // of its spelling
  int seconds_per_unit = 0;  // if it states a unit of time
};

int seconds_in(std::string_view unit) {
  if (is_one_of(unit, "s sec secs seconds")) return 1;
  if (is_one_of(unit, "min mins minutes")) return 60;
  return is_one_of(unit, "h hr hrs hours") ? 3600 : 0;
}

Heading look_up(std::string_view text) {
  const std::string name = plain_name(text);
  for (std::size_t field = 0; field < kSpellings.size(); ++field) {
    Words spellings(kSpellings[field]);
    int rank = 0;
    for (std::string_view word = spellings.next(); !word.empty(); word = spellings.next(), ++rank) {
      if (word == name) return {static_cast<Field>(field), rank};
    }
  }
  return {};
}

// Understands a unit or a remark after the name: "Latitude (deg)", "service_min", "x [km]".
Heading read_heading(std::string_view text) {
  if (text.size() > kLongestHeading || is_number(text)) return {};
  if (const Heading whole = look_up(text); whole.field) return whole;
  const std::size_t bracket = text.find_first_of("([");
  const std::size_t split = bracket != std::string_view::npos ? bracket : text.find_last_of(" _-");
  if (split == std::string_view::npos) return {};
  const std::string unit = plain_name(text.substr(split));
  Heading heading = look_up(text.substr(0, split));
  const bool is_time = heading.field && *heading.field >= Field::kEarliest;
  if (is_time) heading.seconds_per_unit = seconds_in(unit);
  const bool is_length = !is_time && is_one_of(unit, "deg degrees dd m km");
  return bracket != std::string_view::npos || is_length || heading.seconds_per_unit > 0 ? heading : Heading{};
}

bool looks_important(std::string_view text) {
  const std::string name = plain_name(text);
  return is_one_of(name, "z time") ||
         std::ranges::any_of(kTellingWords, [&name](std::string_view word) { return contains(name, word); });
}

// A matrix of nodes that are called x and y repeats its header down the side.
bool heads_a_matrix(const CsvTable& table, int row) {
  return row + 2 < table.rows() && table.cell(row, 1) == table.cell(row + 1, 0) &&
         table.cell(row, 2) == table.cell(row + 2, 0);
}

std::optional<StopsHeader> find_header(const CsvTable& table, bool needs_places) {
  std::optional<StopsHeader> best;
  for (int row = 0; row < table.rows(); ++row) {
    if (table.width(row) > 1 && is_styled_number(table.cell(row, table.width(row) - 1)) &&
        is_styled_number(table.cell(row, 0)))
      break;
    const StopsHeader header(table, row);
    if (header.has_places() && !heads_a_matrix(table, row)) return header;
    if (!needs_places && header.count_fields() > (best ? best->count_fields() : 0)) best = header;
  }
  return best;
}

}  // namespace

StopsHeader::StopsHeader(const CsvTable& table, int row) : delimiter_(table.delimiter()), row_(row) {
  columns_.fill(-1);
  std::array<int, kSpellings.size()> ranks{};
  for (int column = 0; column < table.width(row); ++column) {
    const Heading heading = read_heading(table.cell(row, column));
    if (!heading.field) continue;
    const int field = static_cast<int>(*heading.field);
    if (columns_[field] >= 0 && ranks[field] <= heading.rank) continue;
    columns_[field] = column;
    ranks[field] = heading.rank;
  }
}

int StopsHeader::count_fields() const {
  return static_cast<int>(std::ranges::count_if(columns_, [](int column) { return column >= 0; }));
}

std::vector<std::string> StopsHeader::review(const Input& input, const CsvTable& table,
                                             int seconds_per_unit) const {
  std::vector<std::string> warnings;
  for (int at = 0; at < table.width(row_); ++at) {
    const std::string_view text = table.cell(row_, at);
    const Heading heading = read_heading(text);
    if (heading.field == Field::kName) continue;
    if (heading.field && column(*heading.field) == at) {
      if (heading.seconds_per_unit == 0 || heading.seconds_per_unit == seconds_per_unit) continue;
      input.fail(text,
                 "the column " + excerpt(text) + " has another unit than the other times, which count " +
                     (seconds_per_unit == 1 ? "seconds" : "minutes") + "; convert it, or set --time-unit");
    }
    if (heading.field && read_heading(table.cell(row_, column(*heading.field))).rank == heading.rank) {
      input.fail(text, "the column " + excerpt(text) + " is given twice");
    }
    if (heading.field || looks_important(text))
      warnings.push_back("the column " + excerpt(text) + " is ignored");
  }
  return warnings;
}

std::optional<StopsHeader> find_stops_header(const Input& input, bool needs_places) {
  std::optional<StopsHeader> best;
  for (const char delimiter : likely_delimiters(input.text())) {
    const std::optional<StopsHeader> header =
        find_header(CsvTable(input, delimiter, kRowsToSearch), needs_places);
    if (header && header->has_places()) return header;
    if (!best) best = header;
  }
  return best;
}

}  // namespace tspcp::readers
