#include "relaxations/lp/program/row_writer.h"

namespace tspcp {
namespace {

// The quarters of its weight that an out-port and an in-port take off. An undirected model has the first two.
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

RowWriter::Written RowWriter::write(const Cut& cut, std::size_t columns) {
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
