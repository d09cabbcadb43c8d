#include "propagators/circuit/capacity.h"

namespace tspcp {

Capacity::Capacity(Model& model)
    : Propagator(model, "capacity", kOrderChanged),
      loads_(model.circuit().loads()),
      loaded_before_(model.sink() + 1, static_cast<int>(loads_.cargo().size())),
      loaded_at_(loaded_before_),
      unloaded_at_(loaded_before_),
      unloaded_after_(loaded_before_),
      on_leaving_(model.sink() + 1) {
  model.use_order();
  for (int piece = 0; piece < std::ssize(loads_.cargo()); ++piece) {
    set_bit(loaded_at_[loads_.cargo()[piece].from], piece);
    set_bit(unloaded_at_[loads_.cargo()[piece].to], piece);
  }
}

void Capacity::read_order() {
  for (int node = 0; node <= model_.sink(); ++node) {
    std::ranges::fill(loaded_before_[node], 0);
    std::ranges::fill(unloaded_after_[node], 0);
    on_leaving_[node] = 0;
    for (int piece = 0; piece < std::ssize(loads_.cargo()); ++piece) {
      const auto [from, to, amount] = loads_.cargo()[piece];
      if (model_.precedes(from, node)) set_bit(loaded_before_[node], piece);
      if (!model_.precedes(node, to)) continue;
      set_bit(unloaded_after_[node], piece);
      if (from == node || model_.precedes(from, node)) on_leaving_[node] += amount;
    }
  }
}

Amount Capacity::least_load(Arc arc) {
  Amount load = on_leaving_[arc.from];
  for (int w = 0; w < loaded_at_.words(); ++w) {
    const Word loaded = loaded_before_[arc.from][w] | loaded_at_[arc.from][w];
    const Word unloaded = unloaded_after_[arc.from][w];
    const Word more = (loaded | loaded_before_[arc.to][w]) &
                      (unloaded | unloaded_at_[arc.to][w] | unloaded_after_[arc.to][w]) &
                      ~(loaded & unloaded);
    for_each_bit({&more, 1}, [&](int bit) { load += loads_.cargo()[64 * w + bit].amount; });
  }
  return load;
}

bool Capacity::propagate() {
  read_order();
  return model_.remove_if(arcs_.live(), [this](int arc) {
    return !model_.halted() && least_load(arcs_.ends(arc)) > loads_.capacity();
  });
}

}  // namespace tspcp
