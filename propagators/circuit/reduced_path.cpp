#include "propagators/circuit/reduced_path.h"

#include <algorithm>
#include <numeric>

namespace tspcp {
namespace {

// Counts nodes, and remembers the first and the last.
struct Doors {
  int count = 0;
  int first = 0;
  int last = 0;

  void add(int node) {
    if (count++ == 0) first = node;
    last = node;
  }
};

}  // namespace

ReducedPath::ReducedPath(Model& model)
    : Propagator(model, "reduced-path", kArcsChanged),
      nodes_(model.sink() + 1),
      component_(model.sink() + 1, 0),
      following_(model.sink() + 1, model.sink() + 1),
      chores_(model.sink() + 1, 0),
      local_number_(model.sink() + 1),
      local_node_(model.sink() + 1),
      inner_(model.sink() + 1, arcs_.count()),
      parts_(model.sink() + 1) {
  std::iota(nodes_.begin(), nodes_.end(), 0);
  agenda_.reserve(nodes_.size());
}

std::span<const int> ReducedPath::members(int component) const {
  return {nodes_.data() + component, nodes_.data() + following_[component]};
}

std::span<const Link> ReducedPath::leaving(int node) const {
  return node == model_.sink() ? std::span<const Link>() : arcs_.next(node);
}

std::span<const Link> ReducedPath::entering(int node) const {
  return node == 0 ? std::span<const Link>() : arcs_.pred(node);
}

bool ReducedPath::crosses(std::span<const Link> links, int component) const {
  return std::ranges::any_of(links, [&](Link link) { return component_[link.node] != component; });
}

void ReducedPath::schedule(int component, unsigned chores) {
  if (chores_[component] == 0) agenda_.push_back(component);
  chores_[component] |= chores;
}

void ReducedPath::read_changes() {
  const int removed = static_cast<int>(arcs_.removed().size());
  const int fixed = static_cast<int>(arcs_.fixed().size());
  if (seen_removed_ < 0) schedule(0, kSplit);
  for (const int arc : arcs_.removed().subspan(std::max(seen_removed_, 0))) {
    const int from = component_[arcs_.ends(arc).from];
    const int to = component_[arcs_.ends(arc).to];
    schedule(from, from == to ? kSplit : kCheckDoors);
    if (from != to) schedule(to, kCheckDoors);
  }
  for (const int arc : arcs_.fixed().subspan(seen_fixed_)) {
    const int from = component_[arcs_.ends(arc).from];
    if (from != component_[arcs_.ends(arc).to]) schedule(from, kCheckDoors);
  }
  if (removed != seen_removed_) model_.trail().set(seen_removed_, removed);
  if (fixed != seen_fixed_) model_.trail().set(seen_fixed_, fixed);
}

bool ReducedPath::remove_skipping_arcs(int node) {
  const auto skips = [this](Link link) {
    const int from = component_[arcs_.ends(link.arc).from];
    const int to = component_[arcs_.ends(link.arc).to];
    return to != from && to != following_[from];
  };
  return model_.remove_if(leaving(node), skips) && model_.remove_if(entering(node), skips);
}

// If a path visits all the parts, it follows their only topological order. If none does, some part
// in the order found here is left without an exit.
bool ReducedPath::split(int component) {
  const auto old_members = members(component);
  for (int k = 0; k < old_members.size(); ++k) {
    local_node_[k] = old_members[k];
    local_number_[old_members[k]] = k;
  }
  inner_.clear();
  for (const int node : old_members) {
    for (const Link link : leaving(node)) {
      if (component_[link.node] == component) inner_.add_arc(local_number_[link.node]);
    }
    inner_.end_node();
  }
  if (parts_.find(inner_) == 1) return true;
  int place = component;
  for (int part = 0; part < parts_.count(); ++part) {
    const int begin = place;
    const int end = begin + static_cast<int>(parts_.members(part).size());
    for (const int number : parts_.members(part)) {
      const int node = local_node_[number];
      nodes_[place++] = node;
      if (begin != component) model_.trail().set(component_[node], begin);
    }
    model_.trail().set(following_[begin], end);
    schedule(begin, kCheckDoors);
  }
  // Nothing may fail before this point: `nodes_` is not trailed, and must stay a permutation.
  return std::ranges::all_of(old_members, [this](int node) {
    const int begin = component_[node];
    return (!model_.has_positions() || model_.restrict_positions(node, begin, following_[begin] - 1)) &&
           remove_skipping_arcs(node);
  });
}

bool ReducedPath::keep_one_exit(int component) {
  if (following_[component] == nodes_.size()) return true;
  int exits = 0;
  int chosen = kNoArc;
  for (const int node : members(component)) {
    for (const Link link : leaving(node)) {
      if (component_[link.node] == component) continue;
      if (exits++ == 0 || arcs_.is_fixed(link.arc)) chosen = link.arc;
    }
  }
  if (exits <= 1) return exits == 1 && model_.enforce(chosen);
  if (!arcs_.is_fixed(chosen)) return true;
  const auto is_rival = [&](Link link) { return link.arc != chosen && component_[link.node] != component; };
  return std::ranges::all_of(members(component),
                             [&](int node) { return model_.remove_if(leaving(node), is_rival); });
}

bool ReducedPath::apply_door_rules(int component) {
  const std::size_t size = members(component).size();
  if (size == 1) return true;
  Doors ways_in;
  Doors ways_out;
  Doors doors;
  for (const int node : members(component)) {
    const bool is_way_in = crosses(entering(node), component);
    const bool is_way_out = crosses(leaving(node), component);
    if (is_way_in) ways_in.add(node);
    if (is_way_out) ways_out.add(node);
    if (is_way_in || is_way_out) doors.add(node);
  }
  const auto is_inner = [&](Link link) { return component_[link.node] == component; };
  if (ways_in.count == 1 && !model_.remove_if(entering(ways_in.first), is_inner)) return false;
  if (ways_out.count == 1 && !model_.remove_if(leaving(ways_out.first), is_inner)) return false;
  if (doors.count != 2 || size == 2) return true;
  const auto joins_doors = [&](Link link) { return link.node == doors.last; };
  return model_.remove_if(leaving(doors.first), joins_doors) &&
         model_.remove_if(entering(doors.first), joins_doors);
}

bool ReducedPath::propagate() {
  // A call that failed may have left chores on the agenda.
  for (const int component : agenda_) chores_[component] = 0;
  agenda_.clear();
  for (read_changes(); !agenda_.empty() && !model_.halted(); read_changes()) {
    const int component = agenda_.back();
    agenda_.pop_back();
    const unsigned chores = std::exchange(chores_[component], 0);
    if ((chores & kSplit) != 0 && !split(component)) return false;
    if ((chores & kCheckDoors) != 0 && !(keep_one_exit(component) && apply_door_rules(component)))
      return false;
  }
  return true;
}

}  // namespace tspcp
