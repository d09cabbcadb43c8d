#include "core/search/labels/layer_record.h"

namespace tspcp {

LayerRecord::Trace LayerRecord::trace(int number) const {
  const Shard& shard = *std::prev(std::ranges::upper_bound(shards_, number, {}, &Shard::offset));
  const int row = number - shard.offset;
  return {static_cast<int>(shard.traces.at(row, kNode)), static_cast<int>(shard.traces.at(row, kParent))};
}

LayerRecord::End LayerRecord::Shard::end(int row) const {
  End end{.number = offset + row, .node = static_cast<int>(traces.at(row, kNode))};
  for (int cell = 0; cell < kStateCells; ++cell) end.cells[cell] = ends.at(row, kFirstCell + cell);
  return end;
}

std::vector<LayerRecord::Group> LayerRecord::groups_in(std::size_t piece, std::size_t pieces) const {
  const std::size_t count = shards_.size() / pieces;
  std::vector<Group> groups;
  for (const Shard& shard : std::span(shards_).subspan(piece * count, count)) {
    for (int row = 0; row < shard.ends.rows(); ++row) {
      const auto hash = static_cast<std::uint32_t>(shard.ends.at(row, kHash));
      if (row == 0 || hash != groups.back().hash) groups.push_back({hash, row, row, &shard});
      ++groups.back().end;
    }
  }
  return groups;
}

// Shards go by the top bits of the hashes. So each piece of the hashes has a stretch of shards in either
// layer, which a table that fits in the cache can match.
void LayerRecord::match(const LayerRecord& other, const Model& model, Crew& crew, const Join& join) const {
  const auto join_groups = [&join](const Group& own, const Group& theirs) {
    for (int row = own.first; row < own.end; ++row) {
      const End end = own.shard->end(row);
      for (int k = theirs.first; k < theirs.end; ++k) join(end, theirs.shard->end(k));
    }
  };
  std::uint32_t all = 0;
  for (int node = 0; node <= model.sink(); ++node) all ^= node_hash(node) >> 32;
  const std::size_t pieces = std::min(shards_.size(), other.shards_.size());
  crew.share_out(threads_for(groups_ + other.groups_), static_cast<int>(pieces), [&](int, int piece) {
    if (model.halted()) return;
    const std::vector<Group> own = groups_in(piece, pieces);
    std::vector<int> table(std::bit_ceil(3 * own.size() + 1), -1);  // open addressing
    const std::size_t mask = table.size() - 1;
    for (int group = 0; group < std::ssize(own); ++group) {
      std::size_t slot = own[group].hash & mask;
      while (table[slot] >= 0) slot = (slot + 1) & mask;
      table[slot] = group;
    }
    for (const Group& theirs : other.groups_in(piece ^ (all * pieces >> 32), pieces)) {
      const std::uint32_t rest = theirs.hash ^ all;
      for (std::size_t slot = rest & mask; table[slot] >= 0; slot = (slot + 1) & mask) {
        if (own[table[slot]].hash == rest) join_groups(own[table[slot]], theirs);
      }
    }
  });
}

void LayerRecord::drop_ends() {
  for (Shard& shard : shards_) shard.ends = {};
}

double LayerRecord::trace_bytes() const {
  std::size_t bytes = 0;
  for (const Shard& shard : shards_) bytes += shard.traces.bytes();
  return static_cast<double>(bytes);
}

double LayerRecord::end_bytes() const {
  std::size_t bytes = 0;
  for (const Shard& shard : shards_) bytes += shard.ends.bytes();
  return static_cast<double>(bytes);
}

}  // namespace tspcp
