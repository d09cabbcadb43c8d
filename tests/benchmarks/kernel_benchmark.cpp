// Times each vector kernel beside its scalar twin, in the loops that the bounds run it in.
// The argument is the number of nodes, and an item is one cell of the matrix.
#include <benchmark/benchmark.h>

#include <algorithm>
#include <utility>
#include <vector>

#include "core/graph/random.h"
#include "relaxations/kernels.h"

namespace tspcp {
namespace {

using ScanKernel = decltype(&scan_row);
using LayerKernel = decltype(&extend_layer);

// Random costs in padded rows.
class CostRows {
 public:
  explicit CostRows(int nodes) : width_(padded(nodes)), cells_(nodes * width_, kBlocked) {
    Random random;
    for (int from = 0; from < nodes; ++from) {
      for (int to = 0; to < nodes; ++to) {
        if (from != to) cells_[from * width_ + to] = random.between(1, 1'000'000);
      }
    }
  }

  int width() const { return width_; }
  const Cost* operator[](int from) const { return &cells_[from * width_]; }

 private:
  int width_;
  std::vector<Cost> cells_;
};

// Settles every vertex, nearest first: by the last edge for a tree, or by the whole path for an assignment.
void settle_all(benchmark::State& state, ScanKernel kernel, bool whole_path) {
  const int nodes = static_cast<int>(state.range(0));
  const CostRows rows(nodes);
  std::vector<Cost> offsets(rows.width(), kBlocked);
  std::vector<Cost> keys(rows.width());
  std::vector<Cost> parents(rows.width());
  while (state.KeepRunning()) {
    std::fill_n(offsets.begin(), nodes, 0);
    std::ranges::fill(keys, kInfinity);
    int vertex = 0;
    keys[vertex] = 0;
    for (int step = 0; step < nodes; ++step) {
      const Cost key = std::exchange(keys[vertex], kInfinity);
      offsets[vertex] = kBlocked;
      const Scan scan = {rows[vertex], offsets.data(), keys.data(), parents.data(), rows.width()};
      vertex = kernel(scan, whole_path ? key : 0, vertex);
    }
    benchmark::DoNotOptimize(vertex);
  }
  state.SetItemsProcessed(state.iterations() * nodes * nodes);
}

void prim_step(benchmark::State& state, ScanKernel kernel) { settle_all(state, kernel, false); }

void assignment_scan(benchmark::State& state, ScanKernel kernel) { settle_all(state, kernel, true); }

void n_path_layer(benchmark::State& state, LayerKernel kernel) {
  const int nodes = static_cast<int>(state.range(0));
  const CostRows rows(nodes);
  const int width = rows.width();
  std::vector<Cost> values(2 * width);
  std::vector<Cost> parents(2 * width);
  const Layer layer = {values.data(), values.data() + width, parents.data(), parents.data() + width, width};
  while (state.KeepRunning()) {
    std::ranges::fill(values, kInfinity);
    for (int from = 0; from < nodes; ++from) kernel(layer, rows[from], from, from, from + 1000, from / 2);
    benchmark::ClobberMemory();
  }
  state.SetItemsProcessed(state.iterations() * nodes * nodes);
}

void usual_sizes(benchmark::internal::Benchmark* run) { run->Arg(50)->Arg(200)->Arg(1000); }

BENCHMARK_CAPTURE(prim_step, highway, &scan_row)->Apply(usual_sizes);
BENCHMARK_CAPTURE(prim_step, scalar, &scalar::scan_row)->Apply(usual_sizes);
BENCHMARK_CAPTURE(assignment_scan, highway, &scan_row)->Apply(usual_sizes);
BENCHMARK_CAPTURE(assignment_scan, scalar, &scalar::scan_row)->Apply(usual_sizes);
BENCHMARK_CAPTURE(n_path_layer, highway, &extend_layer)->Apply(usual_sizes);
BENCHMARK_CAPTURE(n_path_layer, scalar, &scalar::extend_layer)->Apply(usual_sizes);

}  // namespace
}  // namespace tspcp

BENCHMARK_MAIN();
