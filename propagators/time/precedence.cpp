#include "propagators/time/precedence.h"

#include <algorithm>

namespace tspcp {

Precedence::Precedence(Model& model)
    : Propagator(model, "precedence", kOrderChanged | kTimesChanged),
      seen_(model.sink() + 1),
      all_nodes_(words_for(model.sink() + 1)),
      changed_(all_nodes_.size()) {
  model.use_order();
  for (int node = 0; node <= model.sink(); ++node) set_bit(all_nodes_, node);
}

void Precedence::find_changed_nodes() {
  std::ranges::fill(changed_, 0);
  for (int node = 0; node <= model_.sink(); ++node) {
    const auto compare = [&](auto& seen, auto now) {
      if (seen == now) return;
      model_.trail().set(seen, now);
      set_bit(changed_, node);
    };
    compare(seen_[node].ordered, count_bits(model_.before(node)) + count_bits(model_.after(node)));
    if (!model_.circuit().timed()) continue;
    compare(seen_[node].earliest, model_.earliest(node));
    compare(seen_[node].latest, model_.latest(node));
  }
  // At the root the least times may have changed too.
  if (model_.depth() == 0) std::ranges::copy(all_nodes_, changed_.begin());
}

bool Precedence::shuts_out_a_node(int from, int to, ConstBits suspects) const {
  const Circuit& circuit = model_.circuit();
  const Time travel = circuit.travel(from, to);
  const Time first_at_head =
      circuit.first_start(to, std::max(model_.earliest(to), model_.earliest(from) + travel));
  const Time last_at_tail =
      circuit.last_start(from, std::min(model_.latest(from), model_.latest(to) - travel));
  for (std::size_t w = 0; w < suspects.size(); ++w) {
    const Word before_both = model_.before(from)[w] & model_.before(to)[w];
    const Word after_both = model_.after(from)[w] & model_.after(to)[w];
    const Word before_either = model_.before(from)[w] | model_.before(to)[w];
    const Word after_either = model_.after(from)[w] | model_.after(to)[w];
    for (Word rest = suspects[w] & ~before_both & ~after_both; rest != 0; rest &= rest - 1) {
      const int node = static_cast<int>(w * 64) + std::countr_zero(rest);
      const Word bit = bit_in_word(node);
      if ((before_either & bit) == 0 && first_at_head + model_.least_time(to, node) <= model_.latest(node))
        continue;
      if ((after_either & bit) == 0 && model_.earliest(node) + model_.least_time(node, from) <= last_at_tail)
        continue;
      if (node != from && node != to) return true;
    }
  }
  return false;
}

bool Precedence::is_impossible(int from, int to) const {
  const bool end_changed = has_bit(changed_, from) || has_bit(changed_, to);
  if (end_changed && intersects(model_.after(from), model_.before(to))) return true;
  return model_.circuit().timed() && shuts_out_a_node(from, to, end_changed ? all_nodes_ : changed_);
}

bool Precedence::propagate() {
  find_changed_nodes();
  for (int from = 0; from < model_.nodes() && !model_.halted(); ++from) {
    if (!model_.remove_if(arcs_.next(from), [&](Link link) { return is_impossible(from, link.node); }))
      return false;
  }
  return true;
}

}  // namespace tspcp
