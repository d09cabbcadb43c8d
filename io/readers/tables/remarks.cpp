#include "io/readers/tables/remarks.h"

#include <algorithm>

#include "io/readers/tables/amounts.h"
#include "io/readers/text/spelling.h"
#include "io/readers/text/text.h"

namespace tspcp::readers {
namespace {

// Words that leave a number what it would be without them.
constexpr std::string_view kIdleWords =
    "a about an approx approximate at avg average ca circa each en est estimate estimated expected for im in "
    "of on optional planned required the typical geplant "
    "dec decimal decimales decimali dezimal format number numeric value "
    "customer delivery drop job site stop stopp visit delay late lateness "
    "clock hh mm time uhr uhrzeit heure hora ora local after from since midnight business working "
    "iso 8601 date dd yy yyyy "
    "deg degree degrees degres grad grados dms n north e east x y gps geocoded wgs 84 epsg 4326 utm "
    "cm ft feet inch inches mil px pixel pixels";
constexpr std::string_view kPerWords = "per pro par por je al";

Notation notation_of(std::string_view word) {
  const std::string name = plain_name(word);
  if (!contains(word, ':')) return is_one_of(name, "hhmm hmm") ? Notation::kClockDigits : Notation::kUnstated;
  const std::vector<std::string> parts = folded_words(word);
  const Unit first = parts.empty() ? Unit::kUnknown : as_duration(unit_named(parts.front()));
  if (first == Unit::kHours || name.starts_with("hh")) return Notation::kHoursAndMinutes;
  return first == Unit::kMinutes || name.starts_with("mm") ? Notation::kMinutesAndSeconds
                                                           : Notation::kUnstated;
}

// The folded words, without the notation, which goes into `remark`, and without an example.
std::vector<std::string> words_of_remark(std::string_view text, Remark& remark) {
  const auto parts_words = [](char c) { return is_space(c) || contains("()[],;", c); };
  std::vector<std::string> words;
  for (take_while(text, parts_words); !text.empty(); take_while(text, parts_words)) {
    const std::string_view word = take_while(text, [&](char c) { return !parts_words(c); });
    if (is_one_of(plain_name(word), "eg zb")) break;
    if (const Notation notation = notation_of(word); notation != Notation::kUnstated) {
      remark.notation = notation;
    } else if (is_one_of(word, "% \" ″")) {
      words.emplace_back(word);
    } else if (plain_name(word) != "ampm") {
      for (const std::string& part : folded_words(word)) words.push_back(part);
    }
  }
  return words;
}

// A word for a span, as a count of a unit.
std::pair<Unit, double> span_named(const std::string& word, bool is_rate) {
  if (!is_rate) return {unit_named(word), 1};
  if (is_one_of(word, "day daily tag jour dia giorno dag")) return {Unit::kHours, 24};
  return {is_one_of(word, "hourly stundlich horaire") ? Unit::kHours : unit_after_per(word), 1};
}

double count_named(const std::string& word) {
  if (word == "quarter") return 0.25;
  return word == "half" ? 0.5 : static_cast<double>(parse_digits(word).value_or(0));
}

}  // namespace

std::size_t start_of_remark(std::string_view heading) {
  const std::size_t bracket = std::min(heading.find_first_of("(["), heading.size());
  const std::size_t last = heading.substr(0, bracket).find_last_of(" _\n");
  const bool ends_in_notation = last != std::string_view::npos &&
                                notation_of(heading.substr(last, bracket - last)) != Notation::kUnstated;
  return ends_in_notation ? last + 1 : bracket;
}

Remark read_remark(std::string_view text, bool is_rate) {
  Remark remark;
  const std::vector<std::string> words = words_of_remark(text, remark);
  const bool is_money = std::ranges::any_of(words, is_currency) || contains(text, "€") || contains(text, '$');
  int units = 0;
  for (std::size_t k = 0; k < words.size(); ++k) {
    const std::string& word = words[k];
    const std::string before = k > 0 ? words[k - 1] : "";
    const auto [unit, count] = span_named(word, is_rate);
    const bool is_counted = count_named(before) > 0 && !remark.unread.empty();
    if (unit == Unit::kUnknown) {
      const bool is_idle = is_one_of(word, kIdleWords) || is_one_of(word, kPerWords) || is_currency(word);
      // A late cost "per stop" is charged once, and not for the delay.
      if (!is_idle || (is_rate && is_one_of(before, kPerWords))) remark.unread.push_back(word);
    } else if (!is_rate && unit == Unit::kHours && is_counted && is_one_of(before, "12 24")) {
      remark.unread.pop_back();  // the clock's dial
    } else if (++units > 1 || (!is_rate && (is_money || is_counted || is_one_of(before, kPerWords)))) {
      remark.unit = Unit::kUnknown;
      remark.unread.push_back(word);
    } else {
      remark.unit = unit;
      remark.count = count * (is_counted ? count_named(before) : 1);
      if (is_counted) remark.unread.pop_back();
    }
  }
  // What is left of "0.5 h" or "1/4 h" shows that the count was not whole.
  if (is_rate && std::ranges::any_of(remark.unread, is_number)) remark.unit = Unit::kUnknown;
  if (remark.notation == Notation::kMinutesAndSeconds) remark.unit = Unit::kMinutes;
  return remark;
}

}  // namespace tspcp::readers
