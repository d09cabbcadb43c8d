// The hops that a linear program has columns for, and how a row is written over those columns.
//
// The first columns are the loops, one for each copy. A copy's y is 1 less its loop over the degree. Where
// the value is made of times, the waiting comes next, as a share of most_waiting(). Each column needs a port,
// so the waiting has one of its own, and a second column fills that up.
#pragma once

#include <bit>
#include <vector>

#include "relaxations/layered/cuts/row.h"
#include "relaxations/simplex/linear_program.h"

namespace tspcp::layered {

class HopCore {
 public:
  // So many times a port's degree equation is taken off a row, which leaves it with fewer entries.
  struct Shift {
    int port;
    int times;
  };
  struct WrittenRow {
    LinearProgram::Line entries;
    double limit = 0;
    std::vector<Shift> shifts;  // by rising port
  };

  explicit HopCore(const Graph& graph) : graph_(graph), places_(graph.hops(), -1), at_port_(graph.ports()) {}

  bool has_waiting() const { return graph_.circuit().goal().counts_time; }
  int waiting_column() const { return graph_.copies(); }
  // No tour waits longer than the day. With a power of two, most entries of that column are exact.
  double most_waiting() const {
    return static_cast<double>(std::bit_ceil<std::uint64_t>(graph_.day().close - graph_.day().open + 1));
  }
  int ports() const { return graph_.ports() + (has_waiting() ? 1 : 0); }
  int first_hop_column() const { return graph_.copies() + (has_waiting() ? 2 : 0); }

  // In the order of their columns.
  const std::vector<int>& hops() const { return hops_; }
  bool has(int hop) const { return places_[hop] >= 0; }
  int column_of(int hop) const { return first_hop_column() + places_[hop]; }

  void add(int hop);
  // The columns of the others move up, in the same order.
  void remove(const std::vector<int>& hops);

  WrittenRow write(const Row& row) const;

 private:
  std::vector<Shift> thin_out(std::vector<int>& of_copies, std::vector<int>& of_hops) const;

  const Graph& graph_;
  std::vector<int> hops_;
  std::vector<int> places_;                // by hop: its index in hops_, or -1
  std::vector<std::vector<int>> at_port_;  // by port: the places of its hops
};

}  // namespace tspcp::layered
