// The roles that a column can play, and the headings that stand for each.
#pragma once

#include <optional>
#include <string_view>

#include "io/readers/text/clock.h"
#include "io/readers/text/units.h"

namespace tspcp::readers {

enum class TableKind { kStops, kArcs, kMatrix };

// To add one, give it a row in roles.cpp at the same place.
enum class Role {
  kId,
  kName,
  kX,
  kY,
  kLat,
  kLon,
  kEarliest,
  kLatest,
  kWindows,
  kService,
  kLateCost,
  kDelivery,
  kPickup,
  kDirection,
  kDeliverTo,
  kAfter,
  kPrize,
  kSkipCost,
  kRequired,
  kGroup,
  kFrom,
  kTo,
  kCost,
  kTime,
  kCount
};

inline constexpr int kRoleCount = static_cast<int>(Role::kCount);

// As `--column` spells it.
std::string_view name_of(Role role);
std::optional<Role> role_named(std::string_view name);
TableKind kind_of(Role role);

inline bool is_coordinate(Role role) { return role >= Role::kX && role <= Role::kLon; }
inline bool is_window(Role role) { return role >= Role::kEarliest && role <= Role::kWindows; }
// A heading gives one of these only if an option calls for it.
inline bool is_on_request(Role role) { return role >= Role::kDelivery && role <= Role::kGroup; }

// How well a heading fits a role, the best first.
enum class Fit {
  kSpelling,  // "Latitude", or with a unit: "x (km)", "service_min"
  kPadded,    // with words that change nothing, as in "Delivery From", or a word of several meanings
  kKeyword,   // with any other words: "store_latitude"
};

struct Heading {
  std::optional<Role> role;
  Fit fit = Fit::kSpelling;
  bool is_whole = false;       // all of it is a spelling: "opening hours" is not "opening" in hours
  int rank = 0;                // of its spelling among those of the role
  int ordinal = 1;             // 2 for "open 2", a second window
  Unit unit = Unit::kUnknown;  // stated even if the role is unknown
  Notation notation = Notation::kUnstated;
  bool has_unread_remark = false;  // such as "(slots)", which may change what the numbers mean
};

Heading read_heading(std::string_view text, TableKind kind);

// The role on request that a heading stands for. read_heading() knows none of them.
std::optional<Role> role_on_request(std::string_view text);

// What a heading states for a column that has this role, however well it fits.
Heading read_heading_as(std::string_view text, Role role);

// A role that the heading would have but for a slip of the hand, as "lattest" has.
std::optional<Role> nearly_spelt_role(std::string_view text, TableKind kind);

// Whether the heading of a column of costs calls them distances.
bool names_a_distance(std::string_view text);

}  // namespace tspcp::readers
