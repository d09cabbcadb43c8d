#include "io/readers/tables/stop_places.h"

#include <algorithm>
#include <cmath>
#include <utility>

#include "io/readers/draft/distances.h"
#include "io/readers/draft/ends.h"
#include "io/readers/draft/entries.h"
#include "io/readers/tables/amounts.h"
#include "io/readers/text/degrees.h"
#include "io/readers/text/spelling.h"

namespace tspcp::readers {
namespace {

constexpr int kPairsToTry = 20;

bool has_fraction(double value) { return value != std::trunc(value); }

bool heading_says(const std::string& heading, std::string_view parts) {
  const std::string name = folded(heading);
  return std::ranges::any_of(first_words(parts, parts.size()),
                             [&name](std::string_view part) { return contains(name, part); });
}

// The pairs in the first cells of a column; none unless most of those cells hold one. Under a heading that
// does not speak of places, a pair must be unmistakable: "3, 4" could be anything.
std::vector<CoordinatePair> first_pairs(const Columns& columns, int column) {
  const Table& table = columns.table();
  const bool expected =
      heading_says(columns.heading(column), "coord koord lat gps geo pos point loca wkt xy");
  std::vector<CoordinatePair> pairs;
  std::size_t cells = 0;
  for (int row = columns.first_row(); row < std::min(table.rows(), columns.first_row() + kPairsToTry);
       ++row) {
    const std::string_view cell = table.cell(row, column);
    cells += cell.empty() ? 0 : 1;
    const std::optional<CoordinatePair> pair =
        is_styled_number(cell) ? std::nullopt : parse_coordinate_pair(cell);
    if (!pair) continue;
    const bool unmistakable = pair->is_wkt || pair->first.axis != Axis::kUnstated ||
                              has_fraction(pair->first.degrees) || has_fraction(pair->second.degrees);
    if (expected || unmistakable) pairs.push_back(*pair);
  }
  if (2 * pairs.size() <= cells) pairs.clear();
  return pairs;
}

// Points in a cloud that lies further from 0 than it is wide, with decimals and within the range of degrees.
bool look_like_degrees(std::vector<Point> points) {
  std::erase_if(points, [](const Point& point) { return point.x == 0 && point.y == 0; });
  if (points.size() < 3) return false;
  const auto x = std::ranges::minmax(points, {}, &Point::x);
  const auto y = std::ranges::minmax(points, {}, &Point::y);
  const double x_reach = std::max(-x.min.x, x.max.x);
  const double y_reach = std::max(-y.min.y, y.max.y);
  if (std::max(x_reach, y_reach) > 180 || std::min(x_reach, y_reach) > 90) return false;
  const auto is_fine = [](const Point& point) {
    return has_fraction(point.x * 4) && has_fraction(point.y * 4);
  };
  const auto lies_far = [](double reach, double width) { return reach > 2 * width && reach > 2; };
  return 2 * std::ranges::count_if(points, is_fine) > std::ssize(points) &&
         (lies_far(x_reach, x.max.x - x.min.x) || lies_far(y_reach, y.max.y - y.min.y));
}

class PlacesReader {
 public:
  PlacesReader(const Columns& columns, const ReadOptions& options, NumberStyle& style, Draft& draft)
      : columns_(columns),
        input_(columns.table().input()),
        options_(options),
        style_(style),
        draft_(draft),
        geographic_(columns.has(Role::kLat)),
        first_(geographic_ ? Role::kLat : Role::kX),
        second_(geographic_ ? Role::kLon : Role::kY),
        in_one_cell_(columns.use(first_).column == columns.use(second_).column),
        second_leads_(heading_says(heading(first_),
                                   geographic_ ? "lonlat lnglat longlat longitudelatitude xy" : "yx")) {}

