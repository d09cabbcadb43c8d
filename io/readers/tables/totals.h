#pragma once

#include <string_view>

#include "io/readers/text/spelling.h"
#include "io/readers/text/text.h"

namespace tspcp::readers {

// Whether a spreadsheet would label a row or a column of totals with this cell.
inline bool is_total_label(std::string_view cell) {
  return is_one_of(
      folded(cell.substr(0, 40)),
      "total totals grandtotal totalresult sum summe gesamt gesamtergebnis somme totalgeneral totale "
      "totalecomplessivo totaal eindtotaal");
}

}  // namespace tspcp::readers
