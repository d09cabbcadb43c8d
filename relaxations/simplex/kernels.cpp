#include "relaxations/simplex/kernels.h"

// Highway compiles the part below once for each instruction set, by including this file again.
#define HWY_DISABLED_TARGETS (HWY_SSSE3 | HWY_SSE4)
#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "relaxations/simplex/kernels.cpp"
#include <hwy/foreach_target.h>  // must come first
#include <hwy/highway.h>

HWY_BEFORE_NAMESPACE();
namespace tspcp::HWY_NAMESPACE {
namespace {

namespace hn = hwy::HWY_NAMESPACE;
using Doubles = hn::CappedTag<double, kLanes>;

HWY_INLINE auto times(double factor, const double* from) {
  return hn::Mul(hn::Set(Doubles(), factor), hn::Load(Doubles(), from));
}

HWY_INLINE void add_times(double* sum, double factor, const double* term, std::size_t size) {
  const Doubles d;
  for (std::size_t j = 0; j < size; j += hn::Lanes(d))
    hn::Store(hn::Add(hn::Load(d, sum + j), times(factor, term + j)), d, sum + j);
}

void add_multiple(Lanes& sum, double factor, const Lanes& term) {
  add_times(sum.data(), factor, term.data(), sum.size());
}

// Four lines at a time, which saves three in four of the stores.
void combine_lines(const double* cells, std::ptrdiff_t stride, std::span<const Multiple> multiples,
                   Lanes& sum) {
  const Doubles d;
  double* out = sum.data();
  const std::size_t size = sum.size();
  for (; multiples.size() >= 4; multiples = multiples.subspan(4)) {
    const Multiple four[] = {multiples[0], multiples[1], multiples[2], multiples[3]};
    for (std::size_t j = 0; j < size; j += hn::Lanes(d)) {
      const auto first = hn::Add(times(four[0].factor, cells + four[0].line * stride + j),
                                 times(four[1].factor, cells + four[1].line * stride + j));
      const auto second = hn::Add(times(four[2].factor, cells + four[2].line * stride + j),
                                  times(four[3].factor, cells + four[3].line * stride + j));
      hn::Store(hn::Add(hn::Load(d, out + j), hn::Add(first, second)), d, out + j);
    }
  }
  for (const auto [line, factor] : multiples) add_times(out, factor, cells + line * stride, size);
}

void add_to_lines(double* cells, std::ptrdiff_t stride, std::span<const Multiple> multiples,
                  std::span<const double> source) {
  for (const auto [line, factor] : multiples)
    add_times(cells + line * stride, factor, source.data(), source.size());
}

void update_weights(Lanes& weights, const Lanes& a, const Lanes& b, double square, double mixed,
                    double least) {
  const Doubles d;
  for (std::size_t j = 0; j < weights.size(); j += hn::Lanes(d)) {
    const auto change = hn::Mul(hn::Load(d, &a[j]), hn::Add(times(square, &a[j]), times(mixed, &b[j])));
    hn::Store(hn::Max(hn::Add(hn::Load(d, &weights[j]), change), hn::Set(d, least)), d, &weights[j]);
  }
}

int farthest_outside(const Lanes& values, const Lanes& lower, const Lanes& upper, const Lanes& weights,
                     double tolerance) {
  const Doubles d;
  auto most = hn::Zero(d);
  auto most_at = hn::Set(d, -1);
  auto at = hn::Iota(d, 0);
  for (std::size_t j = 0; j < values.size(); j += hn::Lanes(d)) {
    const auto value = hn::Load(d, &values[j]);
    const auto distance =
        hn::Max(hn::Sub(hn::Load(d, &lower[j]), value), hn::Sub(value, hn::Load(d, &upper[j])));
    const auto score = hn::Div(hn::Mul(distance, distance), hn::Load(d, &weights[j]));
    const auto better = hn::And(hn::Gt(distance, hn::Set(d, tolerance)), hn::Gt(score, most));
    most = hn::IfThenElse(better, score, most);
    most_at = hn::IfThenElse(better, at, most_at);
    at = hn::Add(at, hn::Set(d, static_cast<double>(hn::Lanes(d))));
  }
  const auto winners = hn::Eq(most, hn::MaxOfLanes(d, most));
  return static_cast<int>(hn::GetLane(hn::MinOfLanes(d, hn::IfThenElse(winners, most_at, at))));
}

constexpr VectorKernels kVectorKernels = {add_multiple, combine_lines, add_to_lines, update_weights,
                                          farthest_outside};

}  // namespace
}  // namespace tspcp::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace tspcp {

const VectorKernels& vector_kernels() {
  static const VectorWidth widest = widest_vectors();
#if HWY_TARGETS & HWY_AVX3
  if (widest == VectorWidth::kAvx512) return N_AVX3::kVectorKernels;
#endif
#if HWY_TARGETS & HWY_AVX2
  if (widest == VectorWidth::kAvx2) return N_AVX2::kVectorKernels;
#endif
  static_cast<void>(widest);
  return HWY_STATIC_DISPATCH(kVectorKernels);
}

}  // namespace tspcp
#endif
