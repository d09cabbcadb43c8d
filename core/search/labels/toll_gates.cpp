#include "core/search/labels/toll_gates.h"

namespace tspcp {

TollGates::TollGates(std::span<const Toll> tolls, int nodes, bool forward)
    : watched_(0, nodes),
      patterns_(0, nodes),
      leaving_(nodes, static_cast<int>(tolls.size())),
      entering_(leaving_),
      known_(leaving_.words()) {
  for (int index = 0; index < std::ssize(tolls); ++index) {
    const Toll& toll = tolls[index];
    Charge charge;
    if (!toll.waived_once) {
      charge = {toll.amounts[forward ? 1 : 0], toll.amounts[forward ? 0 : 1]};
    } else if (waived_amounts_.size() < 64) {
      charge.waivers = bit_in_word(static_cast<int>(waived_amounts_.size()));
      waived_amounts_.push_back(toll.amounts[0]);
    }
    gates_.push_back({charge, toll.due_on_match});
    watched_.add_row(toll.watched);
    patterns_.add_row(toll.pattern);
    // Going backwards, the nodes before an arc are those that the walk has not visited.
    if (!forward) toggle_bits(patterns_[index], toll.watched);
    for_each_bit(forward ? toll.tails : toll.heads, [&](int node) { set_bit(leaving_[node], index); });
    for_each_bit(forward ? toll.heads : toll.tails, [&](int node) { set_bit(entering_[node], index); });
  }
}

}  // namespace tspcp
