// A problem as the user states it. Nodes are numbered from 0 in file order; `ids` maps them back.
#pragma once

#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "core/problem/text_table.h"
#include "core/problem/types.h"
#include "core/problem/weights.h"

namespace tspcp {

// For `start` and `end`: the solver chooses.
inline constexpr int kAnyNode = -1;

// What a reader made of a planner's file, so that the user can see that it was understood.
// All of it is empty for the benchmark layouts, which leave no doubt.
struct ReadingAccount {
  struct Column {
    std::string role;     // as `--column` spells it
    std::string heading;  // as the file spells it; the position from 1 if it has no heading
  };

  std::vector<Column> columns;       // in the file's order; a role occurs once, a heading perhaps twice
  std::vector<std::string> ignored;  // the headings of the other columns
  std::string cost_unit;             // "m", "km", "mi", "s", "min" or "h"; empty if unknown
  std::string time_unit;             // "s", "min" or "h"; empty if unknown
};

struct Instance {
  std::string name;
  std::string file;
  std::string type;    // "tsp", "atsp", "tsptw", "sop" or "hcp"; a label, never read by the solver
  std::string layout;  // the file layout that was read, as `--format` spells it

  Weights costs;
  std::optional<Weights> times;  // travel times; the costs when absent
  int cost_decimals = 0;         // a stored cost is the file's number times 10^cost_decimals
  int time_decimals = 0;         // the same for times; equals cost_decimals when `times` is absent

  // Both are empty, or have an entry for each node. A node's windows are sorted and disjoint; a
  // node with none is always open. Service adds to time and not to cost.
  std::vector<std::vector<Window>> windows;
  std::vector<Time> service;
  // Empty, or an entry for each node. A node with a late cost may be served after its last window has closed,
  // at that cost for each unit of delay. Both units are the stored ones.
  std::vector<std::optional<Cost>> late_costs;
  // When the tour leaves, if that was fixed. The first stop opens no earlier.
  std::optional<Time> departure;
  // Its duration counts towards the limit on all service, and its window keeps to the limit on any other.
  std::optional<Break> rest;

  // The load may not exceed the capacity at the start, or after any stop. No amount is negative, and all of
  // them together are at most kMaxTotal.
  std::optional<Amount> capacity;
  std::vector<Amount> deliveries;   // empty, or by node: on board from the start to that node
  std::vector<Amount> pickups;      // the same, from that node to the end
  std::vector<Shipment> shipments;  // each is a precedence too, with or without a capacity
  int load_decimals = 0;            // a stored amount is the file's number times 10^load_decimals

  // The first three are empty, or have an entry for each node. No prize or skip cost is negative, and those
  // of one kind add up to at most kMaxTotal. The ends and the members of groups have no skip cost.
  std::vector<Cost> prizes;  // They count under that objective alone; see prize().
  std::vector<std::optional<Cost>>
      skip_costs;              // Under `cost`, a node that has one may be skipped at that cost.
  std::vector<char> required;  // It is never skipped.
  int prize_decimals = 0;      // a stored prize is the file's number times 10^prize_decimals
  // Exactly one node of each is visited. None is empty, and a member is in no other group, is no end, is in
  // no shipment, and has neither a prize nor `required`.
  std::vector<std::vector<int>> groups;
  std::optional<Cost> max_cost;  // for the sum of the arcs' costs, under any objective

  // The tour is closed when both name the same node.
  int start = 0;
  int end = 0;
  // The tour is closed, but both ends are kAnyNode: it starts at its node of the first group. Such an
  // instance is not timed, and has no precedences or loads.
  bool starts_in_group = false;

  std::vector<Arc> precedences;  // `from` is visited earlier than `to`
  std::vector<Arc> fixed_arcs;   // used in this direction
  std::vector<Arc> fixed_edges;  // used in either direction
  std::vector<Arc> forbidden;    // not used in this direction

  std::vector<std::int64_t> ids;       // the number of each node in tours and options
  std::vector<std::string> labels;     // the file's own id or label, as text; empty, or one for each node
  std::vector<std::string> names;      // UTF-8; empty, or one for each node
  std::vector<Point> display;          // where to draw; empty, or one for each node
  bool display_is_geographic = false;  // if so, x is the latitude and y the longitude, in degrees
  int seconds_per_time_unit = 0;       // 1 or 60 when times are times of day, else 0

  // The input's own list of stops, with every column and a row for each node; null if it has none.
  // Cells are as the user wrote them, in UTF-8 and without their quotes.
  std::shared_ptr<const TextTable> stop_table;

  ReadingAccount read;
  std::vector<std::string> warnings;  // what the reader wants the user to know

  int size() const { return costs.size(); }
  bool closed() const { return starts_in_group || (start != kAnyNode && start == end); }
  bool timed() const { return !windows.empty() || !service.empty() || times.has_value() || rest.has_value(); }
  Time travel_time(int from, int to) const { return times ? (*times)(from, to) : costs(from, to); }
  Time service_at(int node) const { return service.empty() ? 0 : service[node]; }
  std::optional<Cost> late_cost(int node) const {
    return late_costs.empty() ? std::nullopt : late_costs[node];
  }
  // Where no prize is stated, each node but the ends and the members of groups is worth 1. This gives that 1
  // for any node, so it is only for those that are neither.
  Cost prize(int node) const { return prizes.empty() ? 1 : prizes[node]; }
  int decimals(Objective objective) const {
    if (objective == Objective::kPrize) return prize_decimals;
    return objective == Objective::kCost ? cost_decimals : time_decimals;
  }
};

}  // namespace tspcp
