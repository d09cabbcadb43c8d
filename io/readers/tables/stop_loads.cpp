#include "io/readers/tables/stop_loads.h"

#include <algorithm>
#include <utility>

#include "io/readers/draft/entries.h"
#include "io/readers/draft/loads.h"
#include "io/readers/draft/times.h"
#include "io/readers/tables/stop_references.h"
#include "io/readers/text/spelling.h"

namespace tspcp::readers {
namespace {

// Whether a word says that the amount beside it is a delivery or a pickup.
std::optional<Role> direction_named(std::string_view cell) {
  const std::string word = folded(cell);
  if (is_one_of(word,
                "d delivery deliver dropoff drop unload lieferung zustellung livraison entrega consegna "
                "levering bezorging"))
    return Role::kDelivery;
  if (is_one_of(word,
                "p pickup collect collection abholung ramassage collecte enlevement recogida ritiro recolha "
                "coleta ophalen ophaling afhaling"))
    return Role::kPickup;
  return std::nullopt;
}

// Most of its cells are such words, and one at least is a pickup.
bool holds_directions(const Columns& columns, int column) {
  int balance = 0;
  bool picks_up = false;
  for (int row = columns.first_row(); row < columns.table().rows(); ++row) {
    const std::string_view cell = columns.table().cell(row, column);
    if (cell.empty()) continue;
    const std::optional<Role> direction = direction_named(cell);
    balance += direction ? 1 : -1;
    picks_up = picks_up || direction == Role::kPickup;
  }
  return picks_up && balance >= 0;
}

// The "12" of "12 kg".
std::string_view before_unit(std::string_view cell) {
  std::string_view unit = cell;
  const std::string_view number = trim(take_while(unit, [](char c) { return !is_letter(c); }));
  return is_styled_number(number) && !is_number(cell) ? number : cell;
}

class StopLoadsReader {
 public:
  StopLoadsReader(const Columns& columns, const std::vector<int>& rows, NumberStyle& style, Draft& draft)
      : columns_(columns),
        input_(columns.table().input()),
        rows_(rows),
        style_(style),
        draft_(draft),
        instance_(draft.instance) {}

  void read() {
    if (draft_.total_load > 0)
      input_.fail(columns_.place(), "both the instance and --stops give loads; keep those of one");
    if (columns_.has(Role::kDirection) && columns_.has(Role::kDelivery) == columns_.has(Role::kPickup))
      input_.fail(columns_.place(),
                  "the role direction needs a single column of amounts, as delivery or as pickup");
    for (const Role role : {Role::kDelivery, Role::kPickup}) {
      for (const int row : rows_) style_.observe(before_unit(columns_.cell(row, role)));
    }
    for (const Role role : {Role::kDelivery, Role::kPickup}) {
      if (columns_.has(role)) read_column(role);
    }
    if (columns_.has(Role::kDeliverTo)) read_shipments();
  }

 private:
  int size() const { return static_cast<int>(rows_.size()); }

  // The load has one dimension, and no unit is converted.
  void require_one_unit(std::string_view text, std::string_view place) {
    const std::string unit = folded(text);
    if (unit_.empty()) unit_ = unit;
    if (!unit.empty() && unit != unit_)
      input_.fail(place, "the amounts are in both " + excerpt(unit_) + " and " + excerpt(unit) +
                             "; give all in the unit of the capacity");
  }

  void read_column(Role role) {
    const std::vector<std::string> words = folded_words(columns_.heading(columns_.use(role).column));
    if (!words.empty() && is_one_of(words.back(), "g kg t lb lbs l cbm"))
      require_one_unit(words.back(), columns_.place());
    for (int node = 0; node < size(); ++node) {
      const std::string_view cell = columns_.cell(rows_[node], role);
      if (is_no_time(cell) && !is_infinity(cell)) continue;
      const std::string_view number = before_unit(cell);
      require_one_unit(cell.substr(number.size()), cell);
      const Amount amount = read_amount(input_, style_.plain(number), "the amount", draft_);
      if (amount == 0) continue;
      add_amount(direction_of(node, role) == Role::kPickup ? instance_.pickups : instance_.deliveries, size(),
                 node, amount);
    }
  }

  Role direction_of(int node, Role otherwise) const {
    if (!columns_.has(Role::kDirection)) return otherwise;
    const std::string_view cell = columns_.cell(rows_[node], Role::kDirection);
    const std::optional<Role> direction = direction_named(cell);
    if (!direction)
      input_.fail(cell, "this stop has an amount, but " + excerpt(cell) + " is neither pickup nor delivery");
    return *direction;
  }

  // A shipment takes the place of its row's pickup, and of as much of the other row's delivery.
  void read_shipments() {
    const StopReferences references(columns_, Role::kDeliverTo, instance_);
    const bool knows_pickups = columns_.has(Role::kPickup) || columns_.has(Role::kDirection);
    instance_.deliveries.resize(size());
    instance_.pickups.resize(size());
    std::vector<Amount> received(size());
    for (int node = 0; node < size(); ++node) {
      const std::vector<int> targets = references.named_in(rows_[node], node);
      if (targets.empty()) continue;
      const std::string_view cell = columns_.cell(rows_[node], Role::kDeliverTo);
      if (targets.size() > 1)
        input_.fail(cell, "a pickup goes to one stop, but " + excerpt(cell) + " names several");
      if (!knows_pickups && columns_.has(Role::kDelivery)) {
        input_.fail(cell,
                    "this row sends its pickup to " + excerpt(cell) + ", but no column has pickups; " +
                        column_option(Role::kPickup, columns_.heading(columns_.use(Role::kDelivery).column)) +
                        " would read the amounts as such");
      }
      received[targets[0]] += instance_.pickups[node];
      instance_.shipments.push_back({node, targets[0], std::exchange(instance_.pickups[node], 0)});
    }
    for (int node = 0; node < size(); ++node) take_off_delivery(node, received[node]);
    for (std::vector<Amount>* amounts : {&instance_.deliveries, &instance_.pickups}) {
      if (std::ranges::max(*amounts) == 0) amounts->clear();
    }
    draft_.ships_by_column = true;
  }

  void take_off_delivery(int node, Amount received) {
    Amount& delivery = instance_.deliveries[node];
    if (delivery == 0) return;
    if (delivery < received) {
      input_.fail(columns_.table().cell(rows_[node], 0),
                  "this stop's delivery is " + format_decimal(delivery, instance_.load_decimals) +
                      ", but other rows send it " + format_decimal(received, instance_.load_decimals) +
                      "; the delivery includes what they send");
    }
    delivery -= received;
  }

  const Columns& columns_;
  const Input& input_;
  const std::vector<int>& rows_;
  NumberStyle& style_;
  Draft& draft_;
  Instance& instance_;
  std::string unit_;  // the first that a heading or a cell states
};

}  // namespace

bool is_load(std::string_view cell) { return is_styled_number(before_unit(cell)) && !parse_duration(cell); }

void find_direction_column(const std::vector<int>& spare, Columns& columns) {
  if (columns.has(Role::kDelivery) == columns.has(Role::kPickup)) return;
  for (const int column : spare) {
    if (holds_directions(columns, column)) columns.propose(Role::kDirection, column);
  }
}

void read_stop_loads(const Columns& columns, const std::vector<int>& rows, NumberStyle& style, Draft& draft) {
  if (columns.has(Role::kDelivery) || columns.has(Role::kPickup) || columns.has(Role::kDirection) ||
      columns.has(Role::kDeliverTo))
    StopLoadsReader(columns, rows, style, draft).read();
}

}  // namespace tspcp::readers
