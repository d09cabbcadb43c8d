#include "relaxations/lp/program/row_writer.h"

namespace tspcp {
namespace {

// The forms of a row. Each says how many quarters of a port's weight (cut.h) are taken off, for an out-port
// and for an in-port. An undirected model can use only the first two.
constexpr std::array<std::array<int, 2>, 4> kForms = {{{0, 0}, {1, 1}, {2, 0}, {0, 2}}};

}  // namespace

void RowWriter::choose_form(const Cut& cut) {
  const auto quarters = [this](int form, int port) {
    return kForms[form][port < arcs_.nodes() ? 0 : 1] * tags_.weight(port);
  };
  std::array<int, kForms.size()> entries{};
  const int forms = arcs_.directed() ? 4 : 2;
  for (const auto& [column, member, other, coefficient] : incident_) {
    for (int form = 0; form < forms; ++form)
      entries[form] += 4 * coefficient != quarters(form, member) + quarters(form, other) ? 1 : 0;
  }
  const auto best =
      static_cast<int>(std::min_element(entries.begin(), entries.begin() + forms) - entries.begin());
  for (const Cut::Member& member : cut.members)
    shifts_[member.port] = static_cast<float>(quarters(best, member.port)) / 4;
}

// The vote of Boyer and Moore (1991) finds the entry that most columns have, if there is one.
void RowWriter::shift_by_commonest(int port) {
  float commonest = 0;
  for (int lead = 0; const CoreLink link : core_at_[port]) {
    if (lead == 0) commonest = entries_[link.column];
    lead += entries_[link.column] == commonest ? 1 : -1;
  }
  if (commonest == 0) return;
  int saved = 0;
  for (const CoreLink link : core_at_[port])
    saved += (entries_[link.column] == commonest ? 1 : 0) - (entries_[link.column] == 0 ? 1 : 0);
  if (saved <= 0) return;
  shifts_[port] += commonest;
  for (const CoreLink link : core_at_[port]) entries_[link.column] -= commonest;
}

// A power of two that brings the mean arc of a tour near to 1, as in the other rows.
float RowWriter::factor_for(const Cut& budget) const {
  return 1 / static_cast<float>(std::bit_ceil(static_cast<unsigned>(budget.limit / arcs_.nodes() + 1)));
}

RowWriter::Written RowWriter::write_budget(const Cut& budget) const {
  const float factor = factor_for(budget);
  Written row{.limit = factor * static_cast<double>(budget.limit), .factor = factor};
  for (int tail = 0; tail < arcs_.nodes(); ++tail) {
    for (const auto [column, other] : core_at_[tail]) {
      const int head = other == arcs_.in_port(arcs_.sink()) ? arcs_.sink() : other - arcs_.nodes();
      if (const int weight = budget.weight_of({tail, head}); weight > 0)
        row.entries.push_back({column, factor * static_cast<float>(weight)});
    }
  }
  return row;
}

RowWriter::Written RowWriter::write(const Cut& cut, std::size_t columns) {
  if (cut.is_budget()) return write_budget(cut);
  tags_.load(cut);
  incident_.clear();
  for (const auto& [port, tag] : cut.members) {
    for (const auto [column, other] : core_at_[port]) {
      if (other > port || tags_[other].empty())
        incident_.push_back({column, port, other, tags_.coefficient(port, other)});
    }
  }
  choose_form(cut);
  entries_.resize(columns);
  for (const auto& [column, member, other, coefficient] : incident_)
    entries_[column] = static_cast<float>(coefficient) - shifts_[member] - shifts_[other];
  for (const Cut::Member& member : cut.members) shift_by_commonest(member.port);

  const auto sign = static_cast<float>(cut.sign);
  Written row{.limit = sign * static_cast<double>(tags_.limit_without_twins(arcs_))};
  for (const Incident& edge : incident_) {
    if (entries_[edge.column] != 0) row.entries.push_back({edge.column, sign * entries_[edge.column]});
  }
  for (const Cut::Member& member : cut.members) {
    const float times = sign * std::exchange(shifts_[member.port], 0);
    if (times != 0) row.shifts.push_back({member.port, times});
    row.limit -= static_cast<double>(times) * arcs_.arcs_per_port();
  }
  return row;
}

void RowWriter::extend(const Cut& cut, std::span<const Shift> shifts, int row, std::span<const int> arcs,
                       std::span<Matrix::Line> lines) {
  for (std::size_t k = 0; cut.is_budget() && k < arcs.size(); ++k) {
    if (const int weight = cut.weight_of(arcs_.ends(arcs[k])); weight > 0)
      lines[k].push_back({row, factor_for(cut) * static_cast<float>(weight)});
  }
  tags_.load(cut);
  for (const auto [port, times] : shifts) shifts_[port] = times;
  for (std::size_t k = 0; k < arcs.size(); ++k) {
    const auto [u, v] = arcs_.ports_of(arcs[k]);
    if (tags_[u].empty() && tags_[v].empty()) continue;
    const float entry = static_cast<float>(cut.sign * tags_.coefficient(u, v)) - shifts_[u] - shifts_[v];
    if (entry != 0) lines[k].push_back({row, entry});
  }
  for (const Shift shift : shifts) shifts_[shift.port] = 0;
}

}  // namespace tspcp
