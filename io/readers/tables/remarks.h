// What a heading says about its numbers, as in "Service (decimal hours)" or "Late cost (EUR per 15 min)".
#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "io/readers/text/clock.h"
#include "io/readers/text/units.h"

namespace tspcp::readers {

struct Remark {
  Unit unit = Unit::kUnknown;
  double count = 1;  // of that unit: 15 for "15 min", and 24 for "day"
  Notation notation = Notation::kUnstated;
  // The words that may change what the numbers mean, for all that is known. They are folded.
  std::vector<std::string> unread;
};

// Where the remark begins: at the first bracket, or at a last word such as "mm:ss". The size if there is
// none.
std::size_t start_of_remark(std::string_view heading);

// Only a rate has a unit after "per" or beside a currency, and only its unit may have a count.
Remark read_remark(std::string_view text, bool is_rate = false);

}  // namespace tspcp::readers
