#include "core/search/labels/pilot.h"

#include <cmath>
#include <memory>

#include "core/search/labels/sweep.h"

namespace tspcp {
namespace {

constexpr int kSampledWalks = 150;
constexpr int kTicksPerSampledNode = 10;

}  // namespace

Pilot::Pilot(const Model& model, const Completion& completion, std::size_t width, int threads)
    : model_(model) {
  // Narrow layers are not worth sharing out, so the two directions run side by side.
  std::array<std::unique_ptr<Sweep>, 2> sweeps;
  Crew(threads).share_out(threads, 2, [&](int, int side) {
    const Sweep::Options options{
        .forward = side == 1, .ranking = Ranking::kHalf, .width = width, .threads = std::max(threads / 2, 1)};
    sweeps[side] = std::make_unique<Sweep>(model, completion, options);
  });
  for (const int side : {0, 1}) {
    const Sweep& sweep = *sweeps[side];
    bound_ += sweep.reach() >= kInfinity ? HUGE_VAL : std::ldexp(sweep.reach(), -completion.shift - 1);
    labels_ += sweep.labels();
    walks_[side] = sweep.sample(kSampledWalks);
    ticks_ += sweep.ticks() + std::int64_t{kTicksPerSampledNode} * kSampledWalks * model.nodes();
  }
}

std::vector<double> Pilot::traffic() const {
  std::vector<double> traffic(model_.arcs().count());
  for (const bool forward : {false, true}) {
    const std::vector<Tour>& walks = walks_[forward ? 1 : 0];
    for (const Tour& walk : walks) {
      for (std::size_t k = 1; k < walk.size(); ++k) {
        const int arc =
            forward ? model_.arcs().find(walk[k - 1], walk[k]) : model_.arcs().find(walk[k], walk[k - 1]);
        traffic[arc] += 1.0 / static_cast<double>(walks.size());
      }
    }
  }
  return traffic;
}

// A label's rank counts each toll in both ways of charging, so it pays their mean.
std::vector<double> Pilot::takings(std::span<const Toll> tolls) const {
  std::vector<double> takings(tolls.size());
  for (const bool forward : {false, true}) {
    const std::vector<Tour>& walks = walks_[forward ? 1 : 0];
    TollGates gates(tolls, model_.sink() + 1, forward);
    for (const Tour& walk : walks) {
      std::vector<Word> visited(words_for(model_.sink() + 1));
      std::vector<char> was_due(tolls.size());
      gates.begin(visited);
      for (std::size_t k = 1; k < walk.size(); ++k) {
        set_bit(visited, walk[k - 1]);
        gates.for_each_due(walk[k - 1], walk[k], [&](int index) {
          const Toll& toll = tolls[index];
          if (std::exchange(was_due[index], 1) == 0 && toll.waived_once) return;
          takings[index] +=
              static_cast<double>(toll.amounts[0] + toll.amounts[1]) / 2 / static_cast<double>(walks.size());
        });
      }
    }
  }
  return takings;
}

}  // namespace tspcp
