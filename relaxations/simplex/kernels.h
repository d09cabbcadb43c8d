// The loops of the simplex method that run over whole arrays, written with Highway. No lane's result depends
// on another's, so every vector width gives the same numbers.
#pragma once

#include <new>
#include <span>
#include <vector>

#include "relaxations/kernels.h"

namespace tspcp {

// Computed numbers of a smaller magnitude stand for zero.
inline constexpr double kNoise = 1e-11;

template <class T>
struct CacheAligned {
  using value_type = T;
  static constexpr std::align_val_t kAlignment{64};

  T* allocate(std::size_t count) { return static_cast<T*>(::operator new(count * sizeof(T), kAlignment)); }
  void deallocate(T* items, std::size_t /*count*/) { ::operator delete(items, kAlignment); }
  friend bool operator==(CacheAligned, CacheAligned) { return true; }
};

// Its size is a multiple of kLanes.
using Lanes = std::vector<double, CacheAligned<double>>;

struct Multiple {
  int line;
  double factor;
};

struct VectorKernels {
  // sum += factor * term
  void (*add_multiple)(Lanes& sum, double factor, const Lanes& term);
  // sum += factor * line, for each of the multiples
  void (*combine_lines)(const double* cells, std::ptrdiff_t stride, std::span<const Multiple> multiples,
                        Lanes& sum);
  // line += factor * source, for each of the multiples
  void (*add_to_lines)(double* cells, std::ptrdiff_t stride, std::span<const Multiple> multiples,
                       std::span<const double> source);
  // weights = max(least, weights + a * (square * a + mixed * b))
  void (*update_weights)(Lanes& weights, const Lanes& a, const Lanes& b, double square, double mixed,
                         double least);
  // The first value whose squared distance from its bounds is largest for its weight. -1 if no distance is
  // above the tolerance.
  int (*farthest_outside)(const Lanes& values, const Lanes& lower, const Lanes& upper, const Lanes& weights,
                          double tolerance);
};

// For the widest vectors that the processor has.
const VectorKernels& vector_kernels();

}  // namespace tspcp
