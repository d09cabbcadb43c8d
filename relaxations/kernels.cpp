#include "relaxations/kernels.h"

// Highway compiles the part below once for each instruction set, by including this file again.
#define HWY_DISABLED_TARGETS (HWY_SSSE3 | HWY_SSE4)
#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "relaxations/kernels.cpp"
#include <hwy/foreach_target.h>  // must come first
#include <hwy/highway.h>

HWY_BEFORE_NAMESPACE();
namespace tspcp::HWY_NAMESPACE {

namespace hn = hwy::HWY_NAMESPACE;

int scan_row_in_lanes(const Scan& scan, Cost base, int from) {
  const hn::CappedTag<Cost, kLanes> d;
  const int lanes = static_cast<int>(hn::Lanes(d));
  const auto [row, offsets, keys, parents, size] = scan;
  auto least = hn::Set(d, kBlocked);
  auto least_at = hn::Zero(d);
  auto at = hn::Iota(d, 0);
  for (int j = 0; j < size; j += lanes) {
    const auto offer = hn::Add(hn::Add(hn::LoadU(d, row + j), hn::LoadU(d, offsets + j)), hn::Set(d, base));
    const auto old = hn::LoadU(d, keys + j);
    const auto better = hn::Lt(offer, old);
    const auto key = hn::IfThenElse(better, offer, old);
    hn::StoreU(key, d, keys + j);
    hn::StoreU(hn::IfThenElse(better, hn::Set(d, from), hn::LoadU(d, parents + j)), d, parents + j);
    least_at = hn::IfThenElse(hn::Lt(key, least), at, least_at);
    least = hn::Min(key, least);
    at = hn::Add(at, hn::Set(d, lanes));
  }
  const auto winners = hn::Eq(least, hn::MinOfLanes(d, least));
  return static_cast<int>(
      hn::GetLane(hn::MinOfLanes(d, hn::IfThenElse(winners, least_at, hn::Set(d, size)))));
}

void extend_layer_in_lanes(const Layer& layer, const Cost* row, int from, Cost best, Cost second,
                           int came_from) {
  const hn::CappedTag<Cost, kLanes> d;
  const int lanes = static_cast<int>(hn::Lanes(d));
  const auto [bests, seconds, parents, second_parents, size] = layer;
  const auto origin = hn::Set(d, from);
  auto at = hn::Iota(d, 0);
  for (int j = 0; j < size; j += lanes) {
    const auto so_far =
        hn::IfThenElse(hn::Eq(at, hn::Set(d, came_from)), hn::Set(d, second), hn::Set(d, best));
    const auto offer = hn::Add(so_far, hn::LoadU(d, row + j));
    const auto old_best = hn::LoadU(d, bests + j);
    const auto old_second = hn::LoadU(d, seconds + j);
    const auto old_parent = hn::LoadU(d, parents + j);
    const auto wins = hn::Lt(offer, old_best);
    const auto runner_up =
        hn::IfThenElse(hn::Lt(offer, old_second), origin, hn::LoadU(d, second_parents + j));
    hn::StoreU(hn::Min(offer, old_best), d, bests + j);
    hn::StoreU(hn::IfThenElse(wins, old_best, hn::Min(offer, old_second)), d, seconds + j);
    hn::StoreU(hn::IfThenElse(wins, origin, old_parent), d, parents + j);
    hn::StoreU(hn::IfThenElse(wins, old_parent, runner_up), d, second_parents + j);
    at = hn::Add(at, hn::Set(d, lanes));
  }
}

}  // namespace tspcp::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace tspcp {

namespace {

struct Kernels {
  decltype(&scan_row) scan;
  decltype(&extend_layer) extend;
};

Kernels widest_kernels() {
#if HWY_TARGETS & HWY_AVX3
  if (widest_vectors() == VectorWidth::kAvx512)
    return {N_AVX3::scan_row_in_lanes, N_AVX3::extend_layer_in_lanes};
#endif
#if HWY_TARGETS & HWY_AVX2
  if (widest_vectors() == VectorWidth::kAvx2)
    return {N_AVX2::scan_row_in_lanes, N_AVX2::extend_layer_in_lanes};
#endif
  return {HWY_STATIC_DISPATCH(scan_row_in_lanes), HWY_STATIC_DISPATCH(extend_layer_in_lanes)};
}

const Kernels& kernels() {
  static const Kernels chosen = widest_kernels();
  return chosen;
}

}  // namespace

// Highway's own dispatch lives in its shared library, which spends longer calibrating a timer when it
// is loaded than a small instance takes to solve. So the processor is asked here.
VectorWidth widest_vectors() {
#if HWY_ARCH_X86
  if (__builtin_cpu_supports("avx512f") && __builtin_cpu_supports("avx512vl") &&
      __builtin_cpu_supports("avx512dq") && __builtin_cpu_supports("avx512bw")) {
    return VectorWidth::kAvx512;
  }
  if (__builtin_cpu_supports("avx2") && __builtin_cpu_supports("bmi2") && __builtin_cpu_supports("fma"))
    return VectorWidth::kAvx2;
#endif
  return VectorWidth::kBaseline;
}

int scan_row(const Scan& scan, Cost base, int from) { return kernels().scan(scan, base, from); }

void extend_layer(const Layer& layer, const Cost* row, int from, Cost best, Cost second, int came_from) {
  kernels().extend(layer, row, from, best, second, came_from);
}

int scalar::scan_row(const Scan& scan, Cost base, int from) {
  int nearest = 0;
  for (int j = 0; j < scan.size; ++j) {
    if (const Cost offer = base + scan.row[j] + scan.offsets[j]; offer < scan.keys[j]) {
      scan.keys[j] = offer;
      scan.parents[j] = from;
    }
    if (scan.keys[j] < scan.keys[nearest]) nearest = j;
  }
  return nearest;
}

void scalar::extend_layer(const Layer& layer, const Cost* row, int from, Cost best, Cost second,
                          int came_from) {
  for (int j = 0; j < layer.size; ++j) reach(layer, j, (j == came_from ? second : best) + row[j], from);
}

}  // namespace tspcp
#endif
