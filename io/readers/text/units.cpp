#include "io/readers/text/units.h"

#include <array>

#include "io/readers/text/text.h"

namespace tspcp::readers {
namespace {

struct UnitRow {
  std::string_view spellings;  // the symbol first
  int millimetres;
  int seconds;
};

// In the order of Unit.
constexpr std::array<UnitRow, 7> kUnits = {{
    {"", 0, 0},
    {"m metre metres meter meters metros metri", 1000, 0},
    {"km kms kilometre kilometres kilometer kilometers kilometros chilometri", 1'000'000, 0},
    {"mi mile miles", 1'609'344, 0},
    {"s sec secs second seconds sek sekunden secondes segundos secondi seconden", 0, 1},
    {"min mins minute minutes minuten minutos minuti mn", 0, 60},
    {"h hr hrs hour hours std stunden heures horas ore uur", 0, 3600},
}};

const UnitRow& row_of(Unit unit) { return kUnits[static_cast<int>(unit)]; }

}  // namespace

Unit unit_named(std::string_view word) {
  for (std::size_t unit = 1; unit < kUnits.size(); ++unit) {
    if (is_one_of(word, kUnits[unit].spellings)) return static_cast<Unit>(unit);
  }
  return Unit::kUnknown;
}

Unit unit_after_per(std::string_view word) {
  if (is_one_of(word, "stunde heure hora ora")) return Unit::kHours;
  if (is_one_of(word, "minuto minuut")) return Unit::kMinutes;
  const Unit unit = as_duration(unit_named(word));
  return is_duration(unit) ? unit : Unit::kUnknown;
}

std::string_view symbol_of(Unit unit) { return Words(row_of(unit).spellings).next(); }
int millimetres_in(Unit unit) { return row_of(unit).millimetres; }
int seconds_in(Unit unit) { return row_of(unit).seconds; }

}  // namespace tspcp::readers
