#include "relaxations/lp/program/core_matrix.h"

#include <unordered_set>

namespace tspcp {
namespace {

// A larger first core slows every pivot, and a smaller one needs more rounds of pricing.
constexpr int kFirstArcsPerPort = 6;

}  // namespace

CoreMatrix::CoreMatrix(const Model& model)
    : model_(model),
      arcs_(model.arcs()),
      lp_(arcs_.ports(), arcs_.arcs_per_port(), [&model] { return model.halted(); }),
      tags_(arcs_.ports()),
      port_offsets_(arcs_.ports()),
      column_of_(arcs_.count(), -1),
      core_at_(arcs_.ports()),
      writer_(arcs_, core_at_) {}

// The best tour, which keeps the program feasible, and the cheapest arcs of each port.
void CoreMatrix::choose_first_core() {
  std::vector<int> core;
  const Tour tour = model_.incumbent().tour();
  for (std::size_t k = 0; k < tour.size(); ++k)
    core.push_back(arcs_.find(tour[k], tour[(k + 1) % tour.size()]));
  std::erase(core, kNoArc);
  std::vector<double> spreads = {0};
  std::vector<double> steps;  // between the costs of a port's cheapest arcs
  std::vector<std::pair<double, int>> ranked;
  for (int port = 0; port < arcs_.ports(); ++port) {
    ranked.clear();
    // An in-port ranks its arcs by what they cost above the offset of their tail.
    for (const Link link : arcs_.links(port)) {
      const double paid = port < model_.nodes() ? 0 : port_offsets_[link.node];
      ranked.emplace_back(static_cast<double>(arcs_.cost(link.arc)) - paid, link.arc);
    }
    if (ranked.empty()) continue;
    const auto taken = ranked.begin() + std::min<std::ptrdiff_t>(std::ssize(ranked), kFirstArcsPerPort);
    std::partial_sort(ranked.begin(), taken, ranked.end());
    for (auto entry = ranked.begin(); entry != taken; ++entry) core.push_back(entry->second);
    for (auto entry = ranked.begin() + 1; entry < taken; ++entry) {
      if (entry->first > std::prev(entry)->first) steps.push_back(entry->first - std::prev(entry)->first);
    }
    port_offsets_[port] = ranked[0].first / arcs_.arcs_per_port();
    offset_ += ranked[0].first;
    spreads.push_back(std::prev(taken)->first - ranked[0].first);
  }
  std::ranges::sort(spreads);
  std::ranges::sort(steps);
  unit_ = spreads[spreads.size() / 2] / kTypicalCost;
  // Where costs mix magnitudes, the small differences decide, and must not sink below the solver's
  // tolerances.
  if (!steps.empty()) unit_ = std::min(unit_, steps[steps.size() / 4]);
  unit_ = std::max(unit_, 1.0);
  add_arcs(core);
}

void CoreMatrix::add_arcs(const std::vector<int>& arcs) {
  const int first = static_cast<int>(arc_of_.size());
  for (const int arc : arcs) {
    if (column_of_[arc] >= 0) continue;
    const auto [u, v] = arcs_.ports_of(arc);
    column_of_[arc] = static_cast<int>(arc_of_.size());
    arc_of_.push_back(arc);
    core_at_[u].push_back({column_of_[arc], v});
    core_at_[v].push_back({column_of_[arc], u});
  }
  const std::span added = std::span(arc_of_).subspan(first);
  if (added.empty()) return;
  std::vector<LinearProgram::Line> entries(added.size());
  for (int row = 0; row < std::ssize(rows_); ++row)
    writer_.extend(*cuts_[row], rows_[row].shifts, row, added, entries);
  for (std::size_t k = 0; k < added.size(); ++k) {
    const auto [u, v] = arcs_.ports_of(added[k]);
    const double cost = static_cast<double>(arcs_.cost(added[k])) - port_offsets_[u] - port_offsets_[v];
    lp_.add_column({u, v}, cost / unit_, std::move(entries[k]));
  }
}

CoreMatrix::Row CoreMatrix::add_row(const Cut& cut) {
  RowWriter::Written row = writer_.write(cut, arc_of_.size());
  lp_.add_row(std::move(row.entries), row.limit);
  return {std::move(row.shifts), row.limit, row.factor};
}

bool CoreMatrix::add_cuts(const std::vector<SharedCut>& cuts) {
  if (cuts.empty()) return false;
  if (arc_of_.empty()) choose_first_core();
  for (const SharedCut& cut : cuts) {
    rows_.push_back(add_row(*cut));
    cuts_.push_back(cut);
  }
  return true;
}

void CoreMatrix::assume(std::vector<SharedCut> cuts) {
  constexpr int kAncient = 1 << 30;
  for (std::size_t row = 0; row < rows_.size(); ++row) {
    if (cuts_[row]->is_local() && std::erase(cuts, cuts_[row]) == 0) rows_[row].age = kAncient;
  }
  drop_old_cuts(kAncient);
  add_cuts(cuts);
}

std::vector<SharedCut> CoreMatrix::drop_old_cuts(int age) {
  std::vector<SharedCut> dropped;
  std::vector<int> indices;
  std::size_t kept = 0;
  for (std::size_t row = 0; row < rows_.size(); ++row) {
    if (rows_[row].age >= age) {
      if (!cuts_[row]->is_local()) dropped.push_back(cuts_[row]);
      indices.push_back(static_cast<int>(row));
    } else {
      std::swap(cuts_[kept], cuts_[row]);
      std::swap(rows_[kept++], rows_[row]);
    }
  }
  cuts_.resize(kept);
  rows_.resize(kept);
  lp_.delete_rows(indices);
  return dropped;
}

void CoreMatrix::follow_domains() {
  if (arc_of_.empty()) choose_first_core();
  add_arcs({arcs_.fixed().begin(), arcs_.fixed().end()});
  for (int column = 0; column < static_cast<int>(arc_of_.size()); ++column) {
    const int arc = arc_of_[column];
    if (!pushed_.empty() && arcs_.is_open(arc)) {
      // An upper bound would take a dual of its own, and the degree equations imply it in a directed model.
      lp_.set_bounds(column, pushed_[arc], 2);
    } else {
      lp_.set_bounds(column, arcs_.is_fixed(arc) ? 1 : 0, arcs_.is_live(arc) ? 1 : 0);
    }
  }
}

void CoreMatrix::push(std::vector<double> flows, std::span<const double> slacks) {
  pushed_ = std::move(flows);
  std::vector<int> used;
  std::ranges::copy_if(arcs_.live(), std::back_inserter(used), [this](int arc) { return pushed_[arc] > 0; });
  add_arcs(used);
  for (int row = 0; row < std::ssize(rows_); ++row) lp_.set_row_limit(row, rows_[row].limit - slacks[row]);
}

std::shared_ptr<const Basis> CoreMatrix::basis() const {
  auto basis = std::make_shared<Basis>();
  for (int port = 0; port < arcs_.ports(); ++port) {
    if (const Basis::Standing standing = lp_.standing(LinearProgram::artificial(port)); standing.basic())
      basis->artificials.emplace_back(port, standing);
  }
  for (int row = 0; row < std::ssize(rows_); ++row) {
    if (!lp_.is_basic(lp_.slack(row))) basis->tight_cuts.push_back(cuts_[row]);
  }
  for (int column = 0; column < std::ssize(arc_of_); ++column) {
    const Basis::Standing standing = lp_.standing(lp_.column(column));
    if (standing.basic() || standing.value > 0.5)
      basis->columns.emplace_back(arcs_.ports_of(arc_of_[column]), standing);
  }
  return basis;
}

// If one of the basis's arcs has been removed since, the next solve mends the basis.
std::vector<SharedCut> CoreMatrix::restore(const Basis& basis) {
  const auto column_of = [this](std::array<int, 2> ends) {
    const auto& columns = core_at_[ends[0]];
    const auto found = std::ranges::find(columns, ends[1], &CoreLink::other);
    return found == columns.end() ? -1 : found->column;
  };
  std::unordered_set<SharedCut> missing(basis.tight_cuts.begin(), basis.tight_cuts.end());
  for (std::size_t row = 0; row < rows_.size(); ++row) rows_[row].age = missing.erase(cuts_[row]) > 0 ? 0 : 1;
  std::vector<SharedCut> dropped = drop_old_cuts(1);
  std::vector<int> arcs;
  for (const auto& [ends, standing] : basis.columns) {
    if (column_of(ends) < 0) arcs.push_back(arcs_.find(ends[0], ends[1] % model_.nodes()));
  }
  std::erase(arcs, kNoArc);
  if (arc_of_.empty()) choose_first_core();
  add_arcs(arcs);
  std::vector<SharedCut> cuts = basis.tight_cuts;
  std::erase_if(cuts, [&](const SharedCut& cut) { return !missing.contains(cut); });
  add_cuts(cuts);
  for (int port = 0; port < arcs_.ports(); ++port) lp_.set_standing(LinearProgram::artificial(port), {});
  for (int row = 0; row < std::ssize(rows_); ++row) lp_.set_standing(lp_.slack(row), {});
  for (int column = 0; column < std::ssize(arc_of_); ++column) lp_.set_standing(lp_.column(column), {});
  for (const auto& [port, standing] : basis.artificials)
    lp_.set_standing(LinearProgram::artificial(port), standing);
  for (const auto& [ends, standing] : basis.columns) {
    if (const int column = column_of(ends); column >= 0) lp_.set_standing(lp_.column(column), standing);
  }
  return dropped;
}

// A set is tried through the slack of its subtour constraint.
void CoreMatrix::probe(std::span<Prober::Probe> probes, int pivots, double limit) {
  follow_domains();
  std::vector<LinearProgram::Trial> trials;
  std::vector<int> extra_rows;
  for (const Prober::Probe& probe : probes) {
    if (probe.arc == kNoArc) {
      extra_rows.push_back(static_cast<int>(rows_.size() + extra_rows.size()));
      add_row(inside_cut(Cut::Reason::kSubtour, probe.sides[0]->ports,
                         static_cast<int>(probe.sides[0]->ports.size()) - 1));
    }
    trials.push_back(
        {probe.arc == kNoArc ? lp_.slack(extra_rows.back()) : lp_.column(column_of_[probe.arc]), 1});
  }
  const double before = lp_.value();
  const auto values = lp_.probe(trials, pivots, limit);
  // Without a tour, the gain of a closed side is unknown; a few typical arcs stand in for it.
  const double closing = limit < LinearProgram::kUnlimited ? limit - before : 10 * kTypicalCost;
  const auto gain = [&](double value) {
    return std::max(0.0, value < LinearProgram::kUnlimited ? value - before : closing);
  };
  for (std::size_t k = 0; k < values.size(); ++k) {
    probes[k].tried = true;
    probes[k].gain_without = gain(values[k][0]);
    probes[k].gain_with = gain(values[k][1]);
    probes[k].closed_sides = static_cast<int>(std::ranges::count(values[k], LinearProgram::kUnlimited));
  }
  lp_.delete_rows(extra_rows);
}

void CoreMatrix::drop_arcs(const std::function<bool(int)>& is_idle) {
  std::vector<int> dropped;
  std::vector<int> kept;
  for (int column = 0; column < static_cast<int>(arc_of_.size()); ++column) {
    const int arc = arc_of_[column];
    const bool last = kept.empty() && column + 1 == std::ssize(arc_of_);
    const bool drop =
        !last && is_idle(arc) && !lp_.is_basic(lp_.column(column)) && lp_.value(lp_.column(column)) < 0.5;
    column_of_[arc] = drop ? -1 : static_cast<int>(kept.size());
    drop ? dropped.push_back(column) : kept.push_back(arc);
  }
  lp_.delete_columns(dropped);
  for (auto& columns : core_at_) {
    for (auto& [column, other] : columns) column = column_of_[arc_of_[column]];
    std::erase_if(columns, [](const auto& link) { return link.column < 0; });
  }
  arc_of_ = std::move(kept);
}

}  // namespace tspcp