  void read(const std::vector<int>& rows) {
    const bool gives_costs = draft_.size() == 0;
    unit_ = std::max(columns_.use(first_).heading.unit, columns_.use(second_).heading.unit);
    std::vector<Point> points;
    points.reserve(rows.size());
    for (const int row : rows) {
      const std::string_view first = columns_.cell(row, first_);
      const std::string_view second = columns_.cell(row, second_);
      if (is_absent(first) || is_absent(second)) {
        if (!gives_costs) return;  // only a picture is lost
        input_.fail(first, "the coordinate is missing for " +
                               stop_in_words(draft_.instance, std::ssize(points)) +
                               "; geocode the stop, or delete it");
      }
      points.push_back(in_one_cell_ ? read_pair(first)
                                    : Point{read_coordinate(first, Axis::kLatitude),
                                            read_coordinate(second, Axis::kLongitude)});
    }
    if (gives_costs && !geographic_) read_plane_unit(points);
    if (gives_costs && geographic_ && in_one_cell_) warn_about_order(columns_.cell(rows.front(), first_));
    const auto place_of = [&](int node) { return columns_.cell(rows[node], first_); };
    add_places(input_, {std::move(points), geographic_, place_of}, options_, draft_);
  }

 private:
  static bool is_absent(std::string_view cell) {
    return cell.empty() || (!is_digit(cell.back()) && is_placeholder(cell));
  }

  std::string heading(Role role) const { return columns_.heading(columns_.use(role).column); }

  // "13 km". The plane has one unit, wherever it is stated.
  std::string_view without_unit(std::string_view cell) {
    const std::optional<Quantity> quantity = is_digit(cell.back()) ? std::nullopt : split_quantity(cell);
    if (!quantity || !is_length(quantity->unit)) return cell;
    if (unit_ != Unit::kUnknown && unit_ != quantity->unit)
      input_.fail(cell, excerpt(cell) + " is not in " + std::string(symbol_of(unit_)) +
                            ", as the other coordinates are");
    unit_ = quantity->unit;
    return quantity->number;
  }

  double read_coordinate(std::string_view cell, Axis axis) {
    const Token token = style_.plain(geographic_ ? cell : without_unit(cell));
    if (!geographic_ || is_number(token.text)) return input_.coordinate(token);
    const std::optional<Angle> angle = parse_angle(cell);
    if (!angle) return input_.coordinate(token);  // which fails
    if (angle->axis != Axis::kUnstated && angle->axis != axis) {
      input_.fail(cell, excerpt(cell) + " is not a " + (axis == Axis::kLatitude ? "latitude" : "longitude") +
                            "; --column lat=... and --column lon=... say which column is which");
    }
    return angle->degrees;
  }

  // WKT puts the longitude first; people put the latitude first.
  Point read_pair(std::string_view cell) const {
    const std::optional<CoordinatePair> pair = parse_coordinate_pair(cell);
    if (!pair) input_.fail(cell, excerpt(cell) + " is not a pair of coordinates such as \"52.52, 13.40\"");
    bool swapped = pair->is_wkt ? geographic_ : second_leads_;
    if (pair->first.axis != Axis::kUnstated) swapped = pair->first.axis == Axis::kLongitude;
    const Point point{pair->first.degrees, pair->second.degrees};
    return swapped ? Point{point.y, point.x} : point;
  }

  void warn_about_order(std::string_view cell) {
    if (!cell.starts_with('[') || heading_says(heading(first_), "lat xy")) return;
    draft_.warn(input_.remark(cell, excerpt(cell) +
                                        " is read with the latitude first; if the longitude is first, call " +
                                        excerpt(heading(first_)) + " \"lonlat\""));
  }

  void read_plane_unit(const std::vector<Point>& points) {
    const Unit x = columns_.use(Role::kX).heading.unit;
    const Unit y = columns_.use(Role::kY).heading.unit;
    const std::string both =
        "the columns " + excerpt(heading(Role::kX)) + " and " + excerpt(heading(Role::kY));
    if (x != y && x != Unit::kUnknown && y != Unit::kUnknown)
      input_.fail(columns_.place(), both + " have different units");
    draft_.cost_unit = unit_;
    const bool surely_flat = options_.distance || columns_.is_chosen(Role::kX) ||
                             is_length(draft_.cost_unit) || heading_says(heading(Role::kX), "pos mm");
    if (surely_flat || !look_like_degrees(points)) return;
    draft_.warn(both +
                " look like degrees, but are read as a flat plane; add --distance haversine if the longitude "
                "is first, " +
                column_option(Role::kLat, heading(Role::kX)) + " " +
                column_option(Role::kLon, heading(Role::kY)) +
                " if the latitude is, or --distance exact to keep the plane");
  }

