// The *keys* of a basis: as many of its variables as there are ports, which alone solve the degree equations.
//
// As edges, they form components that each hang from the ground or hold one odd cycle. So the equations are
// solved by walking from the leaves inwards, in linear time and without a factorisation.
#pragma once

#include <array>
#include <span>
#include <vector>

#include "relaxations/simplex/matrix.h"

namespace tspcp {

class KeyForest {
 public:
  // Takes keys from `candidates`, the first ones first, and adds artificials where those do not suffice.
  // Returns the candidates that are left over.
  std::vector<int> choose(const Matrix& matrix, std::span<const int> candidates);
  // With the new key in place of the old one, the keys must still solve the degree equations.
  void exchange(const Matrix& matrix, int old_key, int new_key);
  void renumber(const Matrix& matrix, std::span<const int> numbers);
  const std::vector<int>& keys() const { return keys_; }

  // Sets the keys' `values` so that they add up to `sums` at each port. Overwrites `sums`.
  void solve(std::span<double> sums, std::span<double> values) const;
  // Sets the ports' `duals` so that those of each key's ends add up to its cost.
  void solve_transposed(std::span<const double> costs, std::span<double> duals) const;

 private:
  // Once the steps before it are taken, `key` is the only one left at `port`.
  struct Step {
    int port;
    int parent;
    int key;
  };
  // A path of steps with an even length, and the key that leads from its last parent back to its first port.
  struct Cycle {
    int first_step;
    int steps;
    int closing_key;
  };
  // The keys at a port. Their numbers and their other ends are combined by exclusive or, so once only one key
  // is left, the fields are its own.
  struct Star {
    int size = 0;
    int keys = 0;
    int others = 0;
  };

  static void toggle(std::vector<Star>& stars, std::array<int, 2> ends, int key, int change);
  void rebuild(const Matrix& matrix);
  void order_steps(const Matrix& matrix);
  std::span<const Step> steps_of(const Cycle& cycle) const {
    return std::span(steps_).subspan(cycle.first_step, cycle.steps);
  }

  std::vector<int> keys_;
  std::vector<Star> stars_;
  std::vector<Step> steps_;  // those outside the cycles come first
  int tree_steps_ = 0;
  std::vector<Cycle> cycles_;
  std::vector<Star> left_;
};

}  // namespace tspcp
