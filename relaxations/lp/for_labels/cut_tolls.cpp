#include "relaxations/lp/for_labels/cut_tolls.h"

#include <optional>

namespace tspcp {
namespace {

// A cut as a demand for one arc from a tail to a head.
struct Boundary {
  std::vector<Word> tails;
  std::vector<Word> heads;
};

// By the degree equations, a limit on the arcs inside a set of ports is a demand for arcs that lead out of
// it; or, with `from_outside`, into it. Empty unless the demand is the one wanted.
std::optional<Boundary> boundary_of(const ArcDomains& arcs, const CutTags& tags, bool from_outside,
                                    int wanted) {
  const std::vector<Word> none(words_for(arcs.sink() + 1));
  Boundary boundary{none, none};
  int demand = -tags.limit_without_twins(arcs);
  for (int node = 0; node < arcs.sink(); ++node) {
    const bool leaves = !tags[node].empty();
    const bool enters = !tags[arcs.in_port(node + 1)].empty();
    if (leaves != from_outside) set_bit(boundary.tails, node);
    if (enters == from_outside) set_bit(boundary.heads, node + 1);
    demand += (from_outside ? enters : leaves) ? 1 : 0;
  }
  const bool usable = demand == wanted && first_bit(boundary.tails) >= 0 && first_bit(boundary.heads) >= 0;
  return usable ? std::optional(std::move(boundary)) : std::nullopt;
}

// If every node is a tail, a head, or must precede a tail, then the last tail is followed by a head. That
// crossing is free. With `at_entry`, the mirror image: the first head follows a tail.
std::vector<Toll> all_but_one_crossing(const Model& model, const Boundary& boundary, bool at_entry) {
  const std::vector<Word>& own = at_entry ? boundary.heads : boundary.tails;
  std::vector<Word> covered = boundary.tails;
  add_bits(covered, boundary.heads);
  for_each_bit(own, [&](int node) { add_bits(covered, at_entry ? model.after(node) : model.before(node)); });
  if (count_bits(covered) <= model.sink()) return {};
  return {{boundary.tails, boundary.heads, own, at_entry ? std::vector<Word>(own.size()) : own}};
}

// On each of the stretches the tour crosses once more than it crosses back. So it pays for each way back on a
// stretch, and for each crossing before, between or after them.
std::vector<Toll> crossings_off_the_stretches(const Boundary& boundary, std::span<const int> ends) {
  std::vector<Toll> tolls;
  for (std::size_t passed = 0; passed <= ends.size(); ++passed) {
    Toll toll{.tails = boundary.tails,
              .heads = boundary.heads,
              .pattern = std::vector<Word>(boundary.tails.size()),
              .due_on_match = true};
    if (passed % 2 == 1) std::swap(toll.tails, toll.heads);
    if (passed > 0) set_bit(toll.pattern, ends[passed - 1]);
    toll.watched = toll.pattern;
    if (passed < ends.size()) set_bit(toll.watched, ends[passed]);
    tolls.push_back(std::move(toll));
  }
  return tolls;
}

bool fits_stretches(const Boundary& boundary, std::span<const int> ends) {
  for (std::size_t k = 0; k < ends.size(); ++k) {
    if (!has_bit(k % 2 == 0 ? boundary.tails : boundary.heads, ends[k])) return false;
  }
  return !ends.empty() && !intersects(boundary.tails, boundary.heads);
}

void add_crossing_tolls(const Model& model, const Cut& cut, const CutTags& tags, Cost dual,
                        std::vector<Toll>& tolls) {
  const int demand = std::max(static_cast<int>(cut.witness.size()) / 2, 1);
  std::vector<Toll> by_exit;
  std::vector<Toll> by_entry;
  std::vector<Toll> by_stretch;
  for (const bool from_outside : {false, true}) {
    const std::optional<Boundary> boundary = boundary_of(model.arcs(), tags, from_outside, demand);
    if (!boundary) continue;
    if (demand == 1 && by_exit.empty()) by_exit = all_but_one_crossing(model, *boundary, false);
    if (demand == 1 && by_entry.empty()) by_entry = all_but_one_crossing(model, *boundary, true);
    if (fits_stretches(*boundary, cut.witness))
      by_stretch = crossings_off_the_stretches(*boundary, cut.witness);
  }
  const auto charge = [&](std::vector<Toll>& more, Cost backwards, Cost forwards) {
    for (Toll& toll : more) tolls.emplace_back(std::move(toll)).amounts = {backwards, forwards};
  };
  if (!by_exit.empty() && !by_entry.empty()) {
    charge(by_exit, 0, dual);
    charge(by_entry, dual, 0);
  } else {
    charge(!by_exit.empty() ? by_exit : !by_entry.empty() ? by_entry : by_stretch, dual, dual);
  }
}

// For a cut that demands two exits from a set: the last is free as in any subtour cut, and one more is
// waived.
void add_second_exit_toll(const Model& model, const CutTags& tags, Cost dual, std::vector<Toll>& tolls) {
  for (const bool from_outside : {false, true}) {
    const std::optional<Boundary> boundary = boundary_of(model.arcs(), tags, from_outside, 2);
    std::vector<Toll> by_exit =
        boundary ? all_but_one_crossing(model, *boundary, false) : std::vector<Toll>();
    if (by_exit.empty()) continue;
    by_exit[0].amounts = {dual, dual};
    by_exit[0].waived_once = true;
    return tolls.push_back(std::move(by_exit[0]));
  }
}

}  // namespace

std::vector<Toll> tolls_of(const Model& model, const Cut& cut, Cost dual) {
  std::vector<Toll> tolls;
  if (dual <= 0 || !cut.is_plain()) return tolls;
  CutTags tags(model.arcs().ports());
  tags.load(cut);
  // Seen from its two sides, one cut can demand one crossing and two. Its slack may be charged only once.
  add_crossing_tolls(model, cut, tags, dual, tolls);
  if (tolls.empty()) add_second_exit_toll(model, tags, dual, tolls);
  return tolls;
}

Completion completion_from(const Model& model, const Duals& duals) {
  const ArcDomains& arcs = model.arcs();
  if (duals.ports.empty()) return reduced_costs(arcs);
  const Scale scale(model.circuit());
  Prices prices;
  CutTags tags(arcs.ports());
  price(arcs, scale, duals, true, tags, prices);
  Completion completion = reduced(arcs, {std::move(prices.reduced), prices.constant, scale.shift()});
  // The dual of a budget can take the constant far below any tour, and no toll wins that back. The labels are
  // then better off without the program.
  if (completion.constant < std::max(-2 * scale(model.circuit().largest_total()), Completion::kLeastConstant))
    return reduced_costs(arcs);
  for (const auto& [cut, dual] : prices.duals.cuts)
    std::ranges::move(tolls_of(model, *cut, dual), std::back_inserter(completion.tolls));
  // The dearest come first, since a label can keep track of only a limited number of waivers.
  std::ranges::stable_sort(completion.tolls, {}, [](const Toll& toll) { return -toll.amounts[0]; });
  completion.duals = std::make_shared<const proof::Duals>(std::move(prices.duals));
  return completion;
}

}  // namespace tspcp
