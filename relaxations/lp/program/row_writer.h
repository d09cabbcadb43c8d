// Writes a cut as a row with few entries.
//
// Any multiple of a port's degree equation can be taken off a row. The right ones leave only the edges that
// cross its sets or, on directed arcs, only those that leave them. The sparsest such form is chosen. Then,
// wherever most of a port's entries are equal, that multiple of its equation is taken off as well.
#pragma once

#include <span>
#include <vector>

#include "relaxations/lp/cuts/cut.h"
#include "relaxations/simplex/matrix.h"

namespace tspcp {

// A column, as seen from one of its ports.
struct CoreLink {
  int column;
  int other;
};

// So many times the port's degree equation is taken off.
struct Shift {
  int port;
  float times;
};

class RowWriter {
 public:
  struct Written {
    Matrix::Line entries;  // by column
    double limit;
    std::vector<Shift> shifts;
    float factor = 1;  // by which the cut was multiplied
  };

  // `core_at` lists the columns by port.
  RowWriter(const ArcDomains& arcs, const std::vector<std::vector<CoreLink>>& core_at)
      : arcs_(arcs), core_at_(core_at), tags_(arcs.ports()), shifts_(arcs.ports()) {}

  // As an upper limit, whatever the cut's sign.
  Written write(const Cut& cut, std::size_t columns);
  // Adds the entries of a row that was written before to the lines of these new arcs.
  void extend(const Cut& cut, std::span<const Shift> shifts, int row, std::span<const int> arcs,
              std::span<Matrix::Line> lines);

 private:
  struct Incident {
    int column;
    int member;
    int other;
    int coefficient;
  };

  float factor_for(const Cut& budget) const;
  Written write_budget(const Cut& budget) const;
  void choose_form(const Cut& cut);
  void shift_by_commonest(int port);

  const ArcDomains& arcs_;
  const std::vector<std::vector<CoreLink>>& core_at_;
  CutTags tags_;
  std::vector<Incident> incident_;  // the columns with an end in the cut
  std::vector<float> shifts_;       // by port; zero between calls
  std::vector<float> entries_;      // by column
};

}  // namespace tspcp
