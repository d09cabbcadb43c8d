#include "core/search/labels/tolls.h"

namespace tspcp {

Tolls::Tolls(const OneWay& way, std::vector<Toll> tolls, std::vector<Cost> base_prices)
    : tolls_(std::move(tolls)),
      base_prices_(std::move(base_prices)),
      in_doubt_(way.model().sink() + 1),
      past_(in_doubt_.size()) {
  const Model& model = way.model();
  for (int index = 0; index < std::ssize(tolls_); ++index) {
    const Toll& toll = tolls_[index];
    // Nothing has happened to the cut before `begins` steps, and all has from `ends` on.
    int begins = model.sink();
    int ends = 0;
    for_each_bit(toll.tails, [&](int node) {
      begins = std::min(begins, way.fewest_steps(node) + 1);
      ends = std::max(ends, way.most_steps(node) + 1);
    });
    if (toll.kind == Toll::Kind::kCrossing) {
      int first_head = model.sink();
      int last_head = model.sink();
      for_each_bit(toll.heads, [&](int node) {
        first_head = std::min(first_head, way.fewest_steps(node));
        last_head = std::min(last_head, way.most_steps(node));
      });
      begins = std::max(begins, first_head);
      ends = std::max(ends, last_head);
    }
    const Cost in_the_end = (toll.kind == Toll::Kind::kInside ? toll.dual : -toll.dual) * toll.amount;
    for (int steps = begins; steps <= model.sink(); ++steps) {
      if (steps < ends) in_doubt_[steps].push_back(index);
      if (steps >= ends) past_[steps] += in_the_end;
    }
  }
}

Cost Tolls::due(ConstBits left, int steps, std::vector<const Toll*>& unless_entered) const {
  unless_entered.clear();
  Cost sum = past_[steps];
  for (const int index : in_doubt_[steps]) {
    const Toll& toll = tolls_[index];
    switch (toll.kind) {
      case Toll::Kind::kLastExit:
        if (is_subset(toll.tails, left)) sum -= toll.dual;
        break;
      case Toll::Kind::kCrossing:
        if (!intersects(toll.tails, left)) break;
        if (intersects(toll.heads, left)) {
          sum -= toll.dual * toll.amount;
        } else {
          unless_entered.push_back(&toll);
        }
        break;
      case Toll::Kind::kInside:
        int lacking = toll.amount;
        for (const auto& [node, weight] : toll.weights) lacking -= has_bit(left, node) ? 0 : weight;
        sum += toll.dual * std::max(lacking, 0);
        break;
    }
  }
  return sum;
}

}  // namespace tspcp
