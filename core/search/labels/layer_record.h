// What a sweep keeps of a layer once it has moved on. Memory is what ends a proof by labels, so all of it is
// packed: about 4 bytes for a label's *trace*, from which its walk is read back, and 7 more for its *end*, by
// which a sweep from the other side finds it.
#pragma once

#include <functional>
#include <vector>

#include "core/engine/model.h"
#include "core/graph/packed_table.h"
#include "core/search/labels/label_layer.h"
#include "core/search/machine/crew.h"

namespace tspcp {

class LayerRecord {
 public:
  static constexpr int kStateCells = 5;  // as many as the largest state has members
  using Cells = std::array<std::int64_t, kStateCells>;

  struct Trace {
    int node;
    int parent;
  };
  // A label without its prices. Its state is kept as plain integers, so that one class serves every resource.
  struct End {
    int number;  // of the label in its layer
    int node;
    Cells cells;

    template <class State>
    State state() const {
      std::array<std::int64_t, sizeof(State) / sizeof(std::int64_t)> own;
      std::copy_n(cells.begin(), own.size(), own.begin());
      return std::bit_cast<State>(own);
    }
  };
  using Join = std::function<void(const End& own, const End& other)>;

  template <class State>
  LayerRecord(const LabelLayer<State>& layer, bool with_ends, Crew& crew);

  int labels() const { return shards_.back().offset + shards_.back().traces.rows(); }
  int groups() const { return groups_; }
  Trace trace(int number) const;

  // Calls `join` for each two labels whose sets split the nodes up to the model's sink between them, and for
  // a few more, since sets are compared by their hashes. Both records need their ends.
  void match(const LayerRecord& other, const Model& model, Crew& crew, const Join& join) const;
  void drop_ends();

  double trace_bytes() const;
  double end_bytes() const;

 private:
  enum TraceColumn { kNode, kParent, kTraceColumns };
  enum EndColumn { kHash, kFirstCell, kEndColumns = kFirstCell + kStateCells };
  using Traces = PackedTable<kTraceColumns>;
  using Ends = PackedTable<kEndColumns>;
  struct Shard {
    int offset = 0;
    Traces traces;
    Ends ends;

    End end(int row) const;
  };
  // Rows of a shard that have the same hash.
  struct Group {
    std::uint32_t hash;
    int first;
    int end;
    const Shard* shard;
  };

  template <class State>
  static Ends ends_of(const LabelShard<State>& shard);
  std::vector<Group> groups_in(std::size_t piece, std::size_t pieces) const;

  std::vector<Shard> shards_;
  int groups_ = 0;
};

template <class State>
LayerRecord::LayerRecord(const LabelLayer<State>& layer, bool with_ends, Crew& crew) : shards_(layer.size()) {
  for (const LabelShard<State>& shard : layer) groups_ += shard.groups();
  crew.share_out(threads_for(count_labels(layer)), static_cast<int>(layer.size()), [&](int, int index) {
    const std::vector<Label<State>>& labels = layer[index].labels;
    shards_[index].offset = layer[index].offset;
    shards_[index].traces = {static_cast<int>(labels.size()), [&](int row) {
                               return Traces::Row{labels[row].node, labels[row].parent};
                             }};
    if (with_ends) shards_[index].ends = ends_of(layer[index]);
  });
}

template <class State>
LayerRecord::Ends LayerRecord::ends_of(const LabelShard<State>& shard) {
  std::vector<std::uint32_t> hashes(shard.labels.size());
  for (int group = 0; group < shard.groups(); ++group) {
    for (int row = shard.first[group]; row < shard.first[group + 1]; ++row)
      hashes[row] = shard.hashes[group] >> 32;
  }
  return {static_cast<int>(hashes.size()), [&](int row) {
            constexpr std::size_t kMembers = sizeof(State) / sizeof(std::int64_t);
            static_assert(kMembers <= kStateCells);
            const State& state = shard.labels[row];
            Ends::Row cells{hashes[row]};
            std::ranges::copy(std::bit_cast<std::array<std::int64_t, kMembers>>(state), &cells[kFirstCell]);
            return cells;
          }};
}

}  // namespace tspcp
