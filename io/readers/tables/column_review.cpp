#include "io/readers/tables/column_review.h"

#include <algorithm>
#include <array>
#include <utility>

#include "io/readers/draft/times.h"
#include "io/readers/tables/remarks.h"
#include "io/readers/tables/requested_columns.h"
#include "io/readers/text/clock.h"
#include "io/readers/text/spelling.h"

namespace tspcp::readers {
namespace {

constexpr int kMostColumnWarnings = 10;

constexpr std::string_view kTourWords =
    "date day weekday route tour trip vehicle van truck driver "
    "datum tag wochentag liefertag fahrzeug fahrer "
    "jour tournee vehicule chauffeur fecha dia ruta vehiculo conductor giorno dag";

// Why a column may matter, and the roles that it could have.
struct Suspicion {
  std::string reason;
  std::vector<Role> roles;
  std::string_view other_option;  // that would read it, beside `--column`
};

// Parts of headings that give their meaning away.
constexpr std::array<std::pair<std::string_view, Role>, 10> kTellingParts = {
    {{"window", Role::kWindows},
     {"openinghours", Role::kWindows},
     {"earl", Role::kEarliest},
     {"ready", Role::kEarliest},
     {"opening", Role::kEarliest},
     {"lates", Role::kLatest},
     {"deadline", Role::kLatest},
     {"closing", Role::kLatest},
     {"arriv", Role::kLatest},
     {"servic", Role::kService}}};

std::optional<Suspicion> suspect_cells(const std::vector<std::string_view>& cells) {
  const auto mostly = [&cells](const auto& test) {
    return 2 * std::ranges::count_if(cells, test) >= std::ssize(cells);
  };
  if (mostly([](std::string_view cell) {
        return parse_duration(cell) && parse_clock(cell).value_or(0) < kLongestService;
      })) {
    return Suspicion{"holds durations", {Role::kService}};
  }
  if (mostly(is_time_of_day)) return Suspicion{"holds times", {Role::kEarliest, Role::kLatest}};
  if (mostly(holds_clock_window)) return Suspicion{"holds windows", {Role::kWindows}};
  return std::nullopt;
}

std::optional<Suspicion> suspect_stop_heading(const std::string& text, const Heading& heading) {
  const std::string name = folded(text);
  if (contains(name, "penalt") || contains(name, "latecost") || contains(name, "latefee"))
    return Suspicion{"is named like a charge for each unit of delay", {Role::kLateCost}};
  for (const auto& [part, role] : kTellingParts) {
    if (contains(name, part) && !contains(name, "yearl")) return Suspicion{"is named like a time", {role}};
  }
  const std::vector<std::string> words = folded_words(text);
  if (is_duration(heading.unit) || std::ranges::count(words, "duration") > 0)
    return Suspicion{"is named like a duration", {Role::kService}};
  if (name == "time")
    return Suspicion{"is named like a time", {Role::kEarliest, Role::kLatest, Role::kService}};
  if (name == "z") return Suspicion{"holds heights, which only TSPLIB's EUC_3D measures", {}};
  return std::nullopt;
}

// Several dates, or several values under a heading such as "day" or "driver", speak of several tours.
std::optional<Suspicion> suspect_several_tours(const Columns& columns, int column, std::string_view first) {
  const std::optional<DateTime> date = parse_date_time(first);
  std::vector<std::string> words = folded_words(columns.heading(column));
  std::erase_if(words, [](const std::string& word) {
    return is_one_of(word, "id no nr name number of delivery visit");
  });
  if (!date && (words.size() != 1 || !is_one_of(words.front(), kTourWords))) return std::nullopt;
  for (int row = columns.first_row(); row < columns.table().rows(); ++row) {
    const std::string_view cell = columns.table().cell(row, column);
    if (cell == first || is_no_time(cell) || folded(cell) == folded(first)) continue;
    const std::optional<DateTime> other = parse_date_time(cell);
    if (date && (!other || other->date == date->date)) continue;
    return Suspicion{std::string("has several ") + (date ? "dates" : "values") + ", such as " +
                     excerpt(first) + " and " + excerpt(cell) + ", and all rows are planned as one tour; " +
                     (date ? "write the dates into the windows, or " : "") + "give each its own file"};
  }
  return std::nullopt;
}

std::optional<Suspicion> suspect(const Columns& columns, int column) {
  const std::string text = columns.heading(column);
  const Heading heading = read_heading(text, columns.kind());
  if (heading.role == Role::kName || heading.role == Role::kFrom || heading.role == Role::kTo)
    return std::nullopt;
  const std::vector<std::string_view> cells = columns.first_cells(column);
  if (cells.empty()) return std::nullopt;
  if (const std::optional<Role> role = likely_role_on_request(columns, column))
    return Suspicion{"could be " + std::string(name_of(*role)), {*role}, option_that_reads(*role, columns)};
  const bool fits =
      heading.fit == Fit::kSpelling || (heading.fit == Fit::kPadded && is_digit(cells.front().front()));
  if (heading.role && heading.role != Role::kId && fits)
    return Suspicion{"could be " + std::string(name_of(*heading.role)), {*heading.role}};

  std::optional<Suspicion> suspicion = suspect_cells(cells);
  if (columns.kind() == TableKind::kArcs) {
    if (is_duration(heading.unit)) suspicion = Suspicion{"is named like a duration"};
    if (suspicion) suspicion->roles = {Role::kTime};
  } else if (!suspicion) {
    suspicion = suspect_stop_heading(text, heading);
  }
  if (!suspicion) suspicion = suspect_several_tours(columns, column, cells.front());
  const std::optional<Role> meant = nearly_spelt_role(text, columns.kind());
  if (meant && !columns.has(*meant) && !(is_coordinate(*meant) && columns.has_places()))
    return Suspicion{"may be misspelt", {*meant}};
  return suspicion;
}

// A routing program's export has a distance and a duration for each leg, and neither is spent at the stop.
std::string why_service_may_be_travel(const Columns& columns, const std::string& heading) {
  const std::vector<std::string> words = folded_words(heading);
  if (words.empty() || read_heading(words.front(), TableKind::kArcs).role != Role::kTime) return "";
  for (const std::string& other : columns.headings()) {
    if (names_a_distance(other) && read_heading(other, TableKind::kArcs).role == Role::kCost &&
        !folded(other).starts_with("length")) {
      return "beside " + excerpt(other) + " it may be the time of travel; --column service= leaves it out";
    }
  }
  return "";
}

void review_used_columns(const Columns& columns, Draft& draft) {
  int previous = -1;
  for (const auto& [column, reading] : columns.all_uses()) {
    if (!reading.role || columns.is_chosen(*reading.role) || std::exchange(previous, column) == column)
      continue;
    const std::string heading = columns.heading(column);
    std::string doubt = reading.role == Role::kService ? why_service_may_be_travel(columns, heading) : "";
    if (reading.has_unread_remark)
      doubt = "its remark " + excerpt(heading.substr(start_of_remark(heading))) + " is not understood";
    if (doubt.empty() || columns.first_cells(column).empty()) continue;
    draft.warn("the column " + excerpt(heading) + " is read as " + std::string(name_of(*reading.role)) +
               ", but " + doubt + "; " + column_option(*reading.role, heading) + " confirms it");
  }
}

}  // namespace

void review_columns(const Columns& columns, Draft& draft) {
  review_used_columns(columns, draft);
  int warnings = 0;
  for (int column = 0; column < columns.count_named() && warnings < kMostColumnWarnings; ++column) {
    if (columns.is_used(column) || columns.is_set_aside(column)) continue;
    std::optional<Suspicion> suspicion = suspect(columns, column);
    if (!suspicion) continue;
    std::vector<Role>& roles = suspicion->roles;
    if (std::erase_if(roles, [&](Role role) { return columns.is_chosen(role); }) > 0 && roles.empty())
      continue;

    const std::string heading = columns.heading(column);
    std::string warning = "the column " + excerpt(heading) + " is ignored, but " + suspicion->reason;
    const std::string_view option = suspicion->other_option;
    if (!option.empty()) warning.append("; ").append(option);
    for (std::size_t k = 0; k < roles.size(); ++k)
      warning += (k == 0 && option.empty() ? "; " : " or ") + column_option(roles[k], heading);
    draft.warn(warning + (roles.empty() ? "" : " would read it"));
    ++warnings;
  }
}

}  // namespace tspcp::readers
