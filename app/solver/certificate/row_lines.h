// Restates the inequalities of the two linear programs as the rows of a certificate.
//
// A row may differ from its inequality by multiples of the equations which say that each node is left once.
// The checker's bound is the same either way, since it lets each node take exactly one arc.
#pragma once

#include "app/solver/certificate/line.h"
#include "app/solver/certificate/names.h"
#include "relaxations/layered/cuts/row.h"
#include "relaxations/lp/cuts/cut.h"

namespace tspcp::certificate {

// A row's line without its number, which comes between these two.
struct RowLine {
  std::string_view rule;
  Line fields;
};

RowLine line_of(const Cut& cut, const Circuit& circuit, const Names& names);
RowLine line_of(const layered::Row& row, int level, const Names& names);

// The fields of `split count` whose first side takes at least so many edges inside a set of ports.
Line count_inside(std::span<const int> ports, int least, const Names& names);

}  // namespace tspcp::certificate
