#include "io/readers/tables/amounts.h"

#include <algorithm>
#include <array>
#include <bit>
#include <optional>

#include "io/readers/text/clock.h"

namespace tspcp::readers {
namespace {

constexpr std::array<std::string_view, 7> kCurrencies = {"$", "€", "£", "EUR", "USD", "GBP", "CHF"};

std::optional<std::int64_t> parse_compound_duration(std::string_view cell,
                                                    Notation notation = Notation::kUnstated) {
  const bool is_compound =
      contains(cell, ':') || contains(cell, ' ') || contains(cell, 'h') || cell.starts_with("PT");
  return is_compound ? parse_duration(cell, notation) : std::nullopt;
}

// Lengths in millimetres, and durations in milliseconds.
std::int64_t size_of(Unit unit) {
  return is_length(unit) ? millimetres_in(unit) : kSecond * seconds_in(unit);
}

}  // namespace

bool is_currency(std::string_view word) {
  const std::string name = lower_case(word);
  return is_one_of(name, "euro euros dollar dollars aud cad czk dkk nok pln kr zł kč r$") ||
         std::ranges::any_of(kCurrencies,
                             [&name](std::string_view sign) { return lower_case(sign) == name; });
}

std::optional<Quantity> split_quantity(std::string_view cell) {
  for (const std::string_view sign : kCurrencies) {
    const bool leads = cell.starts_with(sign);
    if (!leads && !cell.ends_with(sign)) continue;
    const std::string_view number = trim(cell.substr(leads ? sign.size() : 0, cell.size() - sign.size()));
    return is_styled_number(number) ? std::optional(Quantity{number}) : std::nullopt;
  }
  if (cell.empty() || is_digit(cell.back())) return std::nullopt;
  std::string_view word = cell;
  const std::string_view number = trim(take_while(word, [](char c) { return !is_letter(c); }));
  if (word.ends_with('.')) word.remove_suffix(1);
  // One capital is more likely part of a label, such as seat 12H.
  const Unit unit = unit_named(word.size() == 1 ? std::string(word) : lower_case(word));
  if (unit == Unit::kUnknown || !is_styled_number(number)) return std::nullopt;
  return Quantity{number, unit};
}

std::string_view without_currency(std::string_view cell) {
  const std::optional<Quantity> quantity = split_quantity(cell);
  return quantity && quantity->unit == Unit::kUnknown ? quantity->number : cell;
}

bool is_amount(std::string_view cell) {
  return is_styled_number(cell) || split_quantity(cell) || parse_compound_duration(cell);
}

Amounts::Amounts(const Table& table, const ReadOptions& options, const Heading& heading)
    : input_(table.input()),
      missing_(options),
      style_(table.input(), table.delimiter()),
      stated_(heading.unit),
      notation_(heading.notation) {}

void Amounts::observe_unusual(std::string_view cell) {
  if (missing_.contains(cell)) return;
  if (is_simple_number(cell)) return style_.observe(cell);
  if (const std::optional<Quantity> quantity = split_quantity(cell)) {
    style_.observe(quantity->number);
    if (quantity->unit == Unit::kUnknown) {
      has_currency_ = true;
    } else {
      note(quantity->unit);
    }
  } else if (const std::optional<std::int64_t> duration = parse_compound_duration(cell, notation_)) {
    has_clock_ = true;
    note(*duration % kMinute == 0 ? Unit::kMinutes : Unit::kSeconds);
  } else {
    return style_.observe(cell);
  }
  const bool has_lengths = has(Unit::kKilometres) || has(Unit::kMiles) || stated_ == Unit::kMetres;
  if (has_durations() && has_lengths)
    input_.fail(cell, "the costs mix distances and durations, as " + excerpt(cell) + " shows");
}

bool Amounts::is_mixed() const {
  const unsigned stated = stated_ == Unit::kUnknown ? 0 : 1U << static_cast<int>(stated_);
  return has_clock_ || std::popcount(units_ | stated) > 1;
}

Unit Amounts::unit() const {
  if (!is_mixed()) return units_ == 0 ? stated_ : static_cast<Unit>(std::countr_zero(units_));
  if (!has_durations()) return Unit::kMetres;
  return has(Unit::kSeconds) ? Unit::kSeconds : Unit::kMinutes;
}

Token Amounts::convert(std::string_view cell) {
  if (missing_.contains(cell)) return cell;
  std::optional<Quantity> quantity = split_quantity(cell);
  if (!quantity) {
    if (const std::optional<std::int64_t> duration = parse_compound_duration(cell, notation_)) {
      converted_ = format_decimal(*duration / seconds_in(unit()), 3);
      return {converted_, cell};
    }
    if (!is_styled_number(cell)) return cell;
    quantity = Quantity{cell, stated_};
  }
  const Token number = style_.plain(quantity->number);
  if (!is_mixed()) return {number.text, cell};

  Decimal value = input_.number(number, "the cost");
  const Unit given = has_durations() ? as_duration(quantity->unit) : quantity->unit;
  if (given == Unit::kUnknown && value.digits != 0)
    input_.fail(
        cell, excerpt(cell) + " has no unit, but the other costs have; give it one, or name it in --missing");
  const std::int64_t thousandths = size_of(given) * 1000 / size_of(unit());
  if (__builtin_mul_overflow(value.digits, thousandths, &value.digits) || value.decimals > 100)
    input_.fail(cell,
                excerpt(cell) + " has too many digits to be converted to " + std::string(symbol_of(unit())));
  converted_ = format_decimal(value.digits, value.decimals + 3);
  return {converted_, cell};
}

}  // namespace tspcp::readers
