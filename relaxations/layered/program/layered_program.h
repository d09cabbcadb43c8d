// The linear program of a layered graph, over a small *core* of its hops. The others stay at zero until their
// reduced cost calls them in.
//
// Each copy has a *loop*, a column that fills its degree equations when it is not visited. A cluster with
// several copies has a row which says that at most one is, and whose slack says that the cluster is skipped.
#pragma once

#include <memory>
#include <span>
#include <vector>

#include "core/problem/incumbent.h"
#include "relaxations/layered/program/hop_core.h"
#include "relaxations/layered/program/layered_prices.h"
#include "relaxations/simplex/linear_program.h"

namespace tspcp::layered {

// The rows and the basis of a solved program, in terms that every program of the graph shares.
struct Basis {
  using Standing = LinearProgram::Standing;

  std::vector<SharedRow> tight_rows;
  std::vector<Standing> fixtures;              // of the variables that every program has
  std::vector<std::pair<int, Standing>> hops;  // those that are basic or not zero
};

class LayeredProgram {
 public:
  enum class Outcome {
    kSolved,
    kClosed,  // proved: no tour is left within the cutoff
    kFailed,  // nothing is known
  };

  LayeredProgram(const Graph& graph, const Incumbent& incumbent, const Halt& halt);

  // Solves over the core. The domains are settled.
  Outcome solve(const Domains& domains);
  // Prices all hops of the domains. True if some have joined the core, which then needs solving again.
  bool price(const Domains& domains);

  // About the last solve.
  double value() const { return lp_.value() * unit_ + offset_; }
  // What the value lacks to pass the cutoff.
  double gap() const {
    return static_cast<double>(largest_wanted(graph_.circuit(), incumbent_.cutoff())) - value();
  }
  const Solution& solution() const { return solution_; }
  const Prices& prices() const { return prices_; }
  const std::vector<SharedRow>& rows() const { return rows_; }

  void add_rows(std::span<const SharedRow> rows);
  // Replaces the local rows by these.
  void assume(std::vector<SharedRow> rows);
  // Drops the rows that have been slack for `age` solves, and returns them.
  std::vector<SharedRow> drop_old_rows(int age);
  // After price(): drops the hops that are removed or far from being used.
  void drop_idle_hops(const Domains& domains);

  Basis basis() const;
  // Returns to a saved basis. The rows that are not tight in it are dropped, and returned.
  std::vector<SharedRow> restore(const Basis& basis);

  // Estimates the value if each row is tight, and if it has a slack of 1 or more, by so many pivots. A
  // side that seems to be closed gets LinearProgram::kUnlimited. The list ends at the first row with two such
  // sides.
  std::vector<std::array<double, 2>> probe(std::span<const Row* const> rows, int pivots);

  std::size_t core_size() const { return core_.hops().size(); }
  double ticks() const { return lp_.ticks() + prices_.ticks() + ticks_; }

 private:
  struct Account {
    std::vector<HopCore::Shift> shifts;
    int age = 0;
  };

  std::vector<int> first_core(const Domains& domains) const;
  void choose_unit();
  void add_hops(std::span<const int> hops);
  std::vector<HopCore::Shift> write(const Row& row);
  void follow(const Domains& domains);
  double limit() const;
  Multipliers multipliers(const ByEquation& duals, double unit) const;
  bool add_most_negative(const Domains& domains);
  bool ray_closes(const Domains& domains);
  bool prices_close() const;
  void read_solution();
  std::vector<LinearProgram::Variable> fixtures() const;
  int first_row() const { return static_cast<int>(crowded_.size()); }
  LinearProgram::Variable variable_of(int hop) const { return lp_.column(core_.column_of(hop)); }

  const Graph& graph_;
  const Incumbent& incumbent_;
  const Halt& halt_;
  HopCore core_;
  LinearProgram lp_;
  // The program sees (value - offset) / unit.
  double offset_ = 0;
  double unit_ = 1;
  // Under prize, hops cost nothing, and the simplex method would wander among ties. So this row always has a
  // small multiplier, which makes long hops a little dearer.
  SharedRow tie_break_;
  double tie_break_multiplier_ = 0;

  std::vector<int> crowded_;  // the clusters that have a row; those rows come first
  std::vector<SharedRow> rows_;
  std::vector<Account> accounts_;  // by row

  Solution solution_;
  Prices prices_;
  double ticks_ = 0;
};

}  // namespace tspcp::layered
