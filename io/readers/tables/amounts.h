// The costs or travel times of a table, which may carry units: "33 km", "850 m", "1:39", "1 h 5 min", "€ 12".
#pragma once

#include <optional>
#include <string>
#include <string_view>

#include "io/readers/draft/entries.h"
#include "io/readers/tables/number_style.h"
#include "io/readers/tables/roles.h"
#include "io/readers/text/table.h"
#include "io/readers/text/units.h"

namespace tspcp::readers {

// A number, and the unit or the currency beside it.
struct Quantity {
  std::string_view number;
  Unit unit = Unit::kUnknown;  // for a currency
};

// Empty for anything else, a plain number included.
std::optional<Quantity> split_quantity(std::string_view cell);

// The number of "$2.50" or "2,50 €"; any other cell as it is.
std::string_view without_currency(std::string_view cell);

bool is_currency(std::string_view word);

// Whether the cell is a number, with or without a unit.
bool is_amount(std::string_view cell);

// Brings all cells to one unit, in which each is exact: metres if lengths differ, and minutes or seconds if
// durations do.
class Amounts {
 public:
  // The heading may give the unit of plain numbers, and the notation of durations.
  Amounts(const Table& table, const ReadOptions& options, const Heading& heading);

  // To be called for every cell, before any of the functions below.
  void observe(std::string_view cell) {
    if (const std::optional<std::int64_t> whole = parse_digits(cell); whole && missing_.empty()) {
      style_.observe_whole(*whole);
    } else {
      observe_unusual(cell);
    }
  }

  Unit unit() const;

  // A number in unit(), valid until the next call. Anything that is no amount is returned as it is.
  Token plain(std::string_view cell) {
    return units_ == 0 && !has_currency_ ? style_.plain(cell) : convert(cell);
  }

  void report_doubts(Draft& draft) const { style_.report_doubts(draft); }

 private:
  void observe_unusual(std::string_view cell);
  void note(Unit unit) { units_ |= 1U << static_cast<int>(unit); }
  bool has(Unit unit) const { return unit == stated_ || (units_ >> static_cast<int>(unit) & 1U) != 0; }
  bool has_durations() const { return has(Unit::kSeconds) || has(Unit::kMinutes) || has(Unit::kHours); }
  bool is_mixed() const;
  Token convert(std::string_view cell);

  const Input& input_;
  MissingValues missing_;
  NumberStyle style_;
  Unit stated_;
  Notation notation_;
  unsigned units_ = 0;      // those found in cells, one bit each
  bool has_clock_ = false;  // such as "1:39" or "1 h 5 min", which have no one unit
  bool has_currency_ = false;
  std::string converted_;
};

}  // namespace tspcp::readers
