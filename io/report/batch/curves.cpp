#include "io/report/batch/curves.h"

#include <algorithm>
#include <cmath>
#include <map>

#include "io/report/chart.h"
#include "io/report/page.h"
#include "io/report/wording.h"

namespace tspcp::report {
namespace {

// Shorter times are mostly those of starting a process, so their ratios would be noise.
constexpr double kShortestSeconds = 0.01;

// For each configuration, a curve that rises by `rise` at the `place` of each of its proofs.
Markup proofs_section(const Comparison& batch, const std::string& heading, const std::string& meaning,
                      const Axis& x, const Axis& y, double rise,
                      const std::function<double(const BatchRow&)>& place) {
  Markup legend;
  std::vector<Curve> curves;
  for (const Configuration& configuration : batch.configurations) {
    std::vector<double> places;
    for (const BatchRow* row : configuration.rows) {
      if (row->proved()) places.push_back(place(*row));
    }
    std::ranges::sort(places);
    Curve& curve = curves.emplace_back(Curve{configuration.colour, {Point{0, 0}}});
    for (const double at : places) curve.points.push_back({at, curve.points.back().y + rise});
    curve.points.push_back({x.high, curve.points.back().y});
    legend += configuration.legend();
  }
  return section(heading, note(meaning + " Higher and further left is better.") + note(legend) +
                              panned(step_chart(meaning, x, y, curves)));
}

}  // namespace

Markup solved_section(const Comparison& batch) {
  std::vector<double> times;
  for (const Configuration& configuration : batch.configurations) {
    for (const BatchRow* row : configuration.rows) {
      if (!row->failed()) times.push_back(row->seconds);
    }
  }
  if (times.empty()) return {};
  const std::string meaning = std::string("Instances proved within a given time each") +
                              (batch.seeds > 1 ? ", as the mean over the seeds." : ".");
  return proofs_section(batch, "Solved over time", meaning,
                        seconds_axis(std::ranges::min(times), std::ranges::max(times)),
                        number_axis(0, batch.files.size(), 1), 1.0 / batch.seeds, &BatchRow::seconds);
}

Markup profile_section(const Comparison& batch) {
  // Without --seeds, two configurations may differ in nothing but their seed.
  const auto contest = [&](const BatchRow& row) {
    return std::pair(row.file, batch.seeds > 1 ? row.seed : 0);
  };
  const auto seconds = [](const BatchRow& row) { return std::max(row.seconds, kShortestSeconds); };
  BatchRows proofs;
  std::map<std::pair<std::string, std::uint64_t>, double> fastest;
  for (const Configuration& configuration : batch.configurations) {
    for (const BatchRow* row : configuration.rows) {
      if (!row->proved()) continue;
      proofs.push_back(row);
      double& least = fastest.try_emplace(contest(*row), INFINITY).first->second;
      least = std::min(least, seconds(*row));
    }
  }
  if (batch.configurations.size() < 2 || proofs.empty()) return {};

  const auto ratio = [&](const BatchRow& row) { return seconds(row) / fastest.at(contest(row)); };
  double widest = 1;
  for (const BatchRow* row : proofs) widest = std::max(widest, ratio(*row));
  Axis percent = number_axis(0, 100, 1);
  for (Tick& tick : percent.ticks) tick.text += '%';
  const std::string meaning =
      "The share of the runs that are proved within a given factor of the fastest configuration's time, on "
      "the "
      "same instance and seed. A time below " +
      seconds_text(kShortestSeconds) + " counts as that.";
  return proofs_section(batch, "Performance profile", meaning, factor_axis(widest), percent,
                        100.0 / (batch.files.size() * batch.seeds), ratio);
}

}  // namespace tspcp::report
