#include "relaxations/lp/cuts/cut.h"

#include <algorithm>
#include <array>

#include "core/graph/random.h"

namespace tspcp {
namespace {

constexpr std::int64_t kLowHalf = 0xffffffff;

}  // namespace

std::uint64_t Cut::hash() const {
  std::array<std::uint64_t, kMostSets> sets{};
  std::uint64_t sum = limit;
  for (const Member& member : members) {
    const std::uint64_t key = scramble(member.port);
    sum += key * member.tag.handle;
    for_each_bit({&member.tag.sets, 1}, [&](int set) { sets[set] += key; });
  }
  for (const std::uint64_t set : sets) sum += set == 0 ? 0 : scramble(set);
  return sum;
}

Cut inside_cut(Cut::Reason reason, std::vector<int> ports, int limit) {
  std::ranges::sort(ports);
  Cut cut{.reason = reason, .limit = limit};
  cut.members.reserve(ports.size());
  for (const int port : ports) cut.members.push_back({port, {.handle = 1}});
  return cut;
}

// At least `demand` tails lead to a head, so at most all the others lead to a node that is none: a limit on
// the arcs inside a set of ports. The same said of the heads may take fewer ports.
Cut crossing_cut(const ArcDomains& arcs, ConstBits tails, ConstBits heads, int demand) {
  std::vector<int> near;
  std::vector<int> rest;
  for (int node = 0; node < arcs.sink(); ++node) {
    (has_bit(tails, node) ? near : rest).push_back(node);
    (has_bit(heads, node + 1) ? rest : near).push_back(arcs.in_port(node + 1));
  }
  const bool from_tails = near.size() <= rest.size();
  std::vector<int>& ports = from_tails ? near : rest;
  std::ranges::sort(ports);
  int limit = -demand;
  for (const int port : ports) {
    const bool is_out_port = port < arcs.sink();
    limit += is_out_port == from_tails ? 1 : 0;
    limit += is_out_port && std::ranges::binary_search(ports, arcs.twin(port)) ? 1 : 0;
  }
  return inside_cut(Cut::Reason::kOrder, std::move(ports), limit);
}

std::vector<std::int64_t> to_numbers(const Cut& cut) {
  std::vector<std::int64_t> numbers = {cut.limit, static_cast<int>(cut.reason)};
  for (const auto& [port, tag] : cut.members) {
    numbers.insert(numbers.end(), {port, tag.handle, static_cast<std::int64_t>(tag.sets & kLowHalf),
                                   static_cast<std::int64_t>(tag.sets >> 32)});
  }
  return numbers;
}

std::optional<Cut> from_numbers(std::span<const std::int64_t> numbers, int ports) {
  const auto in_range = [](std::int64_t number) { return number >= 0 && number <= kLowHalf; };
  if (numbers.size() % 4 != 2 || !std::ranges::all_of(numbers, in_range) ||
      numbers[0] > Cut::kMostSets * ports || numbers[1] >= static_cast<int>(Cut::Reason::kBranch))
    return std::nullopt;
  Cut cut{.reason = static_cast<Cut::Reason>(numbers[1]), .limit = static_cast<int>(numbers[0])};
  for (std::size_t k = 2; k < numbers.size(); k += 4) {
    if (numbers[k] >= ports || (k > 2 && numbers[k] <= numbers[k - 4]) ||
        numbers[k + 1] > (cut.halved() ? 1 : 0))
      return std::nullopt;
    const std::uint64_t sets = numbers[k + 2] | static_cast<std::uint64_t>(numbers[k + 3]) << 32;
    cut.members.push_back({static_cast<int>(numbers[k]), {sets, static_cast<int>(numbers[k + 1])}});
  }
  return cut;
}

void CutTags::load(const Cut& cut) {
  for (const int port : loaded_) tags_[port] = {};
  loaded_.resize(cut.members.size());
  for (std::size_t k = 0; k < loaded_.size(); ++k) {
    loaded_[k] = cut.members[k].port;
    tags_[loaded_[k]] = cut.members[k].tag;
  }
  limit_ = cut.limit;
  halved_ = cut.halved();
}

int CutTags::limit_without_twins(const ArcDomains& arcs) const {
  int limit = limit_;
  for (const int port : loaded_) {
    if (arcs.directed() && port < arcs.nodes()) limit -= coefficient(port, arcs.twin(port));
  }
  return limit;
}

}  // namespace tspcp
