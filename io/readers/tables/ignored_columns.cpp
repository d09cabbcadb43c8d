#include "io/readers/tables/ignored_columns.h"

#include <algorithm>
#include <array>

#include "io/readers/draft/times.h"
#include "io/readers/text/clock.h"
#include "io/readers/text/spelling.h"

namespace tspcp::readers {
namespace {

constexpr int kMostColumnWarnings = 10;

// Why a column may matter, and the roles that it could have.
struct Suspicion {
  std::string reason;
  std::vector<Role> roles;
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

std::optional<Suspicion> suspect(const Columns& columns, int column) {
  const std::string text = columns.heading(column);
  const Heading heading = read_heading(text, columns.kind());
  if (heading.role == Role::kName || heading.role == Role::kFrom || heading.role == Role::kTo)
    return std::nullopt;
  const std::vector<std::string_view> cells = columns.first_cells(column);
  if (cells.empty()) return std::nullopt;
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
  const std::optional<Role> meant = nearly_spelt_role(text, columns.kind());
  if (meant && !columns.has(*meant) && !(is_coordinate(*meant) && columns.has_places()))
    return Suspicion{"may be misspelt", {*meant}};
  return suspicion;
}

}  // namespace

void review_ignored_columns(const Columns& columns, Draft& draft) {
  int warnings = 0;
  const int count = columns.table().width(columns.header_row().value_or(columns.first_row()));
  for (int column = 0; column < count && warnings < kMostColumnWarnings; ++column) {
    if (columns.is_used(column) || columns.is_set_aside(column)) continue;
    std::optional<Suspicion> suspicion = suspect(columns, column);
    if (!suspicion) continue;
    std::vector<Role>& roles = suspicion->roles;
    if (std::erase_if(roles, [&](Role role) { return columns.is_chosen(role); }) > 0 && roles.empty())
      continue;

    const std::string heading = columns.heading(column);
    std::string warning = "the column " + excerpt(heading) + " is ignored, but " + suspicion->reason;
    for (std::size_t k = 0; k < roles.size(); ++k)
      warning += (k == 0 ? "; " : " or ") + column_option(roles[k], heading);
    draft.warn(warning + (roles.empty() ? "" : " would read it"));
    ++warnings;
  }
}

}  // namespace tspcp::readers
