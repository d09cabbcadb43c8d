#include "app/solver/certificate/row_lines.h"

#include <stdexcept>

#include "relaxations/lp/cuts/budget_cut.h"

namespace tspcp::certificate {
namespace {

// The edges inside a set of ports are the arcs from its tails to its heads, and those between its twins.
struct Inside {
  Inside(std::span<const int> ports, const Names& names) {
    for (const int port : ports) {
      if (port < names.nodes()) tails.push_back(names.node(port));
      if (port >= names.nodes() || !names.directed()) heads.push_back(names.node(port));
      twins += std::ranges::binary_search(ports, port + names.nodes()) ? 1 : 0;
    }
  }

  std::vector<int> tails;
  std::vector<int> heads;
  int twins = 0;
};

std::vector<int> all_but(const std::vector<int>& members, int count) {
  std::vector<char> is_member(count);
  for (const int member : members) is_member[member] = 1;
  std::vector<int> others;
  for (int other = 0; other < count; ++other) {
    if (is_member[other] == 0) others.push_back(other);
  }
  return others;
}

std::vector<int> handle_of(const Cut& cut, const Names& names) {
  std::vector<int> ports;
  for (const auto& [port, tag] : cut.members) {
    if (tag.handle != 0) ports.push_back(names.port(port));
  }
  return ports;
}

// Those that are not empty, in their order.
std::vector<std::vector<int>> sets_of(const Cut& cut, const Names& names) {
  std::vector<std::vector<int>> sets(Cut::kMostSets);
  for (const Cut::Member& member : cut.members)
    for_each_bit({&member.tag.sets, 1}, [&](int set) { sets[set].push_back(names.port(member.port)); });
  std::erase_if(sets, [](const std::vector<int>& set) { return set.empty(); });
  return sets;
}

RowLine parity_line(const Cut& cut, const Names& names) {
  Line fields = Line().number(cut.limit).set(handle_of(cut, names));
  for (std::vector<int>& set : sets_of(cut, names)) fields.set(std::move(set));
  return {"parity", std::move(fields)};
}

// A tooth stands among the sets as often as its weight says.
RowLine star_line(const Cut& cut, const Names& names) {
  const std::vector<std::vector<int>> sets = sets_of(cut, names);
  const auto teeth = sets.begin() + cut.witness.front();
  Line fields = Line().number(cut.limit).number(cut.witness.front());
  for (auto handle = sets.begin(); handle != teeth; ++handle) fields.set(*handle);
  for (auto tooth = teeth; tooth != sets.end();) {
    const auto weight = std::count(tooth, sets.end(), *tooth);
    fields.number(weight).set(*tooth);
    tooth += weight;
  }
  return {"star", std::move(fields)};
}

// Each tail is left once, so a limit on the arcs to some heads is a demand for arcs to the others.
RowLine crossing_line(const Cut& cut, const Names& names) {
  std::vector<int> ports;
  for (const Cut::Member& member : cut.members) ports.push_back(member.port);
  const Inside inside(ports, names);
  return {"crossing", Line()
                          .number(0)
                          .number(std::ssize(inside.tails) + inside.twins - cut.limit)
                          .set(inside.tails)
                          .set(all_but(inside.heads, names.nodes()))
                          .list(names.nodes(cut.witness))};
}

RowLine budget_line(const Cut& cut, const Circuit& circuit) {
  const Time open = circuit.earliest_departure();
  const Time close = std::max(circuit.latest_finish(), open);
  return {"period", Line().number(cut.limit).number(open).number(close).number(budget_unit(close - open))};
}

}  // namespace

RowLine line_of(const Cut& cut, const Circuit& circuit, const Names& names) {
  switch (cut.reason) {
    case Cut::Reason::kParity:
      return parity_line(cut, names);
    case Cut::Reason::kStar:
      return star_line(cut, names);
    case Cut::Reason::kLiftedCycle:
      return {"cycle", Line()
                           .number(cut.limit)
                           .word(cut.witness.front() < names.nodes() ? "out" : "in")
                           .list(names.nodes(cut.witness))};
    case Cut::Reason::kSubtour:
      if (!names.directed()) return {"subtour", Line().number(cut.limit).set(handle_of(cut, names))};
      [[fallthrough]];  // Labels can pay tolls for it in that form.
    case Cut::Reason::kOrder:
      return crossing_line(cut, names);
    case Cut::Reason::kBudget:
      return budget_line(cut, circuit);
    default:
      throw std::logic_error("the proof rests on a cut that a certificate cannot have");
  }
}

// Wherever a row counts the exits from a set, that set is the tails of its first block.
RowLine line_of(const layered::Row& row, int level, const Names& names) {
  using enum layered::Row::Reason;
  const std::vector<std::int64_t>& witness = row.witness;
  if (row.reason == kPeriod)
    return {"period", Line().number(row.limit).number(witness[0]).number(witness[1]).number(witness[2])};
  if (row.reason == kNone) throw std::logic_error("the proof rests on a row that a certificate cannot have");
  const std::vector<int> tails = names.copies(level, row.blocks.front().tails);
  const std::vector<int> nodes = names.nodes(witness);
  Line fields = Line().number(level);
  switch (row.reason) {
    case kExit:
      return {"exit", fields.set(tails).number(nodes[0]).number(nodes[1])};
    case kFan:
      return {"fan", fields.set(tails).number(nodes[0])};
    case kBlossom:
      return {"blossom", fields.number(row.limit).set(tails).list(nodes)};
    case kCrossing:
      return {"crossing",
              fields.number(1).set(tails).set(names.copies(level, row.blocks.front().heads)).list(nodes)};
    default:
      return {"late", fields.set(tails).list(nodes)};
  }
}

Line count_inside(std::span<const int> ports, int least, const Names& names) {
  const Inside inside(ports, names);
  return Line().number(0).number(least - inside.twins).set(inside.tails).set(inside.heads);
}

}  // namespace tspcp::certificate
