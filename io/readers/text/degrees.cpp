#include "io/readers/text/degrees.h"

#include <algorithm>
#include <charconv>
#include <cmath>
#include <string>
#include <utility>
#include <vector>

#include "io/limits.h"
#include "io/readers/text/text.h"

namespace tspcp::readers {
namespace {

constexpr std::size_t kLongestPair = 120;

// Removes a leading or trailing N, S, E or W, and returns it in lower case; 0 if there is none.
char take_hemisphere(std::string_view& text) {
  for (const bool at_end : {true, false}) {
    const char letter = text.empty() ? ' ' : lower_case(at_end ? text.back() : text.front());
    if (!contains("nsew", letter)) continue;
    text = trim(text.substr(at_end ? 0 : 1, text.size() - 1));
    return letter;
  }
  return 0;
}

// Removes the signs for degrees, minutes and seconds, typographic or not, and says if there was one.
bool take_angle_signs(std::string_view& text) {
  bool found = false;
  for (bool more = true; more;) {
    more = false;
    take_while(text, is_space);
    for (const std::string_view sign : {"°", "º", "'", "\"", "′", "″", "’", "”"}) {
      if (!text.starts_with(sign)) continue;
      text.remove_prefix(sign.size());
      found = more = true;
    }
  }
  return found;
}

std::optional<double> parse_magnitude(std::string_view text) {
  std::string number(text);
  std::ranges::replace(number, ',', '.');
  double value = 0;
  const char* end = number.data() + number.size();
  const std::from_chars_result parsed = std::from_chars(number.data(), end, value);
  if (parsed.ec != std::errc() || parsed.ptr != end || !(value >= 0 && value <= kMaxCoordinate))
    return std::nullopt;
  return value;
}

// "POINT (1 2)", perhaps with a height, or after "SRID=4326;".
std::optional<CoordinatePair> parse_wkt_point(std::string_view text) {
  if (text.starts_with("SRID=")) text.remove_prefix(std::min(text.find(';'), text.size() - 1) + 1);
  const std::size_t open = text.find('(');
  if (open == std::string_view::npos || !text.ends_with(')') ||
      !is_one_of(plain_name(text.substr(0, open)), "point pointz pointm pointzm")) {
    return std::nullopt;
  }
  const std::vector<std::string_view> words = first_words(text.substr(open + 1, text.size() - open - 2), 2);
  if (words.size() < 2 || !is_number(words[0]) || !is_number(words[1])) return std::nullopt;
  const std::optional<Angle> x = parse_angle(words[0]);
  const std::optional<Angle> y = parse_angle(words[1]);
  if (!x || !y) return std::nullopt;
  return CoordinatePair{*x, *y, true};
}

}  // namespace

std::optional<Angle> parse_angle(std::string_view text) {
  const char hemisphere = take_hemisphere(text);
  const bool minus = text.starts_with('-');
  if (minus && hemisphere != 0) return std::nullopt;
  if (minus || text.starts_with('+')) text.remove_prefix(1);

  Angle angle;
  bool marked = hemisphere != 0;  // without a letter or a sign, "59 54" is two numbers
  bool has_fraction = false;
  int parts = 0;
  for (double divisor = 1; !text.empty(); divisor *= 60) {
    const std::optional<double> part = parse_magnitude(
        is_number(text) ? std::exchange(text, {})
                        : take_while(text, [](char c) { return is_digit(c) || c == '.' || c == ','; }));
    if (!part || ++parts > 3 || (parts > 1 && (*part >= 60 || has_fraction || !marked))) return std::nullopt;
    angle.degrees += *part / divisor;
    has_fraction = *part != std::floor(*part);
    marked = take_angle_signs(text) || marked;
  }
  if (parts == 0) return std::nullopt;
  if (minus || hemisphere == 's' || hemisphere == 'w') angle.degrees = -angle.degrees;
  if (hemisphere != 0)
    angle.axis = hemisphere == 'n' || hemisphere == 's' ? Axis::kLatitude : Axis::kLongitude;
  return angle;
}

// A comma may also mark decimals, and a space may part degrees from minutes. So every place to split is
// tried, and exactly one must work.
std::optional<CoordinatePair> parse_coordinate_pair(std::string_view text) {
  if (text.size() < 3 || text.size() > kLongestPair) return std::nullopt;
  if (const std::optional<CoordinatePair> point = parse_wkt_point(text)) return point;
  if (contains("([", text.front()) && contains(")]", text.back()))
    text = trim(text.substr(1, text.size() - 2));

  const auto separates = [](char c) { return c == ',' || c == ';' || c == '/' || is_space(c); };
  std::optional<CoordinatePair> found;
  for (std::string_view rest = text; !rest.empty();) {
    take_while(rest, [&separates](char c) { return !separates(c); });
    const std::optional<Angle> first = parse_angle(text.substr(0, text.size() - rest.size()));
    const bool only_comma = take_while(rest, separates) == ",";
    if (only_comma && std::ranges::count(text, ',') > 1 && !is_letter(text.back())) continue;  // "4,0,2.5"
    const std::optional<Angle> second = parse_angle(rest);
    if (!first || !second || (first->axis == Axis::kUnstated) != (second->axis == Axis::kUnstated)) continue;
    if (found || (first->axis != Axis::kUnstated && first->axis == second->axis)) return std::nullopt;
    found = {*first, *second};
  }
  return found;
}

}  // namespace tspcp::readers
