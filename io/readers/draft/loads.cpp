#include "io/readers/draft/loads.h"

#include <algorithm>

#include "io/readers/draft/entries.h"
#include "io/readers/text/text.h"

namespace tspcp::readers {
namespace {

Amount with_more_decimals(Amount amount, int more) { return rescale({amount, 0}, more).value_or(kInfinity); }

// `beside` is what counts towards the limit together with this amount.
Amount read_scaled_amount(const Input& input, Token cell, std::string_view what, Amount beside,
                          Draft& draft) {
  Instance& instance = draft.instance;
  const auto fail = [&](const std::string& fault) {
    input.fail(cell.place, std::string(what) + " " + excerpt(cell.place) + fault);
  };
  const Decimal written = input.number(cell, what);
  if (written.digits < 0) fail(" is negative, which an amount may not be");
  const Decimal number = without_noise(written, "amounts", draft);
  const int decimals = std::max(instance.load_decimals, number.decimals);
  const int more = decimals - instance.load_decimals;
  const Amount amount = rescale(number, decimals).value_or(kInfinity);
  const Amount largest = std::max(draft.total_load, instance.capacity.value_or(0));
  if (std::max(with_more_decimals(largest, more), with_more_decimals(beside, more) + amount) > kMaxTotal) {
    fail(" is too large or too fine: with " + counted(decimals, "decimal") +
         ", the capacity and the sum of all amounts are each limited to " +
         format_decimal(kMaxTotal, decimals));
  }
  if (more == 0) return amount;
  const auto refine = [more](Amount& held) { held = with_more_decimals(held, more); };
  std::ranges::for_each(instance.deliveries, refine);
  std::ranges::for_each(instance.pickups, refine);
  std::ranges::for_each(instance.shipments, refine, &Shipment::amount);
  if (instance.capacity) refine(*instance.capacity);
  refine(draft.total_load);
  instance.load_decimals = decimals;
  return amount;
}

// What a table sends to the depot of a closed tour stays on board until the return.
void keep_until_return(Instance& instance) {
  const auto goes_home = [&](const Shipment& shipment) { return shipment.to == instance.start; };
  for (const Shipment& shipment : instance.shipments) {
    if (goes_home(shipment)) add_amount(instance.pickups, instance.size(), shipment.from, shipment.amount);
  }
  std::erase_if(instance.shipments, goes_home);
}

}  // namespace

Amount read_amount(const Input& input, Token cell, std::string_view what, Draft& draft) {
  const Amount amount = read_scaled_amount(input, cell, what, draft.total_load, draft);
  draft.total_load += amount;
  return amount;
}

void read_capacity(const Input& input, Token cell, std::string_view what, Draft& draft) {
  draft.instance.capacity.reset();
  draft.instance.capacity = read_scaled_amount(input, cell, what, 0, draft);
}

void add_amount(std::vector<Amount>& amounts, int size, int node, Amount amount) {
  if (amount == 0) return;
  amounts.resize(size);
  amounts[node] += amount;
}

void apply_loads(const Input& input, const ReadOptions& options, Draft& draft) {
  Instance& instance = draft.instance;
  if (!options.capacity.empty())
    read_capacity(input, std::string_view(options.capacity), "--capacity", draft);
  if (draft.ships_by_column && instance.closed()) keep_until_return(instance);
  if (instance.capacity && draft.total_load == 0) {
    draft.warn(
        "the capacity changes nothing: no stop has a delivery, a pickup or a shipment; in a table, --column "
        "delivery=COLUMN names the amounts");
  } else if (!instance.capacity && !(instance.deliveries.empty() && instance.pickups.empty())) {
    draft.warn("nothing limits the load; --capacity would");
  }
}

}  // namespace tspcp::readers
