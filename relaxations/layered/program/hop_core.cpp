#include "relaxations/layered/program/hop_core.h"

#include <algorithm>
#include <utility>

namespace tspcp::layered {

void HopCore::add(int hop) {
  places_[hop] = static_cast<int>(hops_.size());
  for (const int port : graph_.ports_of(hop)) at_port_[port].push_back(places_[hop]);
  hops_.push_back(hop);
}

void HopCore::remove(const std::vector<int>& hops) {
  for (const int hop : hops) places_[hop] = -1;
  for (std::vector<int>& places : at_port_) places.clear();
  for (const int hop : std::exchange(hops_, {})) {
    if (has(hop)) add(hop);
  }
}

// Wherever most of a port's hops have the same weight, that multiple of its degree equation is taken off.
std::vector<HopCore::Shift> HopCore::thin_out(std::vector<int>& of_copies, std::vector<int>& of_hops) const {
  std::vector<char> touched(graph_.ports());
  for (std::size_t place = 0; place < hops_.size(); ++place) {
    if (of_hops[place] == 0) continue;
    for (const int port : graph_.ports_of(hops_[place])) touched[port] = 1;
  }
  std::vector<Shift> shifts;
  for (int port = 0; port < graph_.ports(); ++port) {
    if (touched[port] == 0) continue;
    // This is the vote of Boyer and Moore (1991).
    int times = 0;
    for (int lead = 0; const int place : at_port_[port]) {
      if (lead == 0) times = of_hops[place];
      lead += of_hops[place] == times ? 1 : -1;
    }
    int& own = of_copies[port % graph_.copies()];
    int saved = (own + times * graph_.hops_per_port() == 0 ? 1 : 0) - (own == 0 ? 1 : 0);
    for (const int place : at_port_[port])
      saved += (of_hops[place] == times ? 1 : 0) - (of_hops[place] == 0 ? 1 : 0);
    if (saved <= 0) continue;
    shifts.push_back({port, times});
    own += times * graph_.hops_per_port();
    for (const int place : at_port_[port]) of_hops[place] -= times;
  }
  return shifts;
}

HopCore::WrittenRow HopCore::write(const Row& row) const {
  std::vector<int> of_copies(graph_.copies());
  std::vector<int> of_hops(hops_.size());
  for (const auto [copy, weight] : row.visits) of_copies[copy] += weight;
  std::ranges::transform(hops_, of_hops.begin(), [&](int hop) { return row.weight(graph_, hop); });
  WrittenRow written;
  if (row.factor == 1) written.shifts = thin_out(of_copies, of_hops);
  std::int64_t limit = row.limit;
  for (int copy = 0; copy < graph_.copies(); ++copy) {
    if (of_copies[copy] == 0) continue;
    limit -= of_copies[copy];
    written.entries.push_back({copy, -row.factor * static_cast<float>(of_copies[copy]) /
                                         static_cast<float>(graph_.hops_per_port())});
  }
  if (row.waiting_unit > 0) {
    const double units = most_waiting() / static_cast<double>(row.waiting_unit);
    written.entries.push_back({waiting_column(), -row.factor * static_cast<float>(units)});
  }
  for (std::size_t place = 0; place < hops_.size(); ++place) {
    if (of_hops[place] != 0)
      written.entries.push_back({column_of(hops_[place]), row.factor * static_cast<float>(of_hops[place])});
  }
  written.limit = row.factor * static_cast<double>(limit);
  return written;
}

}  // namespace tspcp::layered