  const Columns& columns_;
  const Input& input_;
  const ReadOptions& options_;
  NumberStyle& style_;
  Draft& draft_;
  bool geographic_;
  Role first_;
  Role second_;
  bool in_one_cell_;
  bool second_leads_;  // within that cell
  Unit unit_ = Unit::kUnknown;
};

}  // namespace

void find_coordinate_pairs(Columns& columns) {
  const auto take = [&columns](int column, bool geographic) {
    for (const Role role : {Role::kId, Role::kName, Role::kX, Role::kY, Role::kLat, Role::kLon}) {
      if (is_coordinate(role) || columns.use(role).column == column) columns.set_aside(role);
    }
    columns.assign(geographic ? Role::kLat : Role::kX, column);
    columns.assign(geographic ? Role::kLon : Role::kY, column);
  };
  if (columns.has_places()) return;
  for (const Role role : {Role::kX, Role::kY, Role::kLat, Role::kLon}) {
    const int column = columns.use(role).column;
    if (column >= 0 && columns.is_chosen(role) && !first_pairs(columns, column).empty())
      return take(column, role >= Role::kLat);
  }
  if (columns.is_chosen(Role::kLat) || columns.is_chosen(Role::kX)) return;
  for (int column = 0; column < columns.count(); ++column) {
    const std::vector<CoordinatePair> pairs = first_pairs(columns, column);
    if (pairs.empty()) continue;
    const bool in_range = std::ranges::all_of(pairs, [](const CoordinatePair& pair) {
      return std::abs(pair.first.degrees) <= 180 && std::abs(pair.second.degrees) <= 180;
    });
    const bool fine = std::ranges::any_of(pairs, [](const CoordinatePair& pair) {
      return has_fraction(pair.first.degrees) || pair.first.axis != Axis::kUnstated;
    });
    const std::string heading = columns.heading(column);
    return take(column,
                heading_says(heading, "lat gps") || (in_range && fine && !heading_says(heading, "xy")));
  }
}

void choose_coordinates(const ReadOptions& options, Columns& columns, Draft& draft) {
  const bool planar = columns.has(Role::kX) && columns.has(Role::kY);
  bool geographic = columns.has(Role::kLat) && columns.has(Role::kLon);
  if (planar && geographic) {
    const auto fit = [&columns](Role a, Role b) {
      return std::max(columns.use(a).heading.fit, columns.use(b).heading.fit);
    };
    const Fit planar_fit = fit(Role::kX, Role::kY);
    const Fit geographic_fit = fit(Role::kLat, Role::kLon);
    geographic =
        options.distance ? options.distance == DistanceRule::kHaversine : geographic_fit <= planar_fit;
    if (!options.distance && geographic_fit >= planar_fit) {
      draft.warn(geographic ? "the stops have both x, y and lat, lon; lat, lon are used, and --distance "
                              "exact would use x, y"
                            : "the stops have both x, y and lat, lon; x, y are used, and --distance "
                              "haversine would use lat, lon");
    }
  }
  for (const Role role : {Role::kLat, Role::kLon}) {
    if (!geographic) columns.set_aside(role);
  }
  for (const Role role : {Role::kX, Role::kY}) {
    if (geographic || !planar) columns.set_aside(role);
  }
}

void read_places(const Columns& columns, const std::vector<int>& rows, const ReadOptions& options,
                 NumberStyle& style, Draft& draft) {
  if (columns.has_places()) PlacesReader(columns, options, style, draft).read(rows);
}

}  // namespace tspcp::readers
