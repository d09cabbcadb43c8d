// The targets of a page's links. None takes a user's text as it is, so none can be made to lead elsewhere.
#pragma once

#include <string>
#include <vector>

#include "io/writers/route/columns.h"

namespace tspcp::report {

// Whatever its characters, the path stays a relative link to a file.
std::string link_to(const std::string& path);

// Directions to the stop's coordinates, or else to the address in the input's columns. Empty with neither.
std::string navigation_link(const Instance& instance, const std::vector<RouteColumn>& columns,
                            const Step& step);

struct PhoneNumber {
  std::string text;  // as it was typed
  std::string link;
};

// The numbers under a heading such as "Phone" or "Tél.", and international ones in any column.
std::vector<PhoneNumber> phone_numbers(const std::vector<RouteColumn>& columns, const Step& step);

}  // namespace tspcp::report
